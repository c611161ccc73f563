package svm

import (
	"fmt"

	"github.com/nullstep-go/nullstep/solver"
)

const (
	// patience is how many steps the practical mode gets to halve its residual. A run seldom takes 100.
	patience = 2000
	// marginsPerTol turns the default tolerance into LIBSVM's default on the margins, 0.001.
	marginsPerTol = 1000
)

// stallWatch ends a run that badly scaled features have brought to a crawl.
type stallWatch struct {
	best    float64
	bestAt  int
	stalled bool
}

func (w *stallWatch) see(s *solver.Step) (stalled bool) {
	if w.bestAt == 0 || s.Residual < w.best/2 {
		w.best, w.bestAt = s.Residual, s.K
	}
	w.stalled = s.K-w.bestAt >= patience
	return w.stalled
}

// judge settles the status of a practical run. On large features the shrunken bound on the residual
// can lie below rounding. Such a run is solved if it meets Tol itself and the margins are right.
func (t *training) judge(run *solver.Result, alpha, gradient []float64) {
	if t.watch.stalled && run.Status == solver.Cancelled {
		run.Status, run.Reason = solver.Stalled, fmt.Sprintf("the residual has not halved in %d steps", patience)
	}
	if run.Status == solver.Stalled && run.Residual <= t.Tol && t.dual.violation(alpha, gradient) <= marginsPerTol*min(t.Tol, solver.DefaultTol) {
		run.Status, run.Reason = solver.Solved, ""
	}
}
