package figure

import (
	"math"

	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/play"
	"github.com/nullstep-go/nullstep/app/internal/run"
	"github.com/nullstep-go/nullstep/solver"
)

// This file draws the step under way, beat by beat.

// between splits the inner loop's progress into the iterate last reached and the share of the way on.
func between(m play.Moment) (reached int, share float64) {
	whole := math.Floor(m.Inner + 1e-4)
	return int(whole), geom.Ease(m.Inner - whole)
}

// errorRadius moves smoothly from one inner iterate's error to the next.
func (p *plane) errorRadius() (radius, opacity float64) {
	m := p.moment
	radiusAt := func(j int) float64 {
		_, errorSide := p.state.Run.InnerIterate(m.Index, min(max(j, 1), m.Step.Inner))
		return math.Sqrt(errorSide)
	}
	j, share := between(m)
	return radiusAt(j) + share*(radiusAt(j+1)-radiusAt(j)), min(float64(j)+share, 1)
}

// drawCircles draws the acceptance test as three circles about z.
func (p *plane) drawCircles() {
	m, r := p.moment, p.state.Run
	if m.Step == nil || m.Step.Inner == 0 || p.detail == overview {
		return
	}
	z, scale, font := p.at(r.ZBefore(m.Index)), p.view.Scale, p.font(13, true)
	// The circles dim as z leaves them.
	presence := 1.0
	if m.Step.Kind == solver.Extragradient {
		presence -= 0.35 * m.Through(play.Move)
	}

	before, after := math.Sqrt(r.TauBefore(m.Index))*scale, math.Sqrt(m.Step.Tau)*scale
	tolerance := before + m.Through(play.Move)*(after-before)
	if tolerance < before {
		p.dash(fade(p.Soft, 0.3), 1, 5, p.circle(z, before))
	}
	p.dash(p.Soft, 1.6, 5, p.circle(z, tolerance))
	p.label(rankCircle, p.Soft, font, "tolerance √τ", onCircle(z, tolerance, -0.6))

	if grown := m.AllowedGrown(); grown > 0 {
		radius := math.Sqrt(m.Step.Allowed) * scale * grown
		allowed := p.circle(z, radius)
		p.fill(fade(p.Accept, 0.09*presence), allowed)
		p.stroke(fade(p.Accept, presence), 2.6, allowed)
		p.label(rankCircle, p.Accept, font, "allowed", onCircle(z, radius, 2.2))
	}

	radius, opacity := p.errorRadius()
	p.busy = geom.Around(z, math.Sqrt(max(m.Step.Allowed, m.Step.Error))*scale)
	errorCircle := p.circle(z, radius*scale)
	if radius*scale < p.frame.Longer()/2 {
		p.fill(fade(p.Reject, 0.13*opacity*presence), errorCircle)
	}
	p.stroke(fade(p.Reject, opacity*presence), 1.6, errorCircle)
	p.label(rankCircle, fade(p.Reject, opacity), font, "error", onCircle(z, max(radius*scale, 9*p.Scale), -2.4))
}

// drawWalk draws the inner iterates so far and returns where x has got to.
func (p *plane) drawWalk(z geom.Vec) geom.Vec {
	m, r := p.moment, p.state.Run
	if m.Step.Inner == 0 {
		x := z.Lerp(p.at(m.Step.X), m.Through(play.Inner))
		p.dash(p.X, 1.5, 2, segment(z, x))
		return x
	}
	walk := []geom.Vec{z}
	reached, share := between(m)
	for j := 1; j <= min(reached+1, m.Step.Inner); j++ {
		x, _ := r.InnerIterate(m.Index, j)
		at := p.at(x)
		if j > reached {
			at = walk[len(walk)-1].Lerp(at, share)
		}
		walk = append(walk, at)
	}
	p.dash(p.X, 1.5, 2, walk)
	if p.detail != overview {
		footprints := p.stamps(speck, 3, thinned(walk[1:], 5*p.Scale)...)
		p.fill(p.Paper, footprints...)
		p.stroke(p.X, 1.3, footprints...)
	}
	return walk[len(walk)-1]
}

func (p *plane) drawConstruction() {
	m, r := p.moment, p.state.Run
	if m.Step == nil {
		return
	}
	size, font := 6.0, p.font(17, true)
	if p.detail == overview {
		size = 3
	}
	z := p.at(r.ZBefore(m.Index))
	x := p.drawWalk(z)
	y := p.at(m.Step.Y)

	if m.Beat >= play.Reflect && m.Step.Kind != run.Unfinished {
		reflection := x.Lerp(p.at(r.Reflection(m.Index)), m.Through(play.Reflect))
		p.dash(p.Soft, 1.3, 5, segment(x, reflection))
		p.point(p.Soft, disc, 0.6*size, reflection)
		p.name(rankLandmark, p.Soft, p.font(13, false), "x − γb", reflection, reflection.Sub(x))
		if m.Beat >= play.Resolve {
			reached := reflection.Lerp(y, m.Through(play.Resolve))
			p.dash(p.Y, 1.5, 2, segment(reflection, reached))
			p.point(p.Y, diamond, size, reached)
			p.name(rankIterate, p.Y, font, "y", reached, y.Sub(x))
		}
	}

	now := z
	if m.Beat == play.Move && m.Step.Kind != solver.Null {
		next := p.at(m.Step.Z)
		now = z.Lerp(next, m.Through(play.Move))
		if p.detail != overview {
			// The same arrow twice: y − x where it is measured, and where it is applied.
			if m.Step.Kind == solver.Extragradient {
				p.arrow(fade(p.Accept, 0.8), 1.8, x, shortened(x, y, 8*p.Scale))
			}
			p.arrow(p.Accept, 3.4, z, shortened(z, now, 7*p.Scale))
		}
	}
	p.point(p.X, square, 0.9*size, x)
	p.name(rankIterate, p.X, font, "x", x, x.Sub(y))
	if m.Beat == play.Move && m.Step.Kind == solver.Null && p.detail != overview {
		p.stroke(p.Reject, 3, p.stamps(disc, 11+14*(1-m.Through(play.Move)), z)...)
		p.reserve(geom.Around(z, 9*p.Scale))
	}
	p.point(p.Ink, disc, size, now)
	p.name(rankIterate, p.Ink, font, "z", now, geom.V(0.3, -1))
}

// shortened returns the point some pixels before to, on the way from from.
func shortened(from, to geom.Vec, by float64) geom.Vec {
	return to.Add(from.Sub(to).Unit().Mul(min(by, from.Dist(to))))
}
