//go:build embedwasm

package site

import (
	"context"
	_ "embed"
	"io"
)

// `make build` puts these in place and sets the build tag.
var (
	//go:embed built/nullstep.wasm
	embeddedWasm []byte
	//go:embed built/lab.wasm
	embeddedLab []byte
	//go:embed built/wasm_exec.js
	embeddedRuntime []byte
)

func compiled(context.Context, io.Writer) (Files, error) {
	return Files{"nullstep.wasm": embeddedWasm, "lab.wasm": embeddedLab, "wasm_exec.js": embeddedRuntime}, nil
}
