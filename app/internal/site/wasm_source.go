//go:build !embedwasm

package site

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	goruntime "runtime"
	"strings"
)

const wasmPackage = "github.com/nullstep-go/nullstep/wasm"

// compiled builds the wasm from the source that this program was built from, as `go run`, `go test`
// and `go install` leave it out. Go's build cache makes every time but the first quick.
func compiled(ctx context.Context, progress io.Writer) (wasm, runtime []byte, err error) {
	_, _ = fmt.Fprintln(progress, "nullstep: compiling the playground's WebAssembly with Go; the first time takes up to a minute")
	scratch, err := os.MkdirTemp("", "nullstep-wasm-")
	if err != nil {
		return nil, nil, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	output := filepath.Join(scratch, "nullstep.wasm")
	if _, err = goCommand(ctx, "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", output, wasmPackage); err != nil {
		return nil, nil, err
	}
	if wasm, err = os.ReadFile(output); err != nil {
		return nil, nil, err
	}
	// wasm_exec.js must come from the toolchain that built the wasm.
	root, err := goCommand(ctx, "env", "GOROOT")
	if err != nil {
		return nil, nil, err
	}
	runtime, err = os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
	return wasm, runtime, err
}

// goCommand runs Go for js/wasm in this file's folder or, if the build left that out, the current one.
func goCommand(ctx context.Context, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, "go", args...)
	if _, file, _, _ := goruntime.Caller(0); filepath.IsAbs(file) {
		cmd.Dir = filepath.Dir(file)
	}
	var complaints strings.Builder
	cmd.Env, cmd.Stderr = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "CGO_ENABLED=0"), &complaints
	output, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("this program was built without the playground, and compiling it needs Go and Nullstep's source; `make build` makes one that needs neither: %w\n%s", err, &complaints)
	}
	return strings.TrimSpace(string(output)), nil
}
