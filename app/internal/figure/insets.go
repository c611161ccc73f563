package figure

import (
	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/play"
)

// insets are the two small views at the right: the overview, and the lens on whichever of z and x
// the main camera does not follow.
type insets struct{ overview, lens geom.Box }

func layOutInsets(s *play.State, theme Theme) insets {
	size, margin := s.PlaneSize(), 10*theme.Scale
	side := min(0.235*size.X+14, (size.Y-3*margin)/2)
	right := size.X - margin
	overview, lens := side*geom.Ease(s.OverviewOpen), side*geom.Ease(s.LensOpen)
	top := margin
	if size.X < 640*theme.Scale {
		top += 50 * theme.Scale // below the banner
	}
	return insets{geom.Rect(right-overview, top, overview, 0.8*overview), geom.Rect(right-lens, size.Y-margin-lens, lens, lens)}
}

func (in insets) draw(main *plane) {
	s := main.state
	if in.overview.Longer() > 30 {
		seen := main.view.World()
		shown := s.Home.With(seen.Nearest(s.Home.Center()))
		view := main.inset(in.overview, play.Fit(shown, in.overview.Size()), overview, "overview")
		window := geom.Around(view.view.ToScreen(seen.Min), 0).With(view.view.ToScreen(seen.Max))
		view.stroke(main.Ink, 1.2, outlineOf(window.Union(geom.Around(window.Center(), 7*main.Scale))))
	}
	if in.lens.Longer() > 30 {
		title := "x and y"
		if s.Follow == play.FollowX {
			title = "z"
		}
		main.inset(in.lens, s.Lens, lens, title)
	}
}

func (p *plane) inset(frame geom.Box, camera play.Camera, d detail, title string) *plane {
	p.fill(fade(p.Ink, 0.06), frame.Grow(3*p.Scale).Corners())
	view := newPlane(p.within(frame), p.state, camera, d)
	if d == lens {
		view.Scale *= 0.85
	}
	font, corner := p.font(12, false), frame.Min.Add(geom.V(6, 11).Mul(p.Scale))
	view.reserve(geom.Box{Min: frame.Min, Max: corner.Add(font.Extent(title))})
	view.drawAll()
	if d == lens {
		view.draw(view.pen)
	}
	if font.Extent(title).X+12 < frame.Size().X {
		p.writeOver(p.Soft, font, Left, corner, title)
	}
	p.stroke(fade(p.Soft, 0.6), 1, outlineOf(frame))
	return view
}
