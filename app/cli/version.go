package cli

import (
	"cmp"
	"runtime/debug"
)

// version is set by `make dist`.
var version string

func versionOfBuild() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		return cmp.Or(version, info.Main.Version, "(devel)")
	}
	return cmp.Or(version, "unknown")
}
