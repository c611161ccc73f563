package figure

import (
	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/play"
)

// SlideSize is that of an exported figure.
var SlideSize = geom.V(1280, 720)

// SlideRatio makes it 1920×1080 as a PNG.
const SlideRatio = 1.5

// Sheet draws a figure that stands alone, as on a slide: the title and the parameters, the plane as
// the state shows it, the timeline and the plot.
func Sheet(s *play.State, size geom.Vec, theme Theme) Picture {
	p := newPen(size, theme.Scaled(1.15))
	theme = p.Theme
	p.fill(p.Paper, p.frame.Corners())
	head, timeline, plot := 44*p.Scale, 56*p.Scale, PlotShare(s)*size.Y
	title, settings := p.font(20, true), p.font(14, false)
	words := s.Describe(s.Run.Spec)
	room := size.X - settings.Extent(words).X - 48*p.Scale
	p.write(p.Ink, title, Left, geom.V(14*p.Scale, head/2), shorten(s.World.Title(), title, room))
	p.write(p.Soft, settings, Right, geom.V(size.X-14*p.Scale, head/2), words)

	framed := s.Detached()
	framed.Size = geom.V(size.X, size.Y-head-timeline-plot)
	framed.Settle()
	p.picture.Place(Plane(framed, theme), geom.V(0, head))
	p.picture.Place(Timeline(s, geom.V(size.X, timeline), theme), geom.V(0, size.Y-plot-timeline))
	p.picture.Place(Plot(s, geom.V(size.X, plot), theme), geom.V(0, size.Y-plot))
	top := head + framed.Size.Y
	p.stroke(p.Rule, 1, segment(geom.V(0, head), geom.V(size.X, head)), segment(geom.V(0, top), geom.V(size.X, top)))
	if track := Track(size, theme); s.At > 0 && !s.AtEnd() {
		x := track.Min.X + Cursor(s)*track.Size().X
		p.stroke(p.Ink, 1.5, segment(geom.V(x, top+3), geom.V(x, top+timeline)))
	}
	return *p.picture
}

// shorten cuts text to a width.
func shorten(text string, font Font, width float64) string {
	runes := []rune(text)
	if fits := int(width / font.Extent("x").X); len(runes) > fits {
		return string(runes[:max(fits-1, 0)]) + "…"
	}
	return text
}
