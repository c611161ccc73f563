package qp

import (
	"context"
	"errors"
	"math"

	"github.com/nullstep-go/nullstep/solver"
)

const (
	// innerSigma lets the acceptance test pass after two or three iterations of conjugate gradients. A
	// looser one saves no products: it leaves the slowest modes to the outer steps.
	innerSigma = 0.25

	// The metric and γ are chosen anew after firstStage steps, and then at intervals that grow by
	// stageGrowth. They stay as they are after maxStages, so the paper's proof holds from then on.
	firstStage, stageGrowth, maxStages = 30, 1.05, 100

	// γ is steered so that the dual residual is imbalanceRatio times the violation. The errors of
	// conjugate gradients fall on the dual residual, so it does not come down as far.
	imbalanceRatio = 5
	// γ changes by at most gammaStep at a time, and by gammaRange in all: a larger one is dear to solve for.
	gammaStep, gammaRange = 5.0, 10.0
)

// iterate is the path with no factorisation: the paper's Algorithm 3, with A the box and B the objective
// on the subspace of all (x, Ax), whose resolvent conjugate gradients approach.
func (r *solve) iterate(ctx context.Context, giveUp func(worst float64) bool) error {
	metric := newMetric(r.model)
	cg := newGraphCG(r.model, r.work, metric.weights)
	inner := solver.InnerSolver(cg)
	if r.WrapInner != nil {
		inner = r.WrapInner(inner)
	}
	if inner == nil {
		return errors.New("the inner solver that WrapInner returned is nil")
	}
	w := newWatcher(r, metric.read)
	w.giveUp = giveUp

	balanced := metric.balancedGamma()
	gamma, z, from := balanced, make([]float64, r.size()), r.last
	if from != nil {
		copy(cg.x, from.w)
	}
	for stage := 0; ; stage++ {
		if from != nil {
			metric.suit(from, gamma, min(r.outcome.Residual, 1))
			metric.place(z, from, gamma)
		}
		box, err := r.box(metric.weights)
		if err != nil {
			return err
		}
		steps := r.MaxIterations
		if stage < maxStages {
			steps = int(firstStage * math.Pow(stageGrowth, float64(stage)))
		}
		method := solver.Practical{Inner: inner, Gamma: gamma, Sigma: innerSigma}
		if goesOn, err := w.run(ctx, solver.Problem{A: box}, z, method, steps); !goesOn {
			return err
		}
		from = w.latest
		metric.hurryLaggards(&r.outcome.Certificate)
		gamma *= gammaChange(r.consider(from.w, from.y))
		gamma = min(max(gamma, balanced/gammaRange), balanced*gammaRange)
	}
}

// gammaChange balances the residuals: a larger γ lowers the dual one and raises the violation.
func gammaChange(a *answer) float64 {
	violation := max(a.stated.violation, a.relative.violation, roundoff)
	imbalance := max(a.stated.imbalance, a.relative.imbalance, roundoff)
	change := math.Sqrt(imbalance / (imbalanceRatio * violation))
	return min(max(change, 1/gammaStep), gammaStep)
}
