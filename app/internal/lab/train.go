package lab

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/wire"
	"github.com/nullstep-go/nullstep/scenes/svm"
	"github.com/nullstep-go/nullstep/solver"
)

// The grid that a decision function is sampled on, edge to edge, top row first.
const (
	GridWidth  = 72
	GridHeight = 54
)

// maxSteps and maxTime end a run that nobody would watch to its end.
const (
	maxSteps = 5000
	maxTime  = time.Minute
)

// Training asks for a support vector machine.
type Training struct {
	Cloud          Cloud
	Method, Kernel string
	C, Gamma       float64
	// World is the part of the plane in view.
	World geom.Box
	// LastOnly asks for the answer alone, as while a point is being dragged.
	LastOnly bool
}

// Transfer implements wire.Message.
func (t *Training) Transfer(c *wire.Codec) {
	t.Cloud.transfer(c)
	c.Texts(&t.Method, &t.Kernel)
	c.Floats(&t.C, &t.Gamma, &t.World.Min.X, &t.World.Min.Y, &t.World.Max.X, &t.World.Max.Y)
	c.Bool(&t.LastOnly)
}

// Run shows frames on the way and returns the last. It calls tick at every step.
func (t *Training) Run(ctx context.Context, tick func(), show func(*Frame)) Frame {
	if !slices.Contains(t.Cloud.Class, 0) || !slices.Contains(t.Cloud.Class, 1) {
		return refused(errors.New("add a point of each class"))
	}
	var labels []string
	for _, class := range t.Cloud.Class {
		labels = append(labels, strconv.Itoa(class))
	}
	data, err := svm.NewData(t.Cloud.Rows, labels)
	if err != nil {
		return refused(err)
	}
	var s shutter
	result, err := svm.Train(ctx, data, svm.Settings{
		Kernel: svm.Kernel(t.Kernel), C: t.C, Gamma: t.Gamma, Coef0: 1, Method: methodNamed(t.Method), MaxIterations: maxSteps, TimeLimit: maxTime,
		OnStep: func(step *solver.Step, current func() *svm.Model) {
			if tick(); s.sees(step) && !t.LastOnly {
				show(new(t.frame(s.last, step.Residual, current(), tick)))
			}
		},
	})
	if err != nil || ctx.Err() != nil {
		return refused(errors.Join(err, ctx.Err()))
	}
	last := t.frame(s.last, result.Run.Residual, result.Model, tick)
	last.Ending, last.Reason = string(result.Run.Status), result.Run.Reason
	return last
}

// frame samples a model, with class 0 on the positive side.
func (t *Training) frame(f Frame, residual float64, model *svm.Model, tick func()) Frame {
	sign := 1.0
	if model.Classes()[0] != "0" {
		sign = -1
	}
	point, size := make([]float64, len(t.Cloud.origin)), t.World.Size()
	for row := range GridHeight {
		tick()
		for column := range GridWidth {
			t.Cloud.lift(point, geom.V(t.World.Min.X+size.X*float64(column)/(GridWidth-1), t.World.Max.Y-size.Y*float64(row)/(GridHeight-1)))
			f.Field = append(f.Field, sign*model.Decision(point))
		}
	}
	f.Error, f.Support = residual, make([]float64, len(t.Cloud.Rows))
	for _, i := range model.SupportIndices() {
		f.Support[i] = 1
	}
	right := 0
	for i, row := range t.Cloud.Rows {
		if model.Predict(row) == strconv.Itoa(t.Cloud.Class[i]) {
			right++
		}
	}
	f.Words = fmt.Sprintf("%d support vectors; %d of %d points on the right side", len(model.SupportIndices()), right, len(t.Cloud.Rows))
	return f
}
