// Package lab is the state, the jobs and the pictures of the page for people's own data: a support
// vector machine on points, and the restoration of a picture. It knows nothing of the browser.
package lab

import (
	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/wire"
	"github.com/nullstep-go/nullstep/scenes/imaging"
)

// State is everything on the page. After a change to a field that decides the run, call Changed.
type State struct {
	// Pictures says that the view is that of pictures, not of points.
	Pictures bool
	Method   string
	// Size is that of the stage, in pixels.
	Size   geom.Vec
	Notice string
	// ReducedMotion makes a run open at its end.
	ReducedMotion bool
	Reel

	Cloud Cloud
	// Example names the cloud, or is empty for the viewer's own.
	Example, Kernel string
	C, Gamma        float64
	// Brush is the class that a click adds, or Eraser.
	Brush int
	held  int
	past  []Cloud

	Damage string
	// Weight is zero for an estimate.
	Amount, Weight float64
	clean          imaging.Picture
	restoration    Restoration
	// given is the restoration's picture as RGBA.
	given []byte

	// asked numbers the requests, and shown is the one that the frames answer.
	asked, shown     int
	wanted, lastOnly bool
}

// New returns the state that the page opens in.
func New() *State {
	return &State{Method: "practical", Cloud: example(Examples[0]), Example: Examples[0], Kernel: "rbf", C: 10, Gamma: 2, held: -1, Damage: Damages[0], Amount: 0.4, wanted: true}
}

// Changed asks for a new run, to be played from its start.
func (s *State) Changed() { s.wanted, s.lastOnly = true, false }

// Changing asks for the answer alone, while a point or a slider is on the move.
func (s *State) Changing() { s.wanted, s.lastOnly = true, true }

// Show changes the view.
func (s *State) Show(pictures bool) {
	if pictures != s.Pictures {
		s.Pictures, s.Frames = pictures, nil
		s.Changed()
	}
}

// Request returns a *Training or a *Restoration, if one is wanted.
func (s *State) Request() (id int, job wire.Message, ok bool) {
	if !s.wanted || !s.Pictures && s.Size.X*s.Size.Y == 0 {
		return 0, nil, false
	}
	s.wanted = false
	if s.asked++; !s.Pictures {
		return s.asked, &Training{s.Cloud, s.Method, s.Kernel, s.C, s.Gamma, s.view().World(), s.lastOnly}, true
	}
	if s.clean.Planes == nil {
		s.clean = harbour()
	}
	s.restoration, s.Frames = damaged(s.clean, s.Damage, s.Amount), nil
	s.restoration.Weight, s.restoration.Method, s.given = s.Weight, s.Method, toRGBA(s.restoration.Given)
	return s.asked, &s.restoration, true
}

// Deliver takes a frame. The frames of an earlier run stay on show until the first of the newest comes.
func (s *State) Deliver(id int, f Frame) {
	// During a drag each answer is already out of date, and still worth showing.
	if id != s.asked && (!s.lastOnly || s.Pictures || f.Field == nil || id < s.shown) {
		return
	}
	if id != s.shown {
		s.shown, s.Reel = id, Reel{Playing: true}
	}
	if n := len(s.Frames); n > 0 && s.Frames[n-1].Step == f.Step {
		s.Frames = s.Frames[:n-1]
	}
	if s.Frames = append(s.Frames, f); s.ReducedMotion && s.Playing {
		s.at = float64(len(s.Frames) - 1)
	}
}

// Shown stays equal as long as the frames are those of one run, and as many.
func (s *State) Shown() [2]int { return [2]int{s.shown, len(s.Frames)} }

// Last returns the last frame of the newest run, or nil if that has not ended.
func (s *State) Last() *Frame {
	if n := len(s.Frames); !s.wanted && s.shown == s.asked && n > 0 && s.Frames[n-1].Ending != "" {
		return &s.Frames[n-1]
	}
	return nil
}

// OpenPicture opens the viewer's picture, which is taken to be noisy already.
func (s *State) OpenPicture(width, height int, rgba []byte) {
	s.Show(true)
	s.clean, s.Damage, s.Weight, s.Notice = fromRGBA(width, height, rgba), "None", 0, ""
	s.Changed()
}

// Given returns the picture that is being restored, as RGBA.
func (s *State) Given() (width, height int, rgba []byte) {
	return s.restoration.Given.Width, s.restoration.Given.Height, s.given
}
