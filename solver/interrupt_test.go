package solver_test

import (
	"context"
	"testing"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/prox"
)

// The operators cancel the run at their nth call, which may be in the choice of γ, a step or a verdict.
func TestACancelledRunSoonStopsCallingTheOperators(t *testing.T) {
	// A step that is under way may finish its inner iteration, and then reflect through A.
	const mostCallsAfter = 6
	l1 := must(prox.L1(2))
	for _, method := range []solver.Method{solver.Practical{}, solver.DRT{}, solver.ForwardBackward{}} {
		for nth := 1; nth <= 150; nth++ {
			ctx, cancel := context.WithCancel(t.Context())
			calls := 0
			count := func() {
				if calls++; calls == nth {
					cancel()
				}
			}
			var p solver.Problem
			p.A = solver.ResolventFunc(func(dst, z []float64, gamma float64) {
				count()
				l1.Resolve(dst, z, gamma)
			})
			p.F2 = solver.GradientFunc(func(dst, z []float64) {
				count()
				dst[0], dst[1] = 2*z[0]-2, z[1]-3
			})
			r := must(solver.Solve(ctx, p, []float64{4, 5}, method, solver.Settings{}))
			cancel()
			finished := r.Status == solver.Solved && r.Iterations > 0 && r.Residual <= solver.DefaultTol
			if calls > nth+mostCallsAfter || r.Status != solver.Cancelled && !finished {
				t.Errorf("%T, cancelled at call %d, is %s after %d calls", method, nth, r.Status, calls)
			}
		}
	}
}
