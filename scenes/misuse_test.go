package scenes_test

import (
	"testing"

	"github.com/nullstep-go/nullstep/scenes"
)

func TestANilSceneIsAnError(t *testing.T) {
	none := scenes.FromTyped(nil, nil)
	_, problemErr := none.Problem()
	_, jsonErr := none.MarshalJSON()
	_, hasObjective := none.Objective([]float64{1})
	if none != nil || problemErr == nil || jsonErr == nil || hasObjective || none.Generated() {
		t.Errorf("%v, %v, %v, %v", none, problemErr, jsonErr, hasObjective)
	}
}

func TestAnEmptyOperatorIsZero(t *testing.T) {
	empty := new(scenes.Operator)
	s := &scenes.Scene{Z0: []float64{1}, A: empty, Omega: empty, F1: empty, F2: empty}
	p, err := s.Problem()
	if err != nil || p.A != nil || p.F1 != nil || empty.Type() != "zero" || empty.Vector("offset") != nil {
		t.Errorf("%+v, %v", p, err)
	}
	file, _ := s.MarshalJSON()
	if again, err := scenes.Parse(file); err != nil || again.A != nil {
		t.Errorf("%s: %v", file, err)
	}
}

func TestAPointOfTheWrongLengthHasNoObjective(t *testing.T) {
	for _, file := range []string{
		`{"version": 1, "problem": "min x^2 + y^2"}`,
		`{"version": 1, "z0": [0, 0], "A": {"type": "quadratic", "matrix": [[1, 0], [0, 1]]}}`,
		`{"version": 1, "z0": [0, 0], "A": {"type": "product", "blocks": [{"size": 2}]}}`,
	} {
		s, err := scenes.Parse([]byte(file))
		if err != nil {
			t.Fatal(err)
		}
		for _, s.Z0 = range [][]float64{s.Z0, {1}} {
			if value, ok := s.Objective([]float64{1}); ok {
				t.Errorf("%s gives %g", file, value)
			}
		}
	}
}
