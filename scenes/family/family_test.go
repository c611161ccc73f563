package family_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/nullstep-go/nullstep/scenes/family"
)

func generate(t *testing.T, n int, definite bool, seed uint64) *family.Instance {
	t.Helper()
	in, err := family.New(context.Background(), n, definite, seed)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestQHasTheSpectrumThatWasDrawn(t *testing.T) {
	for _, n := range []int{2, 3, 23, 100, 211} {
		for _, definite := range []bool{true, false} {
			in := generate(t, n, definite, 1)
			var eigen mat.EigenSym
			eigen.Factorize(mat.NewSymDense(n, in.Q.RawMatrix().Data), false)
			if !mat.EqualApprox(in.Q, in.Q.T(), 1e-13) || !floats.EqualApprox(eigen.Values(nil), in.Spectrum, 1e-12) {
				t.Errorf("n = %d: the eigenvalues are %v, want %v", n, eigen.Values(nil), in.Spectrum)
			}
			zeros := floats.Count(func(x float64) bool { return x == 0 }, in.Spectrum)
			if definite && in.Spectrum[0] < 0.1 || !definite && zeros != n-n*9/10 {
				t.Errorf("n = %d, definite %t: the spectrum starts at %g and has %d zeros", n, definite, in.Spectrum[0], zeros)
			}
		}
	}
}

// By Marchenko and Pastur's law, GᵀG/n for a G of cn×n has the moments c and c(1 + c), and the edge (1 + √c)².
func TestTheSpectrumIsWisharts(t *testing.T) {
	const n, c = 600, 0.9
	in := generate(t, n, false, 2)
	d := in.Spectrum
	got := []float64{floats.Sum(d) / n, floats.Dot(d, d) / n, d[n-1]}
	if want := []float64{c, c * (1 + c), math.Pow(1+math.Sqrt(c), 2)}; !floats.EqualApprox(got, want, 0.03) {
		t.Errorf("got %v, want about %v", got, want)
	}
	if offDiagonal := floats.Norm(in.Q.RawRowView(0)[1:], math.Inf(1)); offDiagonal > 0.25 || offDiagonal < 0.05 {
		t.Errorf("the largest entry off the diagonal of a row is %g: Q is not well mixed", offDiagonal)
	}
}

func TestSeedsRepeatAndCancellationStops(t *testing.T) {
	if first := generate(t, 50, true, 7).Q; !mat.Equal(first, generate(t, 50, true, 7).Q) || mat.Equal(first, generate(t, 50, true, 8).Q) {
		t.Error("the seed does not decide the instance")
	}
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if _, err := family.New(ctx, 50, true, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func ExampleNew() {
	in, _ := family.New(context.Background(), 100, false, 1)
	fmt.Println(in.Q.Dims())
	fmt.Println(in.Spectrum[9], in.Spectrum[10] > 0)
	// Output:
	// 100 100
	// 0 true
}
