package solver

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

const (
	// roundoff is the spacing of float64 values at 1.
	roundoff = 0x1p-52
	// largest is the greatest length whose square is safely finite.
	largest = 1e150
)

// allocate gives each slice n zeros.
func allocate(n int, vectors ...*[]float64) {
	block := make([]float64, n*len(vectors))
	for i, v := range vectors {
		*v = block[i*n : (i+1)*n : (i+1)*n]
	}
}

func norm(v []float64) float64 {
	if sum := floats.Dot(v, v); sum > 1/(largest*largest) && sum < largest*largest {
		return math.Sqrt(sum)
	}
	return floats.Norm(v, 2)
}

func squaredDistance(u, v []float64) float64 {
	sum := 0.0
	for i := range u {
		d := u[i] - v[i]
		sum += d * d
	}
	return sum
}

func distance(u, v []float64) float64 {
	if sum := squaredDistance(u, v); sum > 1/(largest*largest) {
		return math.Sqrt(sum)
	}
	return floats.Distance(u, v, 2)
}

// proximalGap returns ‖γv + x − z‖², which is zero when x is the resolvent at z and v ∈ T(x).
func proximalGap(gamma float64, v, x, z []float64) float64 {
	sum := 0.0
	for i := range v {
		d := gamma*v[i] + x[i] - z[i]
		sum += d * d
	}
	return sum
}

// normOfSum returns ‖a + b‖.
func normOfSum(a, b []float64) float64 {
	sum := 0.0
	for i := range a {
		s := a[i] + b[i]
		sum += s * s
	}
	return math.Sqrt(sum)
}

// advance sets z += λ(to − from).
func advance(z []float64, lambda float64, from, to []float64) {
	for i := range z {
		z[i] += lambda * (to[i] - from[i])
	}
}
