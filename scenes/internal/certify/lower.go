package certify

import (
	"math"
	"slices"

	"github.com/nullstep-go/nullstep/scenes/internal/conic"
	"github.com/nullstep-go/nullstep/scenes/internal/convex"
	"github.com/nullstep-go/nullstep/scenes/internal/dd"
	"github.com/nullstep-go/nullstep/scenes/internal/verdict"
)

// affine is an affine function of the variables and the helpers that remembers what it was made of.
// Each constraint, and each argument of a function, has a slot in the certificate; slots says how much
// of each went into it.
type affine struct{ form, slots convex.Form }

func number(c float64) affine { return affine{form: convex.Form{Constant: c}} }

func unit(index int) convex.Form {
	return convex.Form{Slopes: []convex.Slope{{Variable: index, Value: 1}}}
}

func (a affine) plus(weight float64, b affine) affine {
	return affine{a.form.Plus(weight, b.form), a.slots.Plus(weight, b.slots)}
}

func (a affine) times(weight float64) affine { return affine{}.plus(weight, a) }

// constraint puts some rows in a cone. An equation is a nonnegative row that must be zero.
type constraint struct {
	conic.Cone
	rows       []affine
	isEquation bool
}

// program is a problem in conic form. Each function is replaced by a helper variable that bounds it,
// as in CVXPY. Helpers come after the problem's own variables.
type program struct {
	*verdict.Problem
	cost        affine
	constraints []constraint
	// sizes guesses how large each variable and helper is.
	sizes []float64
	// Part i has the slots from firstSlots[i] up to the next part's: its multiplier, and then its slopes.
	firstSlots []int
	slots      int
}

// lower leaves the objective out if only a feasible point is wanted, but not its domain.
func lower(p *verdict.Problem, sizes []float64, anyPoint bool) *program {
	l := &program{Problem: p, sizes: slices.Clone(sizes)}
	for _, part := range p.Parts {
		l.firstSlots = append(l.firstSlots, l.slots)
		value := l.slotted([]*convex.Expr{part.Expr})[0]
		switch {
		case part.Role != verdict.Minimized:
			l.nonnegative(value.times(-1))
			l.constraints[len(l.constraints)-1].isEquation = part.Role == verdict.Zero
		case !anyPoint:
			l.cost = l.cost.plus(1, value)
		}
	}
	l.firstSlots = append(l.firstSlots, l.slots)
	return l
}

// slotted lowers some expressions, and gives each a slot, in the order of [verdict.Dual].
func (l *program) slotted(exprs []*convex.Expr) []affine {
	first := l.slots
	l.slots += len(exprs)
	lowered := make([]affine, len(exprs))
	for k, e := range exprs {
		lowered[k] = affine{l.expression(e).form, unit(first + k)}
	}
	return lowered
}

func (l *program) expression(e *convex.Expr) affine {
	if e.Op != convex.OpSum {
		return l.function(e, l.slotted(e.Args))
	}
	sum := affine{form: e.Form}
	for k, arg := range e.Args {
		sum = sum.plus(e.Weights[k], l.expression(arg))
	}
	return sum
}

func (l *program) helper(size float64) affine {
	const widest = 1e100 // whose square is still a float64
	l.sizes = append(l.sizes, min(max(size, 1/widest), widest))
	return affine{form: unit(len(l.sizes) - 1)}
}

func (l *program) sizeOf(all ...affine) (size float64) {
	for _, a := range all {
		size += math.Abs(a.form.Constant)
		for _, s := range a.form.Slopes {
			size += math.Abs(s.Value) * l.sizes[s.Variable]
		}
	}
	return size
}

func (l *program) nonnegative(a affine) {
	l.constraints = append(l.constraints, constraint{rows: []affine{a}})
}

func (l *program) inCone(kind conic.Kind, alpha float64, x, y, z affine) {
	cone := conic.Cone{Kind: kind, Alpha: alpha}
	l.constraints = append(l.constraints, constraint{Cone: cone, rows: []affine{x, y, z}})
}

// slotValues turns the multipliers of some rows into the slots' values. Two rows' shares may cancel, as
// those of t ≥ a and t ≥ −a do, so they are added up before they are rounded.
func (l *program) slotValues(rows []affine, multipliers []dd.Float) []float64 {
	sums := make([]dd.Float, l.slots)
	for i, row := range rows {
		for _, s := range row.slots.Slopes {
			sums[s.Variable] = sums[s.Variable].Sub(multipliers[i].Scale(s.Value))
		}
	}
	return dd.Round(sums)
}

// duals shares the slots' values out among the parts.
func (l *program) duals(slots []float64) []verdict.Dual {
	duals := make([]verdict.Dual, len(l.Parts))
	for i := range duals {
		own := slots[l.firstSlots[i]:l.firstSlots[i+1]]
		duals[i] = verdict.Dual{Multiplier: own[0], Slopes: own[1:]}
	}
	return duals
}
