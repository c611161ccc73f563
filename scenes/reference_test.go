package scenes_test

import (
	"bytes"
	"context"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes"
	"github.com/nullstep-go/nullstep/solver"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// referenceStep is a step of an independent implementation. The baselines give only x, y and z.
type referenceStep struct {
	Kind                               solver.Kind
	K, Inner                           int
	X, Y, A, B, Z                      []float64
	Eps, Error, Allowed, Residual, Tau float64
}

func TestStepsMatchTheReferenceRuns(t *testing.T) {
	runs := must(filepath.Glob("testdata/reference/*.jsonl"))
	if len(runs) != 9 {
		t.Fatalf("found %d reference runs, want 9", len(runs))
	}
	for _, path := range runs {
		t.Run(filepath.Base(path), func(t *testing.T) {
			parts := strings.Split(path, ".")
			scene := must(scenes.Parse(must(os.ReadFile(parts[0] + ".scene.json"))))
			p := scene.Params
			method := map[string]solver.Method{
				"drt":   solver.DRT{Gamma: p.Gamma, Sigma: p.Sigma, Theta: p.Theta, Tau0: p.Tau0},
				"tos":   solver.TOS{Gamma: p.Gamma},
				"rfdrs": solver.RFDRS{Gamma: p.Gamma},
			}[parts[1]]
			lines := bytes.Split(bytes.TrimSpace(must(os.ReadFile(path))), []byte("\n"))
			result := must(solver.Solve(context.Background(), must(scene.Problem()), scene.Z0, method, solver.Settings{
				Tol: 1e-300, MaxIterations: len(lines),
				OnStep: func(s *solver.Step) {
					var want referenceStep
					must(0, json.Unmarshal(lines[s.K-1], &want))
					compareStep(t, s, want)
				},
			}))
			if result.Iterations != len(lines) {
				t.Errorf("%d steps, want %d", result.Iterations, len(lines))
			}
		})
	}
}

func compareStep(t *testing.T, s *solver.Step, want referenceStep) {
	t.Helper()
	pairs := map[string][2][]float64{"x": {s.X, want.X}, "y": {s.Y, want.Y}, "z": {s.Z, want.Z}}
	if want.Kind != "" {
		if s.Kind != want.Kind || s.Inner != want.Inner {
			t.Fatalf("step %d is %s after %d inner iterations, want %s after %d", s.K, s.Kind, s.Inner, want.Kind, want.Inner)
		}
		pairs["a"], pairs["b"] = [2][]float64{s.A, want.A}, [2][]float64{s.B, want.B}
		// Roots, since the squares fall far below the tolerance.
		roots := func(eps, errorSide, allowed, tau, residual float64) []float64 {
			return []float64{math.Sqrt(eps), math.Sqrt(errorSide), math.Sqrt(allowed), math.Sqrt(tau), residual}
		}
		pairs["√ε, √error, √allowed, √τ, residual"] = [2][]float64{
			roots(s.Epsilon, s.Error, s.Allowed, s.Tau, s.Residual), roots(want.Eps, want.Error, want.Allowed, want.Tau, want.Residual),
		}
	}
	for name, pair := range pairs {
		if !(floats.Distance(pair[0], pair[1], math.Inf(1)) <= 1e-9) {
			t.Fatalf("step %d: %s = %v, want %v", s.K, name, pair[0], pair[1])
		}
	}
}
