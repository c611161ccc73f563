// Package lab is the state, the jobs and the pictures of the page for people's own data: a support
// vector machine on points, and the restoration of a picture. It knows nothing of the browser.
package lab

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/play"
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

	// asked numbers the requests, and shown is the one that the frames answer.
	asked, shown     int
	wanted, lastOnly bool
}

// Eraser is the brush that removes points.
const Eraser = 2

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
	s.restoration.Weight, s.restoration.Method = s.Weight, s.Method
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

func (s *State) view() geom.View {
	return geom.View{Frame: geom.Rect(0, 0, s.Size.X, s.Size.Y), Scale: min(s.Size.X/2.7, s.Size.Y/2.25)}
}

// setCloud can be undone.
func (s *State) setCloud(c Cloud, name string) {
	const maxUndo = 100
	s.past = append(s.past[max(len(s.past)+1-maxUndo, 0):], s.Cloud)
	s.Cloud, s.Example, s.held = c, name, -1
	s.Changed()
}

// CanUndo reports that there is a change of the points to undo.
func (s *State) CanUndo() bool { return len(s.past) > 0 }

// Undo takes back the last change of the points.
func (s *State) Undo() {
	if n := len(s.past); n > 0 {
		s.Cloud, s.past, s.Example, s.held, s.Frames = s.past[n-1], s.past[:n-1], "", -1, nil
		s.Changed()
	}
}

// OpenExample opens one of Examples.
func (s *State) OpenExample(name string) {
	if !s.Cloud.Flat() {
		s.Gamma = New().Gamma
	}
	s.Frames = nil
	s.setCloud(example(name), name)
}

// OpenPoints opens a LIBSVM or CSV file. If it is no good, a notice says why and the points stay.
func (s *State) OpenPoints(name string, file []byte) {
	c, err := readCloud(file)
	if s.Notice = ""; err != nil {
		s.Notice = fmt.Sprintf("%.80s cannot be opened: %v.", name, err)
		return
	}
	s.Show(false)
	s.C, s.Gamma, s.Frames = 1, 1/float64(len(c.origin)), nil // LIBSVM's defaults
	s.setCloud(c, "")
}

// OpenPicture opens the viewer's picture, which is taken to be noisy already.
func (s *State) OpenPicture(width, height int, rgba []byte) {
	s.Show(true)
	s.clean, s.Damage, s.Weight, s.Notice = fromRGBA(width, height, rgba), "None", 0, ""
	s.Changed()
}

// Given returns the picture that is being restored, as RGBA.
func (s *State) Given() (width, height int, rgba []byte) {
	if p := s.restoration.Given; p.Planes != nil {
		return p.Width, p.Height, toRGBA(p)
	}
	return 0, 0, nil
}

// Press takes hold of the point at a pixel, erases it, or adds one there.
func (s *State) Press(pixel geom.Vec) {
	view, nearest, reach := s.view(), -1, 14.0
	for i := range s.Cloud.Rows {
		if d := view.ToScreen(s.Cloud.Place(i)).Dist(pixel); d < reach {
			nearest, reach = i, d
		}
	}
	switch {
	case !s.Cloud.Flat(), nearest < 0 && s.Brush == Eraser:
		return
	case nearest < 0 && len(s.Cloud.Rows) >= maxPoints:
		s.Notice = fmt.Sprintf("The page takes %d points.", maxPoints)
		return
	}
	s.setCloud(s.Cloud.clone(), "")
	switch c := &s.Cloud; {
	case s.Brush == Eraser:
		c.Rows, c.Class = slices.Delete(c.Rows, nearest, nearest+1), slices.Delete(c.Class, nearest, nearest+1)
	case nearest < 0:
		c.add(view.ToWorld(pixel), s.Brush)
		s.held = len(c.Rows) - 1
	default:
		s.held, s.wanted = nearest, false
	}
}

// Drag moves the point that is held.
func (s *State) Drag(pixel geom.Vec) {
	if s.held >= 0 {
		view := s.view()
		at := view.ToWorld(view.Frame.Nearest(pixel))
		s.Cloud.Rows[s.held] = []float64{at.X, at.Y}
		s.Changing()
	}
}

// Release lets go of it, and plays the run.
func (s *State) Release() {
	if s.held >= 0 && s.lastOnly {
		s.Changed()
	}
	s.held = -1
}

// ErrorName says what a frame's Error is.
func (s *State) ErrorName() string {
	if s.Pictures {
		return "duality gap"
	}
	return "residual"
}

// Readout describes the frame on show.
func (s *State) Readout() string {
	f := s.Frame()
	if f.Step == 0 {
		return ""
	}
	kind := map[bool]string{false: "extragradient", true: "null"}[f.Null]
	return strings.TrimSuffix(fmt.Sprintf("Step %d, %s: %s %s; %s", f.Step, kind, s.ErrorName(), play.Number(f.Error), f.Words), "; ")
}

// Outcome says how the run ended.
func (s *State) Outcome() (words string, failed bool) {
	switch last := s.Last(); {
	case last == nil:
		return "Solving…", false
	case last.Ending == "solved":
		return fmt.Sprintf("Solved in %s, %d of them null.", play.Count(last.Step, "step"), last.NullSteps), false
	case last.Step == 0:
		return play.Sentence(last.Reason), true
	default:
		return "Not finished: " + cmp.Or(last.Reason, last.Ending) + ".", true
	}
}

// Caption says what the stage shows.
func (s *State) Caption() string {
	switch {
	case s.Pictures:
		return "Total variation smooths a picture and keeps its edges. Drop a picture of your own anywhere on the page."
	case s.Cloud.Flat():
		return "Click to add a point, drag to move one, or drop a LIBSVM or CSV file. Rings mark the support vectors, and dashes the margin."
	}
	return fmt.Sprintf("The machine sees all %d features. The points are drawn on their two principal axes, and the boundary is its slice through that plane.", len(s.Cloud.origin))
}
