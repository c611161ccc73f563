package play

import (
	"math"

	"github.com/nullstep-go/nullstep/app/internal/geom"
)

// Follow says what the main camera keeps in view.
type Follow string

// z tends to x + γb, not to x, so once steps are small no single view holds both. The main camera
// follows one of them and the lens shows the other.
const (
	FollowZ     Follow = "z"
	FollowX     Follow = "x"
	FollowWhole Follow = "whole"
	// FollowFree leaves the camera where the viewer put it.
	FollowFree Follow = "free"
)

// Follows are those that have a button.
var Follows = []Follow{FollowZ, FollowX, FollowWhole}

// Label returns the words on its button.
func (f Follow) Label() string {
	if f == FollowWhole {
		return "Whole scene"
	}
	return "Follow " + string(f)
}

// Camera looks at the plane.
type Camera struct {
	Center geom.Vec
	// Span is the length of the world along the shorter side of the frame.
	Span float64
}

// In returns the camera's view through a frame.
func (c Camera) In(frame geom.Box) geom.View {
	size := frame.Size()
	return geom.View{Frame: frame, Center: c.Center, Scale: max(min(size.X, size.Y), 1) / c.Span}
}

// Fit returns the camera that shows a box, with a margin, in a frame of the given size.
func Fit(box geom.Box, size geom.Vec) Camera {
	shorter, extent := max(min(size.X, size.Y), 1), box.Size()
	span := 1.24 * max(extent.X*shorter/max(size.X, 1), extent.Y*shorter/max(size.Y, 1))
	// Below this, rounding shows as jitter.
	return Camera{box.Center(), max(span, 1e-11*(1+box.Center().Len()))}
}

// approach moves the camera some share of the way to a target, as a pilot would: it pulls back until
// the target is in view, and closes in on it by the same factor each moment, over any range of zoom.
func (c Camera) approach(target Camera, share float64) Camera {
	offset := c.Center.Sub(target.Center)
	span := c.Span * math.Pow(max(target.Span, offset.Len()-c.Span/2)/c.Span, share)
	offset = offset.Mul(min(span/c.Span, 1))
	offset = offset.Mul(1 - share*min(2*span/offset.Len(), 1))
	if math.Abs(math.Log(span/target.Span)) < 1e-3 && offset.Len() < 1e-3*span {
		return target
	}
	return Camera{target.Center.Add(offset), span}
}

// Cameras are the views of the plane.
type Cameras struct {
	Follow     Follow
	Main, Lens Camera
	// Home holds the whole scene and the whole path.
	Home geom.Box
	// Turn is the yaw and pitch of a scene in three dimensions.
	Turn geom.Vec
	// OverviewOpen and LensOpen run from 0 to 1 as the insets open.
	OverviewOpen, LensOpen float64
}

// PlaneSize is the part of the stage that the plane has. In many dimensions, bars take the rest.
func (s *State) PlaneSize() geom.Vec {
	if s.World.Dim() > 3 {
		return geom.V(s.Size.X, math.Round(0.64*s.Size.Y))
	}
	return s.Size
}

// View returns the main camera's view of the plane.
func (s *State) View() geom.View { return s.Main.In(geom.Box{Max: s.PlaneSize()}) }

// SetFollow chooses what the camera follows.
func (s *State) SetFollow(f Follow) { s.Follow, s.steering = f, 0 }

// Pan drags the plane by some pixels.
func (s *State) Pan(pixels geom.Vec) {
	view := s.View()
	s.Follow, s.Main.Center = FollowFree, view.ToWorld(view.Frame.Center().Sub(pixels))
}

// Zoom magnifies the plane about a pixel.
func (s *State) Zoom(about geom.Vec, factor float64) {
	anchor := s.View().ToWorld(about)
	span := geom.Clamp(s.Main.Span/factor, Fit(geom.Around(anchor, 0), s.PlaneSize()).Span, max(50*s.Home.Longer(), s.Main.Span))
	s.Follow, s.Main = FollowFree, Camera{anchor.Lerp(s.Main.Center, span/s.Main.Span), span}
}

// TurnBy turns a scene in three dimensions.
func (s *State) TurnBy(angles geom.Vec) {
	s.Turn = geom.V(math.Remainder(s.Turn.X+angles.X, 2*math.Pi), geom.Clamp(s.Turn.Y+angles.Y, -1.5, 1.5))
	if s.Follow == FollowFree {
		s.Follow = FollowWhole
	}
	// The target moves with the turn; at deep zoom a glide would lose it.
	s.snapCameras()
}

// Shift pans by a share of the view, or turns a scene in three dimensions, for the keyboard.
func (s *State) Shift(x, y float64) {
	if s.World.Dim() == 3 {
		s.TurnBy(geom.V(x, -y).Mul(0.15))
	} else {
		s.Pan(geom.V(-x, -y).Mul(s.PlaneSize().Y / 8))
	}
}

func (s *State) snapCameras() {
	s.frameHome()
	s.easeCameras(1)
}

// Settle puts the cameras where they are heading, for a figure that is drawn once.
func (s *State) Settle() {
	s.lag = 0
	s.snapCameras()
}

func (s *State) moveCameras(seconds float64) bool {
	if s.pointers.handle != nil {
		return false // the ground must hold still under a drag
	}
	rate := 2.6
	if s.Playing && !s.Steering() {
		rate *= max(1, 0.7*s.Speed)
	} else {
		rate *= 2.5
	}
	if s.ReducedMotion {
		return s.easeCameras(1)
	}
	return s.easeCameras(1 - math.Exp(-rate*seconds))
}

func (s *State) easeCameras(share float64) bool {
	before := s.Cameras
	main, lens := s.targets()
	if share >= 1 {
		s.Main, s.Lens = main, lens
	} else {
		s.Main, s.Lens = s.Main.approach(main, share), s.Lens.approach(lens, share)
	}
	inView := s.View().World()
	open := func(amount *float64, wanted bool) {
		goal := 0.0
		if wanted {
			goal = 1
		}
		*amount += geom.Clamp(goal-*amount, -1.5*share, 1.5*share)
	}
	open(&s.OverviewOpen, !inView.Grow(0.25*s.Main.Span).Holds(s.Home) || s.Main.Span > 6*s.Home.Longer())
	following := s.Follow == FollowZ || s.Follow == FollowX
	open(&s.LensOpen, following && s.Shown().Step != nil && !s.showsWhole() && !main.In(geom.Box{Max: s.PlaneSize()}).World().Has(lens.Center))
	return s.Cameras != before
}
