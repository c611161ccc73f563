package dd

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

const exactBits = 400

func exact(a Float) *big.Float {
	sum := new(big.Float).SetPrec(exactBits).SetFloat64(a.hi)
	return sum.Add(sum, big.NewFloat(a.lo))
}

func relativeError(got Float, want *big.Float) float64 {
	off := exact(got)
	ratio, _ := off.Quo(off.Sub(off, want), want).Float64()
	return math.Abs(ratio)
}

func positive(random *rand.Rand) Float {
	return Of(math.Exp(20 * random.NormFloat64())).Div(Of(1 + random.Float64()))
}

func TestArithmeticHasThirtyOneDigits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		a, b, c := positive(random), positive(random), positive(random)
		product := new(big.Float).Mul(exact(b), exact(c))
		for name, off := range map[string]float64{
			"Add":    relativeError(a.Add(b), new(big.Float).Add(exact(a), exact(b))),
			"Mul":    relativeError(b.Mul(c), product),
			"Scale":  relativeError(a.Scale(b.hi), new(big.Float).Mul(exact(a), big.NewFloat(b.hi))),
			"AddMul": relativeError(a.AddMul(b, c), new(big.Float).Add(exact(a), product)),
			"Div":    relativeError(a.Div(b), new(big.Float).Quo(exact(a), exact(b))),
			"Sqrt":   relativeError(a.Sqrt(), new(big.Float).Sqrt(exact(a))),
		} {
			if !(off < 2*Roundoff) {
				t.Fatalf("%s of %v, %v and %v is off by %g", name, a, b, c, off)
			}
		}
		if got, want := productError(a.hi, b.hi, a.hi*b.hi), math.FMA(a.hi, b.hi, -a.hi*b.hi); got != want {
			t.Fatalf("without a fused multiply-add, a product's error is %g and not %g", got, want)
		}
	}
}

func TestExpMatchesItsSeriesAndLogUndoesIt(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 200 {
		a := Of(10 * random.NormFloat64()).Div(Of(3))
		want, term := exact(One), exact(One)
		for k := 1.0; k < 200; k++ {
			term.Quo(term.Mul(term, exact(a)), big.NewFloat(k))
			want.Add(want, term)
		}
		allowed := 4 * Roundoff * (1 + math.Abs(a.hi))
		if off := relativeError(a.Exp(), want); !(off < allowed) {
			t.Fatalf("exp(%v) is off by %g", a, off)
		}
		if off := a.Exp().Log().Sub(a).hi; !(math.Abs(off) < allowed) {
			t.Fatalf("log(exp(%v)) is off by %g", a, off)
		}
	}
}
