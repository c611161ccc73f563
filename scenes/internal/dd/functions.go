package dd

import "math"

var ln2 = Float{math.Ln2, 2.3190468138462996e-17}

// halvings of the exponential's argument leave it so small that a few terms of the series are enough.
const halvings = 7

// inverseFactorials holds 1/k!, for those terms.
var inverseFactorials = func() (table [11]Float) {
	table[0] = One
	for k := 1; k < len(table); k++ {
		table[k] = table[k-1].Div(Of(float64(k)))
	}
	return table
}()

// Sqrt returns √a for a > 0, by one Newton step from float64's.
func (a Float) Sqrt() Float {
	root := math.Sqrt(a.hi)
	return fastTwoSum(root, a.Sub(twoProduct(root, root)).hi/(2*root))
}

// Exp returns eᵃ.
func (a Float) Exp() Float {
	const widest = 700 // of the arguments whose exponential is a float64 with room for lo
	if !(math.Abs(a.hi) < widest) {
		return Of(math.Exp(a.hi))
	}
	exponent := math.Round(a.hi / math.Ln2)
	r := a.Sub(ln2.Scale(exponent)).Scale(1.0 / (1 << halvings))

	// m is eʳ − 1, which keeps its digits where eʳ would not.
	var m Float
	for k := len(inverseFactorials) - 1; k > 0; k-- {
		m = inverseFactorials[k].AddMul(m, r)
	}
	m = m.Mul(r)
	for range halvings {
		m = m.Mul(m.Add(Of(2)))
	}
	return m.Add(One).Scale(math.Ldexp(1, int(exponent)))
}

// Log returns the natural logarithm of a > 0, by one Newton step from float64's.
func (a Float) Log() Float {
	guess := Of(math.Log(a.hi))
	miss := a.Mul(guess.Neg().Exp()).Sub(One)
	return guess.Add(miss).Sub(Of(miss.hi * miss.hi / 2))
}

// Pow returns aᵖ for a > 0.
func (a Float) Pow(p float64) Float {
	if p == 0.5 {
		return a.Sqrt()
	}
	return a.Log().Scale(p).Exp()
}
