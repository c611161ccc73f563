package qp

import "math"

// wide is a double-double number, high + low, of about 32 digits. That is enough to see an error of
// 10⁻⁶ beside a bound or a penalty of 10¹⁹. high is the nearest float64.
type wide struct{ high, low float64 }

// twoSum is Knuth's exact sum.
func twoSum(a, b float64) wide {
	sum := a + b
	taken := sum - a
	return wide{sum, (a - (sum - taken)) + (b - taken)}
}

func (w wide) plus(v wide) wide {
	sum := twoSum(w.high, v.high)
	return twoSum(sum.high, sum.low+w.low+v.low)
}

// times is not rounded again, so it is for passing to plus.
func (w wide) times(a float64) wide {
	product := float64(w.high * a) // the conversion keeps the compiler from fusing it with a sum
	return wide{product, math.FMA(w.high, a, -product) + w.low*a}
}

// to returns bound − w. The bound may be infinite.
func (w wide) to(bound float64) float64 { return (bound - w.high) - w.low }

func widened(v []float64) []wide {
	w := make([]wide, len(v))
	for i, value := range v {
		w[i].high = value
	}
	return w
}

func rounded(w []wide) []float64 {
	v := make([]float64, len(w))
	for i, value := range w {
		v[i] = value.high + 0 // which makes −0 plain 0
	}
	return v
}
