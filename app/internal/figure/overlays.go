package figure

import (
	"image/color"

	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/play"
)

// This file draws what the panels add to the plane.

// PinStyle returns the colour and the dash length by which a pinned run is known.
func (t Theme) PinStyle(i int) (color.NRGBA, float64) {
	return [...]color.NRGBA{t.Reject, t.Accept, t.Field}[i], [...]float64{9, 4, 0.5}[i]
}

func (p *plane) drawPins() {
	for i, pin := range p.state.Pins {
		if pin.Run == nil {
			continue
		}
		ink, dash := p.PinStyle(i)
		trail := p.trail(pin.Run, play.TrailZ)
		if p.detail == overview {
			p.stroke(ink, 1, trail)
			continue
		}
		p.dash(ink, 2.2, dash, trail)
		p.fill(ink, p.stamps(speck, 2.8, p.footprints(trail)...)...)
		p.nameTrail(ink, play.PinName(i), trail[min(1, len(trail)-1):])
	}
}

func (p *plane) drawMeanTrail() {
	r := p.state.Run
	if !p.state.Mean || p.detail == overview || r.Counts.Iterations == r.Counts.Null {
		return
	}
	// Until z has moved there is no average.
	first := 0
	for first < len(r.Finished()) && r.Steps[first].MeanResidual > 1e300 {
		first++
	}
	trail := p.trail(r, play.TrailMean)
	played := min(max(p.played()+1, first), len(trail))
	p.stroke(fade(p.Accept, 0.3), 1.5, trail[max(played-1, first):])
	p.stroke(p.Accept, 2, trail[first:played])
	if played > first {
		p.point(p.Accept, triangle, 5.5, trail[played-1])
		p.name(rankIterate, p.Accept, p.font(13, true), "average of x", trail[played-1], geom.V(1, 1))
	}
}

func (p *plane) drawHandles() {
	var bowlCenter geom.Vec
	for _, h := range p.state.Handles() {
		ink, shaping := map[string]color.NRGBA{"A": p.Y, "C": p.X, "F1": p.Field, "F2": p.Field}[h.Slot]
		if !shaping {
			continue
		}
		at := p.view.ToScreen(h.At)
		if h.ID == "F2-0" {
			bowlCenter = at
		} else if h.Slot == "F2" {
			p.dash(ink, 1.5, 3, segment(bowlCenter, at))
		}
		p.fill(fade(ink, 0.18), p.stamps(disc, 13, at)...)
		ring := disc
		if h.Turns {
			ring = diamond
		}
		p.fill(p.Paper, p.stamps(ring, 6, at)...)
		p.stroke(ink, 2.4, p.stamps(ring, 6, at)...)
		p.reserve(geom.Around(at, 8*p.Scale))
	}
}
