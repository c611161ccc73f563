package run

import (
	"context"

	"github.com/nullstep-go/nullstep/app/internal/wire"
	"github.com/nullstep-go/nullstep/scenes/typed"
	"github.com/nullstep-go/nullstep/solver"
)

// Answer is that of a typed problem. It is found apart from the runs, so it is the same for every
// method. With no Status there is none yet.
type Answer struct {
	Status solver.Status
	Reason string
	X      []float64
	Active []string
	// Multipliers has one for each of Active, or none.
	Multipliers []float64
	Notes       []string
}

// answerSteps is enough for all but badly posed problems, which must not hold up the next keystroke.
const answerSteps = 4000

func (a *Answer) transfer(c *wire.Codec) {
	c.Texts((*string)(&a.Status), &a.Reason)
	c.Vectors(&a.X, &a.Multipliers)
	wire.List(c, &a.Active, func(name *string) { c.Texts(name) })
	wire.List(c, &a.Notes, func(note *string) { c.Texts(note) })
}

// answerOf solves a typed problem, unless it is cancelled first.
func answerOf(ctx context.Context, p *typed.Problem, tick func()) Answer {
	settings := solver.Settings{MaxIterations: answerSteps, OnStep: func(*solver.Step) { tick() }}
	found, err := p.Solve(ctx, nil, settings)
	if err != nil || found.Status == solver.Cancelled {
		return Answer{}
	}
	return Answer{found.Status, found.Reason, found.X, found.Active, found.Multipliers, found.Notes}
}

// review has the checker of typed problems judge a run that has come to rest.
func review(ctx context.Context, p *typed.Problem, r *Run) {
	steps := r.Finished()
	if len(steps) == 0 || r.Status != solver.Solved && r.Status != solver.Stalled {
		return
	}
	last := steps[len(steps)-1]
	certificate := solver.Certificate{X: last.X, Y: last.Y, Residual: last.Residual}
	judged := p.Review(ctx, solver.Result{Status: r.Status, Reason: r.Reason, Certificate: certificate, Z: last.Z})
	switch {
	case judged.Status == solver.Solved, judged.Status == solver.Stalled, judged.Status == solver.Cancelled:
		r.Status, r.Reason = judged.Status, judged.Reason
	case r.Status == solver.Solved:
		r.Status, r.Reason = solver.Stalled, "the residual is small, but there is no solution"
	}
}
