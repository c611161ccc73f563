package sparse_test

import (
	"context"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/internal/sparse"
)

func TestSolveUndoesAProductAndPivotsCountTheNegativeBlock(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for n := 2; n < 80; n++ {
		x, b, diagonal := make([]float64, n), make([]float64, n), make([]float64, n)
		for i := range x {
			if x[i], diagonal[i] = random.NormFloat64(), 0.1+random.Float64(); i < n/2 {
				diagonal[i] *= -1
			}
			b[i] = diagonal[i] * x[i]
		}
		var entries []sparse.Entry
		for range 2 * n {
			e := sparse.Entry{Row: random.IntN(n / 2), Column: n/2 + random.IntN(n-n/2), Value: random.NormFloat64()}
			entries, b[e.Row], b[e.Column] = append(entries, e), b[e.Row]+e.Value*x[e.Column], b[e.Column]+e.Value*x[e.Row]
		}
		f, err := sparse.Analyse(context.Background(), n, entries)
		if err != nil {
			t.Fatal(err)
		}
		negative := f.Factorize(context.Background(), diagonal)
		if f.Solve(b); negative != n/2 || !floats.EqualApprox(b, x, 1e-9) {
			t.Errorf("n = %d: %d negative pivots, and an error of %g", n, negative, floats.Distance(b, x, 2))
		}
	}
}

// In the order given, an arrow's factor would be full.
func TestAnArrowGetsNoFill(t *testing.T) {
	const n = 500
	var entries []sparse.Entry
	for i := 1; i < n; i++ {
		entries = append(entries, sparse.Entry{Row: i, Value: 1})
	}
	if f, err := sparse.Analyse(context.Background(), n, entries); err != nil || f.Fill() != n-1 {
		t.Errorf("the factor has %d entries, %v", f.Fill(), err)
	}
}
