package static_test

import (
	"fmt"
	"io/fs"
	"log"

	"github.com/nullstep-go/nullstep/static"
)

func Example() {
	scripts, err := fs.Glob(static.Files, "*.js")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(scripts)
	// Output: [boot.js offline.js paint.js worker.js]
}
