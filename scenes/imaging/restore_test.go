package imaging

import (
	"context"
	"math"
	"reflect"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver"
)

func TestDefaultsBringThePictureCloserToTheOriginal(t *testing.T) {
	for _, planes := range []int{1, 3} {
		clean := drawing(48, 40, planes)
		missing, scratched := scratches(clean), Blurred(clean, 0)
		for i := range missing {
			if missing[i] {
				scratched.Planes[0][i] = 1
			}
		}
		for name, c := range map[string]struct {
			p Picture
			s Settings
		}{
			"noise": {spoiled(clean, 0, 0.08), Settings{}},
			"blur":  {spoiled(clean, 1.5, 0.005), Settings{Blur: 1.5}},
			"holes": {scratched, Settings{Missing: missing}},
		} {
			before := Blurred(c.p, 0)
			r := restored(t, c.p, c.s)
			if was, is := rmsError(c.p, clean), rmsError(r.Picture, clean); is > 0.6*was || r.Gap > 1e-3 || r.Run.Iterations > 300 {
				t.Errorf("%s, %d planes: the error went from %g to %g in %d steps, gap %g", name, planes, was, is, r.Run.Iterations, r.Gap)
			}
			if !reflect.DeepEqual(before, c.p) {
				t.Errorf("%s: the input changed", name)
			}
		}
	}
}

func TestPracticalStepsKeepTheAcceptanceTestAndTheCertificate(t *testing.T) {
	p := spoiled(drawing(20, 16, 3), 1, 0.05)
	s := Settings{Weight: 0.02, Blur: 1, Missing: scratches(p), Tol: 1e-5}
	problem, err := newModel(p, s, rangeOf(p, s.Missing)).problem()
	if err != nil {
		t.Fatal(err)
	}
	var last Picture
	var lastGap float64
	s.OnStep = func(step *solver.Step, current func() (Picture, float64)) {
		// b − F₁x − F₂x is in C(x) exactly if C's resolvent takes x plus it back to x.
		shifted, work := floats.AddTo(make([]float64, len(step.X)), step.X, step.B), make([]float64, len(step.X))
		problem.F1.Apply(work, step.X)
		floats.Sub(shifted, work)
		problem.F2.Apply(work, step.X)
		floats.Sub(shifted, work)
		problem.C.Resolve(work, shifted, 1)
		if off := floats.Distance(work, step.X, 2); off > 1e-10 || step.Kind == solver.Extragradient && step.Error > step.Allowed {
			t.Errorf("step %d: b is %g from B(x); error %g, allowed %g", step.K, off, step.Error, step.Allowed)
		}
		last, lastGap = current()
	}
	if r := restored(t, p, s); !reflect.DeepEqual(last, r.Picture) || lastGap != r.Gap {
		t.Errorf("the last step shows gap %g, and the result %g", lastGap, r.Gap)
	}
}

func TestOddShapesAndExtremeSettingsAreSolved(t *testing.T) {
	for _, size := range [][2]int{{1, 1}, {1, 9}, {9, 1}, {2, 2}, {13, 11}} {
		noisy, flat := spoiled(drawing(size[0], size[1], 1), 0, 0.1), drawing(size[0], size[1], 1)
		oneKnown := make([]bool, size[0]*size[1])
		for i := range oneKnown {
			flat.Planes[0][i], oneKnown[i] = 0.3, i > 0
		}
		for _, s := range []Settings{{}, {Weight: minWeight}, {Weight: maxWeight}, {Blur: 1e-300}, {Blur: maxBlur}, {Missing: oneKnown}} {
			s.MaxIterations = 2000
			restored(t, noisy, s)
			if off := rmsError(restored(t, flat, s).Picture, flat); !(off < 1e-6) {
				t.Errorf("%v, %+v: a flat picture moved by %g", size, s, off)
			}
		}
	}
}

func TestUnfinishedRunsSayHowTheyEnded(t *testing.T) {
	p := spoiled(drawing(12, 12, 1), 0, 0.1)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range []struct {
		ctx  context.Context
		s    Settings
		want solver.Status
	}{
		{cancelled, Settings{}, solver.Cancelled},
		{t.Context(), Settings{MaxIterations: 2}, solver.IterationLimit},
		{t.Context(), Settings{TimeLimit: 1}, solver.TimeLimit},
	} {
		if r, err := Restore(c.ctx, p, c.s); err != nil || r.Run.Status != c.want || !(r.Gap > 1e-3) || r.Picture.validate(nil) != nil {
			t.Errorf("want %s; got %v, %s, gap %g", c.want, err, r.Run.Status, r.Gap)
		}
	}
}

func TestAnInterruptedDeblurringDoesNoMoreWork(t *testing.T) {
	p := spoiled(drawing(24, 24, 1), 2, 0.01)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	r, err := Restore(ctx, p, Settings{Blur: 2})
	if err != nil || r.Run.Status != solver.Cancelled || r.Run.Evaluations != 0 ||
		!reflect.DeepEqual(r.Picture, p) {
		t.Errorf("%v, %s after %d evaluations", err, r.Run.Status, r.Run.Evaluations)
	}

	inner := &elimination{model: newModel(p, Settings{Blur: 2, Weight: 0.01}, rangeOf(p, nil)), ctx: ctx}
	z := make([]float64, 3*inner.samples())
	loop, _ := inner.Start(solver.Problem{}, len(z), 1)
	loop.Reset(z)
	before := inner.products
	loop.Next(&solver.Triple{X: make([]float64, len(z)), V: make([]float64, len(z))})
	if inner.products != before {
		t.Errorf("the inner loop took %d more products", inner.products-before)
	}
}

func TestBadInputIsNamed(t *testing.T) {
	good := Picture{2, 1, [][]float64{{0, 1}}}
	for want, c := range map[string]struct {
		p Picture
		s Settings
	}{
		"0 planes":               {},
		"is 0×1":                 {p: Picture{0, 1, good.Planes}},
		"is 99999×99999":         {p: Picture{99999, 99999, good.Planes}},
		"plane 0 has 2 values":   {p: Picture{2, 2, good.Planes}},
		"NaN at column 1, row 0": {p: Picture{2, 1, [][]float64{{0, math.NaN()}}}},
		"mask has 1 entries":     {good, Settings{Missing: []bool{true}}},
		"all 2 pixels":           {good, Settings{Missing: []bool{true, true}}},
		"weight is -1":           {good, Settings{Weight: -1}},
		"blur is NaN":            {good, Settings{Blur: math.NaN()}},
		"tolerance is +Inf":      {good, Settings{Tol: math.Inf(1)}},
		"limit is -1":            {good, Settings{MaxIterations: -1}},
		"does not fit":           {good, Settings{Method: solver.TOS{}}},
	} {
		if _, err := Restore(t.Context(), c.p, c.s); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q; got %v", want, err)
		}
	}
}

func BenchmarkRestore(b *testing.B) {
	grey := drawing(512, 512, 1)
	for _, c := range []struct {
		name        string
		clean       Picture
		blur, noise float64
		s           Settings
	}{
		{"noise", grey, 0, 0.1, Settings{}},
		{"noise-weight-0.1", grey, 0, 0.1, Settings{Weight: 0.1}},
		{"noise-colour", drawing(512, 512, 3), 0, 0.1, Settings{}},
		{"noise-drt", grey, 0, 0.1, Settings{Method: solver.DRT{}}},
		{"blur", grey, 2, 0.01, Settings{Blur: 2}},
		{"holes", grey, 0, 0.01, Settings{Missing: scratches(grey)}},
	} {
		b.Run(c.name, func(b *testing.B) {
			p := spoiled(c.clean, c.blur, c.noise)
			var r Result
			for b.Loop() {
				r = restored(b, p, c.s)
			}
			b.ReportMetric(float64(r.Run.Iterations), "steps")
			b.ReportMetric(float64(r.Run.Evaluations), "evaluations")
			b.ReportMetric(-20*math.Log10(rmsError(r.Picture, c.clean)), "dB")
		})
	}
}
