package play

import (
	"math"
	"slices"

	"github.com/nullstep-go/nullstep/app/internal/geom"
)

// Handle is a point of the plane that can be dragged.
type Handle struct {
	// ID is stable while the handle moves. Label is for a screen reader.
	ID, Label string
	// Slot is the key of the operator that it shapes, if it shapes one.
	Slot string
	// Turns says that it turns or stretches its shape, and does not carry it.
	Turns bool
	At    geom.Vec
	move  func(s *State, to geom.Vec)
}

// Handles lists what can be dragged, z₀ first.
func (s *State) Handles() []Handle {
	return append([]Handle{{ID: "z0", Label: "starting point z₀", At: s.Projection().Of(s.Spec.Z0), move: func(s *State, to geom.Vec) {
		s.Spec.Z0 = s.Projection().Moved(s.Spec.Z0, to)
		s.changed()
		s.redraw()
	}}}, s.shapeHandles()...)
}

// HandleAt returns the handle nearest to a pixel, if one is within reach pixels.
func (s *State) HandleAt(pixel geom.Vec, reach float64) *Handle {
	var nearest *Handle
	for _, h := range s.Handles() {
		if d := s.View().ToScreen(h.At).Dist(pixel); d < reach {
			nearest, reach = &h, d
		}
	}
	return nearest
}

// moveHandle rounds to about a pixel, which keeps links and scene files short.
func (s *State) moveHandle(h *Handle, pixel geom.Vec) {
	view := s.View()
	perUnit := math.Pow(10, math.Ceil(math.Log10(view.Scale)))
	to := view.ToWorld(pixel)
	h.move(s, geom.V(math.Round(to.X*perUnit)/perUnit, math.Round(to.Y*perUnit)/perUnit))
}

// Nudge moves a handle by some pixels, for the keyboard.
func (s *State) Nudge(id string, pixels geom.Vec) {
	for _, h := range s.Handles() {
		if h.ID == id {
			if s.steering == 0 {
				s.remember() // once for a run of presses
			}
			s.moveHandle(&h, s.View().ToScreen(h.At).Add(pixels))
			s.steering = 0.9
		}
	}
}

type pointer struct {
	id int
	at geom.Vec
}

// pointers are the mouse or the fingers that are down.
type pointers struct {
	down []pointer
	// handle is the one being dragged, held at grip pixels from the pointer.
	handle      *Handle
	grip        geom.Vec
	holdsSlider bool
}

// PointerDown starts a drag at a pixel of the plane. It takes a handle within reach pixels.
func (s *State) PointerDown(id int, at geom.Vec, reach float64) {
	p := &s.pointers
	p.down, p.handle = append(p.down, pointer{id, at}), nil
	if len(p.down) == 1 {
		if p.handle = s.HandleAt(at, reach); p.handle != nil {
			s.remember()
			p.grip = s.View().ToScreen(p.handle.At).Sub(at)
		}
	}
}

// PointerMove drags a handle, pans, turns a scene in three dimensions or, with two fingers, zooms.
// With pan set, it pans where it would turn.
func (s *State) PointerMove(id int, at geom.Vec, pan bool) {
	p := &s.pointers
	i := slices.IndexFunc(p.down, func(q pointer) bool { return q.id == id })
	if i < 0 || p.down[i].at == at {
		return
	}
	from := p.down[i].at
	switch {
	case p.handle != nil:
		s.moveHandle(p.handle, at.Add(p.grip))
	case len(p.down) == 2:
		other := p.down[1-i].at
		s.Zoom(other.Lerp(from, 0.5), max(at.Dist(other), 1)/max(from.Dist(other), 1))
		s.Pan(at.Sub(from).Mul(0.5))
	case len(p.down) > 2:
	case at.Dist(from) < 4 && s.Follow != FollowFree:
		return // a click that slips must not stop the camera following
	case s.World.Dim() == 3 && !pan:
		s.TurnBy(geom.V(from.X-at.X, at.Y-from.Y).Mul(0.008))
	default:
		s.Pan(at.Sub(from))
	}
	p.down[i].at = at
}

// PointerUp ends a drag.
func (s *State) PointerUp(id int) {
	p := &s.pointers
	p.down = slices.DeleteFunc(p.down, func(q pointer) bool { return q.id == id })
	if p.handle != nil {
		p.handle, s.steering = nil, 0.9
		s.frameHome()
	}
}
