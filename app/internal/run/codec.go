package run

import (
	"github.com/nullstep-go/nullstep/app/internal/wire"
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

func (r *Run) transfer(c *wire.Codec) {
	r.Spec.Transfer(c)
	c.Texts((*string)(&r.Status), &r.Reason)
	c.Ints(&r.Counts.Iterations, &r.Counts.Extragradient, &r.Counts.Null, &r.Counts.Inner, &r.Counts.Evaluations)
	if c.Vectors(&r.Solution, &r.FixedPoint, &r.outer, &r.inner); c.Reading() {
		r.unpackSteps()
	}
}
