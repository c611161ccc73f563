// Package family generates the random problems of the paper's experiments,
//
//	minimise ½⟨Qz, z⟩ + ⟨e, z⟩  subject to  ⟨k, z⟩ = 0, 0 ≤ z ≤ Upper.
//
// The paper does not give its generator. This one lands near its tables, and takes n² log n work.
package family

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// Upper is the upper bound of the box.
const Upper = 10

// MaxDim keeps n² within an int. Memory runs out sooner: Q takes 8n² bytes.
const MaxDim = 46_000

// Instance is one problem.
type Instance struct {
	// Q is U·diag(Spectrum)·Uᵀ for a random orthogonal U. It is symmetric to rounding.
	Q *mat.Dense
	// Spectrum is in ascending order. A benchmark must not use it to find ‖Q‖.
	Spectrum []float64
	// K has random entries ±1, and Z0 is uniform in the box. The paper's e is all ones.
	K, Z0 []float64
}

// New returns the instance of a size and a seed. With G Gaussian, the spectrum is that of GᵀG/n + 0.1·I
// for an n×n G if definite, and otherwise that of GᵀG/n for a 0.9n×n G.
func New(ctx context.Context, n int, definite bool, seed uint64) (*Instance, error) {
	if n < 2 || n > MaxDim {
		return nil, fmt.Errorf("the size is %d; it must lie between 2 and %d", n, MaxDim)
	}
	rank, shift, stream := n*9/10, 0.0, uint64(2*n)
	if definite {
		rank, shift, stream = n, 0.1, stream+1
	}
	random := rand.New(rand.NewPCG(seed, stream))
	in := &Instance{Spectrum: wishartSpectrum(random, rank, n), K: signs(random, n), Z0: make([]float64, n)}
	for i := range n {
		in.Spectrum[i] += shift
		in.Z0[i] = Upper * random.Float64()
	}
	diagonal := slices.Clone(in.Spectrum)
	random.Shuffle(n, func(i, j int) { diagonal[i], diagonal[j] = diagonal[j], diagonal[i] })
	var err error
	if in.Q, err = rotated(ctx, random, diagonal); err != nil {
		return nil, err
	}
	return in, nil
}

func signs(random *rand.Rand, n int) []float64 {
	v := make([]float64, n)
	for i := range v {
		v[i] = float64(2*random.IntN(2) - 1)
	}
	return v
}
