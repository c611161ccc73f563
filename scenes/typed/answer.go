package typed

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/internal/certify"
	"github.com/nullstep-go/nullstep/scenes/internal/verdict"
	"github.com/nullstep-go/nullstep/solver"
)

// Answer is the outcome of a typed problem.
type Answer struct {
	// X holds the variables, in the order of [Problem.Variables].
	X []float64
	// Active lists the comparisons that hold with equality at a solution, as they were typed.
	Active []string
	// Multipliers has one for each of Active: the rate at which the objective improves as that inequality
	// is loosened, or as that equation's right side rises. It is nil if there are none; a note says so.
	Multipliers []float64
	// Conflict lists constraints that no point meets together, if the problem is infeasible.
	Conflict []string
	// Notes say what else is known of a solution, a sentence each.
	Notes []string
	// Split says which terms go to which operator of a splitting, a line for each.
	Split string
	// Rescaled says that the run measured each variable in a unit of its own, as its steps and the
	// residual then do.
	Rescaled bool
	// Result is the run. Its status is [solver.Solved], [solver.Infeasible] or [solver.Unbounded] only if
	// a certificate of that has been checked.
	solver.Result
}

const (
	noMultipliersNote = "no multiplier exists: no point lies strictly inside the constraints and the functions' " +
		"domains, so Slater's condition fails"
	unsettledNote = "the objective is level to rounding near the answer, so its value is surer than the point"
	notUniqueNote = "the optimum is not unique: other points are just as good"
	// mostNamed is as many constraints or variables as a reason names.
	mostNamed = 6
)

// setSolved takes a point that the checker has passed with the duals of a search.
func (a *Answer) setSolved(s *statement, x []float64, found certify.Outcome, tol verdict.Tolerance) {
	a.Status, a.Reason, a.X = solver.Solved, "", slices.Clone(x)
	a.Active, a.Multipliers = s.active(x, found, tol)
	if found.NoMultipliers {
		a.Multipliers, a.Notes = nil, append(a.Notes, noMultipliersNote)
	}
	if found.Unsettled {
		a.Notes = append(a.Notes, unsettledNote)
	}
	if found.NotUnique {
		a.Notes = append(a.Notes, notUniqueNote)
	}
}

// setNoSolution puts a finding that there is no solution into words, and reports whether it is one.
func (a *Answer) setNoSolution(p *Problem, s *statement, found certify.Outcome) bool {
	switch found.Status {
	case solver.Infeasible:
		a.Conflict = s.conflict(found.Conflict, found.Duals)
		a.Reason = conflictReason(a.Conflict)
	case solver.Unbounded:
		a.X, a.Reason = slices.Clone(found.X), p.rayReason(found.Rays)
	case solver.Diverged:
		a.Reason = p.approachReason(found)
	default:
		return false
	}
	a.Status = found.Status
	return true
}

func conflictReason(names []string) string {
	if len(names) == 1 {
		return "no point meets " + names[0]
	}
	if more := len(names) - mostNamed; more > 1 {
		names = append(slices.Clone(names[:mostNamed]), fmt.Sprintf("%d more", more))
	}
	return "these constraints contradict each other: " + strings.Join(names, "; ")
}

func (p *Problem) rayReason(rays [][]float64) string {
	reason := "the objective improves without bound " + p.describe(rays[len(rays)-1])
	for _, ray := range slices.Backward(rays[:len(rays)-1]) {
		reason += ", provided that the point also goes far enough " + p.describe(ray)
	}
	return reason
}

func (p *Problem) approachReason(found certify.Outcome) string {
	value, verb := found.Bound.Value, "is never reached"
	if p.Maximize {
		value = 0 - value
	}
	if !found.Bound.Strict {
		verb = "is probably never reached"
	}
	return fmt.Sprintf("the best value, %.10g, %s: the objective nears it %s", value, verb, p.describe(found.Rays[0]))
}

// describe puts a direction into words.
func (p *Problem) describe(direction []float64) string {
	var names, entries []string
	longest := floats.Norm(direction, math.Inf(1))
	for j, entry := range direction {
		if entry != 0 {
			names = append(names, p.Variables[j])
			entries = append(entries, fmt.Sprintf("%.3g", entry/longest))
		}
	}
	switch {
	case len(names) == 1 && floats.Sum(direction) > 0:
		return "as " + names[0] + " rises"
	case len(names) == 1:
		return "as " + names[0] + " falls"
	case len(names) > mostNamed:
		names, entries = append(names[:mostNamed], "…"), append(entries[:mostNamed], "…")
	}
	return fmt.Sprintf("along (%s) = (%s)", strings.Join(names, ", "), strings.Join(entries, ", "))
}
