package solver

import (
	"fmt"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver/internal/dense"
)

// Exact is the [InnerSolver] that applies the resolvent of B, which turns Algorithm 3 into the
// Douglas–Rachford method. B must be C alone, or [Affine] F₁ and F₂ in at most 2000 dimensions.
type Exact struct{}

// Start implements [InnerSolver].
func (Exact) Start(p Problem, n int, gamma float64) (InnerLoop, error) {
	return startChecked(p, n, gamma, startExact)
}

func startExact(p Problem, n int, gamma float64) (InnerLoop, error) {
	b, err := resolventOfB(p, n)
	if err != nil {
		return nil, err
	}
	return &exactLoop{b: b, gamma: gamma}, nil
}

type exactLoop struct {
	b     Resolvent
	gamma float64
	z     []float64
}

func (l *exactLoop) Reset(z []float64) { l.z = z }

func (l *exactLoop) Next(t *Triple) {
	resolvePair(l.b, t.X, t.V, l.z, l.gamma)
	t.Epsilon = 0
}

// resolvePair finds v ∈ T(x) with γv + x = z.
func resolvePair(t Resolvent, x, v, z []float64, gamma float64) {
	resolve(t, x, z, gamma)
	for i := range v {
		v[i] = (z[i] - x[i]) / gamma
	}
}

func resolventOfB(p Problem, n int) (Resolvent, error) {
	if p.F1 == nil && p.F2 == nil {
		return p.C, nil
	}
	if p.C != nil {
		return nil, unsuited("it needs the resolvent of C + F1 + F2, and that of a sum with C is not known; Algorithm 5 needs none")
	}
	if n > dense.MaxDim {
		return nil, unsuited(fmt.Sprintf("it factorises a %d×%d matrix, and the limit is %d×%d", n, n, dense.MaxDim, dense.MaxDim))
	}
	m := dense.Matrix{N: n, Data: make([]float64, n*n)}
	var offset, unit, column []float64
	allocate(n, &offset, &unit, &column)
	for k, f := range [...]forward{p.F1, p.F2} {
		if f == nil {
			continue
		}
		linear, ok := f.(Affine)
		if !ok {
			return nil, unsuited(fmt.Sprintf("it needs the resolvent of F%d, which is known only for an affine operator", k+1))
		}
		f.Apply(column, unit)
		floats.Add(offset, column)
		for j := range n {
			unit[j] = 1
			linear.ApplyLinear(column, unit)
			unit[j] = 0
			for i := range n {
				m.Data[i*n+j] += column[i]
			}
		}
	}
	return dense.NewResolvent(m, offset), nil
}
