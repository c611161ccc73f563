package qp

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver"
)

// Result is the outcome of a solve, in the problem's own units.
type Result struct {
	// Run has the status, the counts, and the last step's certificate on the scaled problem.
	Run solver.Result
	// X is the best point found. It is within its bounds.
	X         []float64
	Objective float64
	// NotUnique is true only if another optimal point is known to exist.
	NotUnique bool
	// Duals, one a constraint, and BoundDuals, one a variable, make Px + q + AᵀDuals + BoundDuals zero.
	// In a minimisation they are positive at an upper bound and negative at a lower one.
	Duals, BoundDuals []float64
	// Violation is the most that a constraint is off, DualResidual the most that that sum is, and Gap the
	// duality gap, with that residual charged at X. Each is relative once the numbers involved are large.
	Violation, DualResidual, Gap float64
	// PolishSteps counts the factorisations of the finisher.
	PolishSteps int
	// Certificate proves an infeasible or unbounded problem so. It is nil for one whose bounds cross.
	Certificate *Certificate
	// Notes say what was taken for granted about P, a sentence each.
	Notes []string
}

// Certificate has a number for each variable and each constraint. Its sums hold up to their rounding error.
//
// If the problem is infeasible they are multipliers, with Variables + AᵀConstraints = 0. The positive ones
// times their upper bounds and the negative ones times their lower bounds add up to less than zero.
//
// If it is unbounded they are a direction d and Ad, with Pd = 0. No entry moves towards a finite bound, and
// the objective improves along d from the feasible point X.
type Certificate struct {
	Variables, Constraints []float64
	// LeadingVariables and LeadingConstraints index the few that matter most, in that order.
	LeadingVariables, LeadingConstraints []int
}

// leadingCount is how many rows, and how many variables, a reason names.
const leadingCount = 5

func (r *solve) result(p *Problem) Result {
	if math.IsInf(r.errorOf(r.best), 1) {
		clear(r.best.w)
		clear(r.best.y)
		r.judge.measure(r.best)
	}
	a := r.best
	x, y := r.userPoint(a.w), r.userMultipliers(a.y, r.cost)
	result := Result{
		Run: r.outcome, X: x[:r.n:r.n], Objective: r.objectiveAt(a.w) / r.cost, BoundDuals: y[:r.n:r.n], Duals: y[r.n:],
		Violation: a.stated.violation, DualResidual: a.stated.imbalance, Gap: a.stated.gap,
		PolishSteps: r.factorisations, Notes: slices.Clone(r.notes),
	}
	run := &result.Run
	run.Evaluations = r.products
	if r.factorisations > 0 || run.X == nil {
		r.fillCertificate(&run.Certificate, &run.Z, a.w, a.y, a.stated.gap*max(math.Abs(r.cost), math.Abs(a.objective)))
		run.Gamma = 1
	}
	if r.certificate != nil {
		result.Certificate, run.Reason = r.explain(p)
	}
	return result
}

func (m *model) userPoint(w []float64) []float64 {
	return floats.MulTo(make([]float64, len(w)), w, m.units)
}

func (m *model) userMultipliers(y []float64, cost float64) []float64 {
	user := make([]float64, len(y))
	for i, value := range y {
		if value != 0 { // and so never −0
			user[i] = value / (m.units[i] * cost)
		}
	}
	return user
}

// explain gives the certificate in the user's units, and names the entries that are largest in the model's.
func (r *solve) explain(p *Problem) (*Certificate, string) {
	user := r.userPoint(r.certificate)
	if r.outcome.Status == solver.Infeasible {
		user = r.userMultipliers(r.certificate, 1)
	}
	floats.Scale(1/powerOfTwo(largest(user)), user)
	c := &Certificate{Variables: user[:r.n:r.n], Constraints: user[r.n:]}
	var variables, rows string
	c.LeadingVariables, variables = leading(r.certificate[:r.n], p.name)
	c.LeadingConstraints, rows = leading(r.certificate[r.n:], func(i int) string { return p.name(r.n + i) })
	switch {
	case r.outcome.Status == solver.Unbounded:
		return c, "the objective improves without end along a direction that the constraints allow, which moves " + variables
	case variables == "":
		return c, "no point meets these constraints together: " + rows
	}
	return c, "no point meets these constraints together: " + rows + "; with the bounds of " + variables
}

// leading returns the indices of the largest entries, and a list of their names.
func leading(weights []float64, name func(int) string) (indices []int, list string) {
	indices = []int{}
	for i, weight := range weights {
		if weight != 0 {
			indices = append(indices, i)
		}
	}
	slices.SortStableFunc(indices, func(i, j int) int { return cmp.Compare(math.Abs(weights[j]), math.Abs(weights[i])) })
	others := max(len(indices)-leadingCount, 0)
	indices = slices.Clone(indices[:len(indices)-others])
	names := make([]string, len(indices))
	for k, i := range indices {
		names[k] = name(i)
	}
	list = strings.Join(names, ", ")
	if others > 0 {
		list += fmt.Sprintf(" and %d more", others)
	}
	return indices, list
}
