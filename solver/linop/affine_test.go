package linop_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/nullstep-go/nullstep/solver/linop"
)

func two(a, b, c, d float64) mat.Matrix { return mat.NewDense(2, 2, []float64{a, b, c, d}) }

func TestConstantsAreComputed(t *testing.T) {
	for _, scale := range []float64{1, 1e-200, 1e200} {
		f1, err := linop.NewMonotone(two(scale, 2*scale, 0, scale), nil)
		if err != nil || math.Abs(f1.Lipschitz()/scale-1-math.Sqrt2) > 1e-14 {
			t.Errorf("scale %g: %v, want L = 1 + √2", scale, err)
		}
		f2, err := linop.NewGradient(two(2*scale, scale, scale, 2*scale), nil)
		if err != nil || math.Abs(f2.Cocoercivity()*scale-1.0/3) > 1e-15 {
			t.Errorf("scale %g: %v, want η = 1/3", scale, err)
		}
	}
	blocks := mat.NewDense(3, 3, []float64{4, 0, 0, 0, 2e-150, 1e-150, 0, 1e-150, 2e-150})
	if f2, err := linop.NewGradient(blocks, nil); err != nil || math.Abs(f2.Cocoercivity()-0.25) > 1e-15 {
		t.Errorf("a matrix with a tiny block: %v, want η = 1/4", err)
	}
	if constant, _ := linop.NewGradient(two(0, 0, 0, 0), nil); !math.IsInf(constant.Cocoercivity(), 1) {
		t.Errorf("a constant operator has η = %g", constant.Cocoercivity())
	}
}

func TestApplyUsesACopyOfItsArguments(t *testing.T) {
	m, offset := mat.NewDense(2, 2, []float64{1, 2, 0, 1}), []float64{10, 20}
	f, _ := linop.NewMonotone(m, offset)
	m.Zero()
	clear(offset)
	got := make([]float64, 2)
	if f.Apply(got, []float64{1, 3}); !slices.Equal(got, []float64{17, 23}) {
		t.Errorf("got %v", got)
	}
}

func TestBadMatricesAreRefused(t *testing.T) {
	monotone := func(m mat.Matrix, offset []float64) error { _, err := linop.NewMonotone(m, offset); return err }
	gradient := func(m mat.Matrix, offset []float64) error { _, err := linop.NewGradient(m, offset); return err }
	for want, err := range map[string]error{
		"not monotone: (M + Mᵀ)/2 has the eigenvalue -0.5":    monotone(two(1, 3, 0, 1), nil),
		"matrix[0][1] is 2 but matrix[1][0] is 0":             gradient(two(1, 2, 0, 1), nil),
		"eigenvalue -1; it must be positive semidefinite":     gradient(two(1, 2, 2, 1), nil),
		"eigenvalue -1e-09; it must be positive semidefinite": gradient(two(1, 0, 0, -1e-9), nil),
		"matrix[1][0] is NaN":                                 monotone(two(1, 0, math.NaN(), 1), nil),
		"matrix is 1×2; it must be square":                    gradient(mat.NewDense(1, 2, nil), nil),
		"offset has 1 entries; it must have 2":                gradient(two(1, 0, 0, 1), []float64{1}),
		"offset[0] is +Inf":                                   monotone(two(1, 0, 0, 1), []float64{math.Inf(1), 0}),
		"matrix is missing":                                   monotone(nil, nil),
		"the limit for a checked dense matrix is 2000":        gradient(mat.NewDiagDense(2001, nil), nil),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
