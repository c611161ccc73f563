package convex

import "math"

// At returns the value of e. Outside [Expr.Domain] it goes on with the values at the edge.
func (e *Expr) At(x []float64) float64 {
	switch e.Op {
	case OpSum:
		sum := e.Form.At(x)
		for i, arg := range e.Args {
			sum += e.Weights[i] * arg.At(x)
		}
		return sum
	case OpProduct:
		return e.Args[0].At(x) * e.Args[1].At(x)
	case OpAtom:
		return e.Atom.Value(e.Args[0].At(x))
	case OpMax:
		_, value := largest(e.Args, x)
		return value
	case OpNorm:
		return normAt(e.Args, x)
	case OpLogSumExp:
		return e.logSumExp(x)
	case OpRatio:
		top := normAt(e.Args[1:], x)
		if top == 0 {
			return 0
		}
		return top * top / max(e.Args[0].At(x), 0)
	}
	return math.Sqrt(max(e.Args[0].At(x), 0) * max(e.Args[1].At(x), 0))
}

func largest(args []*Expr, x []float64) (index int, value float64) {
	value = math.Inf(-1)
	for i, arg := range args {
		if v := arg.At(x); v > value {
			index, value = i, v
		}
	}
	return index, value
}

func normAt(args []*Expr, x []float64) float64 {
	length := 0.0
	for _, arg := range args {
		length = math.Hypot(length, arg.At(x))
	}
	return length
}

// logSumExp takes the largest exponent out, so that nothing overflows and a tiny sum keeps its digits.
func (e *Expr) logSumExp(x []float64) float64 {
	peak, rest := e.Args[0].At(x), 0.0
	for _, arg := range e.Args[1:] {
		exponent := arg.At(x)
		if exponent > peak {
			peak, rest = exponent, (rest+1)*math.Exp(peak-exponent)
		} else {
			rest += math.Exp(exponent - peak)
		}
	}
	if math.IsInf(peak, 1) {
		return peak
	}
	return peak + math.Log1p(rest)
}

// steepest caps a gradient's factors, so that their product is finite. Where a function overflows or its
// domain ends, the gradient then keeps its sign, and does not become ∞ − ∞.
const steepest = 1e120

func capped(factor float64) float64 {
	if math.Abs(factor) > steepest {
		return math.Copysign(steepest, factor)
	}
	return factor
}

// share returns part/whole, with ∞/∞ taken as 1.
func share(part, whole float64) float64 {
	if part == whole {
		return 1
	}
	return part / whole
}

// AddGradient adds weight times a subgradient of e to dst, by the chain rule from the outside in.
func (e *Expr) AddGradient(dst, x []float64, weight float64) {
	weight = capped(weight)
	switch e.Op {
	case OpSum:
		e.Form.addGradient(dst, weight)
		for i, arg := range e.Args {
			arg.AddGradient(dst, x, weight*e.Weights[i])
		}
	case OpProduct:
		e.Args[0].AddGradient(dst, x, weight*e.Args[1].At(x))
		e.Args[1].AddGradient(dst, x, weight*e.Args[0].At(x))
	case OpAtom:
		e.Args[0].AddGradient(dst, x, weight*capped(e.Atom.Slope(e.Args[0].At(x))))
	case OpMax:
		top, _ := largest(e.Args, x)
		e.Args[top].AddGradient(dst, x, weight)
	case OpNorm:
		length := e.At(x)
		for _, arg := range e.Args {
			if length > 0 {
				arg.AddGradient(dst, x, weight*share(arg.At(x), length))
			}
		}
	case OpLogSumExp:
		total := e.At(x)
		for _, arg := range e.Args {
			arg.AddGradient(dst, x, weight*math.Exp(min(arg.At(x), math.MaxFloat64)-min(total, math.MaxFloat64)))
		}
	case OpRatio:
		bottom := e.Args[0].At(x)
		addSquares(dst, x, e.Args[1:], weight/bottom)
		e.Args[0].AddGradient(dst, x, -weight*e.At(x)/bottom)
	case OpMean:
		half := weight / e.At(x) / 2
		e.Args[0].AddGradient(dst, x, half*e.Args[1].At(x))
		e.Args[1].AddGradient(dst, x, half*e.Args[0].At(x))
	}
}

// addSquares adds the gradient of weight·Σarg².
func addSquares(dst, x []float64, args []*Expr, weight float64) {
	for _, arg := range args {
		arg.AddGradient(dst, x, 2*weight*arg.At(x))
	}
}

// Domain returns convex functions that are at most 0 where e is defined.
func (e *Expr) Domain() []*Expr {
	var limits []*Expr
	e.walk(func(part *Expr) {
		switch {
		case part.Op == OpAtom && part.Atom.IsRestricted(), part.Op == OpRatio:
			limits = append(limits, part.Args[0].times(-1))
		case part.Op == OpMean:
			limits = append(limits, part.Args[0].times(-1), part.Args[1].times(-1))
		}
	})
	return limits
}

// Restricted returns a convex sum of the functions in e that are not defined everywhere. It has e's domain.
func (e *Expr) Restricted() *Expr {
	sum := &Expr{}
	switch {
	case e.Op == OpRatio:
		sum.add(1, e)
	case e.Op == OpMean:
		sum.add(-1, e)
	case e.Op == OpAtom && e.Atom.IsRestricted():
		sum.add(e.Atom.Curvature(), e)
	default:
		for _, arg := range e.Args {
			sum.add(1, arg.Restricted())
		}
	}
	return sum
}
