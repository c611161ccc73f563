package svm

import (
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/internal/interrupt"
	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/linop"
	"github.com/nullstep-go/nullstep/solver/prox"
)

// pair is the training of one class against another.
type pair struct {
	*training
	ctx context.Context
	// first and second are the classes, and points theirs in the data's order.
	first, second int
	points        []int
	dual          *dual
	// descent is nil unless the dual is decomposed.
	descent *descent
	// alpha and gradient are the last answer, which the verdict and the result both need.
	alpha, gradient []float64
}

// solution is where a pair's run ended.
type solution struct {
	run            solver.Result
	alpha          []float64
	objective, rho float64
}

func (t *training) newPair(ctx context.Context, first, second int) *pair {
	p := &pair{training: t, ctx: ctx, first: first, second: second, dual: new(dual)}
	p.points = union(t.classes[first].points, t.classes[second].points)
	p.dual.diagonal = pick(t.diagonal, p.points)
	for _, i := range p.points {
		sign := 1.0
		if t.classOf[i] == second {
			sign = -1
		}
		p.dual.signs = append(p.dual.signs, sign)
		p.dual.upper = append(p.dual.upper, t.costs[t.classOf[i]])
	}
	return p
}

// setUp is a pair's run, ready for the solver.
type setUp struct {
	problem  solver.Problem
	z0       []float64
	method   solver.Method
	settings solver.Settings
}

func (p *pair) solve() (solution, error) {
	s := setUp{z0: make([]float64, len(p.points))}
	s.settings.MaxIterations = p.MaxIterations
	if p.OnStep != nil {
		s.settings.OnStep = func(step *solver.Step) {
			p.OnStep(step, func() *Model { return p.modelAt(step) })
		}
	}
	err := p.buildHessian()
	switch {
	case err != nil:
	case p.Method != nil:
		err = p.setUpPrinted(&s)
	default:
		err = p.setUpPractical(&s)
	}
	// If the set-up was interrupted, Solve ends before its first step, with the status to match.
	if err != nil && p.ctx.Err() == nil {
		return solution{}, err
	}
	run, err := solver.Solve(p.ctx, s.problem, s.z0, s.method, s.settings)
	if err != nil {
		return solution{}, err
	}
	alpha, gradient := make([]float64, len(s.z0)), slices.Repeat([]float64{-1}, len(s.z0))
	if run.Iterations > 0 {
		alpha, gradient = p.countedAnswer(&run.Certificate)
	}
	cut := p.cutShort() != nil
	if cut {
		run.Status, run.Reason = interrupt.Status(p.ctx)
	}
	if cut && run.Iterations > 0 {
		run.Reason += ", so the objective and rho are estimates"
	}
	run.Evaluations += p.dual.extraEvaluations()
	return solution{run, alpha, objective(alpha, gradient), p.dual.rho(alpha, gradient)}, nil
}

func (p *pair) buildHessian() (err error) {
	g, signs := p.gram.part(p.points), p.dual.signs
	switch p.storage(g) {
	case asFactor:
		p.dual.hessian = newFactored(g, signs)
	case asMatrix:
		p.dual.hessian, err = newStoredForProducts(p.ctx, g, signs)
	case inParts:
		q := &computed{g, p.ctx, signs}
		p.dual.hessian = q
		if p.Method != nil {
			p.dual.hessian = &interruptible{computed: q}
		}
	}
	return err
}

// setUpPractical takes A as the box and the hyperplane together, and B as the gradient.
func (p *pair) setUpPractical(s *setUp) error {
	d, n := p.dual, len(p.points)
	feasible, err := prox.BoxHyperplane(make([]float64, n), d.upper, d.signs, 0)
	if err != nil {
		return err
	}
	d.eta = 1 / (d.curvature() * float64(n)) // the trace bounds the norm, and CG needs no better
	s.problem = solver.Problem{A: feasible, F2: d}
	tol := newTolerance(d, p.Tol)
	if q, ok := d.hessian.(*computed); ok {
		p.descent = newDescent(p.decomposer(p.ctx), d, q, feasible)
		p.descent.goal, p.descent.tol = tol.residual, tol.margins(n)
		p.descent.place(s.z0, tol.gamma)
		s.method = solver.Practical{Inner: p.descent, Gamma: tol.gamma, Polish: p.descent.propose}
	} else {
		polish := &polisher{ctx: p.ctx, dual: d, tol: tol.margins(n), due: firstPolish}
		s.method = solver.Practical{
			Inner: solver.CG{Preconditioner: newLowRank(p.ctx, d)}, Gamma: tol.gamma,
			Adapt: true, Memory: 10, Polish: polish.propose,
		}
	}
	judge := &judge{tolerance: tol, dual: d, answer: p.countedAnswer}
	s.settings.Verdict = func(step *solver.Step) (solver.Status, string) {
		return judge.verdict(step, p.descent != nil && p.descent.isOver(step))
	}
	return nil
}

// setUpPrinted takes the paper's splitting: A is the hyperplane, C the box and F₂ the gradient.
func (p *pair) setUpPrinted(s *setUp) error {
	d, n := p.dual, len(p.points)
	norm, err := linop.EstimateNorm(p.ctx, setUpProducts{d}, n)
	if err != nil {
		return err
	}
	d.eta = 1 / max(norm, 0)
	plane, planeErr := prox.Hyperplane(d.signs, 0)
	box, boxErr := prox.Box(make([]float64, n), d.upper)
	s.problem, s.method = solver.Problem{A: plane, C: box, F2: d}, p.Method
	s.settings.Tol = newTolerance(d, p.Tol).residual
	s.settings.TolEpsilon = max(p.Tol, s.settings.Tol)
	return errors.Join(planeErr, boxErr)
}

// setUpProducts counts the products of a norm estimate.
type setUpProducts struct{ dual *dual }

func (s setUpProducts) ApplyLinear(dst, v []float64) { s.dual.product(dst, v) }

// alphaOf takes the one of a certificate's two points that lies in the box.
func (p *pair) alphaOf(c *solver.Certificate) []float64 {
	alpha := slices.Clone(c.Y)
	if p.Method != nil || p.descent != nil {
		copy(alpha, c.X)
	}
	for i, a := range alpha {
		alpha[i] = min(max(a, 0), p.dual.upper[i])
	}
	return alpha
}

// answer returns a certificate's α and the gradient there.
func (p *pair) answer(c *solver.Certificate) (alpha, gradient []float64) {
	if p.descent != nil {
		return p.alphaOf(c), slices.Clone(c.B)
	}
	alpha, gradient = p.alphaOf(c), make([]float64, len(c.Y))
	p.dual.ApplyLinear(gradient, alpha)
	if q := p.cutShort(); q != nil {
		copy(gradient, q.last) // the method took it at a point near α
	}
	floats.AddConst(-1, gradient)
	return alpha, gradient
}

// countedAnswer is answer as part of the run, which a watcher's is not.
func (p *pair) countedAnswer(c *solver.Certificate) (alpha, gradient []float64) {
	if !slices.Equal(p.alphaOf(c), p.alpha) {
		p.alpha, p.gradient = p.answer(c)
		if p.descent == nil && p.cutShort() == nil {
			p.dual.extraProducts++
		}
	}
	return p.alpha, p.gradient
}

// modelAt returns the model of the pair's two classes alone.
func (p *pair) modelAt(s *solver.Step) *Model {
	alpha, gradient := p.answer(&s.Certificate)
	b := p.newBuilder(p.classes[p.first], p.classes[p.second])
	b.add(0, 1, p, alpha, p.dual.rho(alpha, gradient))
	return b.model()
}
