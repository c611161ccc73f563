//go:build js && wasm

// Command wasm is the playground's one binary for the browser. The page compiles it once and runs it
// twice: as the page, and as the worker that does all the solving.
package main

import "github.com/nullstep-go/nullstep/app/web"

func main() { web.Run() }
