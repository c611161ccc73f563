package scenes_test

import (
	"bytes"
	"context"
	"encoding/binary"
	"fmt"
	"math"
	"strings"
	"testing"
	"unicode/utf16"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes"
	"github.com/nullstep-go/nullstep/solver"
)

func sceneWith(keys string) []byte {
	return []byte("{\"version\": 1, \"z0\": [3, 4],\n" + keys + "}")
}

// everyType gives each type's resolvent at (3, 4) with γ = 1, and its value there.
var everyType = []struct {
	operator string
	want     []float64
	value    float64
}{
	{`{"type": "box", "lower": [null, 5], "upper": [1, null]}`, []float64{1, 5}, 0},
	{`{"type": "hyperplane", "normal": [0, 2]}`, []float64{3, 0}, 0},
	{`{"type": "halfspace", "normal": [1, 0], "offset": 1}`, []float64{1, 4}, 0},
	{`{"type": "subspace", "matrix": [[1, 0], [0, 1]], "rhs": [7, 8]}`, []float64{7, 8}, 0},
	{`{"type": "ball", "center": [0, 0], "radius": 1}`, []float64{0.6, 0.8}, 0},
	{`{"type": "polygon", "vertices": [[0, 0], [3, 0], [0, 3]]}`, []float64{1, 2}, 0},
	{`{"type": "simplex", "total": 3}`, []float64{1, 2}, 0},
	{`{"type": "box_hyperplane", "lower": [0, 0], "upper": [2, 2], "normal": [1, -1]}`, []float64{2, 2}, 0},
	{`{"type": "l1", "weight": 1}`, []float64{2, 3}, 7},
	{`{"type": "l2", "weight": 1}`, []float64{2.4, 3.2}, 5},
	{`{"type": "group_norm", "weight": 1, "groups": [[1]]}`, []float64{3, 3}, 4},
	{`{"type": "quadratic", "matrix": [[1, 0], [0, 3]], "offset": [1, 0]}`, []float64{1, 1}, 31.5},
	{`{"type": "affine", "matrix": [[0, 1], [-1, 0]]}`, []float64{-0.5, 3.5}, math.NaN()},
	{`{"type": "conjugate", "of": {"type": "l1", "weight": 1}}`, []float64{1, 1}, math.NaN()},
	{`{"type": "product", "blocks": [{"size": 1}, {"size": 1, "operator": {"type": "l1", "weight": 2}}]}`, []float64{3, 2}, 8},
}

func TestEveryTypeIsReadAndWrittenBack(t *testing.T) {
	for _, c := range everyType {
		written := must(must(scenes.Parse(sceneWith(`"A": ` + c.operator))).MarshalJSON())
		if !bytes.Contains(written, []byte(c.operator)) {
			t.Errorf("%s is written as %s", c.operator, written)
		}
		scene := must(scenes.Parse(written))
		got := make([]float64, 2)
		if must(scene.Problem()).A.Resolve(got, scene.Z0, 1); !floats.EqualApprox(got, c.want, 1e-14) {
			t.Errorf("%s gives %v, want %v", c.operator, got, c.want)
		}
		if value, ok := scene.Objective(scene.Z0); ok == math.IsNaN(c.value) || ok && value != c.value {
			t.Errorf("%s has the value %g (%t), want %g", c.operator, value, ok, c.value)
		}
	}
}

func TestErrorsNameThePlaceAndTheCause(t *testing.T) {
	for _, c := range [][2]string{
		{"", "the file is empty"},
		{"[1]", "line 1: a scene must be an object"},
		{"\nid,radius\n", "line 2: this is not a scene file"},
		{`{"z0": [1]}`, `"version" is missing`},
		{`{"version": 2, "new": 1}`, "version: is 2, and this release of Nullstep reads version 1"},
		{`{"version": 1}`, `"z0" is missing`},
		{`{"version": 1, "z0": []}`, "z0: is empty"},
		{`{"version": 1, "z0": [1, "2"]}`, "z0[1]: is text; it must be a number"},
		{`{"version": 1, "z0": [1, null]}`, "z0: entry 1 is null"},
		{`{"version": 1, "z0": [1e999]}`, "z0[0]: 1e999 is too large"},
		{"{\"version\": 1,\n \"z0\": [NaN]}", "line 2, column 9: not valid JSON"},
		{`{"version": 1, "z0": [1`, "the file ends before the scene does"},
		{`{"version": 1, "z0": [1]} {}`, "more text after the end"},
		{`{"version": 1, "z0": [` + strings.Repeat("0,", 1000) + `0]}`, "z0: has more than 1000 entries"},
		{strings.Repeat("[", 100), "nested more than 32 deep"},
		{strings.Repeat(" ", scenes.MaxBytes+1), "larger than 32 MiB"},
		{string(sceneWith(`"z0": [1]`)), "line 2: z0: is given twice"},
		{string(sceneWith(`"B": {}`)), "line 2: B: is not a known key"},
		{string(sceneWith(`"A": {}`)), `A: needs a "type"`},
		{string(sceneWith(`"A": {"type": "cube"}`)), `A.type: "cube" is not a known type; the types are affine, ball`},
		{string(sceneWith(`"A": {"type": "ball", "center": [0, 0]}`)), `A: the key "radius" is missing`},
		{string(sceneWith(`"A": {"type": "ball", "centre": [0, 0]}`)), "A.centre: is not a known key; the keys here are type, center, radius"},
		{string(sceneWith(`"C": {"type": "ball", "center": [0, 0], "radius": -1}`)), "line 2: C: radius is -1"},
		{string(sceneWith(`"C": {"type": "ball", "center": [0], "radius": 1}`)), "C: acts on vectors of 1 entries; it must act on 2"},
		{string(sceneWith(`"C": {"type": "conjugate", "of": {"type": "l1", "weight": -1}}`)), "line 2: C.of: weight is -1"},
		{string(sceneWith(`"C": {"type": "product", "blocks": [{"size": 1.5}]}`)), "C.blocks[0].size: is 1.5"},
		{string(sceneWith(`"C": {"type": "group_norm", "weight": 1, "groups": [[0.5]]}`)), "C.groups[0]: entry 0 is 0.5"},
		{string(sceneWith(`"Omega": {"type": "l1", "weight": 1}`)), "Omega: has the type l1; it must be a set"},
		{string(sceneWith(`"F1": {"type": "l1", "weight": 1}`)), `F1: must have the type "affine"`},
		{string(sceneWith(`"F1": {"type": "affine", "matrix": [[1, 0], [0]]}`)), "F1.matrix[1]: has 1 entries; it must have 2"},
		{string(sceneWith(`"F1": {"type": "affine", "matrix": [[-1, 0], [0, 1]]}`)), "F1: matrix is not monotone"},
		{string(sceneWith(`"F2": {"type": "affine", "matrix": [[1, 1], [0, 1]]}`)), "must be symmetric"},
		{string(sceneWith(`"F2": {"type": "affine", "matrix": [[1, 2], [2, 1]]}`)), "F2: matrix has the negative eigenvalue -1"},
		{string(sceneWith(`"params": {"gamma": 0}`)), "params.gamma: is 0; it must be positive"},
		{string(sceneWith(`"params": {"sigma": 1}`)), "params.sigma: is 1; it must lie strictly between 0 and 1"},
	} {
		if _, err := scenes.Parse([]byte(c[0])); err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%.60q\ngot %v\nwant %q", c[0], err, c[1])
		}
	}
}

func TestFilesAsEditorsSaveThem(t *testing.T) {
	clean := string(sceneWith(`"name": "γ 𝑥"`))
	wide := func(text string, order binary.AppendByteOrder) (out []byte) {
		for _, unit := range utf16.Encode([]rune(text)) {
			out = order.AppendUint16(out, unit)
		}
		return out
	}
	for name, data := range map[string][]byte{
		"byte-order mark":    []byte("\uFEFF" + clean),
		"comments":           []byte("# mine\n" + strings.Replace(clean, "[3, 4],", "[3, /* y: */ 4,], // start", 1)),
		"CRLF":               []byte(strings.ReplaceAll(clean, "\n", "\r\n")),
		"UTF-16":             wide("\uFEFF"+clean, binary.LittleEndian),
		"UTF-16 big-endian":  wide("\uFEFF"+clean, binary.BigEndian),
		"UTF-16 and no mark": wide(clean, binary.LittleEndian),
	} {
		if scene, err := scenes.Parse(data); err != nil || scene.Name != "γ 𝑥" || scene.Z0[1] != 4 {
			t.Errorf("%s: %+v, %v", name, scene, err)
		}
	}
}

func TestGalleryScenesAreDescribedAndFoundByName(t *testing.T) {
	for _, scene := range scenes.Gallery() {
		if found := scenes.Lookup(scene.Name); found == nil || found.Title != scene.Title || scene.Title == "" || scene.Description == "" {
			t.Errorf("%q lacks words, or its file has another name", scene.Name)
		}
	}
	if scenes.Lookup("no-such-scene") != nil {
		t.Error("found a scene that does not exist")
	}
}

func FuzzParse(f *testing.F) {
	for _, c := range everyType {
		f.Add(sceneWith(`"C": ` + c.operator + `, "F2": {"type": "affine", "matrix": [[2, 1], [1, 2]]}`))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		scene, err := scenes.Parse(data)
		if err != nil {
			return
		}
		if _, err = scenes.Parse(must(scene.MarshalJSON())); err != nil {
			t.Fatalf("the scene does not read back: %v", err)
		}
		r, err := solver.Solve(context.Background(), must(scene.Problem()), scene.Z0, nil, solver.Settings{MaxIterations: 20, MaxInner: 50})
		if err == nil && (floats.HasNaN(r.X) || r.Status == solver.Solved && !(r.Residual <= solver.DefaultTol)) {
			t.Fatalf("got %+v", r)
		}
		scene.Objective(scene.Z0)
	})
}

func Example() {
	scene := scenes.Lookup("lasso")
	problem, _ := scene.Problem()
	result, _ := solver.Solve(context.Background(), problem, scene.Z0, solver.DRT{}, solver.Settings{})
	fmt.Printf("%s: %s at %.3f\n", scene.Title, result.Status, result.Y)
	// Output: Lasso: solved at [1.500 0.000]
}

// Scene files and links hold only the recipe, so what it generates must never change.
func TestAGeneratedSceneIsTheSameInEveryRelease(t *testing.T) {
	const file = `{"version": 1, "generate": {"family": "psd", "n": 23, "seed": 5, "e": -1}, "A": {"type": "zero"}}`
	scene := must(scenes.Parse(must(must(scenes.Parse([]byte(file))).MarshalJSON())))
	value, _ := scene.Objective(scene.Z0)
	if got := fmt.Sprintf("%.9g %.9g %s", scene.Z0[22], value, scene.A.Type()); got != "1.89929372 106.769945 zero" {
		t.Errorf("got %s", got)
	}
}

func TestAChangedSceneIsCheckedAgain(t *testing.T) {
	for want, change := range map[string]func(*scenes.Scene){
		"must be symmetric": func(s *scenes.Scene) { s.F2 = s.F1 },
		"it must act on 3":  func(s *scenes.Scene) { s.A, s.C, s.Z0 = nil, nil, make([]float64, 3) },
	} {
		scene := scenes.Lookup("four-operator")
		change(scene)
		if _, err := scene.Problem(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestLetterCaseDoesNotMatter(t *testing.T) {
	const text = `{"version": 1, "z0": [3, 4], "A": {"type": "l1", "weight": 2}, "F2": {"type": "affine", "matrix": [[1, 0], [0, 2]]}, "params": {"method": "tos"}}`
	for _, typed := range []string{strings.ToUpper(text), strings.ToLower(text)} {
		s, err := scenes.Parse([]byte(typed))
		if err != nil {
			t.Fatal(err)
		}
		if objective, _ := s.Objective([]float64{1, 1}); objective != 5.5 || s.Params.Method != "tos" {
			t.Errorf("%s has the objective %g and the method %q", typed, objective, s.Params.Method)
		}
	}
	if _, err := scenes.Parse(sceneWith(`"Z0": [1, 2]`)); err == nil {
		t.Error("z0 was accepted twice")
	}
}
