package svm

import (
	"context"
	"errors"
	"fmt"

	"github.com/nullstep-go/nullstep/scenes/internal/float"
	"github.com/nullstep-go/nullstep/scenes/internal/interrupt"
	"github.com/nullstep-go/nullstep/scenes/internal/table"
	"github.com/nullstep-go/nullstep/solver"
)

// Result is the outcome of training.
type Result struct {
	// Run has the status, the certificate and the counts. Its Evaluations include the set-up, and one
	// more for each n² multiply-adds of the preconditioner and the polish.
	//
	// With more than two classes the counts are sums over the pairs. The rest is that of the pair
	// that was not solved, or else of the one with the largest residual.
	Run solver.Result
	// Model is that of the last step, whatever the status. If a Method is interrupted on a kernel that
	// is not stored, its ρ and Objective are estimates, since one more product may take many seconds.
	Model *Model
	// Alpha has one entry a point, within [0, C]: the largest that the point has in any pair.
	// Objective is the dual's value, summed over the pairs.
	Alpha     []float64
	Objective float64
	// Bounded counts the points whose α is their class's cost.
	Bounded int
	// Notes say which weights were passed over.
	Notes []string
	// Pairs has an entry for each pair of classes, in LIBSVM's order, up to one that was not solved.
	Pairs []PairResult
}

// PairResult is the outcome of training one class against another.
type PairResult struct {
	// Classes has the positive one first.
	Classes        [2]string
	Objective, Rho float64
	SupportVectors int
}

// Train fits a model to data of two or more classes, each against each other. An error means bad
// data or settings; every other ending is a status.
func Train(ctx context.Context, data *Data, settings Settings) (Result, error) {
	settings, classes, err := prepare(data, settings)
	if err != nil {
		return Result{}, err
	}
	ctx, cancel := interrupt.After(ctx, settings.TimeLimit)
	defer cancel()
	result, err := train(ctx, data, classes, settings)
	result.Notes = settings.unusedWeights(classes)
	return result, err
}

// prepare checks the data and the settings, and fills in the defaults.
func prepare(data *Data, settings Settings) (Settings, []class, error) {
	if data.Len() == 0 || data.features == 0 {
		return settings, nil, errors.New("there are no points with features to train on")
	}
	settings, err := settings.withDefaults(data.features)
	if err != nil {
		return settings, nil, err
	}
	classes, err := data.classes()
	return settings, classes, err
}

// training is what the pairs share.
type training struct {
	Settings
	budget
	classes []class
	// classOf has each point's class, and costs each class's C.
	classOf []int
	costs   []float64
	// rows are the points as the kernel sees them, and diagonal their kernel with themselves.
	rows     []sparse
	diagonal []float64
	gram     *gram
	// blank is the model but for its classes and support vectors.
	blank Model
}

func newTraining(data *Data, classes []class, s Settings) (t *training, err error) {
	t = &training{Settings: s, classes: classes, classOf: make([]int, data.Len())}
	if t.budget, err = newBudget(data, classes, s); err != nil {
		return nil, err
	}
	for k, c := range classes {
		t.costs = append(t.costs, s.costOf(c.label))
		for _, i := range c.points {
			t.classOf[i] = k
		}
	}
	k := kernel{s.Kernel, s.Gamma, s.Coef0, s.Degree}
	t.blank = Model{kernel: k, features: data.features, layout: data.layout}
	if s.Scale {
		t.blank.scaling = newScaling(data)
	}
	t.rows = t.blank.scaling.applyAll(data.rows)
	t.gram = newGram(k, t.rows)
	for i, row := range t.rows {
		// No entry of Q is larger than the diagonal's largest.
		own := k.between(row, row)
		if !(own <= largest) || !float.Finite(4*t.gram.norms[i]) {
			return nil, fmt.Errorf("%s: the features are too large for the kernel, which overflows; "+
				"scale them", data.place(i))
		}
		t.diagonal = append(t.diagonal, own)
	}
	return t, nil
}

func train(ctx context.Context, data *Data, classes []class, settings Settings) (Result, error) {
	t, err := newTraining(data, classes, settings)
	if err != nil {
		return Result{}, err
	}
	result, b := Result{Alpha: make([]float64, data.Len())}, t.newBuilder(classes...)
	for first, second := range pairsOf(len(classes)) {
		p := t.newPair(ctx, first, second)
		s, err := p.solve()
		if err != nil {
			return Result{}, err
		}
		b.add(first, second, p, s.alpha, s.rho)
		result.add(p, s)
		if s.run.Status != solver.Solved {
			break
		}
	}
	result.Model = b.model()
	for i, alpha := range result.Alpha {
		if alpha == t.costs[t.classOf[i]] {
			result.Bounded++
		}
	}
	return result, nil
}

func (r *Result) add(p *pair, s solution) {
	labels := [2]string{p.classes[p.first].label, p.classes[p.second].label}
	if s.run.Status != solver.Solved && len(p.classes) > 2 {
		s.run.Reason += fmt.Sprintf(", for %s against %s", table.Quoted(labels[0]), table.Quoted(labels[1]))
	}
	r.Run = combine(r.Run, s.run)
	r.Objective += s.objective
	support := 0
	for k, alpha := range s.alpha {
		if alpha > 0 {
			support++
			r.Alpha[p.points[k]] = max(r.Alpha[p.points[k]], alpha)
		}
	}
	r.Pairs = append(r.Pairs, PairResult{labels, s.objective, s.rho, support})
}

// combine adds the counts of one more run to those of solved ones, and keeps the worse ending.
func combine(earlier, next solver.Result) solver.Result {
	worse := earlier
	if next.Status != solver.Solved || next.Residual >= earlier.Residual {
		worse = next
	}
	worse.Iterations = earlier.Iterations + next.Iterations
	worse.ExtragradientSteps = earlier.ExtragradientSteps + next.ExtragradientSteps
	worse.NullSteps = earlier.NullSteps + next.NullSteps
	worse.InnerIterations = earlier.InnerIterations + next.InnerIterations
	worse.Evaluations = earlier.Evaluations + next.Evaluations
	return worse
}
