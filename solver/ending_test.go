package solver_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/linop"
	"github.com/nullstep-go/nullstep/solver/prox"
)

// At a fixed point both sides of the acceptance test are rounding noise. The paper's first rule
// waits for an extragradient step, which then may never come.
func TestStepRuleEndsWhenOnlyNullStepsAreLeft(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	endedOnNull := 0
	for range 200 {
		p := boxQP()
		p.F2 = must(linop.NewGradient(square(2, 0.8, 0.8, 1), []float64{-20 * random.Float64(), -6 * random.Float64()}))
		m := solver.DRT{Sigma: 0.3}
		settled := solve(p, []float64{1, 8}, m, solver.Settings{Tol: 1e-300})
		steps, r := record(p, settled.Z, m, solver.Settings{Stop: solver.StopStep})
		if r.Status != solver.Solved || r.Residual > 1e-6 || r.Iterations > 40 {
			t.Fatalf("%s after %d steps with residual %g", r.Status, r.Iterations, r.Residual)
		}
		if steps[len(steps)-1].Kind == solver.Null {
			endedOnNull++
		}
	}
	if endedOnNull == 0 {
		t.Error("no run met the endless null steps, so the test shows nothing")
	}
}

func TestTauBelowRoundingStillSolves(t *testing.T) {
	for _, m := range []solver.DRT{{Tau0: 1e-300}, {Theta: 1e-300, Tau0: 1e3}} {
		r := solve(boxQP(), []float64{1, 8}, m, solver.Settings{Tol: 1e-10})
		if r.Status != solver.Solved || dist(r.X, []float64{120.0 / 23, 120.0 / 23}) > 1e-8 || r.InnerIterations > 100*r.Iterations {
			t.Errorf("%+v: %s at %v after %d inner iterations", m, r.Status, r.X, r.InnerIterations)
		}
	}
	last, status, err := solver.ApproximateResolvent(context.Background(), boxQP(), []float64{1, 8}, nil, 0.7, 1e-300)
	if err != nil || status != solver.Stalled || last.Error > 1e-25 {
		t.Errorf("Algorithm 4 alone: %s, %v, error %g", status, err, last.Error)
	}
}

func TestToleranceBelowRoundingStalls(t *testing.T) {
	for _, c := range methodCases() {
		r := solve(c.problem, []float64{1, 8}, c.method, solver.Settings{Tol: 1e-30})
		if r.Status != solver.Stalled || r.Iterations > 3000 || dist(r.X, c.want) > 1e-10 || r.Reason == "" {
			t.Errorf("%s: %s (%s) after %d steps at %v", c.name, r.Status, r.Reason, r.Iterations, r.X)
		}
	}
}

func TestRunsThatFailSayHow(t *testing.T) {
	unconstrained := solver.Problem{F2: boxQP().F2}
	calls := 0
	lateNaN := solver.Problem{F2: solver.CocoerciveFunc(1, func(dst, z []float64) {
		if copy(dst, z); calls > 5 {
			dst[0] = math.NaN()
		}
		calls++
	})}
	nan := solver.ResolventFunc(func(dst, _ []float64, _ float64) { dst[0] = math.NaN() })
	apart := solver.Problem{A: must(prox.Ball([]float64{0, 0}, 1)), C: must(prox.Ball([]float64{5, 0}, 1))}
	downhill := solver.Problem{F2: must(linop.NewGradient(square(0, 0, 0, 0), []float64{1, 0}))}
	for _, c := range []struct {
		name     string
		problem  solver.Problem
		z0       []float64
		method   solver.Method
		settings solver.Settings
		want     solver.Status
	}{
		{"inner loop grows", unconstrained, []float64{1, 8}, solver.DRT{Gamma: 3, AllowLargeGamma: true}, solver.Settings{}, solver.Diverged},
		{"inner loop grows slowly", unconstrained, []float64{1, 8}, solver.DRT{Gamma: 1.25, AllowLargeGamma: true}, solver.Settings{}, solver.Diverged},
		{"inner loop cycles", boxQP(), []float64{1, 8}, solver.DRT{Gamma: 3, AllowLargeGamma: true}, solver.Settings{}, solver.Stalled},
		{"TOS grows", unconstrained, []float64{1, 8}, solver.TOS{Gamma: 3, AllowLargeGamma: true}, solver.Settings{}, solver.Diverged},
		{"NaN from F2", lateNaN, []float64{1, 8}, solver.DRT{}, solver.Settings{}, solver.Diverged},
		{"NaN from A", solver.Problem{A: nan}, []float64{1, 8}, solver.DR{}, solver.Settings{}, solver.Diverged},
		{"sets apart", apart, []float64{1, 8}, solver.DRT{}, solver.Settings{MaxIterations: 500}, solver.IterationLimit},
		{"x = y by rounding alone", downhill, []float64{1e20, 0}, solver.DRT{}, solver.Settings{}, solver.Stalled},
		{"inner limit", boxQP(), []float64{1, 8}, solver.DRT{}, solver.Settings{MaxInner: 2}, solver.IterationLimit},
		{"time limit", apart, []float64{1, 8}, solver.DRT{}, solver.Settings{MaxIterations: math.MaxInt, TimeLimit: time.Millisecond}, solver.TimeLimit},
	} {
		r := solve(c.problem, c.z0, c.method, c.settings)
		if r.Status != c.want || r.Reason == "" {
			t.Errorf("%s: %s (%s), want %s", c.name, r.Status, r.Reason, c.want)
		}
		if slices.ContainsFunc(slices.Concat(r.X, r.Y, r.Z, []float64{r.Residual, r.Epsilon}), math.IsNaN) {
			t.Errorf("%s: NaN in the result %+v", c.name, r)
		}
	}
}

func TestCancellationReachesTheInnerLoop(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	r := must(solver.Solve(ctx, boxQP(), []float64{1, 8}, solver.DRT{Tau0: 1e-20}, solver.Settings{OnInner: func(s *solver.InnerStep) {
		if s.J == 3 {
			cancel()
		}
	}}))
	if r.Status != solver.Cancelled || r.Evaluations != 3 || r.Iterations != 0 || !math.IsInf(r.Residual, 1) {
		t.Errorf("got %+v", r)
	}
}

func TestATinyGammaDoesNotPassForASolution(t *testing.T) {
	few := solver.Settings{MaxIterations: 2000}
	for _, m := range []solver.Method{solver.DRT{Gamma: 1e-20}, solver.DRT{Gamma: 1e-10}, solver.DRT{Sigma: 1e-4}, solver.TOS{Gamma: 1e-20}, solver.FRDR{Gamma: 1e-10}} {
		if r := solve(boxQP(), []float64{1, 1}, m, few); r.Status == solver.Solved {
			t.Errorf("%+v calls %v a solution", m, r.X)
		}
	}
	for curvature, solvable := range map[float64]bool{0: false, 1: false, 1e7: true} {
		p := solver.Problem{F2: must(linop.NewGradient(square(1e7, 0, 0, curvature), []float64{0, -3}))}
		if r := solve(p, []float64{1, 0}, nil, few); (r.Status == solver.Solved) != solvable || solvable && math.Abs(r.X[1]*1e7-3) > 1e-2 {
			t.Errorf("curvature %g: %s at %v", curvature, r.Status, r.X)
		}
	}
}

func TestAFrozenAverageGivesWayToTheSettledStep(t *testing.T) {
	want := solve(boxQP(), []float64{1, 8}, nil, solver.Settings{Tol: 1e-10}).X
	if r := solve(boxQP(), []float64{1, 8}, nil, solver.Settings{Stop: solver.StopErgodic}); r.Status != solver.Solved || dist(r.X, want) > 1e-5 {
		t.Errorf("%s at %v, want %v", r.Status, r.X, want)
	}
}

func TestCGIsGivenTimeOnAStiffMatrix(t *testing.T) {
	const n = 100
	q := linop.NewSquare(n)
	for i := range n {
		q.Set(i, i, math.Pow(1e8, float64(i)/(n-1)))
	}
	f := must(must(linop.NewSymmetric(q)).Gradient(slices.Repeat([]float64{-1}, n), 1e8))
	step, status, err := solver.ApproximateResolvent(context.Background(), solver.Problem{F2: f}, make([]float64, n), solver.CG{}, 1, 1e-8)
	if err != nil || status != solver.Solved || math.Abs(step.X[0]-0.5) > 1e-4 {
		t.Errorf("%s at %g after %d iterations, %v", status, step.X[0], step.J, err)
	}
}
