package play

import (
	"math"

	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/run"
)

// lookAhead is how many coming steps a following camera keeps in view. Step lengths are uneven, and
// framing each alone would make the zoom pump.
const lookAhead = 4

// frameHome finds the box that holds the scene and the path. A path that runs away is cut off.
func (s *State) frameHome() {
	p, w := s.Projection(), s.World
	box := geom.Around(p.Of(s.Spec.Z0), 0)
	for _, points := range [][][]float64{w.A.Landmarks, w.C.Landmarks, {s.Run.Solution}} {
		for _, point := range points {
			if point != nil {
				box = box.With(p.Of(point))
			}
		}
	}
	if box.Longer() < 1e-9*(1+box.Center().Len()) || len(w.A.Landmarks)+len(w.C.Landmarks) == 0 && s.Run.Solution == nil {
		box = box.With(geom.Vec{}).Grow(1)
	}
	limit := box.Grow(0.6 * box.Longer())
	for _, trail := range []Trail{TrailZ, TrailX, TrailY} {
		for _, point := range s.Trail(s.Run, trail) {
			box = box.With(limit.Nearest(point))
		}
	}
	for _, pin := range s.Pins {
		if pin.Run != nil {
			for _, point := range s.Trail(pin.Run, TrailZ) {
				box = box.With(limit.Nearest(point))
			}
		}
	}
	for _, h := range s.shapeHandles() {
		box = box.With(limit.Nearest(h.At))
	}
	s.Home = box
}

// showsWhole reports that the camera has pulled back to let a dragged path be seen. One who has
// paused on a step is studying that step, and keeps it.
func (s *State) showsWhole() bool {
	return s.Follow == FollowWhole || s.Panel == EditPanel || s.steering > 0 && (s.Playing || s.AtEnd())
}

// fit frames a box in the plane, a little low, to leave the top for the words there.
func (s *State) fit(box geom.Box) Camera {
	c := Fit(box, s.PlaneSize())
	c.Center.Y += 0.025 * c.Span
	return c
}

func (s *State) targets() (main, lens Camera) {
	home := s.fit(s.Home)
	aboutZ, aboutX := s.Home, s.Home
	m := s.Shown()
	if m.Step != nil {
		aboutZ, aboutX = s.action(m)
	}
	followed, other := aboutZ, aboutX
	if s.Follow == FollowX {
		followed, other = aboutX, aboutZ
	}
	lens = Fit(other, geom.V(1, 1))
	switch {
	case s.Follow == FollowFree:
		return s.Main, lens
	case m.Step == nil || s.showsWhole():
		return home, lens
	}
	// While the whole construction fits without making the circles too small, show it all.
	near := followed.Union(other)
	all := near
	if m.Step.Kind != run.Unfinished {
		all = near.With(s.Projection().Of(s.Run.Reflection(m.Index)))
	}
	main = s.fit(followed)
	for _, box := range []geom.Box{all, near} {
		if wider := s.fit(box); wider.Span < 3*main.Span {
			main = wider
			break
		}
	}
	if main.Span > 0.6*home.Span {
		main = s.fit(s.Home.Union(followed))
		if wider := s.fit(s.Home.Union(all)); wider.Span < 1.5*home.Span {
			main = wider
		}
	}
	return main, lens
}

// action returns the boxes in which things happen next: about z with its circles, and about x and y.
func (s *State) action(m Moment) (aboutZ, aboutX geom.Box) {
	p, r := s.Projection(), s.Run
	z := p.Of(r.ZBefore(m.Index))
	if m.Step.Kind == run.Unfinished {
		limit := s.Home.Grow(1.5 * s.Home.Longer())
		box := s.Home.With(z)
		for j := 1; j <= m.Iterate(); j++ {
			x, _ := r.InnerIterate(m.Index, j)
			box = box.With(limit.Nearest(p.Of(x)))
		}
		return box, box
	}
	steps := r.Finished()
	reach := 0.0
	aboutZ, aboutX = geom.Around(z, 0), geom.Around(p.Of(m.Step.X), 0)
	for i := m.Index; i < min(m.Index+lookAhead, len(steps)); i++ {
		step := &steps[i]
		reach = max(reach, math.Sqrt(max(step.Error, step.Allowed)), 0.7*step.Residual)
		aboutZ = aboutZ.With(p.Of(step.Z))
		aboutX = aboutX.With(p.Of(step.X)).With(p.Of(step.Y))
	}
	if reach == 0 {
		// A run that lands exactly on a solution has nothing to close in on.
		reach = s.Home.Longer() / 8
	}
	reach = max(reach, min(math.Sqrt(m.Step.Tau), 1.4*reach))
	return aboutZ.Union(geom.Around(z, reach)), aboutX.Union(geom.Around(aboutX.Center(), reach))
}
