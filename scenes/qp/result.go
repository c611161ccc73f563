package qp

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/internal/dd"
	"github.com/nullstep-go/nullstep/scenes/internal/float"
	"github.com/nullstep-go/nullstep/solver"
)

// Result is the outcome of a solve, in the problem's own units.
type Result struct {
	// Run has the status, the counts, and the last step's certificate on the scaled problem.
	Run solver.Result
	// X is the best point found. It is within its bounds. For a linear program that was solved with a
	// factorisation, it is a vertex if there is an optimal one.
	X         []float64
	Objective float64
	// NotUnique is true only if another optimal point is known to exist.
	NotUnique bool
	// Duals, one a constraint, and BoundDuals, one a variable, make Px + q + AᵀDuals + BoundDuals zero.
	// In a minimisation they are positive at an upper bound and negative at a lower one.
	Duals, BoundDuals []float64
	// Violation is the most that a constraint is off, DualResidual the most that that sum is, and Gap the
	// duality gap, with that residual charged at X. The first is absolute, and the others are relative
	// once the numbers involved are large. They are measured before X and the duals are rounded to float64.
	Violation, DualResidual, Gap float64
	// PolishSteps counts the factorisations of the finisher.
	PolishSteps int
	// Certificate proves an infeasible or unbounded problem so. It is nil for one whose bounds cross.
	Certificate *Certificate
	// Notes say what was taken for granted about the problem, a sentence each.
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

func (r *refinement) result(status solver.Status, reason string, notes []string) Result {
	n, y, errors := len(r.x), dd.Round(r.y), r.residuals
	if status != solver.Solved {
		r.clipIterate()
		errors = r.checker.measure(r.x, r.y)
	}
	result := Result{
		Run: r.search.finalRun(), X: dd.Round(r.x), Objective: errors.objective,
		BoundDuals: y[:n:n], Duals: y[n:],
		Violation: errors.primal, DualResidual: errors.dual, Gap: errors.gap,
		PolishSteps: r.work.factorisations, Notes: notes,
	}
	if note := r.search.convexityNote; note != "" {
		result.Notes = append(result.Notes, note)
	}
	if r.certificate != nil && status == r.status {
		result.Certificate, reason = r.explain()
	}
	result.Run.Status, result.Run.Reason = status, reason
	return result
}

// clipIterate is for a run that ends before its last round has taken a step.
func (r *refinement) clipIterate() {
	for j, v := range r.p.Variables {
		if x := min(max(r.x[j].Float64(), v.Lower), v.Upper); x != r.x[j].Float64() && float.Finite(x) {
			r.x[j] = dd.Of(x)
		}
	}
}

// finalRun has the counts, and the last step's certificate.
func (r *solve) finalRun() solver.Result {
	run, a := r.outcome, r.best
	run.Evaluations = r.products
	if r.factors != nil || run.X == nil {
		gap := a.stated.gap * max(math.Abs(r.cost), math.Abs(a.objective))
		r.fillCertificate(&run.Certificate, &run.Z, a.w, a.y, gap)
		run.Gamma = 1
	}
	return run
}

// userPoint takes x, or (x, Ax), out of the model's units.
func (m *model) userPoint(w []float64) []float64 {
	return floats.MulTo(make([]float64, len(w)), w, m.units[:len(w)])
}

// userCertificate takes the certificate, if there is one, out of the model's units.
func (r *solve) userCertificate() []float64 {
	if r.certificate == nil {
		return nil
	}
	user := r.userPoint(r.certificate)
	if r.outcome.Status == solver.Infeasible {
		floats.DivTo(user, r.certificate, r.units)
	}
	floats.Scale(1/powerOfTwo(largest(user)), user)
	floats.AddConst(0, user) // which makes −0 plain 0
	return user
}

// explain names the certificate's entries that are largest in the model's units.
func (r *refinement) explain() (*Certificate, string) {
	if r.ray != nil && r.status == solver.Unbounded {
		return r.ray.explain()
	}
	n, weights := len(r.x), r.search.certificate
	c := &Certificate{Variables: r.certificate[:n:n], Constraints: r.certificate[n:]}
	var variables, rows string
	c.LeadingVariables, variables = leading(weights[:n], r.p.name)
	c.LeadingConstraints, rows = leading(weights[n:], func(i int) string { return r.p.name(n + i) })
	switch {
	case r.status == solver.Unbounded:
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
