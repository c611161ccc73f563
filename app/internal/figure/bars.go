package figure

import (
	"math"
	"slices"
	"strconv"

	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/play"
	"github.com/nullstep-go/nullstep/app/internal/run"
)

// coordinates are the vectors of a moment, each part of the way from its last value to its next.
type coordinates struct{ x, y, z []float64 }

func blend(from, to []float64, share float64) []float64 {
	v := make([]float64, len(from))
	for i := range v {
		v[i] = from[i] + share*(to[i]-from[i])
	}
	return v
}

func coordinatesAt(r *run.Run, m play.Moment) coordinates {
	if m.Step == nil {
		return coordinates{z: r.Spec.Z0}
	}
	z := r.ZBefore(m.Index)
	before := coordinates{z, z, z}
	if m.Index > 0 {
		before.x, before.y = r.Steps[m.Index-1].X, r.Steps[m.Index-1].Y
	}
	return coordinates{blend(before.x, m.Step.X, m.Through(play.Inner)), blend(before.y, m.Step.Y, m.Through(play.Resolve)), blend(z, m.Step.Z, m.Through(play.Move))}
}

// drawBars shows every coordinate: x as a bar, y as a diamond and z as a dash.
func (p pen) drawBars(s *play.State, m play.Moment) {
	p.fill(p.Paper, p.frame.Corners())
	p.stroke(p.Rule, 1, segment(p.frame.Min, geom.V(p.frame.Max.X, p.frame.Min.Y)))
	n, now := min(s.World.Dim(), play.MaxDim), coordinatesAt(s.Run, m)
	low, high := 0.0, 0.0
	for _, x := range slices.Concat(s.Run.Spec.Z0, s.Run.Solution, s.Run.FixedPoint) {
		low, high = min(low, x), max(high, x)
	}
	margin := 0.12*(high-low) + 1e-9
	area := geom.Box{Min: p.frame.Min.Add(geom.V(40, 24).Mul(p.Scale)), Max: p.frame.Max.Sub(geom.V(12, 16).Mul(p.Scale))}
	width := area.Size().X / float64(n)
	at := func(i int, value float64) geom.Vec {
		return geom.V(area.Min.X+(float64(i)+0.5)*width, area.Max.Y-area.Size().Y*geom.Clamp((value-low+margin)/(high-low+2*margin), 0, 1))
	}
	font, tick := p.font(11, false), roundStep((high-low+margin)*24*p.Scale/area.Size().Y)
	for _, k := range multiples(low-margin, high+margin, tick) {
		y := at(0, k*tick).Y
		p.stroke(p.Rule, 1, segment(geom.V(area.Min.X, y), geom.V(area.Max.X, y)))
		p.write(p.Soft, font, Right, geom.V(area.Min.X-6*p.Scale, y), play.Number(k*tick))
	}
	every := int(math.Ceil(roundStep(34 * p.Scale / width)))
	for number := every; number <= n; number += every {
		p.write(p.Soft, font, Middle, geom.V(at(number-1, 0).X, area.Max.Y+8*p.Scale), strconv.Itoa(number))
	}

	var bars, dashes [][]geom.Vec
	var ys []geom.Vec
	half := geom.V(min(0.36*width, 26*p.Scale), 0)
	for i := range n {
		z := at(i, now.z[i])
		dashes = append(dashes, segment(z.Sub(half), z.Add(half)))
		if now.x != nil {
			bars = append(bars, geom.Around(at(i, 0).Sub(half), 0).With(at(i, now.x[i]).Add(half)).Corners())
			ys = append(ys, at(i, now.y[i]))
		}
	}
	p.fill(fade(p.X, 0.55), bars...)
	p.stroke(p.Ink, min(2.2, width/3), dashes...)
	p.fill(p.Y, p.stamps(diamond, geom.Clamp(width/(4*p.Scale), 1.4, 4), ys...)...)

	key := p.frame.Min.Add(geom.V(40, 13).Mul(p.Scale))
	word := func(offset float64) geom.Vec { return key.Add(geom.V(offset*p.Scale, 0)) }
	p.write(p.Soft, p.font(12, false), Left, key, "coordinates:")
	p.fill(fade(p.X, 0.55), p.stamps(square, 5, word(92))...)
	p.fill(p.Y, p.stamps(diamond, 4, word(132))...)
	p.stroke(p.Ink, 2.2, segment(word(166), word(178)))
	if n < s.World.Dim() {
		p.write(p.Soft, p.font(12, false), Left, word(210), "the first "+strconv.Itoa(n))
	}
	p.write(p.X, p.font(13, true), Left, word(102), "x")
	p.write(p.Y, p.font(13, true), Left, word(142), "y")
	p.write(p.Ink, p.font(13, true), Left, word(184), "z")
}
