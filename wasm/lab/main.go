//go:build js && wasm && lab

// Command lab is the binary of the page for people's own data, and of that page's worker.
package main

import "github.com/nullstep-go/nullstep/app/web"

func main() { web.RunLab() }
