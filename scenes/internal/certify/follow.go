package certify

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/internal/conic"
	"github.com/nullstep-go/nullstep/scenes/internal/dd"
	"github.com/nullstep-go/nullstep/scenes/internal/verdict"
	"github.com/nullstep-go/nullstep/solver"
)

const (
	// stride is the fall in μ over which a [sequence] is compared.
	stride = 100
	// patience is how many steps may follow the first find, before the best so far is taken.
	patience = 100
	// longestPath is a few times what numbers from 1e-60 to 1e60 need.
	longestPath = 500
)

// iterate is a point of the path, divided by τ. z has the rows' multipliers.
type iterate struct {
	mu, tau     float64
	x, z, slots []float64
}

// follower reads certificates off the central path.
type follower struct {
	*search
	*program
	rows     []affine
	path     *conic.Path
	anyPoint bool
	history  []iterate
	lastStep int

	// solution is the best so far.
	solution candidate
	// approach is set while the best value seems to be only approached.
	approach Outcome
	// openings counts the steps that have shown a ray which frees some constraints.
	openings int
}

func (s *search) follow(l *program, form *conic.Program, rows []affine, anyPoint bool) Outcome {
	path, err := conic.NewPath(s.ctx, form)
	if err != nil {
		return Outcome{Status: cmp.Or(s.limit(), solver.Stalled)}
	}
	f := &follower{search: s, program: l, rows: rows, path: path, anyPoint: anyPoint, lastStep: longestPath}
	var found Outcome
	for found.Status == "" && f.step() {
		found = f.examine()
	}
	if found.Status == "" {
		found = f.conclude()
	}
	if found.X == nil && f.history != nil {
		found.X = f.history[len(f.history)-1].x
	}
	return found
}

func (f *follower) step() bool {
	if len(f.history) >= f.lastStep || f.limit() != "" || !f.path.Step() {
		return false
	}
	// A drift that stops only for want of digits must not pass for a limit.
	if f.approach.Status != "" && f.path.IsExhausted() {
		return false
	}
	x, z := make([]dd.Float, f.Dim), make([]dd.Float, len(f.path.Z))
	overTau := dd.One.Div(f.path.Tau())
	dd.AddScaled(x, overTau, f.path.X[:f.Dim])
	dd.AddScaled(z, overTau, f.path.Z)
	now := iterate{f.path.Mu(), f.path.Tau().Float64(), dd.Round(x), dd.Round(z), f.slotValues(f.rows, z)}
	f.history = append(f.history, now)
	f.report(f.Problem, now.x, f.duals(now.slots), now.mu/now.tau/now.tau*float64(len(f.rows)))
	return true
}

// examine returns what the last step has settled, if anything.
func (f *follower) examine() Outcome {
	now := f.history[len(f.history)-1]
	recent := slices.IndexFunc(f.history, func(it iterate) bool { return it.mu < stride*now.mu })
	if recent <= 0 {
		return Outcome{}
	}
	earlier := f.history[recent-1]
	x, slots := sequence{now.x, earlier.x}, sequence{now.slots, earlier.slots}

	if !f.anyPoint {
		f.trySolution(x, slots, sequence{now.z, earlier.z})
	}
	// Where there is a solution with multipliers, τ has a positive limit.
	recedes := now.tau < (1-creeping)*earlier.tau
	if recedes {
		if found := f.tryContradiction(slots.normalized()); found.Status != "" {
			return found
		}
		if found := f.tryRay(x); found.Status != "" {
			return found
		}
		f.tryApproach(x, slots)
	} else {
		f.approach = Outcome{}
	}
	if f.anyPoint {
		return f.tryPoint(x)
	}
	if drifts := recedes && floats.Norm(x.drift(), 1) > 0; f.solution.isFinal() && !drifts {
		return f.conclude()
	}
	if f.solution.Status != "" || f.approach.Status != "" {
		f.lastStep = min(f.lastStep, len(f.history)+patience)
	}
	return Outcome{}
}

func (f *follower) tryPoint(x sequence) Outcome {
	for _, point := range x.points() {
		if verdict.Broken(f.Problem, point, verdict.Exact) < 0 {
			return Outcome{Status: solver.Solved, X: point}
		}
	}
	return Outcome{}
}

func (f *follower) tryContradiction(slots sequence) Outcome {
	for _, reading := range slots.limits() {
		if duals := f.duals(reading); verdict.Infeasible(f.Problem, duals) {
			return Outcome{Status: solver.Infeasible, Duals: duals}
		}
	}
	return Outcome{}
}

// conclude takes the best that was seen, once the path has ended.
func (f *follower) conclude() Outcome {
	switch status := f.limit(); {
	case status != "" && !f.solution.isFinal():
		return Outcome{Status: status}
	case f.approach.Status != "":
		return f.confirmApproach()
	case f.solution.Status != "" && !f.isRefuted(f.solution.X):
		return f.solution.Outcome
	}
	return Outcome{Status: solver.Stalled}
}
