package svm

import "math"

const decaySteps = 256

// halvings[k] is 2^(−k/decaySteps).
var halvings = func() (table [decaySteps]float64) {
	for k := range table {
		table[k] = math.Exp2(-float64(k) / decaySteps)
	}
	return table
}()

// decay is exp(−x) for 0 ≤ x ≤ 700, to a few roundings of x. Unlike math.Exp it has no special
// cases and is inlined, which counts when it runs n²/2 times.
func decay(x float64) float64 {
	k := int(x*(decaySteps/math.Ln2) + 0.5)
	r := float64(k)*(math.Ln2/decaySteps) - x
	power := math.Float64frombits(math.Float64bits(halvings[k&(decaySteps-1)]) - uint64(k/decaySteps)<<52)
	return power + power*(r+r*r*(1.0/2+r*(1.0/6+r*(1.0/24))))
}
