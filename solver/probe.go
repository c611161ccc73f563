package solver

import "math"

// A problem's operators are opaque, so a method that needs some structure tries them at a few points.
// That decides only whether the method is offered: no certificate rests on it.

// probeAgreement is the relative difference up to which two probes count as equal.
const probeAgreement = 1e-9

// probePoints returns points around z in no special direction, from near it to far outside any set
// that is likely to hold it.
func probePoints(z []float64) [][]float64 {
	var points [][]float64
	for k, reach := range [...]float64{1, -1, 100, -100} {
		point := make([]float64, len(z))
		for i := range point {
			point[i] = math.Sin(float64((i + 1) * (i + 1 + k/2)))
		}
		scale := reach * (1 + norm(z))
		for i := range point {
			point[i] = z[i] + scale*point[i]
		}
		points = append(points, point)
	}
	return points
}

// agree reports that u and v differ by rounding alone, if they were computed from numbers of this size.
func agree(u, v []float64, size float64) bool {
	return distance(u, v) <= probeAgreement*(size+norm(u))
}

// actsAsProjection reports that the resolvent is the same for every γ, as only that of a set is.
func actsAsProjection(t Resolvent, z []float64) bool {
	const farGamma = 1e6
	var near, far []float64
	allocate(len(z), &near, &far)
	for _, point := range probePoints(z) {
		resolve(t, near, point, 1/farGamma)
		resolve(t, far, point, farGamma)
		if !agree(near, far, norm(point)) {
			return false
		}
	}
	return true
}

// requireSets refuses a problem whose A or C is not a set.
func requireSets(r *run) error {
	if !actsAsProjection(r.problem.A, r.result.Z) || !actsAsProjection(r.problem.C, r.result.Z) {
		return unsuited("it projects onto A and C, so both must be sets")
	}
	return nil
}
