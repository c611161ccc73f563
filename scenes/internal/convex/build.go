package convex

import (
	"cmp"
	"math"
	"slices"

	"github.com/nullstep-go/nullstep/scenes/internal/syntax"
)

// largestNumber keeps the squares of products of coefficients finite.
const largestNumber = 1e60

// builder turns syntax into expressions, and applies the rules of composition as it goes.
// It keeps its first error, and goes on with zeros.
type builder struct {
	facts
	text  string
	index map[string]int
	err   *syntax.Error
	// unproven says that the error is a rule that does not apply, and no mere slip.
	unproven bool
}

func newBuilder(p *syntax.Problem) *builder {
	b := &builder{text: p.Text, index: map[string]int{}}
	for i, name := range p.Variables {
		b.index[name] = i
	}
	return b
}

func (b *builder) source(s syntax.Span) string { return Quote(b.text[s.Start:s.End]) }

func (b *builder) fail(s syntax.Span, format string, args ...any) *Expr {
	b.err = cmp.Or(b.err, s.Errorf(format, args...))
	return constant(0)
}

// refuse records why a rule does not apply.
func (b *builder) refuse(s syntax.Span, format string, args ...any) *Expr {
	b.unproven = b.unproven || b.err == nil
	return b.fail(s, format, args...)
}

func (b *builder) build(n *syntax.Node) *Expr {
	if b.err != nil {
		return constant(0)
	}
	e := b.buildKind(n)
	if e.Op == OpSum {
		tooLarge := func(weight float64) bool { return !(math.Abs(weight) <= largestNumber) }
		if !e.Form.isWithin(largestNumber) || slices.ContainsFunc(e.Weights, tooLarge) {
			return b.fail(n.Span, "%s is not defined, or has a number outside 1e-60 to 1e60 in it", b.source(n.Span))
		}
	}
	return e
}

func (b *builder) buildKind(n *syntax.Node) *Expr {
	switch n.Kind {
	case syntax.Number:
		return constant(n.Value)
	case syntax.Variable:
		return affine(variable(b.index[n.Name], 1))
	case syntax.Negation:
		return b.build(n.Args[0]).times(-1)
	case syntax.Sum:
		sum := &Expr{}
		for _, arg := range n.Args {
			sum.add(1, b.build(arg))
		}
		return sum.settled()
	case syntax.Product:
		return b.product(n.Span, b.build(n.Args[0]), b.build(n.Args[1]))
	case syntax.Quotient:
		return b.quotient(n.Span, b.build(n.Args[0]), b.build(n.Args[1]))
	case syntax.Power:
		return b.power(n.Span, b.build(n.Args[0]), b.build(n.Args[1]))
	case syntax.Call:
		args := make([]*Expr, len(n.Args))
		for i, arg := range n.Args {
			args[i] = b.build(arg)
		}
		return functionNamed(n.Name).build(b, n.Span, args)
	}
	if len(n.Args) > 1 {
		return b.fail(n.Span, "a list cannot stand here; write norm(x, y) for its length, and decimals with a point")
	}
	return b.build(n.Args[0])
}

// apply makes an atom of an argument that is known to suit it.
func (b *builder) apply(s syntax.Span, a Atom, arg *Expr) *Expr {
	if !arg.IsConstant() {
		return &Expr{Op: OpAtom, Atom: a, Args: []*Expr{arg}, span: s}
	}
	if a.IsRestricted() && arg.Form.Constant < 0 {
		return b.fail(s, "%s is not defined, since its argument is negative", b.source(s))
	}
	return constant(a.Value(arg.Form.Constant))
}

// combine makes a function of several arguments that are known to suit it.
func combine(s syntax.Span, kind Op, args []*Expr) *Expr {
	e := &Expr{Op: kind, Args: args, span: s}
	if !slices.ContainsFunc(args, func(arg *Expr) bool { return !arg.IsConstant() }) {
		return constant(e.At(nil))
	}
	return e
}

func (b *builder) product(s syntax.Span, left, right *Expr) *Expr {
	switch {
	case left.IsConstant():
		return right.times(left.Form.Constant)
	case right.IsConstant():
		return left.times(right.Form.Constant)
	case left.IsAffine() && right.IsAffine():
		return (&Expr{Op: OpProduct, Args: []*Expr{left, right}, span: s}).settled()
	case right.IsAffine():
		left, right = right, left
	}
	weight, other := right.single()
	if left.IsAffine() && other.Op == OpAtom && other.Atom.Kind == Logarithm && other.Args[0].IsAffine() {
		inside := other.Args[0]
		if factor, ok := left.Form.multipleOf(inside.Form); ok {
			// (c·t + d)·log t is c·t·log t + d·log t.
			rest := left.Form.Plus(-factor, inside.Form).Constant
			return b.apply(s, Atom{Kind: NegEntropy}, inside).times(weight*factor).plus(weight*rest, other)
		}
	}
	return b.refuse(s, "%s multiplies two expressions that both vary; "+
		"a factor must be a number, unless the product is a quadratic or x*log(x)", b.source(s))
}

func (b *builder) quotient(s syntax.Span, top, bottom *Expr) *Expr {
	switch {
	case bottom.IsConstant() && bottom.Form.Constant == 0:
		return b.fail(s, "%s divides by zero", b.source(s))
	case bottom.IsConstant():
		return top.times(1 / bottom.Form.Constant)
	case top.IsConstant():
		return b.power(s, bottom, constant(-1)).times(top.Form.Constant)
	}
	for _, sign := range [...]float64{1, -1} {
		rows, ok := top.times(sign).asNorm()
		if !ok || !bottom.IsAffine() {
			continue
		}
		side := b.signOf(bottom)
		if side == 0 {
			return b.refuse(s, needsSign, b.source(s), "denominator")
		}
		return combine(s, OpRatio, append([]*Expr{bottom.times(side)}, rows...)).times(sign * side)
	}
	return b.refuse(s, "%s divides by an expression that varies; "+
		"that works for a number, as in 1/x, and for squares over a linear expression, as in x^2/y", b.source(s))
}

// Reader returns a function that gives the affine form of a part of a problem's text, if it has one.
func Reader(p *syntax.Problem) func(*syntax.Node) (Form, bool) {
	blank := *newBuilder(p)
	return func(n *syntax.Node) (Form, bool) {
		b := blank
		e := b.build(n)
		return e.Form, b.err == nil && e.IsAffine()
	}
}
