package play

import (
	"math"

	"github.com/nullstep-go/nullstep/app/internal/run"
)

// Set changes a parameter to a valid value.
func (s *State) Set(p Param, value float64) {
	if value != p.In(s.Spec) {
		s.Spec = p.With(s.Spec, value)
		s.changed()
	}
}

// Slide moves a parameter's slider. For a moment playback waits, and the whole path is shown.
func (s *State) Slide(p Param, position float64) {
	s.Set(p, p.ValueAt(s.World, position))
	s.steering = 0.9
}

// HoldSlider says whether a pointer is down on a slider, which keeps that moment from ending.
func (s *State) HoldSlider(held bool) { s.pointers.holdsSlider = held }

// Steering reports that the viewer is dragging a slider or a handle.
func (s *State) Steering() bool { return s.steering > 0 || s.pointers.handle != nil }

// Type sets a parameter from typed text, or says what is wrong with it.
func (s *State) Type(p Param, text string) error {
	value, err := p.Parse(text)
	if err == nil {
		s.Set(p, value)
	}
	return err
}

// GammaBound returns the method's bound on γ, which may be +Inf.
func (s *State) GammaBound() float64 { return s.Spec.MaxGamma(s.World.Problem) }

// OverBound reports that γ is past what the proof covers.
func (s *State) OverBound() bool { return s.Spec.Gamma > s.GammaBound()*(1+1e-12) }

// GammaToBound sets γ to the largest value that the proof covers.
func (s *State) GammaToBound() { s.Set(Gamma, s.World.safeGamma(s.Spec)) }

const pastBound = "Past the bound: no guarantee of convergence."

// BoundWords returns the label of γ's bound and, if γ is past it, the warning.
func (s *State) BoundWords() (label, warning string) {
	if math.IsInf(s.GammaBound(), 1) {
		return "no bound", ""
	}
	if s.OverBound() {
		warning = pastBound
	}
	return "bound " + Number(s.World.safeGamma(s.Spec)), warning
}

// Reset returns to the parameters and the starting point that the scene suggests.
func (s *State) Reset() {
	s.Spec = s.World.suggested()
	s.Resets++
	s.redraw()
	s.changed()
}

// Describe names a spec's method and the parameters that it takes.
func (s *State) Describe(spec run.Spec) string {
	method := spec.Chosen()
	words := method.Title
	for _, p := range Params {
		if method.Takes(p.Key) {
			words += ", " + p.Symbol + " = " + Number(p.In(spec))
		}
	}
	return words
}

// HelpFor returns the line under a slider, and whether it is a warning.
func (s *State) HelpFor(p Param) (words string, warning bool) {
	if p.Key == Gamma.Key && s.OverBound() {
		return pastBound, true
	}
	if !s.Method().Takes(p.Key) {
		return s.Method().Title + " has no " + p.Symbol + ".", false
	}
	return p.Help, false
}
