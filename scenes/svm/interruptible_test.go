package svm_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/nullstep-go/nullstep/scenes/svm"
	"github.com/nullstep-go/nullstep/solver"
)

// countdown is a context that is cancelled once it has been asked so many times. The tests' data is
// small enough for one goroutine to do all the asking.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	if c.left--; c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestAProductWithAComputedKernelCanBeCutShort(t *testing.T) {
	data := cloud(1, 200, 2, 1)
	for _, method := range []solver.Method{solver.DRT{}, solver.TOS{}, solver.RFDRS{}} {
		settings := svm.Settings{Method: method, CacheSize: 1}
		if r := must(svm.Train(&countdown{t.Context(), 3}, data, settings)); r.Run.Evaluations != 1 {
			t.Errorf("%T: the norm estimate went on to product %d", method, r.Run.Evaluations)
		}
		for asked := 3000; asked < 3010; asked += 3 {
			settings.MaxIterations = 0
			cut := must(svm.Train(&countdown{t.Context(), asked}, data, settings))
			settings.MaxIterations = cut.Run.Iterations
			whole := must(svm.Train(t.Context(), data, settings))
			if cut.Run.Status != solver.Cancelled || !slices.Equal(cut.Alpha, whole.Alpha) ||
				!(math.Abs(cut.Objective/whole.Objective-1) < 0.05) {
				t.Errorf("%T: %s after %d steps with the objective %g, not %g",
					method, cut.Run.Status, cut.Run.Iterations, cut.Objective, whole.Objective)
			}
		}
	}
}

func TestNoProductFollowsACancellation(t *testing.T) {
	const steps = 20
	data := cloud(1, 200, 2, 1)
	settings := svm.Settings{Method: solver.TOS{}, CacheSize: 1, MaxIterations: steps}
	whole := must(svm.Train(t.Context(), data, settings))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	settings.MaxIterations = 0
	settings.OnStep = func(s *solver.Step, _ func() *svm.Model) {
		if s.K == steps {
			cancel()
		}
	}
	// TOS takes its product at α itself, so here the estimate is exact.
	cut := must(svm.Train(ctx, data, settings))
	if cut.Run.Evaluations != whole.Run.Evaluations-1 || cut.Objective != whole.Objective {
		t.Errorf("%d products and the objective %g; with the final product, %d and %g",
			cut.Run.Evaluations, cut.Objective, whole.Run.Evaluations, whole.Objective)
	}
}

func TestCrossValidationCanBeCancelledAnywhere(t *testing.T) {
	data := cloud(1, 30, 2, 1)
	ctx := &countdown{t.Context(), math.MaxInt}
	must(svm.CrossValidate(ctx, data, svm.Settings{}, 2))
	for asked := range math.MaxInt - ctx.left {
		v := must(svm.CrossValidate(&countdown{t.Context(), asked}, data, svm.Settings{}, 2))
		if v.Run.Status != solver.Cancelled {
			t.Fatalf("cancelled at check %d, it is %s", asked, v.Run.Status)
		}
	}
}
