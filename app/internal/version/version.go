// Package version names the build.
package version

import (
	"cmp"
	"runtime/debug"
)

// stamped is set by `make dist`.
var stamped string

// String returns the version of an archive, or else that of the module.
func String() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		return cmp.Or(stamped, info.Main.Version, "(devel)")
	}
	return cmp.Or(stamped, "unknown")
}
