package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/nullstep-go/nullstep/scenes/qp"
	"github.com/nullstep-go/nullstep/solver"
)

// programReport is the result for a program file. Its JSON keys are a released format; see docs/programs.md.
type programReport struct {
	Status          solver.Status `json:"status"`
	Reason          string        `json:"reason,omitempty"`
	Method          string        `json:"method"`
	Objective       *float64      `json:"objective,omitempty"`
	VariableNames   []string      `json:"variable_names"`
	X               []float64     `json:"x"`
	NotUnique       bool          `json:"not_unique,omitempty"`
	BoundDuals      []float64     `json:"bound_duals"`
	ConstraintNames []string      `json:"constraint_names"`
	Duals           []float64     `json:"duals"`
	Violation       *float64      `json:"violation"`
	Residual        *float64      `json:"residual"`
	Epsilon         *float64      `json:"epsilon"`
	counts
	PolishSteps int                 `json:"polish_steps"`
	Certificate *programCertificate `json:"certificate,omitempty"`
	Notes       []string            `json:"notes,omitempty"`
}

// programCertificate is a [qp.Certificate] with names for its leading entries.
type programCertificate struct {
	Variables          []float64 `json:"variables"`
	Constraints        []float64 `json:"constraints"`
	LeadingVariables   []string  `json:"leading_variables"`
	LeadingConstraints []string  `json:"leading_constraints"`
}

func pick(names []string, indices []int) []string {
	picked := make([]string, len(indices))
	for k, i := range indices {
		picked[k] = names[i]
	}
	return picked
}

func newProgramReport(p *qp.Problem, method string, result qp.Result, elapsed time.Duration) programReport {
	r := programReport{
		Status: result.Run.Status, Reason: result.Run.Reason, Method: method, X: result.X, BoundDuals: result.BoundDuals, Duals: result.Duals,
		Violation: finite(result.Violation), Residual: finite(math.Max(result.Violation, result.DualResidual)), Epsilon: finite(result.Gap),
		ConstraintNames: []string{}, counts: countsOf(result.Run, elapsed), PolishSteps: result.PolishSteps,
		Notes: slices.Concat(p.Notes, result.Notes), NotUnique: result.NotUnique,
	}
	if r.Status != solver.Infeasible && r.Status != solver.Unbounded {
		r.Objective = finite(result.Objective)
	}
	for _, v := range p.Variables {
		r.VariableNames = append(r.VariableNames, v.Name)
	}
	for _, c := range p.Constraints {
		r.ConstraintNames = append(r.ConstraintNames, c.Name)
	}
	if c := result.Certificate; c != nil {
		r.Certificate = &programCertificate{
			Variables: c.Variables, LeadingVariables: pick(r.VariableNames, c.LeadingVariables),
			Constraints: c.Constraints, LeadingConstraints: pick(r.ConstraintNames, c.LeadingConstraints),
		}
	}
	return r
}

// shadowPrices are the objective's rates of change with the constraints' bounds, in either sense.
func shadowPrices(duals []float64) []float64 {
	prices := make([]float64, len(duals))
	for i, dual := range duals {
		prices[i] = -dual
	}
	return prices
}

func (r programReport) print(out io.Writer, asJSON bool) error {
	if asJSON {
		return json.NewEncoder(out).Encode(r)
	}
	text := newSummary(r.Status, r.Reason)
	list := func(what, value string, names []string, values []float64) {
		const shown = 30 // enough for a transport problem on a blackboard
		fmt.Fprintf(&text.Builder, "\n%-12s %s\n", what, value)
		for i, name := range names[:min(len(names), shown)] {
			text.line(strings.Trim(fmt.Sprintf("%q", name), `"`), fmt.Sprintf("%.7g", values[i]+0))
		}
		if len(names) > shown {
			fmt.Fprintf(&text.Builder, "and %d more; --json prints them all\n", len(names)-shown)
		}
	}
	text.line("method", r.Method)
	text.line("steps", fmt.Sprintf("%d, with %d factorisations", r.Iterations, r.PolishSteps))
	text.line("seconds", fmt.Sprintf("%.3g", r.Seconds))
	if r.Certificate != nil {
		text.line("certificate", "--json prints it")
	}
	text.notes(r.Notes)
	if r.Objective != nil && r.Residual != nil && r.Epsilon != nil {
		text.line("objective", fmt.Sprintf("%.10g", *r.Objective))
		text.line("residual", fmt.Sprintf("%.3g, duality gap %.3g", *r.Residual, *r.Epsilon))
		if r.NotUnique {
			text.line("optimum", "not unique: other points have the same objective")
		}
		list("variable", "value", r.VariableNames, r.X)
		if len(r.Duals) > 0 {
			list("constraint", "shadow price", r.ConstraintNames, shadowPrices(r.Duals))
		}
	}
	return text.print(out)
}
