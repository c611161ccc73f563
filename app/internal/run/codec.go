package run

import (
	"slices"

	"github.com/nullstep-go/nullstep/app/internal/wire"
	"github.com/nullstep-go/nullstep/solver"
)

// This file makes requests and their answers wire.Messages.

// Runs answer a Request, and Summaries a SweepRequest.
type (
	Runs      []*Run
	Summaries []Summary
)

func (s *Spec) Transfer(c *wire.Codec) {
	c.Texts(&s.Method, &s.Inner)
	c.Floats(&s.Gamma, &s.Sigma, &s.Theta, &s.Tau0, &s.Lambda)
	c.Bool(&s.AllowLargeGamma)
	c.Vectors(&s.Z0)
}

func (r *Request) Transfer(c *wire.Codec) {
	c.Texts(&r.Scene)
	wire.List(c, &r.Specs, func(s *Spec) { s.Transfer(c) })
}

func (r *SweepRequest) Transfer(c *wire.Codec) {
	c.Texts(&r.Scene)
	r.Base.Transfer(c)
	wire.List(c, &r.Params, func(p *[4]float64) { c.Floats(&p[0], &p[1], &p[2], &p[3]) })
}

func (all *Summaries) Transfer(c *wire.Codec) {
	wire.List(c, (*[]Summary)(all), func(s *Summary) {
		c.Texts((*string)(&s.Ending))
		c.Ints(&s.Work, &s.Null)
	})
}

func (all *Runs) Transfer(c *wire.Codec) {
	wire.List(c, (*[]*Run)(all), func(r **Run) {
		if c.Reading() {
			*r = new(Run)
		}
		(*r).transfer(c)
	})
}

var kinds = []solver.Kind{solver.Extragradient, solver.Null, solver.Plain, Unfinished}

// numbersPerStep counts a step's numbers but for its vectors.
const numbersPerStep = 12

// transfer sends the steps as one vector, since field by field they would take milliseconds.
func (r *Run) transfer(c *wire.Codec) {
	r.Spec.Transfer(c)
	c.Texts((*string)(&r.Status), &r.Reason)
	c.Ints(&r.Counts.Iterations, &r.Counts.Extragradient, &r.Counts.Null, &r.Counts.Inner, &r.Counts.Evaluations)
	n := r.Dim()
	stride := numbersPerStep + 6*n
	flat := make([]float64, 0, stride*len(r.Steps))
	for i := range r.Steps {
		s := &r.Steps[i]
		flat = append(flat, float64(slices.Index(kinds, s.Kind)), float64(s.Inner), float64(s.Resumed), float64(s.Work), float64(s.firstInner),
			s.Epsilon, s.Error, s.Allowed, s.Residual, s.Tau, s.MeanResidual, s.MeanEpsilon)
		for _, v := range s.vectors() {
			flat = append(flat, *v...)
		}
	}
	if c.Vectors(&r.Solution, &r.FixedPoint, &r.inner, &flat); !c.Reading() {
		return
	}
	r.Steps = make([]Step, len(flat)/stride)
	for i := range r.Steps {
		s, x := &r.Steps[i], flat[i*stride:]
		*s = Step{Kind: kinds[int(x[0])], Inner: int(x[1]), Resumed: int(x[2]), Work: int(x[3]), firstInner: int(x[4]),
			Epsilon: x[5], Error: x[6], Allowed: x[7], Residual: x[8], Tau: x[9], MeanResidual: x[10], MeanEpsilon: x[11]}
		for j, v := range s.vectors() {
			*v = x[numbersPerStep+j*n:][:n:n]
		}
	}
}
