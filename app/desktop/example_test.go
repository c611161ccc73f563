//go:build desktop

package desktop_test

import (
	"log"
	"os"

	"github.com/nullstep-go/nullstep/app/desktop"
)

// It needs a display, and the build tag desktop.
func ExampleRun() {
	if err := desktop.Run("rotation", os.Stdout); err != nil {
		log.Fatal(err)
	}
}
