package prox

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver/internal/check"
)

// Hyperplane is the set {z : ⟨normal, z⟩ = offset}.
func Hyperplane(normal []float64, offset float64) (Function, error) {
	h, err := newHyperplane(normal, offset)
	if err != nil {
		return nil, err
	}
	return checked(h), nil
}

// Halfspace is the set {z : ⟨normal, z⟩ ≤ offset}.
func Halfspace(normal []float64, offset float64) (Function, error) {
	h, err := newHyperplane(normal, offset)
	if err != nil {
		return nil, err
	}
	return checked(halfspace{h.set, h}), nil
}

type hyperplane struct {
	set
	normal      []float64
	offset      float64
	squaredNorm float64
}

func newHyperplane(normal []float64, offset float64) (*hyperplane, error) {
	if err := check.Vector("normal", normal); err != nil {
		return nil, err
	}
	// Scaled so that ‖normal‖² neither overflows nor vanishes.
	scale := floats.Norm(normal, math.Inf(1))
	if scale == 0 {
		return nil, errors.New("normal is zero; it needs a non-zero entry")
	}
	h := &hyperplane{set: set(len(normal)), normal: make([]float64, len(normal)), offset: offset / scale}
	for i, x := range normal {
		h.normal[i] = x / scale
	}
	h.squaredNorm = floats.Dot(h.normal, h.normal)
	return h, check.Finite("offset", h.offset)
}

// excess is how many normals z lies beyond the hyperplane.
func (h *hyperplane) excess(z []float64) float64 {
	return (floats.Dot(h.normal, z) - h.offset) / h.squaredNorm
}

func (h *hyperplane) Resolve(dst, z []float64, _ float64) {
	floats.AddScaledTo(dst, z, -h.excess(z), h.normal)
}

func (h *hyperplane) IsSubspace() bool { return h.offset == 0 }

type halfspace struct {
	set
	boundary *hyperplane
}

func (h halfspace) Resolve(dst, z []float64, _ float64) {
	floats.AddScaledTo(dst, z, -max(h.boundary.excess(z), 0), h.boundary.normal)
}
