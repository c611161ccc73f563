package composite_test

import (
	"context"
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/composite"
	"github.com/nullstep-go/nullstep/solver/prox"
)

// differences maps n numbers to the n − 1 differences between neighbours.
type differences int

func (n differences) Dims() (rows, columns int) { return int(n) - 1, int(n) }
func (differences) Norm() float64               { return 2 }

func (differences) Apply(dst, x []float64) {
	for i := range dst {
		dst[i] = x[i+1] - x[i]
	}
}

func (differences) ApplyTranspose(dst, y []float64) {
	clear(dst)
	for i, v := range y {
		dst[i] -= v
		dst[i+1] += v
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// A fused lasso with bounds: minimise 0.1‖x‖₁ + 0.4·Σ|xᵢ₊₁ − xᵢ| + ½‖x − data‖² over 0 ≤ x ≤ 3.
func Example() {
	data := []float64{1.1, 0.9, 4, 5}
	problem := must(composite.Sum{
		F:   must(prox.Box([]float64{0, 0, 0, 0}, []float64{3, 3, 3, 3})),
		G:   must(prox.L1(0.1)),
		Phi: must(prox.L1(0.4)),
		K:   differences(4),
		H: solver.CocoerciveFunc(1, func(dst, x []float64) {
			for i := range x {
				dst[i] = x[i] - data[i]
			}
		}),
	}.Problem())
	result := must(solver.Solve(context.Background(), problem, make([]float64, 4+3), solver.DRT{}, solver.Settings{}))
	fmt.Printf("%s %.3f\n", result.Status, result.Y[:4])
	// Output: solved [1.100 1.100 3.000 3.000]
}

func TestMissingTermsAreZero(t *testing.T) {
	problem := must(composite.Sum{Phi: must(prox.L1(1)), K: differences(2)}.Problem())
	r := must(solver.Solve(t.Context(), problem, []float64{0, 4, 0}, nil, solver.Settings{}))
	if got := fmt.Sprintf("%s %.3f", r.Status, r.Y[:2]); got != "solved [2.000 2.000]" {
		t.Error(got)
	}
}

func TestBadSumsAreNamed(t *testing.T) {
	l1, pair := must(prox.L1(1)), must(prox.Ball([]float64{0, 0}, 1))
	for want, sum := range map[string]composite.Sum{
		"both K and Phi":                         {Phi: l1},
		"K is 0×1":                               {Phi: l1, K: differences(1)},
		"G acts on vectors of 2 entries":         {Phi: l1, K: differences(4), G: pair},
		"Phi acts on vectors of 2 entries but K": {Phi: pair, K: differences(4)},
	} {
		if _, err := sum.Problem(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q; got %v", want, err)
		}
	}
}
