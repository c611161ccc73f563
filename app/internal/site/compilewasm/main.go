// Command compilewasm writes the files that the build tag embedwasm embeds, into the folder given.
package main

import (
	"context"
	"errors"
	"log"
	"os"
	"path/filepath"

	"github.com/nullstep-go/nullstep/app/internal/site"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: compilewasm DIR")
	}
	folder := os.Args[1]
	wasm, script, err := site.Compile(context.Background())
	if err == nil {
		err = errors.Join(os.MkdirAll(folder, 0o755),
			os.WriteFile(filepath.Join(folder, "nullstep.wasm"), wasm, 0o644), os.WriteFile(filepath.Join(folder, "wasm_exec.js"), script, 0o644))
	}
	if err != nil {
		log.Fatal(err)
	}
}
