// Package testneeds skips a test that lacks a program, and says how to get it. In CI it fails the test.
package testneeds

import (
	"os"
	"os/exec"
	"testing"
)

// Missing ends a test that needs what a command would install.
func Missing(tb testing.TB, command string) {
	tb.Helper()
	if os.Getenv("CI") != "" {
		tb.Fatalf("CI must run this test, which needs: %s", command)
	}
	tb.Skipf("install it with: %s", command)
}

// Program returns the path of the first of some programs that is installed.
func Program(tb testing.TB, debianPackages string, names ...string) string {
	tb.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	Missing(tb, "sudo apt-get install "+debianPackages)
	return ""
}
