package svm

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// cholesky is the rows of a lower triangular L with LLᵀ = H. It follows H as that gains and loses rows.
type cholesky [][]float64

// grow takes over H's new last row. A pivot is kept from falling below floor, as rounding could make it.
func (l *cholesky) grow(row []float64, floor float64) {
	m := len(*l)
	l.forward(row[:m])
	row[m] = math.Sqrt(max(row[m]-floats.Dot(row[:m], row[:m]), floor))
	*l = append(*l, row)
}

// remove drops row and column k of H. Rotations bring the later rows back into the triangle.
func (l *cholesky) remove(k int) {
	*l = slices.Delete(*l, k, k+1)
	rotations := make([]struct{ cos, sin float64 }, 0, len(*l)-k)
	for i := k; i < len(*l); i++ {
		row := (*l)[i]
		carry := row[k]
		for j, r := range rotations {
			next := row[k+j+1]
			row[k+j], carry = r.cos*carry+r.sin*next, r.cos*next-r.sin*carry
		}
		length := math.Hypot(carry, row[i+1])
		rotations = append(rotations, struct{ cos, sin float64 }{carry / length, row[i+1] / length})
		row[i] = length
		(*l)[i] = row[:i+1]
	}
}

func (l *cholesky) forward(v []float64) {
	for i, row := range *l {
		v[i] = (v[i] - floats.Dot(row[:i], v[:i])) / row[i]
	}
}

func (l *cholesky) backward(v []float64) {
	for i, row := range slices.Backward(*l) {
		v[i] /= row[i]
		floats.AddScaled(v[:i], -v[i], row[:i])
	}
}
