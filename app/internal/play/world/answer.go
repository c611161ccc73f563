package world

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nullstep-go/nullstep/app/internal/run"
	"github.com/nullstep-go/nullstep/app/internal/wording"
	"github.com/nullstep-go/nullstep/scenes/typed"
	"github.com/nullstep-go/nullstep/solver"
)

// An answer shows this many variables or constraints, to this many digits.
const mostShown, answerDigits = 8, 5

// AnswerWords puts the answer to a typed problem by name, and says whether there is one.
func (e *Experiment) AnswerWords() (words string, solved bool) {
	p, answer := e.World.Scene.Typed, e.Run.Answer
	reason := wording.Sentence(asPrinted(answer.Reason))
	switch {
	case answer.Status == "" || len(answer.X) != len(p.Variables):
		return "Solving…", true
	case answer.Status == solver.Infeasible:
		return "Infeasible. " + reason, false
	case answer.Status == solver.Unbounded:
		return "Unbounded. " + reason, false
	case answer.Status != solver.Solved:
		return "No answer was found. " + reason, false
	}
	var values []string
	for j, name := range p.Variables[:min(len(p.Variables), mostShown)] {
		values = append(values, name+" = "+wording.Digits(answer.X[j], answerDigits))
	}
	if more := len(p.Variables) - mostShown; more > 0 {
		values = append(values, fmt.Sprintf("and %d more", more))
	}
	words = strings.Join(values, ", ") + "."
	if objective, ok := p.Objective(answer.X); ok {
		words += " Objective " + wording.Digits(objective, answerDigits) + "."
	}
	if slices.ContainsFunc(p.Terms, func(t typed.Term) bool { return t.Role == typed.Constraint }) {
		words += " " + activeWords(answer)
	}
	for _, note := range answer.Notes {
		words += " " + wording.Sentence(note)
	}
	return words, true
}

func activeWords(answer run.Answer) string {
	switch {
	case len(answer.Active) == 0:
		return "No constraint is active."
	case len(answer.Active) > mostShown:
		return fmt.Sprintf("%d constraints are active.", len(answer.Active))
	}
	active := make([]string, len(answer.Active))
	for i, name := range answer.Active {
		active[i] = asPrinted(name)
	}
	for i, multiplier := range answer.Multipliers {
		active[i] += " (multiplier " + wording.Digits(multiplier, answerDigits) + ")"
	}
	return "Active: " + strings.Join(active, ", ") + "."
}
