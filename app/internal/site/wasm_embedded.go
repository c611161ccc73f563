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
	//go:embed built/wasm_exec.js
	embeddedRuntime []byte
)

func compiled(context.Context, io.Writer) (wasm, script []byte, err error) {
	return embeddedWasm, embeddedRuntime, nil
}
