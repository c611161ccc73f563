// Package convex gives typed problems their meaning: it proves them convex by rules of composition,
// evaluates and differentiates them, and turns them into terms that package composite can split.
package convex

import (
	"math"
	"slices"

	"github.com/nullstep-go/nullstep/scenes/internal/syntax"
)

// Op says how an expression is made of its arguments.
type Op int

// The operations.
const (
	// OpSum is Form + Σ Weights·Args. With no Args it is affine. No argument is itself a sum.
	OpSum Op = iota
	// OpProduct is that of two affine args. It lasts only until a sum makes squares of it.
	OpProduct
	OpAtom
	OpMax
	OpNorm
	OpLogSumExp
	// OpRatio is (Args[1]² + Args[2]² + …)/Args[0], and OpMean is √(Args[0]·Args[1]). All are affine.
	OpRatio
	OpMean
)

// Expr is a function of the variables. It never changes, so goroutines may share it.
type Expr struct {
	Op      Op
	Form    Form
	Args    []*Expr
	Weights []float64
	Atom    Atom
	// span is where it was written, if it is no sum.
	span syntax.Span
}

func affine(f Form) *Expr      { return &Expr{Form: f} }
func constant(c float64) *Expr { return affine(Form{Constant: c}) }

func (e *Expr) IsAffine() bool   { return e.Op == OpSum && len(e.Args) == 0 }
func (e *Expr) IsConstant() bool { return e.IsAffine() && e.Form.IsConstant() }

// add adds weight·other to a sum that is still being made.
func (e *Expr) add(weight float64, other *Expr) {
	switch {
	case weight == 0:
	case other.Op != OpSum:
		e.Args, e.Weights = append(e.Args, other), append(e.Weights, weight)
	default:
		e.Form = e.Form.Plus(weight, other.Form)
		for i, arg := range other.Args {
			e.add(weight*other.Weights[i], arg)
		}
	}
}

// times returns weight·e, as a sum.
func (e *Expr) times(weight float64) *Expr {
	sum := &Expr{}
	sum.add(weight, e)
	return sum
}

// plus returns e + weight·other, as a sum.
func (e *Expr) plus(weight float64, other *Expr) *Expr {
	sum := e.times(1)
	sum.add(weight, other)
	return sum
}

// single takes weight·arg apart. For anything else it returns 1 and e.
func (e *Expr) single() (weight float64, arg *Expr) {
	if e.Op == OpSum && len(e.Args) == 1 && e.Form.IsConstant() && e.Form.Constant == 0 {
		return e.Weights[0], e.Args[0]
	}
	return 1, e
}

// curves reports that sign·e is convex by the rules.
func (e *Expr) curves(sign float64) bool { return e.misfit(sign) == nil }

// misfit returns the first summand that keeps sign·e from being convex, or nil.
// The arguments of a summand were checked when it was made.
func (e *Expr) misfit(sign float64) *Expr {
	curvature := 1.0
	switch e.Op {
	case OpSum:
		for i, arg := range e.Args {
			if !arg.curves(math.Copysign(1, sign*e.Weights[i])) {
				return arg
			}
		}
		return nil
	case OpProduct:
		curvature = 0
	case OpAtom:
		curvature = e.Atom.Curvature()
	case OpMean:
		curvature = -1
	}
	if curvature*sign > 0 {
		return nil
	}
	return e
}

// contains reports whether e or anything in it passes a test.
func (e *Expr) contains(test func(*Expr) bool) bool {
	return test(e) || slices.ContainsFunc(e.Args, func(arg *Expr) bool { return arg.contains(test) })
}

func (e *Expr) walk(visit func(*Expr)) {
	visit(e)
	for _, arg := range e.Args {
		arg.walk(visit)
	}
}

// Variables returns the indices of those that e depends on.
func (e *Expr) Variables() []int {
	var all []int
	e.walk(func(part *Expr) {
		for _, s := range part.Form.Slopes {
			all = append(all, s.Variable)
		}
	})
	slices.Sort(all)
	return slices.Compact(all)
}

// withForms returns a copy of e in which each affine part is replaced.
func (e *Expr) withForms(replace func(Form) Form) *Expr {
	changed := *e
	changed.Form, changed.Args = replace(e.Form), make([]*Expr, len(e.Args))
	for i, arg := range e.Args {
		changed.Args[i] = arg.withForms(replace)
	}
	return &changed
}

// IsSmooth reports that e is defined everywhere, with a gradient that is Lipschitz on bounded sets.
func (e *Expr) IsSmooth() bool {
	return !e.contains(func(part *Expr) bool {
		switch part.Op {
		case OpAtom:
			return !part.Atom.isSmooth()
		case OpNorm:
			return part.normFloor() == 0
		}
		return part.Op == OpMax || part.Op == OpRatio || part.Op == OpMean
	})
}

// normFloor returns the length of a norm's constant arguments, below which it never falls.
func (e *Expr) normFloor() float64 {
	floor := 0.0
	for _, arg := range e.Args {
		if arg.IsConstant() {
			floor = math.Hypot(floor, arg.Form.Constant)
		}
	}
	return floor
}

// smoothness bounds the Lipschitz constant of a smooth e's gradient. It is +Inf if no bound is known.
func (e *Expr) smoothness() float64 {
	total, largest := 0.0, 0.0
	for i, arg := range e.Args {
		switch {
		case e.Op == OpSum:
			total += math.Abs(e.Weights[i]) * arg.smoothness()
		case !arg.IsAffine():
			return math.Inf(1)
		default:
			total += arg.Form.dot(arg.Form)
			largest = max(largest, arg.Form.dot(arg.Form))
		}
	}
	switch e.Op {
	case OpAtom:
		return total * e.Atom.smoothness()
	case OpNorm:
		return total / e.normFloor()
	case OpLogSumExp:
		return largest
	}
	return total
}
