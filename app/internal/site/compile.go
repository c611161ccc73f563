package site

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
)

const module = "github.com/nullstep-go/nullstep"

// buildFlags turn inlining off but in the packages that the solves and the frames spend their time
// in, which takes a twelfth off the download.
var buildFlags = []string{
	"-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-gcflags=all=-l",
	"-gcflags=" + module + "/solver/...=", "-gcflags=" + module + "/app/internal/geom=", "-gcflags=gonum.org/v1/gonum/floats=", "-gcflags=math=",
	"-gcflags=" + module + "/scenes/svm=", "-gcflags=" + module + "/scenes/imaging=", "-gcflags=gonum.org/v1/gonum/dsp/...=",
}

// Compile builds the two wasm files from the source that this program was built from, and returns them
// with the script that runs them. Go's build cache makes every time but the first quick.
func Compile(ctx context.Context) (Files, error) {
	scratch, err := os.MkdirTemp("", "nullstep-wasm-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	source, files := sourceFolder(ctx), Files{}
	// The older collector is 14 kB smaller. Later versions of Go may not have it.
	var experiment string
	if version, _ := goCommand(ctx, source, "", "env", "GOVERSION"); strings.HasPrefix(version, "go1.26") {
		experiment = "nogreenteagc"
	}
	for name, target := range map[string][]string{"nullstep.wasm": {module + "/wasm"}, "lab.wasm": {"-tags=lab", module + "/wasm/lab"}} {
		output := filepath.Join(scratch, name)
		if _, err = goCommand(ctx, source, experiment, slices.Concat([]string{"build", "-o", output}, buildFlags, target)...); err != nil {
			return nil, err
		}
		if files[name], err = os.ReadFile(output); err != nil {
			return nil, err
		}
	}
	// wasm_exec.js must come from the toolchain that built the wasm.
	root, err := goCommand(ctx, source, "", "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	files["wasm_exec.js"], err = os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
	return files, err
}

// sourceFolder returns this file's folder or, if the build left that out, that of the version it was
// installed at. Failing both it returns "", for the current folder.
func sourceFolder(ctx context.Context) string {
	if _, file, _, _ := runtime.Caller(0); filepath.IsAbs(file) {
		if _, err := os.Stat(file); err == nil {
			return filepath.Dir(file)
		}
	}
	var found struct{ Dir string }
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Path == module && info.Main.Sum != "" {
		answer, _ := goCommand(ctx, os.TempDir(), "", "mod", "download", "-json", module+"@"+info.Main.Version)
		_ = json.Unmarshal([]byte(answer), &found) // the build will say what is missing
	}
	return found.Dir
}

// goCommand runs Go for js/wasm in a folder.
func goCommand(ctx context.Context, folder, experiment string, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir = folder
	var complaints strings.Builder
	cmd.Env, cmd.Stderr = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "CGO_ENABLED=0", "GOEXPERIMENT="+experiment), &complaints
	output, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("compiling the playground needs Go and Nullstep's source; `make build` makes a program that needs neither: %w\n%s", err, &complaints)
	}
	return strings.TrimSpace(string(output)), nil
}
