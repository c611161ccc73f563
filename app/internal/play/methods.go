package play

import (
	"strings"

	"github.com/nullstep-go/nullstep/app/internal/run"
	"github.com/nullstep-go/nullstep/solver"
)

// SetMethod changes the method, or says why it does not fit the scene.
func (s *State) SetMethod(name string) error {
	m, err := run.MethodNamed(name)
	if err == nil {
		err = s.World.offers(m)
	}
	if err != nil {
		return err
	}
	chosen := s.Spec.Gamma
	if chosen == s.lowered.to {
		chosen = s.lowered.from
	}
	s.keepingGuarantee(func() { s.Spec.Method, s.Spec.Gamma = name, chosen })
	s.lowered.from, s.lowered.to = chosen, s.Spec.Gamma
	return nil
}

// keepingGuarantee makes a change that may move γ's bound. One who was within it stays within.
func (s *State) keepingGuarantee(change func()) {
	within := !s.OverBound()
	if change(); within && s.OverBound() {
		s.Spec.Gamma = s.World.usualGamma(s.Spec)
	}
	s.changed()
}

// MethodChoice is a method, and why it cannot be chosen here if it cannot.
type MethodChoice struct {
	run.Method
	Misfit string
}

// MethodChoices lists the playground's methods.
func (s *State) MethodChoices() (choices []MethodChoice) {
	for _, m := range run.Methods {
		if !m.Playable() {
			continue
		}
		choice := MethodChoice{Method: m}
		if err := s.World.misfits()[m.Name]; err != nil {
			why, _, _ := strings.Cut(strings.TrimPrefix(err.Error(), solver.ErrUnsuited.Error()+": "), ";")
			choice.Misfit = strings.Replace(why, "it needs", m.Title+" needs", 1) + "."
		}
		choices = append(choices, choice)
	}
	return choices
}
