package cli_test

import (
	"fmt"
	"strings"
	"testing"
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
