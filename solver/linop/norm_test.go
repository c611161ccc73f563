package linop

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/prox"
)

// diagonal stands for every matrix with its spectrum, since the random start has no favoured direction.
type diagonal []float64

func (d diagonal) ApplyLinear(dst, v []float64) { floats.MulTo(dst, d, v) }

func spectrum(n int, value func(i int, share float64) float64) diagonal {
	d := make(diagonal, n)
	for i := range d {
		d[i] = value(i, float64(i)/float64(max(n-1, 1)))
	}
	return d
}

// outlier puts one eigenvalue just above a bulk, which is where a residual says least.
func outlier(top float64, bulk func(share float64) float64) func(int, float64) float64 {
	return func(i int, share float64) float64 {
		if i == 0 {
			return top
		}
		return bulk(share)
	}
}

func chebyshev(share float64) float64 { return (1 + math.Cos(math.Pi*share)) / 2 }

var spectra = map[string]func(i int, share float64) float64{
	"even":                      func(_ int, s float64) float64 { return s },
	"identity":                  func(int, float64) float64 { return 3 },
	"zero":                      func(int, float64) float64 { return 0 },
	"geometric":                 func(_ int, s float64) float64 { return math.Pow(1e-14, s) },
	"clustered at the top":      func(_ int, s float64) float64 { return 1 - 1e-7*s },
	"three clusters":            func(i int, s float64) float64 { return float64(i%3) + 1e-9*s },
	"thin top":                  func(_ int, s float64) float64 { return 1 - math.Pow(s, 0.15) },
	"tiny":                      func(_ int, s float64) float64 { return 1e-200 * s },
	"huge":                      func(_ int, s float64) float64 { return 1e200 * s },
	"rank one":                  outlier(5, func(float64) float64 { return 0 }),
	"0.1% over the identity":    outlier(1.001, func(float64) float64 { return 1 }),
	"5% over the identity":      outlier(1.05, func(float64) float64 { return 1 }),
	"1% over Chebyshev's nodes": outlier(1.01, chebyshev),
	"5% over Chebyshev's nodes": outlier(1.05, chebyshev),
}

func TestTheEstimateIsSafeAndClose(t *testing.T) {
	for name, value := range spectra {
		for _, n := range []int{1, 2, 3, 30, 500, 6000} {
			d := spectrum(n, value)
			for seed := range uint64(6) {
				got, err := estimateNorm(context.Background(), d, n, 0, normRisk, rand.New(rand.NewPCG(seed, 7)))
				if exact := floats.Max(d); err != nil || got < exact || got > exact*(1+normSlack)*(1+1e-9) {
					t.Fatalf("%s, n = %d: got %v, %v; the norm is %v", name, n, got, err, exact)
				}
			}
		}
	}
}

// A chance of one in a million cannot be counted, but the same formula at one in five can.
func TestTheStatedRiskHolds(t *testing.T) {
	const risk, trials = 0.2, 1500
	d, random, misses := spectrum(400, outlier(1.05, chebyshev)), rand.New(rand.NewPCG(5, 6)), 0
	for range trials {
		if got, _ := estimateNorm(context.Background(), d, len(d), 0, risk, random); got < 1.05 {
			misses++
		}
	}
	if misses == 0 || misses > risk*trials {
		t.Errorf("%d of %d estimates were too low", misses, trials)
	}
}

func TestTheEstimateAgainstExactEigenvalues(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 9))
	for _, n := range []int{7, 60, 200} {
		g := mat.NewDense(n-3, n, randomVector(random, (n-3)*n, 1))
		var gram mat.SymDense
		var eigen mat.EigenSym
		gram.SymOuterK(1, g.T())
		eigen.Factorize(&gram, false)
		q, _ := NewSymmetric(mat.DenseCopyOf(&gram))
		got, err := EstimateNorm(context.Background(), q, n)
		if exact := floats.Max(eigen.Values(nil)); err != nil || got < exact || got > 1.0401*exact {
			t.Errorf("n = %d: got %v, %v; the norm is %v", n, got, err, exact)
		}
	}
}

func TestTheCoarseCopyIsWithinItsStatedDistance(t *testing.T) {
	if !vectorized {
		return // there is no coarse copy on this processor
	}
	random := rand.New(rand.NewPCG(1, 1))
	for _, n := range []int{8, 17, 64, 301} {
		q, s := randomSymmetric(t, random, n)
		s.coarse = newCoarse(s)
		difference, unit := mat.NewDense(n, n, nil), make([]float64, n)
		for i := range n {
			unit[i] = 1
			s.ApplyLinear(difference.RawRowView(i), unit)
			unit[i] = 0
		}
		difference.Sub(difference, q)
		if got := mat.Norm(difference, 2); got > s.coarse.distance || got < s.coarse.distance/3 || !mat.EqualApprox(difference, difference.T(), 1e-15) {
			t.Errorf("n = %d: the copy is %g away, and says %g", n, got, s.coarse.distance)
		}
	}
}

// Q = I + 2uuᵀ + 0.06wwᵀ for orthonormal u and w has the norm 3, and 1.06 on the subspace ⊥ u.
func TestTheEstimateOfALargeMatrixIsSafeAndClose(t *testing.T) {
	const n = coarseFrom + 4
	u, w := slices.Repeat([]float64{1}, n), slices.Repeat([]float64{1, -1}, n/2)
	q := NewSquare(n)
	for i := range n {
		floats.AddScaled(q.RawRowView(i), 2.0/n, u)
		floats.AddScaled(q.RawRowView(i), 0.06*w[i]/n, w)
		q.RawRowView(i)[i]++
	}
	s, _ := NewSymmetric(q)
	plane, _ := prox.Hyperplane(u, 0)
	for exact, p := range map[float64]solver.Resolvent{3: nil, 1.06: plane} {
		if got, products, err := s.EstimateNorm(context.Background(), p); err != nil || got < exact || got > 1.051*exact || products == 0 || s.coarse != nil {
			t.Errorf("got %v after %d products, %v; the norm is %v", got, products, err, exact)
		}
	}
}

func TestTheEstimateRefusesWhatItCannotBound(t *testing.T) {
	for want, d := range map[string]diagonal{
		"positive semidefinite": spectrum(500, outlier(-2, chebyshev)),
		"eigenvalue of -1":      spectrum(500, func(int, float64) float64 { return -1 }),
		"NaN or Inf":            spectrum(9, outlier(math.NaN(), chebyshev)),
		"the dimension is 0":    {},
	} {
		if _, err := EstimateNorm(context.Background(), d, len(d)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func ExampleEstimateNorm() {
	q, _ := NewSymmetric(mat.NewDense(2, 2, []float64{2, 1, 1, 2}))
	bound, _ := EstimateNorm(context.Background(), q, q.Dim())
	fmt.Printf("%.4f\n", bound)
	// Output: 3.0000
}
