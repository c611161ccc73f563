package certify

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/internal/conic"
	"github.com/nullstep-go/nullstep/scenes/internal/convex"
	"github.com/nullstep-go/nullstep/scenes/internal/dd"
	"github.com/nullstep-go/nullstep/scenes/internal/verdict"
	"github.com/nullstep-go/nullstep/scenes/qp"
	"github.com/nullstep-go/nullstep/solver"
)

// quadratic is a program as package qp takes it.
type quadratic struct {
	*program
	problem qp.Problem
	// rows stand for qp's constraints, and lowers and uppers for its variables' bounds.
	rows, lowers, uppers []affine
}

// asQuadratic returns nil unless all the cones are linear, or squares that only the objective uses.
func (l *program) asQuadratic() *quadratic {
	n := len(l.sizes)
	q := &quadratic{program: l, lowers: make([]affine, n), uppers: make([]affine, n)}
	q.problem.Variables = slices.Repeat([]qp.Variable{{Lower: math.Inf(-1), Upper: math.Inf(1)}}, n)
	for _, s := range l.cost.form.Slopes {
		q.problem.Variables[s.Variable].Cost = s.Value
	}
	uses := l.countUses()
	for _, c := range l.constraints {
		switch {
		case c.Kind == conic.Nonnegative:
			q.addLinear(c.rows[0], c.isEquation)
		case c.isSquare() && uses[c.rows[1].form.Slopes[0].Variable] == 1:
			q.addSquare(c.rows[0], c.rows[1])
		default:
			return nil
		}
	}
	return q
}

// countUses counts the rows that each variable is in.
func (l *program) countUses() []int {
	uses := make([]int, len(l.sizes))
	for _, c := range l.constraints {
		for _, row := range c.rows {
			for _, s := range row.form.Slopes {
				uses[s.Variable]++
			}
		}
	}
	return uses
}

func (c constraint) isSquare() bool {
	return c.Cone == conic.Cone{Kind: conic.SymmetricPower, Alpha: half} &&
		c.rows[2].form.IsConstant() && c.rows[2].form.Constant == 1
}

// addSquare lets the helper t ≥ a² stand for a itself. Multiplied out, a fit's matrix would have the
// square of its condition number.
func (q *quadratic) addSquare(a, t affine) {
	j := t.form.Slopes[0].Variable
	helper := &q.problem.Variables[j]
	q.problem.P = append(q.problem.P, qp.Entry{Row: j, Column: j, Value: 2 * helper.Cost})
	helper.Cost = 0
	q.addLinear(a.plus(-1, t), true)
}

func (q *quadratic) addLinear(row affine, isEquation bool) {
	if !isEquation && len(row.form.Slopes) == 1 && q.addBound(row) {
		return
	}
	c := qp.Constraint{Lower: -row.form.Constant, Upper: math.Inf(1)}
	if isEquation {
		c.Upper = c.Lower
	}
	for _, s := range row.form.Slopes {
		q.problem.A = append(q.problem.A, qp.Entry{Row: len(q.rows), Column: s.Variable, Value: s.Value})
	}
	q.problem.Constraints, q.rows = append(q.problem.Constraints, c), append(q.rows, row)
}

// addBound reports false for one that would cross another, which qp would refuse with no certificate.
func (q *quadratic) addBound(row affine) bool {
	s := row.form.Slopes[0]
	v, edge := &q.problem.Variables[s.Variable], 0-row.form.Constant/s.Value
	switch {
	case s.Value > 0 && edge > v.Upper, s.Value < 0 && edge < v.Lower:
		return false
	case s.Value > 0 && edge > v.Lower:
		v.Lower, q.lowers[s.Variable] = edge, row.times(1/s.Value)
	case s.Value < 0 && edge < v.Upper:
		v.Upper, q.uppers[s.Variable] = edge, row.times(1/s.Value)
	}
	return true
}

// helpersFollow reports that each helper has a cost, which ties it to the variables. One that has none
// may take many values at the same answer.
func (q *quadratic) helpersFollow() bool {
	isOwn := func(s convex.Slope) bool { return s.Variable < q.Dim }
	costed := slices.DeleteFunc(slices.Clone(q.cost.form.Slopes), isOwn)
	return len(costed) == len(q.sizes)-q.Dim
}

// slotsOf takes multipliers in qp's sign, which is negative at a lower bound.
func (q *quadratic) slotsOf(ofRows, ofBounds []float64) []float64 {
	rows := slices.Clone(q.rows)
	for j, multiplier := range ofBounds {
		if multiplier < 0 {
			rows = append(rows, q.lowers[j])
		} else {
			rows = append(rows, q.uppers[j])
		}
	}
	multipliers := slices.Concat(ofRows, ofBounds)
	floats.Scale(-1, multipliers)
	return q.slotValues(rows, dd.Widen(multipliers))
}

// solveQuadratic takes qp's verdict, if the checker finds that it holds for the problem as typed.
func (s *search) solveQuadratic(q *quadratic, anyPoint bool) (Outcome, bool) {
	r, err := qp.Solve(s.ctx, &q.problem, qp.Settings{})
	if err != nil {
		return Outcome{}, false
	}
	found := Outcome{Status: r.Run.Status, X: r.X[:q.Dim], NotUnique: r.NotUnique && q.helpersFollow()}
	slots := q.slotsOf(r.Duals, r.BoundDuals)
	s.report(q.Problem, found.X, q.duals(slots), r.Gap)
	if r.Run.Status == solver.Infeasible && r.Certificate != nil {
		found.Duals = q.duals(q.slotsOf(r.Certificate.Constraints, r.Certificate.Variables))
		return found, verdict.Infeasible(q.Problem, found.Duals)
	}
	for _, x := range withoutDust(r.X, floats.Max(s.Sizes)) {
		found.X = x[:q.Dim]
		switch {
		case r.Run.Status == solver.Unbounded:
			found.Rays = [][]float64{r.Certificate.Variables[:q.Dim]}
			if verdict.Unbounded(q.Problem, found.X, found.Rays) {
				return found, true
			}
		case r.Run.Status != solver.Solved:
		case anyPoint && verdict.Broken(q.Problem, found.X, verdict.Exact) < 0:
			return found, true
		case found.acceptExact(q.program, withoutDust(slots, 1), s.tolerance):
			return found, true
		}
	}
	found.X, found.RoundedDuals = r.X[:q.Dim], true
	rounded := verdict.Tolerance{Gap: s.tolerance.Gap, Witness: s.tolerance.Witness, RoundedDuals: true}
	return found, r.Run.Status == solver.Solved && found.acceptExact(q.program, [][]float64{slots}, rounded)
}

// acceptExact allows no gap beyond rounding. qp's tolerance may pass over a term that weighs little.
func (o *Outcome) acceptExact(l *program, readings [][]float64, tol verdict.Tolerance) bool {
	return slices.ContainsFunc(readings, func(slots []float64) bool {
		return o.accept(l, slots, tol) && o.Gap == 0
	})
}

// withoutDust lists readings of a vector, in which entries that may be rounded zeros are zeros.
// The first has short numbers too.
func withoutDust(v []float64, leastSize float64) (readings [][]float64) {
	for _, share := range [...]float64{1e-14, 0, 1e-10} {
		dust := share * max(floats.Norm(v, math.Inf(1)), leastSize)
		reading := slices.Clone(v)
		for i, entry := range v {
			if math.Abs(entry) <= dust {
				reading[i] = 0
			}
		}
		readings = append(readings, reading)
	}
	const doubt = 1e-12
	short := withShortNumbers(readings[0], func(i int) float64 { return doubt * math.Abs(v[i]) })
	return slices.Insert(readings, 0, short)
}
