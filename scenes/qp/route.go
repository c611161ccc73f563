package qp

import (
	"context"
	"errors"
	"math"

	"github.com/nullstep-go/nullstep/scenes/internal/sparse"
	"github.com/nullstep-go/nullstep/solver"
)

// Costs are in the time that a sparse product takes for one entry.
const (
	// newtonSteps and substitutionsPerStep are typical of the finisher.
	newtonSteps, substitutionsPerStep = 15.0, 4.0
	// denseSpeed is how many flops of a factorisation take that time.
	denseSpeed = 40.0
	// vectorPasses is what an iteration with no factorisation spends on each entry of its vectors.
	vectorPasses = 20.0
	// worthTrying is the finisher's cost, in such iterations, from which they are tried first. Few
	// problems take fewer.
	worthTrying = 2000
	// trialShare of the finisher's cost is spent before their progress is judged.
	trialShare = 0.1
)

// warmRounds is how many active-set steps a solve gets from the last one's answer. A cold start takes
// about ten Newton steps, each of three times the cost.
const warmRounds = 15

// run chooses the path, from the cost of a factorisation and then from the progress made.
func (r *solve) run(ctx context.Context) error {
	if r.Method != nil {
		return r.runAsPrinted(ctx)
	}
	if r.WrapInner != nil {
		return r.iterate(ctx, nil)
	}
	if r.ordering == nil && !r.overfills {
		var err error
		r.ordering, err = r.order(ctx, r.maxFill)
		r.overfills = errors.Is(err, sparse.ErrFill)
		if err != nil && !r.overfills {
			return err
		}
	}
	if r.overfills {
		return r.iterate(ctx, nil)
	}
	switch budget := r.finisherCost(); {
	case r.factors != nil:
		if r.last != nil && r.resume(ctx) {
			return nil
		}
	case budget > worthTrying:
		if err := r.iterate(ctx, r.whenBehind(budget)); err != nil || r.outcome.Status != "" {
			return err
		}
	}
	r.finish(ctx)
	return nil
}

// resume tries active-set steps from the last solve's answer.
func (r *solve) resume(ctx context.Context) bool {
	before := r.substitutions
	if !r.land(ctx, r.last.w, r.last.y, usualFloor, warmRounds) {
		return false
	}
	r.report(r.best.w, r.best.y, 0, r.substitutions-before)
	r.resumed = true
	r.end(solver.Solved, "")
	return true
}

// finisherCost estimates the finisher's time, in iterations with no factorisation.
func (r *solve) finisherCost() float64 {
	step := r.ordering.Flops/denseSpeed + substitutionsPerStep*2*float64(r.ordering.Fill)
	iteration := float64(3*len(r.a.Value)+len(r.p.Value)) + vectorPasses*float64(r.size())
	return newtonSteps * step / iteration
}

// whenBehind gives up on the iterations once they have cost as much as the finisher would, or once their
// rate since half the work ago says that they will. It leaves the finisher half of the steps allowed.
func (r *solve) whenBehind(budget float64) func(worst float64) bool {
	start := r.products
	markProducts, markError, least := 0, math.Inf(1), math.Inf(1)
	return func(worst float64) bool {
		least = min(least, worst)
		products := r.products - start
		spent := float64(products)
		if spent > budget || 2*r.outcome.Iterations > r.MaxIterations {
			return true
		}
		if products < 2*markProducts {
			return false
		}
		rate := math.Log(markError/least) / float64(products-markProducts)
		markProducts, markError = products, least
		return spent > trialShare*budget && !(math.Log(least/r.tol) < rate*budget)
	}
}
