package lab

import (
	"fmt"
	"slices"

	"github.com/nullstep-go/nullstep/app/internal/geom"
)

// Eraser is the brush that removes points.
const Eraser = 2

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
