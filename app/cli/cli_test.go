package cli_test

import (
	"bufio"
	"bytes"
	"context"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/nullstep-go/nullstep/app/cli"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func nullstep(args ...string) (code int, stdout, stderr string) {
	var out, errs bytes.Buffer
	code = cli.Main(context.Background(), args, &out, &errs)
	return code, out.String(), errs.String()
}

func decoded(text string) (object map[string]any) {
	must(0, json.Unmarshal([]byte(text), &object))
	return object
}

func written(t *testing.T, name, content string) string {
	path := filepath.Join(t.TempDir(), name)
	must(0, os.WriteFile(path, []byte(content), 0o600))
	return path
}

const reference = "../../scenes/testdata/reference/"

func TestEveryMethodSolvesAndReportsTheContractsKeys(t *testing.T) {
	for _, method := range []string{"drt", "idr", "dr", "tos", "rfdrs", "frdr", "hpe"} {
		scene, want, objective := reference+"box-qp.scene.json", 120.0/23, -1440.0/23
		if method == "dr" || method == "hpe" {
			scene, want, objective = "lasso", 1.5, -3.375
		}
		code, out, errs := nullstep("solve", scene, "--method", method, "--json", "--tol", "1e-9")
		r := decoded(out)
		if code != 0 || errs != "" || r["status"] != "solved" || math.Abs(r["x"].([]any)[0].(float64)-want) > 1e-7 || math.Abs(r["objective"].(float64)-objective) > 1e-6 {
			t.Errorf("%s: exit %d, %s%s", method, code, out, errs)
		}
		for _, key := range strings.Fields("residual epsilon iterations extragradient_steps null_steps inner_iterations evaluations seconds") {
			if _, ok := r[key].(float64); !ok {
				t.Errorf("%s: %s is %v", method, key, r[key])
			}
		}
	}
}

func TestAGallerySceneCanBePrintedEditedAndSolved(t *testing.T) {
	if _, list, _ := nullstep("scenes"); strings.Count(list, "\n") < 5 || !strings.Contains(list, "four-operator") {
		t.Errorf("the gallery is\n%s", list)
	}
	_, text, _ := nullstep("scenes", "lasso")
	code, out, _ := nullstep("solve", written(t, "mine.json", strings.Replace(text, `"weight": 1.5`, `"weight": 3`, 1)))
	if code != 0 || !regexp.MustCompile(`y +\[(1|0.99999\d*|1.00000\d*) 0\]`).MatchString(out) {
		t.Errorf("exit %d\n%s", code, out)
	}
}

func TestTracesAndPlots(t *testing.T) {
	folder := t.TempDir()
	jsonl, table, svg := filepath.Join(folder, "t.jsonl"), filepath.Join(folder, "t.csv"), filepath.Join(folder, "p.svg")
	code, _, _ := nullstep("solve", reference+"paper-3d.scene.json", "--tol", "1e-12", "--max-iter", "40", "--trace", jsonl, "--plot", svg)
	got, want := strings.Split(string(must(os.ReadFile(jsonl))), "\n"), strings.Split(string(must(os.ReadFile(reference+"paper-3d.drt.jsonl"))), "\n")
	if code != 1 || len(got) != len(want) || !bytes.Contains(must(os.ReadFile(svg)), []byte(">paper-3d</text>")) {
		t.Fatalf("exit %d, %d lines", code, len(got))
	}
	row := decoded(got[1])
	for key, value := range decoded(want[1]) {
		have := row[key]
		if list, ok := value.([]any); ok {
			value, have = list[2], have.([]any)[2]
		}
		if x, ok := value.(float64); ok && math.Abs(x-have.(float64)) > 1e-9 || !ok && value != have {
			t.Errorf("%s is %v, want %v", key, have, value)
		}
	}

	nullstep("solve", "lasso", "--trace", table)
	rows := must(csv.NewReader(bytes.NewReader(must(os.ReadFile(table)))).ReadAll())
	if strings.Join(rows[0], ",") != "k,kind,inner,x1,x2,y1,y2,a1,a2,b1,b2,eps,error,allowed,residual,z1,z2,tau" || strings.Join(rows[1][:3], ",") != "1,null,1" {
		t.Errorf("the table starts %v", rows[:2])
	}
}

func TestARunThatIsNotSolvedExitsWith1(t *testing.T) {
	for status, args := range map[string][]string{
		"iteration_limit": {"--max-iter", "3"},
		"diverged":        {"--gamma", "5", "--allow-large-gamma"},
		"stalled":         {"--tol", "1e-30"},
		"time_limit":      {"--time-limit", "1ns"},
	} {
		if code, out, _ := nullstep(append([]string{"solve", "lasso", "--json"}, args...)...); code != 1 || decoded(out)["status"] != status {
			t.Errorf("%v: exit %d, %s", args, code, out)
		}
	}
}

func TestBadInputExitsWith2AndKeepsOldFiles(t *testing.T) {
	old := written(t, "old.csv", "mine")
	for want, args := range map[string][]string{
		"is neither a file nor a scene":          {"nowhere"},
		"SCENE|FILE is missing":                  {},
		"bad.json: line 1: z0: is text":          {written(t, "bad.json", `{"version": 1, "z0": "1"}`)},
		"is a directory":                         {t.TempDir()},
		"--gamma is 0; it must be positive":      {"lasso", "--gamma", "0"},
		"--sigma is NaN":                         {"lasso", "--sigma", "NaN"},
		"--tol is 0":                             {"lasso", "--tol", "0"},
		"--z0 has 1 entries":                     {"lasso", "--z0", "1"},
		"the scene's gamma is 0.451, over its":   {"lasso", "--sigma", "0.5"},
		"--method tos: the method does not fit":  {"rotation", "--method", "tos"},
		"it must be one of drt, idr":             {"lasso", "--method", "newton"},
		`the inner solver is "lu"`:               {"lasso", "--method", "idr", "--inner", "lu"},
		"its name must end in":                   {"lasso", "--plot", "figure.bmp"},
		"cannot write no/such/folder/figure.svg": {"lasso", "--plot", "no/such/folder/figure.svg"},
		"unknown flag: --fast":                   {"lasso", "--fast"},
	} {
		if code, out, errs := nullstep(append([]string{"solve", "--trace", old}, args...)...); code != 2 || out != "" || !strings.Contains(errs, want) {
			t.Errorf("%v: exit %d, %q, want %q", args, code, out+errs, want)
		}
	}
	ctx, interrupt := context.WithCancel(context.Background())
	interrupt()
	if code := cli.Main(ctx, []string{"solve", "lasso", "--trace", old}, io.Discard, io.Discard); code != 1 {
		t.Errorf("an interrupted run exits with %d", code)
	}
	if left := must(os.ReadDir(filepath.Dir(old))); len(left) != 1 || string(must(os.ReadFile(old))) != "mine" {
		t.Errorf("the folder holds %v", left)
	}
}

func TestServe(t *testing.T) {
	ctx, stop := context.WithCancel(context.Background())
	reader, writer := io.Pipe()
	exit := make(chan int, 1)
	go func() {
		exit <- cli.Main(ctx, []string{"serve", "--addr", "127.0.0.1:0"}, writer, io.Discard)
		must(0, writer.Close())
	}()
	address := regexp.MustCompile(`http://(.*)/`).FindStringSubmatch(must(bufio.NewReader(reader).ReadString('\n')))[1]
	get := func(path string) (*http.Response, string) {
		response := must(http.Get("http://" + address + path))
		defer func() { must(0, response.Body.Close()) }()
		return response, string(must(io.ReadAll(response.Body)))
	}
	_, page := get("/")
	wasm, body := get("/" + regexp.MustCompile(`assets/nullstep\.\w+\.wasm`).FindString(page))
	if !strings.HasPrefix(body, "\x00asm") || !wasm.Uncompressed || wasm.Header.Get("Content-Type") != "application/wasm" {
		t.Errorf("the wasm comes with %v", wasm.Header)
	}
	for _, path := range []string{"/cli.go", "/../go.mod", "/assets/"} {
		if response, _ := get(path); response.StatusCode != http.StatusNotFound {
			t.Errorf("%s gives %s", path, response.Status)
		}
	}
	if code, _, errs := nullstep("serve", "--addr", address); code != 2 || !strings.Contains(errs, address+" is already in use") {
		t.Errorf("a second server exits with %d: %s", code, errs)
	}
	if stop(); <-exit != 0 {
		t.Error("the server did not stop cleanly")
	}
}

func TestSiteReplacesOnlyItsOwnPage(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "new", "folder")
	for range 2 {
		if code, _, errs := nullstep("site", folder); code != 0 || len(must(filepath.Glob(folder+"/assets/nullstep.*.wasm"))) != 1 {
			t.Fatalf("exit %d: %s", code, errs)
		}
	}
	theirs := written(t, "index.html", "my home page")
	if code, _, _ := nullstep("site", filepath.Dir(theirs)); code != 2 || string(must(os.ReadFile(theirs))) != "my home page" {
		t.Errorf("exit %d", code)
	}
}

func TestCommonSlipsGetPlainAnswers(t *testing.T) {
	for line, want := range map[string]string{
		"solve lasso --gamma 0,3":               `--gamma is "0,3"; it must be a number with a decimal point`,
		"solve lasso --max-iter 1e5":            "it must be a whole number, written out",
		"solve lasso --time-limit 10":           "a time with its unit",
		"bench --json --csv":                    "choose one of",
		"bench --sizes 50000":                   "between 2 and 46000",
		"serve --addr 8092":                     "such as 127.0.0.1:8080",
		"solve Rotation --method DRT":           "solved",
		"version":                               "nullstep version ",
		"solve " + written(t, "a.csv", "x,y\n"): "use nullstep svm train",
	} {
		if _, out, errs := nullstep(strings.Fields(line)...); !strings.Contains(out+errs, want) {
			t.Errorf("%s: got %q, want %q", line, out+errs, want)
		}
	}
}

func TestAFileOverItsLimitIsRefused(t *testing.T) {
	for command, name := range map[string]string{"solve %s": "a.json", "solve %s --json": "a.qps", "svm train %s": "a.csv", "restore %s out.png": "a.png"} {
		path := written(t, name, "")
		must(0, os.Truncate(path, 2e9)) // it takes no room on the disk
		if code, _, errs := nullstep(strings.Fields(fmt.Sprintf(command, path))...); code != 2 || !strings.Contains(errs, name+" is too large") || !strings.Contains(errs, "the limit is ") {
			t.Errorf("%s: exit %d, %s", command, code, errs)
		}
	}
}
