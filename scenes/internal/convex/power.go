package convex

import (
	"math"

	"github.com/nullstep-go/nullstep/scenes/internal/syntax"
)

const needsSign = "%s is convex only where its %s is positive; add a constraint that says so, such as x >= 0"

func (b *builder) power(s syntax.Span, base, exponent *Expr) *Expr {
	p := exponent.Form.Constant
	switch {
	case !exponent.IsConstant() && base.IsConstant() && base.Form.Constant > 0:
		return b.exp(s, exponent.times(math.Log(base.Form.Constant)))
	case !exponent.IsConstant():
		return b.refuse(s, "the exponent of %s varies, so its base must be a positive number, as in 2^x", b.source(s))
	case base.IsConstant():
		return constant(math.Pow(base.Form.Constant, p))
	case p == 0:
		return constant(1)
	case p == 1:
		return base
	}
	if simpler := b.powerOfPower(s, base, p); simpler != nil {
		return simpler
	}
	isWhole, isEven := p == math.Trunc(p), math.Mod(p, 2) == 0
	switch {
	case p > 0 && isEven:
		return b.symmetric(s, Atom{Kind: AbsPower, P: p}, base)
	case p > 1 && !base.IsAffine() && b.signOf(base) > 0:
		return b.symmetric(s, Atom{Kind: AbsPower, P: p}, base)
	case isWhole:
		return b.wholePower(s, base, p)
	case p > 1 && !base.IsAffine():
		return b.refuse(s, "the base of %s must be linear, or convex and never negative", b.source(s))
	}
	return b.ofConcave(s, Atom{Kind: Power, P: p}, base)
}

// powerOfPower uses what the base is to find a power that the rules know, or returns nil.
func (b *builder) powerOfPower(s syntax.Span, base *Expr, p float64) *Expr {
	weight, inner := base.single()
	if weight < 0 {
		return nil
	}
	scale := math.Pow(weight, p)
	isAtom := inner.Op == OpAtom
	switch {
	case isAtom && inner.Atom.Kind == Exponential:
		return b.exp(s, inner.Args[0].times(p)).times(scale)
	case isAtom && inner.Atom.Kind == AbsPower && inner.Atom.P*p >= 1:
		raised := inner.Atom
		raised.P *= p
		return b.apply(s, raised, inner.Args[0]).times(scale)
	case isAtom && inner.Atom.Kind == AbsPower && p < 0 && inner.Args[0].IsAffine():
		if side := b.signOf(inner.Args[0]); side > 0 || side < 0 && !inner.Atom.OneSided {
			return b.apply(s, Atom{Kind: Power, P: inner.Atom.P * p}, inner.Args[0].times(side)).times(scale)
		}
		return b.refuse(s, needsSign, b.source(s), "base")
	case inner.Op == OpNorm && p == 2:
		sum := &Expr{}
		for _, arg := range inner.Args {
			sum.add(scale, b.power(s, arg, constant(2)))
		}
		return sum
	case inner.Op == OpProduct && p == 0.5:
		side := b.signOf(inner.Args[0])
		if side == 0 || b.signOf(inner.Args[1]) != side {
			return b.refuse(s, "%s is concave only where both factors are positive; "+
				"add a constraint that says so, such as x, y >= 0", b.source(s))
		}
		return combine(s, OpMean, []*Expr{inner.Args[0].times(side), inner.Args[1].times(side)}).times(scale)
	case p >= 0.5 && p < 1:
		if rows, ok := base.asNorm(); ok {
			return b.power(s, b.norm(s, rows), constant(2*p))
		}
	}
	return nil
}

// wholePower takes an odd power, or a negative one, which curves one way on each side of zero.
func (b *builder) wholePower(s syntax.Span, base *Expr, p float64) *Expr {
	side := b.signOf(base)
	flip := math.Pow(side, p)
	switch {
	case side == 0 && p > 0:
		return b.apply(s, Atom{Kind: OddPower, P: p}, base)
	case side == 0:
		return b.refuse(s, needsSign, b.source(s), "base")
	case p < 0:
		return b.ofConcave(s, Atom{Kind: Power, P: p}, base.times(side)).times(flip)
	}
	return b.ofConvex(s, Atom{Kind: AbsPower, P: p, OneSided: true}, base.times(side)).times(flip)
}

// symmetric applies an atom that falls to zero and then rises, as |t| does.
func (b *builder) symmetric(s syntax.Span, a Atom, arg *Expr) *Expr {
	if arg.IsAffine() {
		return b.apply(s, a, arg)
	}
	side := b.signOf(arg)
	if side == 0 || !arg.curves(side) {
		return b.refuse(s, "what is inside %s must be linear, or convex and never negative", b.source(s))
	}
	arg, a.OneSided = arg.times(side), true
	// The atom already ignores what is negative, so max(t, 0)² is a smooth function of t.
	if weight, inner := arg.single(); inner.Op == OpMax && len(inner.Args) == 2 {
		for i, other := range inner.Args {
			if other.IsConstant() && other.Form.Constant == 0 {
				arg = inner.Args[1-i].times(weight)
			}
		}
	}
	return b.apply(s, a, arg)
}

func (b *builder) ofConvex(s syntax.Span, a Atom, arg *Expr) *Expr {
	if !arg.curves(1) {
		return b.refuse(s, "what is inside %s must be linear or convex", b.source(s))
	}
	return b.apply(s, a, arg)
}

func (b *builder) ofConcave(s syntax.Span, a Atom, arg *Expr) *Expr {
	if !arg.curves(-1) {
		return b.refuse(s, "what is inside %s must be linear or concave", b.source(s))
	}
	return b.apply(s, a, arg)
}
