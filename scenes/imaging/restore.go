package imaging

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/nullstep-go/nullstep/solver"
)

const (
	defaultTol = 1e-3
	// Outside these weights the answer is the data, or one flat colour.
	minWeight, maxWeight = 1e-6, 1e3
	// judgeEvery spaces out the duality gaps, since one costs a good part of a step.
	judgeEvery = 3
)

// Settings say what is wrong with a picture, and control the run. The zero value removes noise.
type Settings struct {
	// Weight is λ, from 1e-6 to 1000; more gives a flatter picture. Zero means an estimate from the noise.
	Weight float64
	// Blur is the standard deviation, up to 20 pixels, of a Gaussian blur to undo. Zero means none.
	Blur float64
	// Missing marks the pixels to fill in, in the order of a plane. Their values are ignored. Nil means none.
	Missing []bool
	// Tol bounds the Gap of a solved [Result]. Zero means 1e-3.
	Tol float64
	// MaxIterations and TimeLimit are as in [solver.Settings].
	MaxIterations int
	TimeLimit     time.Duration
	// Method, if set, runs as it stands in place of the practical mode. It must take all four
	// operators, as [solver.DRT] and [solver.FRDR] do.
	Method solver.Method
	// OnStep is as in [solver.Settings]. Until it returns, it may call current for a copy of that
	// step's picture and its gap.
	OnStep func(step *solver.Step, current func() (picture Picture, gap float64))
}

func (s Settings) validate() error {
	switch {
	case s.Weight != 0 && !(s.Weight >= minWeight && s.Weight <= maxWeight):
		return fmt.Errorf("the weight is %g; it must lie between %g and %g", s.Weight, minWeight, maxWeight)
	case !(s.Blur >= 0 && s.Blur <= maxBlur):
		return fmt.Errorf("the blur is %g; it must lie between 0 and %d pixels", s.Blur, maxBlur)
	case !(s.Tol >= 0) || math.IsInf(s.Tol, 1):
		return fmt.Errorf("the tolerance is %g; it must be positive and finite", s.Tol)
	}
	return nil
}

// Result is the outcome of a restoration.
type Result struct {
	// Run has the status, the counts and the last step's certificate. Its vectors hold the planes end
	// to end, and then the dual variable.
	Run solver.Result
	// Picture is that of the last step, whatever the status.
	Picture   Picture
	Objective float64
	// Gap is the duality gap over Objective: no picture has an objective below (1 − Gap)·Objective.
	Gap float64
	// Weight is the λ used.
	Weight float64
}

// Restore restores the picture, which it leaves as it is. The run is [solver.Solved] only if the gap is
// within the tolerance. An error means bad input.
func Restore(ctx context.Context, p Picture, s Settings) (Result, error) {
	if err := cmp.Or(s.validate(), p.validate(s.Missing)); err != nil {
		return Result{}, err
	}
	if !slices.Contains(s.Missing, true) {
		s.Missing = nil
	}
	if s.Tol = cmp.Or(s.Tol, defaultTol); s.Weight == 0 {
		s.Weight = estimateWeight(p, s)
	}
	m := newModel(p, s, scaleOfK(s))
	inner := &elimination{model: m}
	if s.Method == nil {
		s.Method = practical(inner, s)
	}
	run, err := m.solve(ctx, s)
	if err != nil {
		return Result{}, err
	}
	run.Evaluations += inner.products
	objective, gap := m.judge(&run.Certificate)
	switch {
	case gap <= s.Tol && run.Iterations > 0:
		run.Status, run.Reason = solver.Solved, ""
	case run.Status == solver.Solved:
		run.Status, run.Reason = solver.Stalled, "the steps have come to rest, and rounding leaves the duality gap over the tolerance"
	}
	return Result{Run: run, Picture: m.picture(m.judged), Objective: objective, Gap: gap, Weight: s.Weight}, nil
}

// solve runs the method from the anchor, and cancels it once the gap is within the tolerance.
func (m *model) solve(ctx context.Context, s Settings) (solver.Result, error) {
	problem, err := m.problem()
	if err != nil {
		return solver.Result{}, err
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	watch := func(step *solver.Step) {
		if s.OnStep != nil {
			s.OnStep(step, func() (Picture, float64) {
				_, gap := m.judge(&step.Certificate)
				return m.picture(m.judged), gap
			})
		}
		if step.K%judgeEvery == 1 {
			if _, gap := m.judge(&step.Certificate); gap <= s.Tol {
				stop()
			}
		}
	}
	z0 := make([]float64, 3*m.samples())
	copy(z0, m.anchor)
	// The gap gives the verdict, so the solver's own tolerance is one that it cannot reach.
	return solver.Solve(ctx, problem, z0, s.Method, solver.Settings{Tol: 1e-300, MaxIterations: s.MaxIterations, TimeLimit: s.TimeLimit, OnStep: watch})
}
