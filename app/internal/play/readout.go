package play

import (
	"fmt"
	"unicode"

	"github.com/nullstep-go/nullstep/app/internal/run"
	"github.com/nullstep-go/nullstep/solver"
)

// Readout is the current moment in words and numbers.
type Readout struct {
	// Position is the place in the run, and Action what is happening there.
	Position, Action string
	// Error, Relation and Allowed are the acceptance test, as far as it is known yet.
	Error, Relation, Allowed string
	// Tolerance compares the error with τ.
	Tolerance string
	// Kind is that of the step, once it is decided.
	Kind solver.Kind
	// Line indexes the lit line of the Listing, or is −1.
	Line int
}

// The two sides of the acceptance test.
const (
	ErrorFormula   = "‖γb + x − z‖² + 2γε"
	AllowedFormula = "σ²‖γb + y − z‖²"
)

const unknown = "…"

// Readout describes the moment at the playhead.
func (s *State) Readout() Readout {
	m := s.Now()
	r := Readout{Error: unknown, Relation: "≤?", Allowed: unknown, Line: -1, Position: "Start", Action: "z starts at z₀"}
	if r.Tolerance = "tolerance τ = " + Number(s.Run.Spec.Tau0); m.Step == nil {
		return r
	}
	step, tau := m.Step, s.Run.TauBefore(m.Index)
	r.Position = fmt.Sprintf("Step %d of %d", m.Index+1, len(s.Run.Steps))
	r.Action = s.actionWords(m)
	r.Line = s.litLine(m)
	if m.AllowedGrown() == 1 {
		r.Kind = step.Kind
	}
	if step.Inner == 0 {
		r.Error, r.Relation, r.Allowed, r.Tolerance = "–", "", "–", "This method has no inner loop and no test."
		return r
	}
	_, errorSide := s.Run.InnerIterate(m.Index, max(m.Iterate(), 1))
	r.Error = Number(errorSide)
	r.Tolerance = fmt.Sprintf("error ≤ τ = %s: the inner loop stops", Number(tau))
	if errorSide > tau {
		r.Tolerance = fmt.Sprintf("error > τ = %s: the inner loop goes on", Number(tau))
		if step.Kind != run.Unfinished && m.Iterate() == step.Inner {
			r.Tolerance = fmt.Sprintf("τ = %s is below rounding: the loop stops", Number(tau))
		}
	}
	if m.AllowedGrown() == 1 {
		r.Allowed = Number(step.Allowed)
		if r.Relation = "≤"; step.Kind == solver.Null {
			r.Relation = ">"
		}
	}
	return r
}

func (s *State) actionWords(m Moment) string {
	step := m.Step
	switch {
	case m.Beat == Inner && step.Inner == 0:
		return "Find x from z"
	case m.Beat == Inner && step.Inner == step.Resumed:
		return "The last inner iterate still fits the tolerance"
	case m.Beat == Inner && step.Kind == run.Unfinished:
		return fmt.Sprintf("Inner iteration %d: the error does not fall to τ", max(m.Iterate(), 1))
	case m.Beat == Inner:
		return fmt.Sprintf("Inner iteration %d of %d: walking to x", max(m.Iterate(), 1), step.Inner)
	case m.Beat == Reflect:
		return "Reflect through x to x − γb"
	case m.Beat == Resolve:
		return "A's resolvent gives y"
	case step.Inner == 0:
		return "z moves on"
	case m.AllowedGrown() < 1:
		return "The allowed circle grows to σ‖γb + y − z‖"
	case m.Beat == Compare && step.Kind == solver.Null:
		return "The error lies outside the allowed circle"
	case m.Beat == Compare:
		return "The error fits inside the allowed circle"
	case step.Kind == solver.Null:
		return "Null step: z stays and τ shrinks"
	}
	return "Extragradient step: z jumps by y − x"
}

// Narration tells the step at the playhead as a whole, for a screen reader.
func (s *State) Narration() string {
	m := s.Now()
	if m.Step == nil {
		return "At the start, z is " + Point(s.Run.Spec.Z0) + "."
	}
	if !s.Playing && m.Beat != Move {
		r := s.Readout()
		return r.Position + ". " + r.Action + "."
	}
	step := m.Step
	words := fmt.Sprintf("Step %d: ", m.Index+1)
	switch {
	case step.Kind == run.Unfinished:
		return words + "the inner loop does not finish."
	case step.Kind == solver.Null:
		words += fmt.Sprintf("null step after %s. z stays and tau shrinks to %s.", Count(step.Inner, "inner iteration"), Exact(RoundDigits(step.Tau, 2)))
	case step.Inner > 0:
		words += fmt.Sprintf("extragradient step after %s. z moves to %s.", Count(step.Inner, "inner iteration"), Point(step.Z))
	default:
		words += "z moves to " + Point(step.Z) + "."
	}
	return words + " Residual " + Exact(RoundDigits(step.Residual, 2)) + "."
}

// Outcome sums up the whole run, and says whether it succeeded.
func (s *State) Outcome() (words string, solved bool) {
	r := s.Run
	c := r.Counts
	if stride, ok := r.Drift(); ok {
		return fmt.Sprintf("No solution in sight: x and y stay %s apart, so z drifts that far at every step. This happens when the sets do not meet, the objective has no bottom, or the start is very far away.", Number(stride)), false
	}
	switch r.Status {
	case solver.Solved:
		words = "Solved in " + Count(c.Iterations, "step")
		if c.Inner > 0 {
			words += fmt.Sprintf(": %d extragradient, %d null, with %s", c.Extragradient, c.Null, Count(c.Inner, "inner iteration"))
		}
		return words + ".", true
	case solver.Diverged:
		return "Diverged: " + r.Reason + ".", false
	case solver.Stalled:
		return "Stalled: " + r.Reason + ".", false
	case solver.IterationLimit, solver.TimeLimit:
		if steps := r.Finished(); len(steps) > 0 {
			words = ", with ‖x − y‖ = " + Number(steps[len(steps)-1].Residual)
		}
		return "Not finished: " + r.Reason + words + ".", false
	}
	if r.Status == "" && r.Reason != "" {
		return Sentence(r.Reason), false
	}
	return "Solving…", true
}

// Sentence makes an error's text a sentence. A Greek symbol keeps its case.
func Sentence(text string) string {
	runes := []rune(text + ".")
	if runes[0] <= unicode.MaxASCII {
		runes[0] = unicode.ToUpper(runes[0])
	}
	return string(runes)
}
