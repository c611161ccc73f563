package convex

import (
	"math"

	"github.com/nullstep-go/nullstep/scenes/internal/syntax"
)

var absolute = Atom{Kind: AbsPower, P: 1}

// rising returns sign·f(sign·args), for a convex f that rises with each argument.
func (b *builder) rising(s syntax.Span, kind Op, sign float64, args []*Expr) *Expr {
	if len(args) == 1 {
		return args[0]
	}
	signed := make([]*Expr, len(args))
	for i, arg := range args {
		if !arg.curves(sign) {
			return b.refuse(s, "each argument of %s must be linear or %s", b.source(s), curvatureName(sign))
		}
		signed[i] = arg.times(sign)
	}
	return combine(s, kind, signed).times(sign)
}

func curvatureName(sign float64) string {
	if sign > 0 {
		return "convex"
	}
	return "concave"
}

// magnitudes leaves affine arguments as they are, and replaces the others with their absolute values.
func (b *builder) magnitudes(s syntax.Span, args []*Expr) []*Expr {
	checked := make([]*Expr, len(args))
	for i, arg := range args {
		checked[i] = arg
		if !arg.IsAffine() {
			checked[i] = b.symmetric(s, absolute, arg)
		}
	}
	return checked
}

func (b *builder) norm(s syntax.Span, args []*Expr) *Expr {
	if len(args) == 1 {
		return b.symmetric(s, absolute, args[0])
	}
	return combine(s, OpNorm, b.magnitudes(s, args))
}

func (b *builder) norm1(s syntax.Span, args []*Expr) *Expr {
	sum := &Expr{}
	for _, arg := range args {
		sum.add(1, b.symmetric(s, absolute, arg))
	}
	return sum
}

func (b *builder) normInf(s syntax.Span, args []*Expr) *Expr {
	var both []*Expr
	for _, arg := range b.magnitudes(s, args) {
		both = append(both, arg)
		if arg.IsAffine() {
			both = append(both, arg.times(-1))
		}
	}
	return b.rising(s, OpMax, 1, both)
}

func (b *builder) entropy(s syntax.Span, args []*Expr) *Expr {
	if !args[0].IsAffine() {
		return b.refuse(s, "what is inside %s must be linear", b.source(s))
	}
	return b.apply(s, Atom{Kind: NegEntropy}, args[0]).times(-1)
}

func (b *builder) huber(s syntax.Span, args []*Expr) *Expr {
	width := constant(1)
	if len(args) > 1 {
		width = args[1]
	}
	if !width.IsConstant() || width.Form.Constant <= 0 {
		return b.fail(s, "the second argument of huber is its width, and must be a positive number")
	}
	return b.symmetric(s, Atom{Kind: Huber, P: width.Form.Constant}, args[0])
}

func (b *builder) exp(s syntax.Span, arg *Expr) *Expr {
	return b.ofConvex(s, Atom{Kind: Exponential}, arg)
}

// log is concave, but convex for a sum of exponentials.
func (b *builder) log(s syntax.Span, arg *Expr) *Expr {
	if exponents, ok := arg.times(1).asExponents(); ok {
		return b.rising(s, OpLogSumExp, 1, exponents)
	}
	weight, inner := arg.single()
	if inner.Op == OpProduct && weight > 0 && b.signOf(inner.Args[0]) > 0 && b.signOf(inner.Args[1]) > 0 {
		return b.log(s, inner.Args[0].times(weight)).plus(1, b.log(s, inner.Args[1]))
	}
	if !arg.curves(-1) {
		return b.refuse(s, "what is inside %s must be linear, concave, or a sum of exponentials", b.source(s))
	}
	return b.apply(s, Atom{Kind: Logarithm}, arg)
}

// asExponents writes a sum as Σexp(exponent), if it can be.
func (e *Expr) asExponents() (exponents []*Expr, ok bool) {
	if e.IsAffine() || !e.Form.IsConstant() || e.Form.Constant < 0 {
		return nil, false
	}
	for i, arg := range e.Args {
		if arg.Op != OpAtom || arg.Atom.Kind != Exponential || e.Weights[i] < 0 {
			return nil, false
		}
		exponents = append(exponents, arg.Args[0].plus(math.Log(e.Weights[i]), constant(1)))
	}
	if e.Form.Constant > 0 {
		exponents = append(exponents, constant(math.Log(e.Form.Constant)))
	}
	return exponents, true
}
