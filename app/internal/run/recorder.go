package run

import (
	"context"
	"fmt"
	"slices"

	"github.com/nullstep-go/nullstep/solver"
)

const (
	// Tol is the residual to which the playground solves.
	Tol = 1e-9
	// MaxSteps is the most steps that a run records.
	MaxSteps = 2000
	// maxNumbers caps a recording at 16 MB, which ends large or slow runs before MaxSteps.
	maxNumbers = 2 << 20
	// maxInner keeps an inner loop that barely converges from holding up the page.
	maxInner = 400
)

// Recorder keeps the steps of a run, up to the limits of a recording.
type Recorder struct {
	run *Run
	// block is where vectors are copied to, so that a step costs no allocation of its own.
	block   []float64
	numbers int
	// loopStart indexes the first iterate of the inner loop under way, and loopLength counts them.
	loopStart, loopLength int
	meter                 workMeter
}

// NewRecorder starts a recording.
func NewRecorder(spec Spec) *Recorder {
	return &Recorder{run: &Run{Spec: spec, Steps: make([]Step, 0, 256), inner: make([]float64, 0, 8192)}}
}

// Full reports that further steps will not be kept.
func (c *Recorder) Full() bool { return len(c.run.Steps) >= MaxSteps || c.numbers >= maxNumbers }

// OnInner is for solver.Settings.
func (c *Recorder) OnInner(s *solver.InnerStep) {
	if c.Full() {
		return
	}
	if s.J == 1 {
		c.loopStart = len(c.run.inner) / (len(s.X) + 1)
	}
	c.loopLength = s.J
	c.run.inner = append(append(c.run.inner, s.X...), s.Error)
	c.numbers += len(s.X) + 1
}

// OnStep is for solver.Settings.
func (c *Recorder) OnStep(s *solver.Step) {
	if c.Full() {
		return
	}
	step := StepOf(s)
	step.firstInner, step.Resumed = c.loopStart, c.meter.resumed
	step.Work = c.meter.after(s)
	n := len(s.X)
	for _, v := range step.vectors() {
		if len(c.block) < n {
			c.block = make([]float64, 256*n)
		}
		copy(c.block, *v)
		*v, c.block = c.block[:n:n], c.block[n:]
		c.numbers += n
	}
	c.run.Steps = append(c.run.Steps, step)
	c.loopLength = 0
}

// Finish closes the recording with the run's result.
func (c *Recorder) Finish(result solver.Result) *Run {
	r := c.run
	r.Status, r.Reason, r.Spec.Gamma = result.Status, result.Reason, result.Gamma
	r.Counts = Counts{result.Iterations, result.ExtragradientSteps, result.NullSteps, result.InnerIterations, result.Evaluations}
	if c.loopLength > 0 && result.Status != solver.Cancelled && !c.Full() {
		k := len(r.Steps)
		r.Steps = append(r.Steps, Step{Kind: Unfinished, Inner: c.loopLength, Resumed: c.meter.resumed, firstInner: c.loopStart, Tau: r.TauBefore(k), Work: c.meter.iterates + c.loopLength - c.meter.resumed})
		step := &r.Steps[k]
		for _, v := range step.vectors() {
			*v = r.ZBefore(k)
		}
		step.X, step.Error = r.InnerIterate(k, step.Inner)
	}
	return r
}

// Record solves to Tol within the limits of a recording. It calls tick often, so that a caller with
// one thread can let a cancellation in. If the method does not fit, the run has only a Reason.
func Record(ctx context.Context, p solver.Problem, spec Spec, tick func()) *Run {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	recorder := NewRecorder(spec)
	result, err := Solve(ctx, p, spec, solver.Settings{
		Tol: Tol, MaxIterations: MaxSteps, MaxInner: maxInner, OnInner: recorder.OnInner,
		OnStep: func(s *solver.Step) {
			if recorder.OnStep(s); recorder.Full() {
				stop()
			}
			tick()
		},
	})
	if err != nil {
		return &Run{Spec: spec, Reason: err.Error()}
	}
	r := recorder.Finish(result)
	if r.Status == solver.Cancelled && recorder.Full() {
		r.Status, r.Reason = solver.IterationLimit, fmt.Sprintf("the recording is full after %d steps", len(r.Steps))
	}
	return r
}

// Solve runs the spec on a problem.
func Solve(ctx context.Context, p solver.Problem, spec Spec, settings solver.Settings) (solver.Result, error) {
	method, err := spec.Build(p)
	if err != nil {
		return solver.Result{}, err
	}
	return solver.Solve(ctx, p, spec.Z0, method, settings)
}

// Locator finds the limits of runs on one problem.
type Locator struct {
	Problem solver.Problem
	// safe is a solve with safe parameters, kept for the runs that find no solution themselves.
	safe *solver.Result
}

// Locate fills in the run's Solution and FixedPoint where they can be found.
func (l *Locator) Locate(ctx context.Context, r *Run, tick func()) {
	settings := solver.Settings{Tol: 1e-13, MaxIterations: MaxSteps, MaxInner: maxInner, OnStep: func(*solver.Step) { tick() }}
	if steps := r.Finished(); r.Status == solver.Solved && len(steps) == r.Counts.Iterations {
		// Going on with the run itself finds its own limit, where there are many.
		onward := r.Spec
		onward.Z0, onward.Theta, onward.Tau0 = steps[len(steps)-1].Z, 0, 1e-20
		if result, err := Solve(ctx, l.Problem, onward, settings); err == nil && result.Residual <= Tol {
			r.Solution, r.FixedPoint = result.X, result.Z
			return
		}
	}
	if l.safe == nil {
		result, err := solver.Solve(ctx, l.Problem, r.Spec.Z0, solver.DRT{}, settings)
		if err != nil || result.Status == solver.Cancelled {
			return
		}
		l.safe = &result
	}
	if l.safe.Residual <= Tol {
		r.Solution = l.safe.X
		if r.Spec.Method != "rfdrs" && r.Spec.Method != "frdr" {
			r.FixedPoint = slices.Clone(l.safe.X)
			for i, b := range l.safe.B {
				r.FixedPoint[i] += r.Spec.Gamma * b
			}
		}
	}
}
