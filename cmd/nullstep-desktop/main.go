//go:build desktop

// Command nullstep-desktop is the playground in a native window.
package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/nullstep-go/nullstep/app/desktop"
)

const usage = `Usage: nullstep-desktop [SCENE | FILE | LINK]

Opens the playground in a window: on a scene of the gallery, a scene file, or a link from the page.
In the window, ? lists the keys.`

func main() {
	args := slices.Concat(os.Args[1:], []string{""})
	switch {
	case args[0] == "-h" || args[0] == "--help":
		fmt.Println(usage)
	case len(args) > 2 || strings.HasPrefix(args[0], "-"):
		fmt.Fprintln(os.Stderr, usage)
		os.Exit(2)
	default:
		if err := desktop.Run(args[0], os.Stdout); err != nil {
			fmt.Fprintln(os.Stderr, "nullstep-desktop:", err)
			os.Exit(1)
		}
	}
}
