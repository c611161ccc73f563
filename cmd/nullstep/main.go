// Command nullstep serves the playground and solves problems. See nullstep --help.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/nullstep-go/nullstep/app/cli"
)

func main() {
	ctx, restore := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// A first Ctrl-C asks for the results so far, and a second kills.
	context.AfterFunc(ctx, restore)
	os.Exit(cli.Main(ctx, os.Args[1:], os.Stdout, os.Stderr))
}
