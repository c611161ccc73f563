package solver

import (
	"context"
	"errors"
	"time"
)

// earliestDeadline is zero if there is none. The context's own is read from the clock too, since in
// a browser no timer fires while a loop runs.
func earliestDeadline(ctx context.Context, limit time.Duration) time.Time {
	deadline, limited := ctx.Deadline()
	if own := time.Now().Add(limit); limit > 0 && (!limited || own.Before(deadline)) {
		return own
	}
	return deadline
}

// interrupted is checked before every outer and inner iteration, and every probe.
func (r *run) interrupted() *ending {
	err := r.ctx.Err()
	switch {
	case err == nil && r.deadline.IsZero():
		return nil
	case errors.Is(err, context.DeadlineExceeded), !r.deadline.IsZero() && time.Now().After(r.deadline):
		return ended(TimeLimit, "the time limit was reached")
	case err != nil:
		return ended(Cancelled, "the run was cancelled")
	}
	return nil
}

// forProbes returns the problem for work outside the steps, such as the choice of γ, which may take
// dozens of evaluations or factorisations. Once the run is interrupted its operators are zero and cost
// nothing. That sets r.cutShort, and the driver then discards what the probes found.
func (r *run) forProbes() Problem {
	p := r.problem
	p.A, p.C = r.interruptibleResolvent(p.A), r.interruptibleResolvent(p.C)
	if p.F1 != nil {
		p.F1 = MonotoneFunc(p.F1.Lipschitz(), r.interruptibleForward(p.F1))
	}
	if p.F2 != nil {
		p.F2 = CocoerciveFunc(p.F2.Cocoercivity(), r.interruptibleForward(p.F2))
	}
	return p
}

func (r *run) interruptibleResolvent(t Resolvent) Resolvent {
	if t == nil {
		return nil
	}
	return ResolventFunc(func(dst, z []float64, gamma float64) {
		if r.cutShort = r.interrupted(); r.cutShort != nil {
			copy(dst, z)
			return
		}
		t.Resolve(dst, z, gamma)
	})
}

func (r *run) interruptibleForward(f forward) func(dst, z []float64) {
	return func(dst, z []float64) {
		if r.cutShort = r.interrupted(); r.cutShort != nil {
			clear(dst)
			return
		}
		f.Apply(dst, z)
	}
}
