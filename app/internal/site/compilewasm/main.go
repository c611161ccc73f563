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
	files, err := site.Compile(context.Background())
	err = errors.Join(err, os.MkdirAll(folder, 0o755))
	for name, data := range files {
		err = errors.Join(err, os.WriteFile(filepath.Join(folder, name), data, 0o644))
	}
	if err != nil {
		log.Fatal(err)
	}
}
