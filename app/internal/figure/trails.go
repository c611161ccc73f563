package figure

import (
	"image/color"
	"sync"

	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/play"
	"github.com/nullstep-go/nullstep/app/internal/run"
	"github.com/nullstep-go/nullstep/solver"
)

// scratch holds buffers for trails. Fresh ones would be most of what a frame allocates.
var scratch = sync.Pool{New: func() any { return new([]geom.Vec) }}

// trail returns the pixels of a trail of a run, which last until the next call.
func (p *plane) trail(r *run.Run, t play.Trail) []geom.Vec {
	*p.buffer = append((*p.buffer)[:0], p.state.Trail(r, t)...)
	return p.view.AllToScreen(*p.buffer)
}

// footprints keeps the points in the frame that stand apart from the one before. Where steps are too
// short to tell apart, the line alone is drawn.
func (p *plane) footprints(points []geom.Vec) (kept []geom.Vec) {
	gap, before := 7*p.Scale, geom.Vec{}
	for i, at := range points {
		if d := at.Sub(before); (i == 0 || d.Dot(d) > gap*gap) && p.frame.Has(at) {
			kept = append(kept, at)
		}
		before = at
	}
	return kept[:min(len(kept), 200)]
}

// played returns how many steps of the trails are drawn in full strength: those before the one under
// way, or all of them while there is none or the path is being steered.
func (p *plane) played() int {
	all := len(p.state.Run.Finished())
	if p.moment.Step == nil && (!p.state.Playing || p.detail != full) || p.state.Steering() {
		return all
	}
	return min(p.moment.Index, all)
}

func (p *plane) drawTrails() {
	r, played := p.state.Run, p.played()
	if p.detail == overview {
		p.stroke(p.Ink, 1.4, p.trail(r, play.TrailZ))
		return
	}
	p.drawSideTrail(p.X, square, "x", p.trail(r, play.TrailX), played)
	p.drawSideTrail(p.Y, diamond, "y", p.trail(r, play.TrailY), played)

	zs := p.trail(r, play.TrailZ)
	p.stroke(fade(p.Ink, 0.22), 1.5, zs[played:])
	p.fill(fade(p.Ink, 0.25), p.stamps(speck, 2.2, p.footprints(zs[played:])...)...)
	p.stroke(p.Ink, 2.4, zs[:played+1])
	p.fill(p.Ink, p.stamps(speck, 3.2, p.footprints(zs[:played+1])...)...)
	var waits []geom.Vec
	for i := range played {
		if r.Steps[i].Kind == solver.Null {
			waits = append(waits, zs[i])
		}
	}
	p.stroke(p.Reject, 1.8, p.stamps(disc, 7, thinned(waits, 9*p.Scale)...)...)
	if p.moment.Step == nil || p.state.Steering() {
		p.nameTrail(p.Ink, "path of z", zs)
	}
	if m := p.moment; m.Beat == play.Move && played == m.Index {
		p.stroke(p.Ink, 2.4, segment(zs[played], zs[played].Lerp(zs[played+1], m.Through(play.Move))))
	}
}

func (p *plane) drawSideTrail(c color.NRGBA, m mark, name string, points []geom.Vec, played int) {
	if len(points) == 0 {
		return
	}
	p.stroke(fade(c, 0.16), 1, points[max(played-1, 0):])
	p.stroke(fade(c, 0.6), 1.2, points[:min(played+1, len(points))])
	p.fill(fade(c, 0.7), p.stamps(m, 2.3, p.footprints(points[:played])...)...)
	if p.moment.Step == nil || p.state.Steering() {
		p.nameTrail(c, "path of "+name, points)
	}
}

// nameTrail labels a trail along one of its first long strides.
func (p *plane) nameTrail(c color.NRGBA, words string, points []geom.Vec) {
	var spots []spot
	strides := thinned(points[:min(len(points), 60)], 14*p.Scale)
	for i := 1; i < min(len(strides), 6); i++ {
		at, side := strides[i-1].Lerp(strides[i], 0.5), strides[i].Sub(strides[i-1]).Perp().Unit()
		spots = append(spots, spot{at, side, 6 * p.Scale}, spot{at, side.Mul(-1), 6 * p.Scale})
	}
	p.label(rankLandmark, c, p.font(13, true), words, spots)
}
