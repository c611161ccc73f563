package convex

import "math"

// AtomKind names a function of one number.
type AtomKind int

// The kinds of atom.
const (
	// AbsPower is |t|^p with p ≥ 1.
	AbsPower AtomKind = iota
	// Power is t^p on t ≥ 0: convex for p < 0 or p > 1, and concave between.
	Power
	// OddPower is t^p for an odd p > 1. It is not convex, but it rises, so a field may use it.
	OddPower
	// Huber is t² up to |t| = p, and linear beyond.
	Huber
	Exponential
	Logarithm
	// NegEntropy is t·log t.
	NegEntropy
)

// Atom is a function of one number.
type Atom struct {
	Kind AtomKind
	// P is the exponent of a power, or the width of a Huber function.
	P float64
	// OneSided makes an AbsPower or a Huber zero for t < 0, so that it never falls.
	OneSided bool
}

var square = Atom{Kind: AbsPower, P: 2}

// Curvature is 1 for a convex atom, −1 for a concave one and 0 for neither.
func (a Atom) Curvature() float64 {
	switch {
	case a.Kind == OddPower:
		return 0
	case a.Kind == Logarithm, a.Kind == Power && a.P > 0 && a.P < 1:
		return -1
	}
	return 1
}

// IsRestricted reports that the atom is defined only for t ≥ 0.
func (a Atom) IsRestricted() bool {
	return a.Kind == Power || a.Kind == Logarithm || a.Kind == NegEntropy
}

// rises reports that the atom is defined everywhere and never falls.
func (a Atom) rises() bool { return a.OneSided || a.Kind == Exponential || a.Kind == OddPower }

func (a Atom) isSmooth() bool { return !a.IsRestricted() && (a.Kind != AbsPower || a.P >= 2) }

func (a Atom) smoothness() float64 {
	if a.Kind == Huber || a.Kind == AbsPower && a.P == 2 {
		return 2
	}
	return math.Inf(1)
}

// clip moves t into the domain. Beyond it the atom keeps the value that it has at the edge.
func (a Atom) clip(t float64) float64 {
	if t <= 0 && (a.OneSided || a.IsRestricted()) {
		return 0
	}
	return t
}

func (a Atom) Value(t float64) float64 {
	t = a.clip(t)
	switch a.Kind {
	case AbsPower:
		return raise(math.Abs(t), a.P)
	case Huber:
		inside := min(math.Abs(t), a.P)
		return inside * (2*math.Abs(t) - inside)
	case Exponential:
		return math.Exp(t)
	case Logarithm:
		return math.Log(t)
	case NegEntropy:
		if t == 0 {
			return 0
		}
		return t * math.Log(t)
	}
	return raise(t, a.P)
}

// Slope returns the derivative, or at a kink one of the slopes between those on its sides.
func (a Atom) Slope(t float64) float64 {
	t = a.clip(t)
	switch a.Kind {
	case AbsPower:
		if t == 0 {
			return 0
		}
		return math.Copysign(a.P*raise(math.Abs(t), a.P-1), t)
	case Huber:
		return 2 * min(max(t, -a.P), a.P)
	case Exponential:
		return math.Exp(t)
	case Logarithm:
		return 1 / t
	case NegEntropy:
		return math.Log(t) + 1
	}
	return a.P * raise(t, a.P-1)
}

// raise is math.Pow, with its commonest case made fast.
func raise(t, p float64) float64 {
	if p == 2 {
		return t * t
	}
	return math.Pow(t, p)
}
