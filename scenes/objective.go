package scenes

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver/prox"
)

// Objective returns the value at x of the function that the scene minimises, counting each set as
// 0. It reports false if the scene is no minimisation: it has an F₁, or an operator with no value.
// A typed problem gives its objective as it was typed. A nil scene, or an x of the wrong length,
// also gives false.
func (s *Scene) Objective(x []float64) (float64, bool) {
	if s == nil {
		return 0, false
	}
	if s.Typed != nil && len(x) >= len(s.Typed.Variables) {
		return s.Typed.Objective(x)
	}
	if s.Typed != nil || !s.F1.isZero() || len(x) != len(s.Z0) {
		return 0, false
	}
	a, knownA := s.A.value(x)
	c, knownC := s.C.value(x)
	gradient, err := s.F2.cocoercive(len(x))
	if !knownA || !knownC || err != nil {
		return 0, false
	}
	if gradient == nil {
		return a + c, true
	}
	// A quadratic grows from 0 to x by its gradient half way.
	slope := make([]float64, len(x))
	gradient.Apply(slope, floats.ScaleTo(make([]float64, len(x)), 0.5, x))
	return a + c + floats.Dot(slope, x), true
}

// value returns the function whose subdifferential the operator is, if that is known.
func (o *Operator) value(x []float64) (float64, bool) {
	switch o.Type() {
	case "zero":
		return 0, true
	case "product":
		total := 0.0
		for _, b := range o.blocks() {
			if b.size > len(x) {
				return 0, false
			}
			value, ok := b.operator.value(x[:b.size])
			if !ok {
				return 0, false
			}
			total, x = total+value, x[b.size:]
		}
		return total, true
	case "affine", "quadratic":
		return quadraticValue(rows(o.get("matrix").items), o.Vector("offset"), x)
	}
	r, err := o.resolvent(len(x))
	if f, ok := r.(prox.Function); ok && err == nil {
		return f.Value(x), true
	}
	return 0, false
}

// quadraticValue returns ½⟨Mx, x⟩ + ⟨offset, x⟩, if M is symmetric and so the operator a gradient.
// Building the operator again would repeat the n³ work of checking M.
func quadraticValue(m rows, offset, x []float64) (float64, bool) {
	// rounding is the asymmetry that [prox.Quadratic] lets pass, as a share of the largest entry.
	const rounding = 1e-12
	if len(m) != len(x) {
		return 0, false
	}
	var value, largest, asymmetry float64
	for i, row := range m {
		value += x[i] * floats.Dot(row.numbers, x) / 2
		for j, entry := range row.numbers {
			largest = max(largest, math.Abs(entry))
			asymmetry = max(asymmetry, math.Abs(entry-m.At(j, i)))
		}
	}
	if asymmetry > rounding*largest {
		return 0, false
	}
	return value + floats.Dot(offset, x[:len(offset)]), true
}
