package lab

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/app/internal/wire"
	"github.com/nullstep-go/nullstep/scenes/imaging"
	"github.com/nullstep-go/nullstep/solver"
)

// Restoration asks for a picture to be restored.
type Restoration struct {
	// Clean is the picture before the page damaged it, if it did. It serves only to score the result.
	Given, Clean imaging.Picture
	Missing      []bool
	Blur, Weight float64
	Method       string
}

// Transfer implements wire.Message.
func (r *Restoration) Transfer(c *wire.Codec) {
	for _, p := range []*imaging.Picture{&r.Given, &r.Clean} {
		c.Ints(&p.Width, &p.Height)
		wire.List(c, &p.Planes, func(plane *[]float64) { c.Vectors(plane) })
	}
	wire.List(c, &r.Missing, c.Bool)
	c.Floats(&r.Blur, &r.Weight)
	c.Texts(&r.Method)
}

// Run shows frames on the way and returns the last. It calls tick at every step.
func (r *Restoration) Run(ctx context.Context, tick func(), show func(*Frame)) Frame {
	var s shutter
	result, err := imaging.Restore(ctx, r.Given, imaging.Settings{
		Weight: r.Weight, Blur: r.Blur, Missing: r.Missing, Method: methodNamed(r.Method), MaxIterations: maxSteps, TimeLimit: maxTime,
		OnStep: func(step *solver.Step, current func() (imaging.Picture, float64)) {
			if tick(); s.sees(step) {
				picture, gap := current()
				show(new(r.frame(s.last, picture, gap)))
			}
		},
	})
	if err != nil {
		return refused(err)
	}
	last := r.frame(s.last, result.Picture, result.Gap)
	last.Weight, last.Ending, last.Reason = result.Weight, string(result.Run.Status), result.Run.Reason
	return last
}

func (r *Restoration) frame(f Frame, picture imaging.Picture, gap float64) Frame {
	f.Pixels, f.Error = string(toRGBA(picture)), gap
	if r.Clean.Planes != nil {
		f.Words = fmt.Sprintf("signal to noise %.1f dB, from %.1f dB", r.decibels(picture), r.decibels(r.Given))
	}
	return f
}

// decibels is the peak signal-to-noise ratio, at most 100.
func (r *Restoration) decibels(p imaging.Picture) float64 {
	squares := 0.0
	for k, plane := range p.Planes {
		squares += math.Pow(floats.Distance(plane, r.Clean.Planes[k], 2), 2)
	}
	return -10 * math.Log10(max(squares/float64(len(p.Planes)*p.Width*p.Height), 1e-10))
}
