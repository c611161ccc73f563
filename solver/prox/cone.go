package prox

import (
	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver/internal/check"
)

// SecondOrderCone is the set {(t, u) ∈ ℝⁿ : ‖u‖₂ ≤ t}, where t is the first of the n entries.
func SecondOrderCone(n int) (Function, error) {
	if err := check.Count("the dimension", n); err != nil {
		return nil, err
	}
	return checked(secondOrderCone{set(n)}), nil
}

type secondOrderCone struct{ set }

func (secondOrderCone) Resolve(dst, z []float64, _ float64) {
	t, length := z[0], floats.Norm(z[1:], 2)
	switch {
	case length <= t:
		copy(dst, z)
	case length <= -t: // in the polar cone
		clear(dst)
	default:
		dst[0] = t/2 + length/2
		floats.ScaleTo(dst[1:], dst[0]/length, z[1:])
	}
}
