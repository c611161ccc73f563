package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"time"

	"github.com/nullstep-go/nullstep/app/internal/run"
	"github.com/nullstep-go/nullstep/scenes"
	"github.com/nullstep-go/nullstep/solver"
)

// report is the result of a solve. Its JSON keys are a released format; see docs/command-line.md.
type report struct {
	Status      solver.Status `json:"status"`
	Reason      string        `json:"reason,omitempty"`
	Method      string        `json:"method"`
	InnerSolver string        `json:"inner_solver,omitempty"`
	Gamma       float64       `json:"gamma"`
	certificate
	Z         []float64    `json:"z"`
	Objective *float64     `json:"objective,omitempty"`
	Ergodic   *certificate `json:"ergodic,omitempty"`
	counts
	*typedReport
	Notes []string `json:"notes,omitempty"`

	// title names the method for people, and hasTest says that it has null steps.
	title   string
	hasTest bool
}

// counts are what every command that solves reports.
type counts struct {
	Iterations         int     `json:"iterations"`
	ExtragradientSteps int     `json:"extragradient_steps"`
	NullSteps          int     `json:"null_steps"`
	InnerIterations    int     `json:"inner_iterations"`
	Evaluations        int     `json:"evaluations"`
	Seconds            float64 `json:"seconds"`
}

func countsOf(r solver.Result, elapsed time.Duration) counts {
	return counts{r.Iterations, r.ExtragradientSteps, r.NullSteps, r.InnerIterations, r.Evaluations, elapsed.Seconds()}
}

type certificate struct {
	X []float64 `json:"x"`
	Y []float64 `json:"y"`
	A []float64 `json:"a"`
	B []float64 `json:"b"`
	// Residual and Epsilon are null if no step was finished.
	Residual *float64 `json:"residual"`
	Epsilon  *float64 `json:"epsilon"`
}

func finite(x float64) *float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return nil
	}
	return &x
}

func certificateOf(c solver.Certificate) certificate {
	return certificate{c.X, c.Y, c.A, c.B, finite(c.Residual), finite(c.Epsilon)}
}

func reportOf(result solver.Result, method string, elapsed time.Duration) report {
	r := report{
		Status: result.Status, Reason: result.Reason, Method: method, Gamma: result.Gamma,
		certificate: certificateOf(result.Certificate), Z: result.Z, counts: countsOf(result, elapsed),
	}
	if ergodic := certificateOf(result.Ergodic); ergodic.Residual != nil {
		r.Ergodic = &ergodic
	}
	return r
}

func newReport(scene *scenes.Scene, spec run.Spec, problem solver.Problem, result solver.Result, elapsed time.Duration) report {
	r, method := reportOf(result, spec.Method, elapsed), spec.Chosen()
	r.InnerSolver, r.title, r.hasTest = spec.InnerFor(problem), method.Title, method.HasNullSteps()
	if method.Takes("inner") {
		r.title += " with the inner solver " + r.InnerSolver
	}
	if objective, ok := scene.Objective(result.X); ok {
		r.Objective = finite(objective)
	}
	return r
}

func (r report) print(out io.Writer, asJSON bool) error {
	if asJSON {
		return json.NewEncoder(out).Encode(r)
	}
	if r.typedReport != nil {
		return r.printTyped(out)
	}
	text := newSummary(r.Status, r.Reason)
	r.printMethod(text)
	text.line("x", shortVector(r.X))
	text.line("y", shortVector(r.Y))
	r.printObjective(text)
	r.printWork(text)
	text.notes(r.Notes)
	return text.print(out)
}

func (r report) printMethod(text *summary) {
	text.line("method", fmt.Sprintf("%s, γ = %.6g", r.title, r.Gamma))
}

func (r report) printWork(text *summary) {
	if r.Residual != nil {
		text.line("residual", fmt.Sprintf("%.3g, ε = %.3g", *r.Residual, *r.Epsilon))
	}
	steps := fmt.Sprint(r.Iterations)
	if r.hasTest {
		steps += fmt.Sprintf(" (%d extragradient, %d null), %d inner iterations",
			r.ExtragradientSteps, r.NullSteps, r.InnerIterations)
	}
	text.line("steps", steps)
	text.line("evaluations", fmt.Sprintf("%d of F₂", r.Evaluations))
	text.line("seconds", fmt.Sprintf("%.3g", r.Seconds))
}

func (r report) printObjective(text *summary) {
	if r.Objective != nil {
		text.line("objective", fmt.Sprintf("%.10g", *r.Objective))
	}
}

func shortVector(v []float64) string {
	const shown = 10
	text := fmt.Sprintf("%.7g", v[:min(len(v), shown)])
	if len(v) > shown {
		text += fmt.Sprintf(" and %d more; --json prints them all", len(v)-shown)
	}
	return text
}
