package run

import (
	"context"

	"github.com/nullstep-go/nullstep/solver"
)

// A parameter map has 1600 runs, so each stops sooner than one that is watched.
const (
	SweepTol  = 1e-4
	SweepWork = 1000
)

// SweepRequest asks for the counts of runs that differ in γ, σ, θ and τ₀.
type SweepRequest struct {
	Scene  string
	Base   Spec
	Params [][4]float64
}

// Ending is how a run of a sweep ended. The empty Ending is that of a run still to come.
type Ending string

// The endings.
const (
	Reached Ending = "reached"
	TooSlow Ending = "slow"
	Failed  Ending = "failed"
)

// Summary is what a parameter map keeps of a run.
type Summary struct {
	Ending     Ending
	Work, Null int
}

// Sweep answers a request, or returns nothing if it is cancelled.
func (s *Service) Sweep(ctx context.Context, request SweepRequest, tick func()) Summaries {
	problem, err := s.Problem(request.Scene)
	summaries := make([]Summary, len(request.Params))
	for i, p := range request.Params {
		spec := request.Base
		spec.Gamma, spec.Sigma, spec.Theta, spec.Tau0 = p[0], p[1], p[2], p[3]
		if summaries[i].Ending = Failed; err == nil {
			summaries[i] = summarize(ctx, problem, spec, tick)
		}
		if ctx.Err() != nil {
			return nil
		}
	}
	return summaries
}

func summarize(ctx context.Context, p solver.Problem, spec Spec, tick func()) (summary Summary) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	var meter workMeter
	result, err := Solve(ctx, p, spec, solver.Settings{Tol: SweepTol, MaxInner: maxInner, MaxIterations: MaxSteps, OnStep: func(s *solver.Step) {
		if summary.Work = meter.after(s); summary.Work > SweepWork {
			stop()
		}
		tick()
	}})
	summary.Null = result.NullSteps
	switch {
	case err != nil, result.Status == solver.Diverged, result.Status == solver.Stalled:
		summary.Ending = Failed
	case result.Status == solver.Solved:
		summary.Ending = Reached
	default:
		summary.Ending = TooSlow
	}
	return summary
}
