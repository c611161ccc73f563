package cli_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// The files in testdata/version1 were stored with the first release. They must never be edited.
// Package play holds the links of that release.
func TestFilesOfVersion1Open(t *testing.T) {
	// With y at its bound of 1, the first row reads 2x + y − 5.5 + 0.5 = 0.
	_, out, errs := nullstep("solve", "testdata/version1/every-key.scene.json", "--json")
	if r := decoded(out); fmt.Sprintf("%v %v %.4f", r["status"], r["gamma"], r["x"]) != "solved 0.2 [2.0000 1.0000]" {
		t.Errorf("the scene gave %s%s", out, errs)
	}
	if _, out, errs = nullstep("svm", "predict", written(t, "new.csv", "height,weight\n58,25\n24,4\n"), "testdata/version1/pets.model"); out != "dog\ncat\n" {
		t.Errorf("the model gave %s%s", out, errs)
	}
}

// Release fc7a27f gave these answers for the files in testdata/fc7a27f. They too must never be edited.
func TestReleasedProblemFilesKeepTheirMeaning(t *testing.T) {
	for name, want := range map[string]struct {
		variables string
		x         []float64
	}{
		"kink":      {"u v", []float64{13.0 / 6, -7.0 / 6}},
		"pasted":    {"x₁ x₂", []float64{3, 1}},
		"functions": {"a b c d p q", []float64{0, 2, 1, -1, 0, 1}},
		"field":     {"x y", []float64{2, 1}},
		"utf16":     {"θ", []float64{1}},
	} {
		code, out, errs := nullstep("solve", "testdata/fc7a27f/"+name+".problem", "--json")
		var got struct {
			Variables []string `json:"variable_names"`
			X         []float64
		}
		err := json.Unmarshal([]byte(out), &got)
		if code != 0 || err != nil || strings.Join(got.Variables, " ") != want.variables ||
			!floats.EqualApprox(got.X, want.x, 1e-5) {
			t.Errorf("%s: exit %d, %s%s", name, code, out, errs)
		}
	}
}

func TestAReleasedLessonPassesItsCheck(t *testing.T) {
	code, out, errs := nullstep("check", "../internal/play/testdata/fc7a27f/storage/draft.lesson")
	if code != 0 || !strings.Contains(out, "3 pages, 5 claims, 0 faults") {
		t.Errorf("exit %d, %s%s", code, out, errs)
	}
}

func TestVersionAndCompletions(t *testing.T) {
	for _, c := range [][2]string{
		{"--version", "nullstep version "}, {"completion bash", "complete "}, {"completion zsh", "#compdef"},
		{"__complete solve four", "four-operator"}, {"__complete solve x --method f", "frdr"},
	} {
		if code, out, errs := nullstep(strings.Fields(c[0])...); code != 0 || !strings.Contains(out, c[1]) {
			t.Errorf("%s: exit %d, %.200s%s", c[0], code, out, errs)
		}
	}
}
