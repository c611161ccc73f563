// Package static holds the playground's style sheets and scripts.
package static

import "embed"

// Files are those files. Their names and contents may change in any release.
//
//go:embed *.css *.js
var Files embed.FS
