package figure

import (
	"image/color"
	"math"

	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/play"
	"github.com/nullstep-go/nullstep/solver"
)

// detail says how much a view of the plane shows.
type detail int

const (
	overview detail = iota
	lens
	full
)

// The ranks of labels.
const (
	rankIterate = iota
	rankCircle
	rankLandmark
	rankSet
)

// plane is one view of the plane being drawn.
type plane struct {
	pen
	labeller
	state      *play.State
	view       geom.View
	projection play.Projection
	moment     play.Moment
	detail     detail
	buffer     *[]geom.Vec
}

func newPlane(p pen, s *play.State, camera play.Camera, d detail) *plane {
	return &plane{pen: p, state: s, view: camera.In(p.frame), projection: s.Projection(), moment: s.Shown(), detail: d}
}

// at returns the pixel of a point of the scene's space.
func (p *plane) at(v []float64) geom.Vec { return p.view.ToScreen(p.projection.Of(v)) }

func (p *plane) path(points [][]float64) []geom.Vec {
	path := make([]geom.Vec, len(points))
	for i, v := range points {
		path[i] = p.at(v)
	}
	return path
}

func (p *plane) label(rank int, c color.NRGBA, font Font, text string, spots []spot) {
	p.labels = append(p.labels, label{text, c, font, spots, rank})
}

// name labels a point and keeps other labels off it.
func (p *plane) name(rank int, c color.NRGBA, font Font, text string, at, direction geom.Vec) {
	p.reserve(geom.Around(at, 5*p.Scale))
	p.label(rank, c, font, text, around(at, direction, 10*p.Scale))
}

func (p *plane) drawAll() {
	p.buffer = scratch.Get().(*[]geom.Vec)
	defer scratch.Put(p.buffer)
	p.fill(p.Paper, p.frame.Corners())
	p.drawForces()
	p.drawSets()
	if p.detail == full {
		p.drawGrid()
	}
	p.drawCircles()
	p.drawPins()
	p.drawTrails()
	p.drawMeanTrail()
	p.drawLandmarks()
	p.drawConstruction()
}

// Plane draws the picture of the method at the playhead.
func Plane(s *play.State, theme Theme) Picture {
	pen := newPen(s.Size, theme)
	main := newPlane(pen.within(s.View().Frame), s, s.Main, full)
	// At the end, a step too small to see would only hide the solution under its labels.
	if m := main.moment; s.AtEnd() && !s.Playing && s.Run.Status == solver.Solved && m.Step != nil && m.Step.Residual*main.view.Scale < 1 {
		main.moment = play.Moment{}
	}
	insets := layOutInsets(s, theme)
	main.reserve(insets.overview)
	main.reserve(insets.lens)
	banner := main.layOutBanner()
	main.reserve(banner.box)
	main.drawAll()
	main.drawHandles()
	main.draw(main.pen)
	insets.draw(main)
	if below := (geom.Box{Min: geom.V(0, main.frame.Max.Y), Max: s.Size}); below.Size().Y > 0 {
		pen.within(below).drawBars(s, s.Shown())
	}
	banner.draw(pen)
	return *pen.picture
}

func (p *plane) drawLandmarks() {
	s := p.state
	if s.Run.Solution != nil {
		at, size := p.at(s.Run.Solution), 8.0
		if p.detail == overview {
			size = 5
		}
		p.fill(p.Star, p.stamps(star, size, at)...)
		p.stroke(p.Ink, 1, p.stamps(star, size, at)...)
		p.name(rankLandmark, p.Ink, p.font(13, false), "solution", at, geom.V(1, 0.6))
		if s.Run.FixedPoint != nil && p.detail != overview {
			if limit := p.at(s.Run.FixedPoint); limit.Dist(at) > 24*p.Scale {
				arm := 5 * p.Scale
				p.stroke(p.Ink, 1.5, segment(limit.Add(geom.V(-arm, -arm)), limit.Add(geom.V(arm, arm))), segment(limit.Add(geom.V(-arm, arm)), limit.Add(geom.V(arm, -arm))))
				p.name(rankLandmark, p.Soft, p.font(13, false), "limit of z", limit, geom.V(-1, 0.6))
			}
		}
	}
	start := p.at(s.Spec.Z0)
	if p.detail != full {
		p.point(p.Ink, disc, 2.5, start)
		return
	}
	p.fill(fade(p.Ink, 0.12), p.stamps(disc, 14, start)...)
	p.fill(p.Paper, p.stamps(disc, 7, start)...)
	p.stroke(p.Ink, 2, p.stamps(disc, 7, start)...)
	p.reserve(geom.Around(start, 9*p.Scale))
	p.label(rankLandmark, p.Ink, p.font(15, true), "z₀", around(start, geom.V(-1, -1), 16*p.Scale))
}

// drawScaleBar shows how small the view has become.
func (p *plane) drawScaleBar() {
	length := roundStep(56 * p.Scale / p.view.Scale)
	left := geom.V(p.frame.Min.X+14*p.Scale, p.frame.Max.Y-14*p.Scale)
	right, tick := left.Add(geom.V(length*p.view.Scale, 0)), geom.V(0, 4*p.Scale)
	p.stroke(p.Soft, 1.5, []geom.Vec{left.Sub(tick), left, right, right.Sub(tick)})
	words, font := play.Number(length), p.font(13, false)
	if zoom := play.Fit(p.state.Home, p.state.PlaneSize()).Span / p.state.Main.Span; zoom >= 10 {
		words += "  ·  zoom ×" + play.PowerOfTen(int(math.Round(math.Log10(zoom))))
	}
	p.writeOver(p.Soft, font, Left, left.Add(geom.V(0, -15*p.Scale)), words)
	p.reserve(geom.Box{Min: left.Sub(geom.V(0, 24*p.Scale)), Max: right}.With(left.Add(geom.V(font.Extent(words).X, 0))))
}

// roundStep returns the least of 1, 2, 5, 10, 20 and so on that is at least x.
func roundStep(x float64) float64 {
	unit := math.Pow(10, math.Floor(math.Log10(x)))
	for _, k := range [...]float64{1, 2, 5} {
		if k*unit >= x {
			return k * unit
		}
	}
	return 10 * unit
}
