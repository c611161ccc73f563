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
	l1, ball := must(prox.L1(2)), must(prox.Ball([]float64{0, 0}, 1))
	for _, method := range []solver.Method{
		solver.Practical{}, solver.DRT{}, solver.ForwardBackward{}, solver.AlternatingProjections{},
	} {
		for nth := 1; nth <= 150; nth++ {
			ctx, cancel := context.WithCancel(t.Context())
			calls := 0
			count := func() {
				if calls++; calls == nth {
					cancel()
				}
			}
			counted := func(r solver.Resolvent) solver.ResolventFunc {
				return func(dst, z []float64, gamma float64) {
					count()
					r.Resolve(dst, z, gamma)
				}
			}
			p := solver.Problem{A: counted(l1), F2: solver.GradientFunc(func(dst, z []float64) {
				count()
				dst[0], dst[1] = 2*z[0]-2, z[1]-3
			})}
			if method == (solver.AlternatingProjections{}) {
				p = solver.Problem{A: counted(ball), C: counted(ball)}
			}
			r := must(solver.Solve(ctx, p, []float64{4, 5}, method, solver.Settings{}))
			cancel()
			finished := r.Status == solver.Solved && r.Iterations > 0 && r.Residual <= solver.DefaultTol
			if calls > nth+mostCallsAfter || r.Status != solver.Cancelled && !finished {
				t.Errorf("%T, cancelled at call %d, is %s after %d calls", method, nth, r.Status, calls)
			}
		}
	}
}
