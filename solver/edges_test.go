package solver_test

import (
	"context"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/linop"
	"github.com/nullstep-go/nullstep/solver/prox"
)

func TestANilPointerIsTreatedAsNil(t *testing.T) {
	_, gradient := linop.NewGradient((*mat.Dense)(nil), nil)
	if _, subspace := prox.AffineSubspace((*mat.Dense)(nil), nil); gradient == nil || subspace == nil {
		t.Errorf("a nil matrix gave %v and %v", gradient, subspace)
	}
	if r := solve(boxQP(), []float64{1, 8}, (*solver.DRT)(nil), solver.Settings{}); r.Status != solver.Solved {
		t.Errorf("a nil method is %s", r.Status)
	}
}

func TestHPEChecksOmegaAgainstA(t *testing.T) {
	box := must(prox.Box([]float64{-1, -1}, []float64{1, 1}))
	p := solver.Problem{A: box, Omega: box, F1: must(linop.NewMonotone(square(0, 1, -1, 0), nil))}
	if r := solve(p, []float64{1, 1}, solver.HPE{Sigma: 0.7}, solver.Settings{}); r.Status != solver.Solved {
		t.Error(r.Status)
	}
}

func TestRoundingAboutZeroIsNoFault(t *testing.T) {
	ones := slices.Repeat([]float64{1}, 400)
	set := must(prox.BoxHyperplane([]float64{0.1, 0.2, -0.3}, ones[:3], ones[:3], 0))
	if got := resolved(set, ones[:3], 1); dist(got, []float64{0.1, 0.2, -0.3}) > 1e-12 {
		t.Errorf("the one point is %v", got)
	}
	plane := must(prox.Hyperplane(ones[:20], 0))
	if bound, _, err := must(linop.NewSymmetric(mat.NewDense(20, 20, slices.Clone(ones)))).EstimateNorm(context.Background(), plane); err != nil || bound < 0 || bound > 1e-11 {
		t.Errorf("‖PQP‖ = 0 is bounded by %g, %v", bound, err)
	}
}
