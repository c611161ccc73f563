// Package display ends the program with a plain message if there is no display to open a window on.
//
// Ebitengine would panic while it is initialised. Go initialises this package sooner only because it
// imports so little: os and runtime.
package display

import (
	"os"
	"runtime"
)

func init() {
	if runtime.GOOS != "windows" && runtime.GOOS != "darwin" && os.Getenv("DISPLAY") == "" {
		_, _ = os.Stderr.WriteString("nullstep-desktop: there is no display, since DISPLAY is not set; nullstep serve gives the same playground in a browser\n")
		os.Exit(1)
	}
}
