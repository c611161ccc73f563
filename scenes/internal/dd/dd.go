// Package dd is double-double arithmetic: a number is the unevaluated sum of two float64s, which gives
// about 32 digits. The algorithms are Dekker's, as in Hida, Li and Bailey's QD. math/big allocates for
// each operation, and has no exponential or logarithm.
package dd

import (
	"math"
	"runtime"
)

// Roundoff is the relative error of one operation, about.
const Roundoff = 0x1p-104

// Float is hi + lo, where lo is lost in rounding beside hi. The zero value is 0.
type Float struct{ hi, lo float64 }

// One is 1.
var One = Of(1)

// Of converts a float64.
func Of(x float64) Float { return Float{hi: x} }

// Float64 returns the nearest float64.
func (a Float) Float64() float64 { return a.hi }

// twoSum returns a + b exactly.
func twoSum(a, b float64) Float {
	sum := a + b
	fromB := sum - a
	return Float{sum, (a - (sum - fromB)) + (b - fromB)}
}

// fastTwoSum is twoSum for |a| ≥ |b|.
func fastTwoSum(a, b float64) Float {
	sum := a + b
	return Float{sum, b - (sum - a)}
}

// twoProduct returns ab exactly. The conversion keeps the compiler from fusing the product with a sum.
func twoProduct(a, b float64) Float {
	product := float64(a * b)
	if runtime.GOARCH == "wasm" { // it has no fused multiply-add, and the emulation is slow
		return Float{product, productError(a, b, product)}
	}
	return Float{product, math.FMA(a, b, -product)}
}

func productError(a, b, product float64) float64 {
	aHigh, aLow := split(a)
	bHigh, bLow := split(b)
	return aHigh*bHigh - product + aHigh*bLow + aLow*bHigh + aLow*bLow
}

// split returns two halves of 26 bits, whose products are exact.
func split(a float64) (high, low float64) {
	scaled := float64((1<<27 + 1) * a)
	high = scaled - (scaled - a)
	return high, a - high
}

// Neg returns −a.
func (a Float) Neg() Float { return Float{-a.hi, -a.lo} }

// Add returns a + b, with an error of a roundoff of the larger.
func (a Float) Add(b Float) Float {
	sum := twoSum(a.hi, b.hi)
	return fastTwoSum(sum.hi, sum.lo+(a.lo+b.lo))
}

// Sub returns a − b.
func (a Float) Sub(b Float) Float { return a.Add(b.Neg()) }

// To returns bound − a. The bound may be infinite.
func (a Float) To(bound float64) float64 { return (bound - a.hi) - a.lo }

// Mul returns ab.
func (a Float) Mul(b Float) Float {
	product := twoProduct(a.hi, b.hi)
	return fastTwoSum(product.hi, product.lo+(a.hi*b.lo+a.lo*b.hi))
}

// Scale returns ab.
func (a Float) Scale(b float64) Float {
	product := twoProduct(a.hi, b)
	return fastTwoSum(product.hi, product.lo+a.lo*b)
}

// AddMul returns a + bc.
func (a Float) AddMul(b, c Float) Float {
	product := twoProduct(b.hi, c.hi)
	sum := twoSum(a.hi, product.hi)
	return fastTwoSum(sum.hi, sum.lo+(a.lo+product.lo+(b.hi*c.lo+b.lo*c.hi)))
}

// Div returns a/b.
func (a Float) Div(b Float) Float {
	quotient := a.hi / b.hi
	remainder := a.Sub(b.Scale(quotient))
	return fastTwoSum(quotient, remainder.hi/b.hi)
}

// Dot returns the inner product of two vectors of the same length.
func Dot(a, b []Float) Float {
	var sum Float
	for i, entry := range a {
		sum = sum.AddMul(entry, b[i])
	}
	return sum
}

// AddScaled adds weight·v to dst.
func AddScaled(dst []Float, weight Float, v []Float) {
	for i, entry := range v {
		dst[i] = dst[i].AddMul(weight, entry)
	}
}

// Widen converts a vector.
func Widen(v []float64) []Float {
	wide := make([]Float, len(v))
	for i, entry := range v {
		wide[i].hi = entry
	}
	return wide
}

// Round converts a vector back.
func Round(v []Float) []float64 {
	rounded := make([]float64, len(v))
	for i, entry := range v {
		rounded[i] = entry.hi + 0 // which makes −0 plain 0
	}
	return rounded
}
