package certify

import (
	"math"

	"github.com/nullstep-go/nullstep/scenes/internal/conic"
	"github.com/nullstep-go/nullstep/scenes/internal/convex"
)

// half is the α of the cone x² ≤ yz.
const half = 0.5

var one = number(1)

// function returns what is at least a convex function of some arguments, or at most a concave one.
func (l *program) function(e *convex.Expr, args []affine) affine {
	switch e.Op {
	case convex.OpMax:
		return l.above(args...)
	case convex.OpLogSumExp:
		t, room := l.helper(1+l.sizeOf(args...)), one
		for _, arg := range args {
			room = room.plus(-1, l.exponential(arg.plus(-1, t)))
		}
		l.nonnegative(room)
		return t
	case convex.OpNorm:
		t := l.helper(l.sizeOf(args...))
		l.nonnegative(t.plus(-1, l.squaresOver(args, t)))
		return t
	case convex.OpRatio:
		return l.squaresOver(args[1:], args[0])
	case convex.OpMean:
		t := l.helper(math.Sqrt(l.sizeOf(args[0]) * l.sizeOf(args[1])))
		l.inCone(conic.Power, half, t, args[0], args[1])
		return t
	}
	return l.atom(e.Atom, args[0])
}

func (l *program) above(all ...affine) affine {
	t := l.helper(l.sizeOf(all...))
	for _, a := range all {
		l.nonnegative(t.plus(-1, a))
	}
	return t
}

// squaresOver bounds Σa²/b, a square at a time, which keeps the Newton equations sparse.
func (l *program) squaresOver(tops []affine, b affine) (sum affine) {
	size := math.Pow(l.sizeOf(tops...), 2) / l.sizeOf(b)
	for _, a := range tops {
		share := l.helper(size)
		l.inCone(conic.SymmetricPower, half, a, share, b)
		sum = sum.plus(1, share)
	}
	return sum
}

func (l *program) exponential(a affine) affine {
	t := l.helper(1)
	l.inCone(conic.Exponential, 0, a, one, t)
	return t
}

func (l *program) absPower(a affine, p float64) affine {
	if p == 1 {
		return l.above(a, a.times(-1))
	}
	t := l.helper(math.Pow(l.sizeOf(a), p))
	l.inCone(conic.SymmetricPower, 1/p, a, t, one)
	return t
}

func (l *program) atom(atom convex.Atom, a affine) affine {
	if atom.OneSided {
		a = l.above(a)
	}
	p, size := atom.P, l.sizeOf(a)
	switch atom.Kind {
	case convex.AbsPower:
		return l.absPower(a, p)
	case convex.Huber:
		inside := l.helper(min(size, p))
		return l.absPower(inside, 2).plus(2*p, l.absPower(a.plus(-1, inside), 1))
	case convex.Exponential:
		return l.exponential(a)
	case convex.Logarithm:
		t := l.helper(1 + math.Abs(math.Log(size)))
		l.inCone(conic.Exponential, 0, t, one, a)
		return t
	case convex.NegEntropy:
		t := l.helper(size * (1 + math.Abs(math.Log(size))))
		l.inCone(conic.Exponential, 0, t.times(-1), a, one)
		return t
	}
	if p > 1 {
		l.nonnegative(a)
		return l.absPower(a, p)
	}
	t := l.helper(math.Pow(size, p))
	if p > 0 {
		l.inCone(conic.Power, p, t, a, one)
	} else {
		l.inCone(conic.Power, 1/(1-p), one, t, a)
	}
	return t
}
