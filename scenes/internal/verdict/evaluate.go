package verdict

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/internal/convex"
	"github.com/nullstep-go/nullstep/scenes/internal/float"
)

// quantity is a value with what it takes to tell it from zero.
type quantity struct {
	value float64
	// terms is the size of what was added up for it, to which its rounding error is proportional.
	terms float64
	// slope is how much it can change if each variable moves by 1.
	slope float64
	// lost is what rounding has kept out of the value so far. It comes back if large terms cancel.
	lost float64
}

func (q *quantity) add(weight float64, other quantity) {
	sum, lost := twoSum(q.value, weight*other.value)
	q.value, q.lost = twoSum(sum, q.lost+lost)
	q.terms += math.Abs(weight) * other.terms
	q.slope += math.Abs(weight) * other.slope
}

// twoSum returns a + b, and its rounding error.
func twoSum(a, b float64) (sum, lost float64) {
	sum = a + b
	if !float.Finite(sum) {
		return sum, 0
	}
	fromB := sum - a
	return sum, (a - (sum - fromB)) + (b - fromB)
}

// isZero reports that the value is within a share of its terms.
func (q quantity) isZero(share float64) bool {
	return math.Abs(q.value) <= share*q.terms && float.Finite(q.terms)
}

func exactly(value float64) quantity { return quantity{value: value, terms: math.Abs(value)} }

// Value returns e at x, with each sum that cancels to rounding taken as zero. A large penalty on such a
// sum then costs nothing. Outside its domain, a function keeps the value that it has at the edge.
func Value(e *convex.Expr, x []float64) float64 { return evaluate(e, x).value }

func evaluate(e *convex.Expr, x []float64) quantity {
	args := evaluateAll(e.Args, x)
	if e.Op != convex.OpSum {
		return compose(e, args)
	}
	sum := exactly(e.Form.Constant)
	for _, s := range e.Form.Slopes {
		sum.add(s.Value, quantity{value: x[s.Variable], terms: math.Abs(x[s.Variable]), slope: 1})
	}
	for k, arg := range args {
		sum.add(e.Weights[k], arg)
	}
	if sum.isZero(rounding) && !swallows(sum.value, e.Form.Constant) {
		sum.value, sum.lost = 0, 0
	}
	return sum
}

// swallows reports that an error is too large to neglect beside a number that was typed.
func swallows(err, typed float64) bool { return typed != 0 && math.Abs(err) > visible*math.Abs(typed) }

func evaluateAll(exprs []*convex.Expr, x []float64) []quantity {
	all := make([]quantity, len(exprs))
	for k, e := range exprs {
		all[k] = evaluate(e, x)
	}
	return all
}

// compose applies a function to its arguments, and passes their errors on by the chain rule.
func compose(e *convex.Expr, args []quantity) quantity {
	t := make([]float64, len(args))
	for k, arg := range args {
		t[k] = arg.value
	}
	value, partial := apply(e, t)
	q := exactly(value)
	for k, arg := range args {
		if derivative := partial(k); float.Finite(derivative) {
			q.add(derivative, quantity{terms: arg.terms, slope: arg.slope})
		}
	}
	return q
}

// apply returns a function's value at t, and the sizes of its partial derivatives.
func apply(e *convex.Expr, t []float64) (value float64, partial func(k int) float64) {
	switch e.Op {
	case convex.OpAtom:
		return e.Atom.Value(t[0]), func(int) float64 { return e.Atom.Slope(t[0]) }
	case convex.OpProduct:
		return t[0] * t[1], func(k int) float64 { return t[1-k] }
	case convex.OpMax:
		value = floats.Max(t)
		return value, func(k int) float64 { return indicator(t[k] == value) }
	case convex.OpLogSumExp:
		value = logSumExp(t)
		return value, func(k int) float64 { return math.Exp(t[k] - value) }
	case convex.OpNorm:
		value = floats.Norm(t, 2)
		return value, func(k int) float64 { return t[k] / value }
	case convex.OpMean:
		value = math.Sqrt(max(t[0], 0) * max(t[1], 0))
		return value, func(k int) float64 { return t[1-k] / (2 * value) }
	}
	if top := floats.Dot(t[1:], t[1:]); top > 0 {
		value = top / max(t[0], 0)
	}
	return value, func(k int) float64 {
		if k == 0 {
			return value / t[0]
		}
		return 2 * t[k] / t[0]
	}
}

// logSumExp keeps the digits of a sum that is barely more than its largest term.
func logSumExp(t []float64) float64 {
	top, rest := floats.MaxIdx(t), 0.0
	for k, exponent := range t {
		if k != top {
			rest += math.Exp(exponent - t[top])
		}
	}
	return t[top] + math.Log1p(rest)
}

func indicator(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

// isPower reports that e is like |t|ᵖ near its least value, 0.
func isPower(e *convex.Expr) bool {
	return e.Op == convex.OpAtom && (e.Atom.Kind == convex.AbsPower || e.Atom.Kind == convex.Huber)
}

// magnitude is the size that e has near x, where each variable counts as at least leastSize. Unlike the
// terms of a quantity, it does not vanish where a power does, as (x − 1)² does at 1.
func magnitude(e *convex.Expr, x []float64, leastSize float64) float64 {
	if isPower(e) {
		return e.Atom.Value(magnitude(e.Args[0], x, leastSize))
	}
	if e.Op != convex.OpSum {
		total := math.Abs(Value(e, x))
		for _, arg := range e.Args {
			if e.Op == convex.OpMax || e.Op == convex.OpNorm {
				total += magnitude(arg, x, leastSize)
			}
		}
		return total
	}
	total := math.Abs(e.Form.Constant)
	for _, s := range e.Form.Slopes {
		total += math.Abs(s.Value) * max(math.Abs(x[s.Variable]), leastSize)
	}
	for k, arg := range e.Args {
		total += math.Abs(e.Weights[k]) * magnitude(arg, x, leastSize)
	}
	return total
}
