package linop

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

func randomSymmetric(tb testing.TB, random *rand.Rand, n int) (*mat.Dense, *Symmetric) {
	// For odd n a view, whose stride is not n.
	q := NewSquare(n+n%2).Slice(0, n, 0, n).(*mat.Dense)
	for i := range n {
		for j := range i + 1 {
			x := random.NormFloat64()
			q.Set(i, j, x)
			q.Set(j, i, x)
		}
	}
	s, err := NewSymmetric(q)
	if err != nil {
		tb.Fatal(err)
	}
	return q, s
}

func randomVector(random *rand.Rand, n int, density float64) []float64 {
	v := make([]float64, n)
	for i := range v {
		if random.Float64() < density {
			v[i] = random.NormFloat64()
		}
	}
	return v
}

func TestBothKernelsAgreeWithAPlainProduct(t *testing.T) {
	hardware := vectorized
	defer func() { vectorized = hardware }()
	random := rand.New(rand.NewPCG(1, 2))
	sizes := []int{255, 256, 257, 613, 1002}
	for n := 1; n <= 40; n++ {
		sizes = append(sizes, n)
	}
	for _, n := range sizes {
		q, s := randomSymmetric(t, random, n)
		for _, density := range []float64{1, 0.55, 0.45, 0.05, 0} {
			v, want := randomVector(random, n, density), make([]float64, n)
			for i := range n {
				for j := range n {
					want[i] += q.At(i, j) * v[j]
				}
			}
			for _, vectorized = range []bool{false, hardware} {
				got := slices.Repeat([]float64{math.NaN()}, n)
				if s.ApplyLinear(got, v); !floats.EqualApprox(got, want, 1e-12) {
					t.Fatalf("n = %d, density %g, vector kernel %t: off by %g", n, density, vectorized, floats.Distance(got, want, 2))
				}
			}
		}
	}
}

// Entries that must not be read are poisoned after the check.
func TestAProductReadsOnlyWhatItNeeds(t *testing.T) {
	const n = 300
	random := rand.New(rand.NewPCG(3, 4))
	for name, c := range map[string]struct {
		v      []float64
		unread func(i, j int) bool
	}{
		"the lower triangle": {randomVector(random, n, 1), func(i, j int) bool { return j < i/band*band }},
		"the rows of zeroes": {append(make([]float64, 200), randomVector(random, 100, 1)...), func(i, _ int) bool { return i < 200 }},
	} {
		q, s := randomSymmetric(t, random, n)
		q.Apply(func(i, j int, x float64) float64 {
			if c.unread(i, j) {
				return math.NaN()
			}
			return x
		}, q)
		got := make([]float64, n)
		if s.ApplyLinear(got, c.v); floats.HasNaN(got) {
			t.Errorf("it reads %s", name)
		}
	}
}

func TestProductsRepeatExactlyAndAllocateNothing(t *testing.T) {
	var group sync.WaitGroup
	for seed := range uint64(3) {
		random := rand.New(rand.NewPCG(seed, 0))
		_, s := randomSymmetric(t, random, 700)
		v, sparse, first, again := randomVector(random, 700, 1), randomVector(random, 700, 0.2), make([]float64, 700), make([]float64, 700)
		if seed == 0 {
			if n := testing.AllocsPerRun(50, func() { s.ApplyLinear(first, v); s.ApplyLinear(first, sparse) }); n > 0 {
				t.Errorf("%v allocations", n)
			}
		}
		group.Go(func() {
			s.ApplyLinear(first, v)
			for range 100 {
				s.ApplyLinear(again, sparse)
				if s.ApplyLinear(again, v); !slices.Equal(first, again) {
					t.Error("a product changed")
					return
				}
			}
		})
	}
	group.Wait()
}

func TestNewSymmetricNamesTheEntryAtFault(t *testing.T) {
	for want, bad := range map[string]float64{"matrix[3][70] is 0 and matrix[70][3] is 1e-06": 1e-6, "matrix[70][3] is NaN": math.NaN(), "matrix[70][3] is +Inf": math.Inf(1)} {
		q := mat.DenseCopyOf(mat.NewDiagDense(80, slices.Repeat([]float64{1}, 80)))
		q.Set(70, 3, bad)
		if _, err := NewSymmetric(q); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
