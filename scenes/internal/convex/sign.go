package convex

import "math"

// facts is what the linear constraints say, which tells the signs of expressions.
type facts struct {
	// nonnegative holds forms that are at least 0.
	nonnegative []Form
}

// lowest returns a lower bound on sign·e over the feasible set, or −Inf.
func (k *facts) lowest(e *Expr, sign float64) float64 {
	switch {
	case e.Op == OpSum:
		return k.lowestOfSum(e, sign)
	case sign < 0, e.Op == OpProduct:
		return math.Inf(-1)
	case e.Op == OpMax, e.Op == OpLogSumExp:
		bound := math.Inf(-1)
		for _, arg := range e.Args {
			bound = max(bound, k.lowest(arg, 1))
		}
		return bound
	case e.Op != OpAtom:
		return 0
	case e.Atom.Kind == Logarithm, e.Atom.Kind == Exponential, e.Atom.Kind == OddPower:
		return e.Atom.Value(k.lowest(e.Args[0], 1))
	case e.Atom.Kind == NegEntropy:
		return -1 / math.E
	}
	return 0
}

func (k *facts) lowestOfSum(e *Expr, sign float64) float64 {
	bound := k.lowestOfForm(e.Form.times(sign))
	for i, arg := range e.Args {
		weight := sign * e.Weights[i]
		bound += math.Abs(weight) * k.lowest(arg, math.Copysign(1, weight))
	}
	if bound < 0 && len(e.Args) > 0 {
		if _, ok := e.times(sign).asNorm(); ok {
			return 0
		}
	}
	return bound
}

// lowestOfForm uses a constraint on the same combination of variables, or those on each variable.
func (k *facts) lowestOfForm(f Form) float64 {
	if f.IsConstant() {
		return f.Constant
	}
	bound := math.Inf(-1)
	for _, known := range k.nonnegative {
		if factor, ok := f.multipleOf(known); ok && factor > 0 {
			bound = max(bound, addExactly(f.Constant, -factor*known.Constant))
		}
	}
	if len(f.Slopes) == 1 {
		return bound
	}
	sum := f.Constant
	for _, s := range f.Slopes {
		sum = addExactly(sum, k.lowestOfForm(variable(s.Variable, s.Value)))
	}
	return max(bound, sum)
}

// signOf returns 1 if e is never negative on the feasible set, −1 if it is never positive, or else 0.
func (k *facts) signOf(e *Expr) float64 {
	for _, sign := range [...]float64{1, -1} {
		if k.lowest(e, sign) >= 0 {
			return sign
		}
	}
	return 0
}
