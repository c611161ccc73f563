package conic

import (
	"math"
	"testing"

	"github.com/nullstep-go/nullstep/scenes/internal/dd"
)

var cones = []Cone{{Kind: Nonnegative}, {Kind: Exponential}, {Power, 0.3}, {SymmetricPower, 0.5}, {SymmetricPower, 0.8}}

func vectorOf(c Cone, entries ...float64) []dd.Float {
	v := make([]dd.Float, c.Rows())
	for i := range v {
		v[i] = dd.Of(entries[i])
	}
	return v
}

func TestDerivativesMatchTheirDifferences(t *testing.T) {
	const h = 0x1p-24
	for _, cone := range cones {
		s, d := vectorOf(cone, 0.4, 1.5, 2.5), vectorOf(cone, 1, -0.7, 0.4)
		b := barrier{Cone: cone}
		gradientAt := func(step float64) []dd.Float {
			moved := append([]dd.Float(nil), s...)
			dd.AddScaled(moved, dd.Of(step), d)
			b.moveTo(moved)
			return append([]dd.Float(nil), b.gradient[:len(s)]...)
		}
		before, after, at := gradientAt(-h), gradientAt(h), gradientAt(0)
		second, third := make([]dd.Float, len(s)), make([]dd.Float, len(s))
		b.addHessianTimes(second, dd.One, d)
		b.addThirdDerivative(third, dd.One, d)
		for i := range s {
			offSecond := after[i].Sub(before[i]).Scale(0.5 / h).Sub(second[i]).Float64()
			offThird := after[i].Add(before[i]).Sub(at[i].Scale(2)).Scale(1 / h / h).Sub(third[i]).Float64()
			if !(math.Abs(offSecond)+math.Abs(offThird) < 1e-9) {
				t.Errorf("%v: entry %d is off by %g and %g", cone, i, offSecond, offThird)
			}
		}
		if nu := -dd.Dot(at, s).Float64(); math.Abs(nu-float64(cone.Rows())) > 1e-14 {
			t.Errorf("%v: ⟨∇F, s⟩ is %g", cone, -nu)
		}
	}
}

func TestProximityIsTheLocalNormEvenAtTheBoundary(t *testing.T) {
	for _, cone := range cones[1:] {
		b := barrier{Cone: cone}
		s := vectorOf(cone, 0, 1.5, 2.5)
		f, _ := b.mean(s[1], s[2])
		s[0] = f.Sub(dd.Of(1e-20))
		if !b.moveTo(s) {
			t.Fatalf("%v: the point is outside", cone)
		}
		// z = −∇F + ∇²F·d is ‖d‖ from the path, and along s that is √ν.
		z := make([]dd.Float, 3)
		dd.AddScaled(z, dd.Of(-1.25), b.gradient[:])
		if got, want := b.proximity(z, dd.One), 0.25*math.Sqrt(3); math.Abs(got-want) > 1e-9 {
			t.Errorf("%v: %g; want %g", cone, got, want)
		}
		if s[0] = f.Add(dd.Of(1e-20)); b.moveTo(s) {
			t.Errorf("%v: a point just outside is inside", cone)
		}
	}
}
