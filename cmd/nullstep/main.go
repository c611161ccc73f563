// Command nullstep serves the playground and solves problems. See nullstep --help.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/nullstep-go/nullstep/app/cli"
)

func main() {
	ctx, restore := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// A first Ctrl-C asks for the results so far, and a second kills. Reading a huge file does not look
	// at the context, so there is a time limit on the first.
	context.AfterFunc(ctx, func() {
		restore()
		time.Sleep(10 * time.Second)
		os.Exit(1)
	})
	os.Exit(cli.Main(ctx, os.Args[1:], os.Stdout, os.Stderr))
}
