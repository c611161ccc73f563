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

// binaries are the site's wasm files. Only the first is loaded by every visit.
var binaries = []struct{ name, tags, source string }{
	{"nullstep.wasm", "", "/wasm"},
	{"lab.wasm", "lab", "/wasm/lab"},
	{"tools.wasm", "", "/app/internal/worker/tools"},
}

// inlined are the packages that the solves and the frames spend their time in. Inlining the others
// too would add a tenth to the download.
var inlined = []string{
	"math", "gonum.org/v1/gonum/floats",
	module + "/solver", module + "/solver/prox", module + "/solver/linop", module + "/solver/internal/...",
	module + "/scenes/svm", module + "/scenes/imaging", module + "/app/internal/geom",
	module + "/scenes/internal/dd", module + "/scenes/internal/conic",
}

func buildFlags() []string {
	flags := []string{"-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-gcflags=all=-l"}
	for _, packages := range inlined {
		flags = append(flags, "-gcflags="+packages+"=")
	}
	return flags
}

// goRuntime is the script that runs them. It must come from the toolchain that built them.
const goRuntime = "wasm_exec.js"

// Compile builds the wasm files from the source that this program was built from, and returns them
// with the script that runs them. Go's build cache makes every time but the first quick.
func Compile(ctx context.Context) (Files, error) {
	scratch, err := os.MkdirTemp("", "nullstep-wasm-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	source, files := sourceFolder(ctx), Files{}
	for _, binary := range binaries {
		output := filepath.Join(scratch, binary.name)
		build := slices.Concat([]string{"build", "-o", output, "-tags=" + binary.tags}, buildFlags())
		_, err = goCommand(ctx, source, append(build, module+binary.source)...)
		if err != nil {
			return nil, err
		}
		wasm, err := os.ReadFile(output)
		if err != nil {
			return nil, err
		}
		files[binary.name] = joinSegments(wasm)
	}
	root, err := goCommand(ctx, source, "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	files[goRuntime], err = os.ReadFile(filepath.Join(root, "lib", "wasm", goRuntime))
	return files, err
}

// readCompiled reads back what Compile made.
func readCompiled(read func(name string) ([]byte, error)) (Files, error) {
	names := []string{goRuntime}
	for _, binary := range binaries {
		names = append(names, binary.name)
	}
	files := Files{}
	for _, name := range names {
		data, err := read(name)
		if err != nil {
			return nil, err
		}
		files[name] = data
	}
	return files, nil
}

// sourceFolder returns this file's folder or, if the build left that out, that of the version it
// was installed at. Failing both it returns "", for the current folder.
func sourceFolder(ctx context.Context) string {
	_, file, _, _ := runtime.Caller(0)
	if _, err := os.Stat(file); err == nil && filepath.IsAbs(file) {
		return filepath.Dir(file)
	}
	info, ok := debug.ReadBuildInfo()
	if !ok || info.Main.Path != module || info.Main.Sum == "" {
		return ""
	}
	answer, _ := goCommand(ctx, os.TempDir(), "mod", "download", "-json", module+"@"+info.Main.Version)
	var found struct{ Dir string }
	_ = json.Unmarshal([]byte(answer), &found) // the build will say what is missing
	return found.Dir
}

// goCommand runs Go for js/wasm in a folder.
func goCommand(ctx context.Context, folder string, args ...string) (string, error) {
	var complaints strings.Builder
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir = folder
	cmd.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "CGO_ENABLED=0")
	cmd.Stderr = &complaints
	output, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("compiling the playground needs Go and Nullstep's source; "+
			"`make build` makes a program that needs neither: %w\n%s", err, &complaints)
	}
	return strings.TrimSpace(string(output)), nil
}
