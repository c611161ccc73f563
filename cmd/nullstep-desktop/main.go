//go:build desktop

// Command nullstep-desktop is the playground in a native window. See nullstep-desktop --help.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/nullstep-go/nullstep/app/desktop"
	_ "github.com/nullstep-go/nullstep/cmd/nullstep-desktop/internal/display"
)

func main() {
	ctx, restore := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// A first Ctrl-C closes the window in good order, and a second kills.
	context.AfterFunc(ctx, restore)
	os.Exit(desktop.Main(ctx, os.Args[1:], os.Stdout, os.Stderr))
}
