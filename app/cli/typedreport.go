package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/nullstep-go/nullstep/scenes/typed"
	"github.com/nullstep-go/nullstep/solver"
)

// typedReport is what the report of a typed problem adds.
type typedReport struct {
	VariableNames []string `json:"variable_names"`
	// ActiveConstraints is null unless the problem was solved.
	ActiveConstraints []string `json:"active_constraints"`
	// Multipliers is null then too, and where none exist.
	Multipliers []float64 `json:"multipliers"`
	Conflict    []string  `json:"conflicting_constraints,omitempty"`
	// Warnings are among the notes too.
	Warnings []string `json:"warnings,omitempty"`
	Split    []string `json:"split"`
	// Certificate has the whole vectors of the run, with any helper variables and copies.
	Certificate certificate `json:"certificate"`

	hasConstraints bool
	// isDirect says that the problem was solved with no splitting.
	isDirect bool
}

// addAnswer puts the report in the user's own variables.
func (r *report) addAnswer(p *typed.Problem, answer typed.Answer) {
	r.typedReport = &typedReport{
		VariableNames: p.Variables, ActiveConstraints: answer.Active, Multipliers: answer.Multipliers,
		Conflict: answer.Conflict, Warnings: p.Warnings,
		Split: strings.Split(answer.Split, "\n"), Certificate: r.certificate,
		hasConstraints: slices.ContainsFunc(p.Terms, func(t typed.Term) bool { return t.Role == typed.Constraint }),
	}
	n := len(p.Variables)
	r.Status, r.Reason = answer.Status, answer.Reason
	r.X, r.Y, r.A, r.B, r.Z = answer.X, r.Y[:n], r.A[:n], r.B[:n], r.Z[:n]
	r.Objective = nil
	if objective, ok := p.Objective(answer.X); ok && answer.Status != solver.Infeasible {
		r.Objective = finite(objective)
	}
	ofProblem := p.Notes
	if r.isDirect = answer.Gamma == 0; r.isDirect {
		ofProblem = p.Warnings // the other notes are about a splitting
	}
	r.Notes = slices.Concat(r.Notes, ofProblem, answer.Notes)
	if answer.Rescaled {
		r.Notes = append(r.Notes, "the run measured each variable in a unit of its own, as its residual does")
	}
}

// printTyped writes the variables by name, and what they make of the objective and the constraints.
func (r report) printTyped(out io.Writer) error {
	text := newSummary(r.Status, r.Reason)
	for _, warning := range r.Warnings {
		text.line("warning", strings.Map(printable, warning))
	}
	if r.Status != solver.Infeasible {
		r.printPoint(text)
	}
	r.printActive(text)
	if r.isDirect {
		text.line("method", "interior point, with a checker's verdict")
		text.line("seconds", fmt.Sprintf("%.3g", r.Seconds))
	} else {
		text.lines("split", r.Split)
		r.printMethod(text)
		r.printWork(text)
	}
	text.notes(slices.DeleteFunc(slices.Clone(r.Notes), func(note string) bool {
		return slices.Contains(r.Warnings, note)
	}))
	return text.print(out)
}

func (r report) printPoint(text *summary) {
	label := "last point"
	switch r.Status {
	case solver.Solved:
		label = "answer"
	case solver.Unbounded:
		label = "from"
	}
	values := make([]string, len(r.VariableNames))
	for i, name := range r.VariableNames {
		values[i] = fmt.Sprintf("%s = %.7g", name, r.X[i]+0) // −0 + 0 is 0
	}
	text.lines(label, values)
	if r.Status != solver.Unbounded {
		r.printObjective(text)
	}
}

func (r report) printActive(text *summary) {
	active := slices.Clone(r.ActiveConstraints)
	for i, multiplier := range r.Multipliers {
		active[i] += fmt.Sprintf(", with multiplier %.7g", multiplier+0)
	}
	if len(active) == 0 && r.hasConstraints && r.Status == solver.Solved {
		active = []string{"no constraint"}
	}
	text.lines("active", active)
}
