package typed

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/internal/certify"
	"github.com/nullstep-go/nullstep/scenes/internal/float"
	"github.com/nullstep-go/nullstep/scenes/internal/interrupt"
	"github.com/nullstep-go/nullstep/scenes/internal/verdict"
	"github.com/nullstep-go/nullstep/solver"
)

var errNoProblem = errors.New("there is no problem; Parse makes one")

// Solve finds the answer, or proves that there is none.
//
// A linear or quadratic program goes to package qp, and any other minimisation to an interior method.
// Both give all the digits that they can, so they use neither x0 nor the settings' tolerances. A problem
// with a field runs the practical mode from x0, or from the origin if that is nil, for up to 20,000 steps
// unless the settings say otherwise. Settings.Verdict is not used.
func (p *Problem) Solve(ctx context.Context, x0 []float64, settings solver.Settings) (Answer, error) {
	if !p.isParsed() {
		return Answer{}, errNoProblem
	}
	if x0 == nil {
		x0 = make([]float64, len(p.Variables))
	}
	if err := p.checkStart(x0, settings); err != nil {
		return Answer{}, err
	}
	ctx, cancel := interrupt.After(ctx, settings.TimeLimit)
	defer cancel()
	s := newStatement(p.model)
	if s.Field != nil {
		return p.solveField(ctx, s, x0, settings)
	}
	search := certify.Settings{Sizes: s.sizes, MaxSteps: settings.MaxIterations, OnStep: asSteps(settings.OnStep)}
	return p.answerOf(s, p.search(ctx, s, search)), nil
}

func (p *Problem) search(ctx context.Context, s *statement, settings certify.Settings) certify.Outcome {
	found := certify.Solve(ctx, s.Problem, settings)
	if status, _ := interrupt.Status(ctx); status == "" && found.Status != solver.IterationLimit {
		p.searched.Store(&found)
	}
	return found
}

func (p *Problem) checkStart(x0 []float64, settings solver.Settings) error {
	switch n := len(p.Variables); {
	case len(x0) != n:
		return fmt.Errorf("x0 has %d entries; it must have %d, one for each variable", len(x0), n)
	case !float.Finite(floats.Norm(x0, 1)):
		return errors.New("x0 has an entry that is not a finite number")
	case !(settings.Tol >= 0) || settings.MaxIterations < 0 || settings.TimeLimit < 0:
		return fmt.Errorf("the tolerance is %g, the iteration limit %d and the time limit %v; none may be negative",
			settings.Tol, settings.MaxIterations, settings.TimeLimit)
	}
	return nil
}

var endings = map[solver.Status]string{
	solver.Cancelled:      "the run was cancelled",
	solver.TimeLimit:      "the time limit was reached",
	solver.IterationLimit: "the limit on steps was reached",
	solver.Stalled: "no certificate was found, of a solution or that there is none; " +
		"the constraints may barely touch or barely miss, or the numbers span too many digits",
}

func (p *Problem) answerOf(s *statement, found certify.Outcome) Answer {
	a := Answer{X: slices.Clone(found.X), Split: p.split.String()}
	a.Status, a.Reason, a.Iterations = found.Status, endings[found.Status], found.Steps
	if found.Status == solver.Solved {
		a.setSolved(s, found.X, found, verdict.Exact)
		a.Certificate = certificateOf(cmp.Or(found.Reduced, s.Problem), found.X, found.Duals, found.Gap)
	} else {
		a.setNoSolution(p, s, found)
		a.Certificate = certificateOf(s.Problem, found.X, nil, math.Inf(1))
	}
	a.Ergodic = noCertificate
	a.Z = p.Lift(found.X)
	a.Result.X, a.Y = slices.Clone(a.Z), slices.Clone(a.Z)
	padding := make([]float64, len(a.Z)-len(a.X))
	a.A, a.B = append(a.A, padding...), append(a.B, padding...)
	return a
}

var noCertificate = solver.Certificate{Residual: math.Inf(1), Epsilon: math.Inf(1)}

// certificateOf puts an iterate as a splitting would: b is the objective's subgradient, a that of the
// weighted constraints, and ε the duality gap.
func certificateOf(p *verdict.Problem, x []float64, duals []verdict.Dual, gap float64) solver.Certificate {
	c := solver.Certificate{X: x, Y: x, Residual: math.Inf(1), Epsilon: gap}
	c.B, c.A = verdict.Gradients(p, duals)
	if duals != nil {
		c.Residual = floats.Norm(floats.AddTo(make([]float64, len(x)), c.A, c.B), 2)
	}
	return c
}

// asSteps shows the iterates of a search to a watcher of steps.
func asSteps(onStep func(*solver.Step)) func(*verdict.Problem, []float64, []verdict.Dual, float64) {
	if onStep == nil {
		return nil
	}
	ergodic := noCertificate
	step := solver.Step{Kind: solver.Plain, Ergodic: &ergodic}
	return func(p *verdict.Problem, x []float64, duals []verdict.Dual, gap float64) {
		step.K++
		step.Certificate, step.Z = certificateOf(p, x, duals, gap), x
		onStep(&step)
	}
}
