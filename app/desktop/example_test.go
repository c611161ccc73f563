//go:build desktop

package desktop_test

import (
	"context"
	"os"

	"github.com/nullstep-go/nullstep/app/desktop"
)

// It needs a display, and the build tag desktop.
func ExampleMain() {
	os.Exit(desktop.Main(context.Background(), []string{"rotation"}, os.Stdout, os.Stderr))
}
