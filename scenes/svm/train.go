package svm

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/internal/float"
	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/linop"
	"github.com/nullstep-go/nullstep/solver/prox"
)

// Result is the outcome of training.
type Result struct {
	// Run has the status, the certificate and the counts. Its Evaluations include the set-up, and one
	// more for each n² multiply-adds of the preconditioner and the polish.
	Run solver.Result
	// Model is that of the last step, whatever the status.
	Model *Model
	// Alpha has one entry a point, within [0, C]. Objective is the dual's value there.
	Alpha     []float64
	Objective float64
}

// Train fits a model to data of two classes. An error means bad data or settings; every other
// ending is a status.
func Train(ctx context.Context, data *Data, settings Settings) (Result, error) {
	t, err := newTraining(data, settings)
	if err != nil {
		return Result{}, err
	}
	if t.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, t.TimeLimit)
		defer cancel()
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	problem, method, err := t.split(ctx)
	if err != nil && ctx.Err() == nil {
		return Result{}, err
	}
	// If the set-up was interrupted, Solve ends before its first step, with the status to match.
	run, err := solver.Solve(ctx, problem, make([]float64, data.Len()), method, t.solverSettings(stop))
	if err != nil {
		return Result{}, err
	}
	return t.result(run), nil
}

type training struct {
	Settings
	dual *dual
	// rows are the points as the kernel sees them.
	rows         []sparse
	keepFactored bool
	// blank is the model but for its support vectors.
	blank Model
	watch stallWatch
}

func newTraining(data *Data, settings Settings) (*training, error) {
	if data == nil || data.Len() == 0 || data.features == 0 {
		return nil, errors.New("there are no points with features to train on")
	}
	s, err := settings.withDefaults(data.features)
	if err != nil {
		return nil, err
	}
	t := &training{Settings: s, rows: data.rows, dual: &dual{c: s.C}}
	t.blank = Model{kernel: kernel{s.Kernel, s.Gamma, s.Coef0, s.Degree}, features: data.features, layout: data.layout}
	if t.blank.classes, t.dual.signs, err = data.classes(); err != nil {
		return nil, err
	}
	if t.keepFactored, err = s.checkMemory(data); err != nil {
		return nil, err
	}
	if s.Scale {
		t.blank.scaling, t.rows = newScaling(data), make([]sparse, data.Len())
		for i, row := range data.rows {
			t.rows[i] = t.blank.scaling.apply(row)
		}
	}
	for i, row := range t.rows {
		// No entry of Q is larger than the diagonal's largest.
		own := t.blank.kernel.between(row, row)
		if !(own <= largest) || !float.Finite(4*row.dot(row)) {
			return nil, fmt.Errorf("%s: the features are too large for the kernel, which overflows; scale them", data.place(i))
		}
		t.dual.diagonal = append(t.dual.diagonal, own)
	}
	return t, nil
}

// split builds Q, and poses the dual for the method.
func (t *training) split(ctx context.Context) (solver.Problem, solver.Method, error) {
	p := t.dual
	if t.keepFactored {
		p.hessian = newFactored(t.rows, p.signs)
	} else {
		q, err := newStored(ctx, t.blank.kernel, t.rows, p.signs)
		if err != nil {
			return solver.Problem{}, nil, err
		}
		p.hessian = q
	}
	if t.Method != nil {
		problem, err := paperSplitting(ctx, p)
		return problem, t.Method, err
	}
	lower, upper := p.bounds()
	feasible, err := prox.BoxHyperplane(lower, upper, p.signs, 0)
	p.eta = 1 / (p.curvature() * float64(len(t.rows))) // the trace bounds the norm, and CG needs no better
	polish := &polisher{ctx: ctx, dual: p, tol: min(t.Tol, 1e-6) / (10 * math.Sqrt(float64(len(t.rows)))), due: firstPolish}
	return solver.Problem{A: feasible, F2: p}, solver.Practical{
		Inner: solver.CG{Preconditioner: newLowRank(ctx, p)}, Gamma: 1 / p.curvature(), Adapt: true, Memory: 10, Polish: polish.propose,
	}, err
}

func paperSplitting(ctx context.Context, p *dual) (solver.Problem, error) {
	norm, err := linop.EstimateNorm(ctx, setUpProducts{p}, len(p.signs))
	if err != nil {
		return solver.Problem{}, err
	}
	p.eta = 1 / max(norm, 0)
	plane, planeErr := prox.Hyperplane(p.signs, 0)
	box, boxErr := prox.Box(p.bounds())
	return solver.Problem{A: plane, C: box, F2: p}, errors.Join(planeErr, boxErr)
}

// setUpProducts counts the products of a norm estimate.
type setUpProducts struct{ dual *dual }

func (s setUpProducts) ApplyLinear(dst, v []float64) { s.dual.product(dst, v) }

func (t *training) solverSettings(stop context.CancelFunc) solver.Settings {
	tol := max(t.Tol*min(1, t.C, 1/t.dual.curvature()), math.SmallestNonzeroFloat64)
	return solver.Settings{Tol: tol, TolEpsilon: t.Tol, MaxIterations: t.MaxIterations, OnStep: func(s *solver.Step) {
		if t.Method == nil && t.watch.see(s) {
			stop()
		}
		if t.OnStep != nil {
			t.OnStep(s, func() *Model { return t.modelAt(s) })
		}
	}}
}

func (t *training) modelAt(s *solver.Step) *Model {
	alpha, gradient := t.alphaOf(&s.Certificate), make([]float64, len(s.X))
	t.dual.Apply(gradient, alpha) // the watcher's product, and no part of the run
	return t.model(alpha, gradient)
}

// alphaOf takes the one of a certificate's two points that was projected onto the box.
func (t *training) alphaOf(c *solver.Certificate) []float64 {
	alpha := slices.Clone(c.Y)
	if t.Method != nil {
		copy(alpha, c.X)
	}
	for i, a := range alpha {
		alpha[i] = min(max(a, 0), t.C)
	}
	return alpha
}

func (t *training) model(alpha, gradient []float64) *Model {
	m := t.blank
	m.rho = t.dual.rho(alpha, gradient)
	for i, a := range alpha {
		if a > 0 {
			m.support = append(m.support, supportVector{t.rows[i], a * t.dual.signs[i]})
			m.indices = append(m.indices, i)
		}
	}
	return &m
}

func (t *training) result(run solver.Result) Result {
	alpha := t.alphaOf(&run.Certificate)
	gradient := make([]float64, len(alpha))
	if run.Iterations > 0 {
		t.dual.product(gradient, alpha)
	}
	floats.AddConst(-1, gradient)
	if t.Method == nil {
		t.judge(&run, alpha, gradient)
	}
	run.Evaluations += t.dual.extraEvaluations()
	return Result{Run: run, Model: t.model(alpha, gradient), Alpha: alpha, Objective: (floats.Dot(alpha, gradient) - floats.Sum(alpha)) / 2}
}
