package solver

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/nullstep-go/nullstep/solver/internal/check"
)

// Solve runs the method on the problem from z0, which it leaves as it is. A nil method is DRT{}.
//
// An error means bad set-up, or an HPE triple that broke its promise. Every other ending,
// cancellation included, is a [Status]. A run that is interrupted while it chooses γ reports one
// that means nothing.
func Solve(ctx context.Context, p Problem, z0 []float64, method Method, settings Settings) (Result, error) {
	if check.IsNil(method) {
		method = DRT{}
	}
	r, err := newRun(ctx, p, z0, settings)
	if err != nil {
		return Result{}, err
	}
	if _, ok := method.(interface{ usesAAsC() }); ok {
		p, _ = unsplit(p) // start reports a problem that has both
	}
	if err = p.checkOmega(z0); err != nil {
		return Result{}, err
	}
	stepper, err := method.start(r)
	if err != nil {
		return Result{}, err
	}
	r.judge = newJudge(r, method)
	end := r.drive(stepper)
	if end.err != nil {
		return Result{}, end.err
	}
	return r.finish(end), nil
}

// ending is why a run stops.
type ending struct {
	status Status
	reason string
	err    error
}

func ended(status Status, reason string) *ending { return &ending{status: status, reason: reason} }

// run is the driver: it owns stopping, limits, counting and recording.
type run struct {
	ctx      context.Context
	problem  Problem
	settings Settings
	deadline time.Time
	n        int
	// residualScale turns ‖a + b‖ into a residual: γ, or 1 for the HPE methods.
	residualScale float64
	result        Result
	average       average
	judge         *judge
	// unaveraged says that the steps have no common γ to be averaged under.
	unaveraged bool
	// cutShort is the interruption that made a probe of the operators worthless, if one did.
	cutShort *ending
}

func newRun(ctx context.Context, p Problem, z0 []float64, settings Settings) (*run, error) {
	settings, err := settings.withDefaults()
	if err = cmp.Or(err, p.validate(z0)); err != nil {
		return nil, err
	}
	r := &run{ctx: ctx, problem: p, settings: settings, n: len(z0), residualScale: 1}
	r.deadline = earliestDeadline(ctx, settings.TimeLimit)
	r.average = newAverage(z0)
	r.result = Result{Certificate: emptyCertificate(z0), Z: slices.Clone(z0)}
	r.problem.F2 = counted(p.F2, &r.result.Evaluations)
	return r, nil
}

// setGamma records the step size of a splitting method.
func (r *run) setGamma(gamma float64) { r.result.Gamma, r.residualScale = gamma, gamma }

func (r *run) drive(method stepper) *ending {
	if end := r.interrupted(); end != nil {
		return end
	}
	s := &Step{Certificate: newCertificate(r.n), Z: slices.Clone(r.result.Z), Kind: Plain, Ergodic: &r.average.Certificate, lambda: 1}
	judge := r.judge
	for s.K < r.settings.MaxIterations {
		if end := r.interrupted(); end != nil {
			return end
		}
		s.K++
		if end := method.step(s); end != nil {
			return end
		}
		if end := judge.admit(s); end != nil {
			return end
		}
		r.record(s)
		end := judge.verdict(s, r.result.Z)
		copy(r.result.Z, s.Z)
		if end = cmp.Or(r.cutShort, end); end != nil {
			return end
		}
	}
	return ended(IterationLimit, fmt.Sprintf("the limit of %d iterations was reached", s.K)+judge.remark())
}

func (r *run) record(s *Step) {
	result := &r.result
	result.copyFrom(&s.Certificate)
	result.Iterations++
	result.InnerIterations += s.Inner
	switch s.Kind {
	case Extragradient:
		result.ExtragradientSteps++
	case Null:
		result.NullSteps++
	}
	if s.Kind != Null && !r.unaveraged {
		r.average.add(&s.Certificate, s.lambda, r.residualScale)
	}
	s.Evaluations = result.Evaluations
	if r.settings.OnStep != nil {
		r.settings.OnStep(s)
	}
}

func (r *run) finish(end *ending) Result {
	result := r.result
	result.Status, result.Reason = end.status, end.reason
	result.Ergodic = r.average.Certificate
	if r.judge.averaged {
		result.copyFrom(&result.Ergodic)
	}
	return result
}
