//go:build !js

package web_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/nullstep-go/nullstep/app/web"
)

// The command nullstep site writes the pages together with their files.
func ExampleWriteDocument() {
	var page strings.Builder
	if err := web.WriteDocument(&page, "index.html", func(name string) string { return "/course/" + name }); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Contains(page.String(), `href="/course/style.css"`))
	// Output: true
}
