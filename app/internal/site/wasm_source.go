//go:build !embedwasm

package site

import (
	"context"
	"fmt"
	"io"
)

// compiled builds the wasm when it is wanted, since `go run`, `go test` and `go install` leave it out.
func compiled(ctx context.Context, progress io.Writer) (Files, error) {
	_, _ = fmt.Fprintln(progress, "nullstep: compiling the playground's WebAssembly with Go; the first time takes up to a minute")
	return Compile(ctx)
}
