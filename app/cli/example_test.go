package cli_test

import (
	"context"
	"fmt"
	"io"
	"os"

	"github.com/nullstep-go/nullstep/app/cli"
)

func ExampleMain() {
	for _, scene := range []string{"four-operator", "sets-apart"} {
		code := cli.Main(context.Background(), []string{"solve", scene, "--max-iter", "1000"}, io.Discard, os.Stderr)
		fmt.Println(scene, "exits with", code)
	}
	// Output:
	// four-operator exits with 0
	// sets-apart exits with 1
}
