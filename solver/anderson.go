package solver

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// anderson is Anderson's acceleration, of the second type, for z ↦ z + (y − x). It combines the last
// few results with the weights that make the same combination of their strides y − x least.
type anderson struct {
	// results and strides hold differences between consecutive steps, in a ring.
	results, strides       [][]float64
	lastResult, lastStride []float64
	// seen counts the steps since it last forgot.
	seen int
	// gram holds the strides' inner products, and factor its Cholesky factor.
	gram, factor [maxMemory][maxMemory]float64
	weights      [maxMemory]float64
}

func newAnderson(n, memory int) *anderson {
	a := &anderson{results: make([][]float64, memory), strides: make([][]float64, memory)}
	allocate(n, &a.lastResult, &a.lastStride)
	for i := range memory {
		allocate(n, &a.results[i], &a.strides[i])
	}
	return a
}

func (a *anderson) forget() { a.seen = 0 }

// extrapolate replaces the result z of a step with a combination, and reports whether it did.
func (a *anderson) extrapolate(z, x, y []float64) bool {
	memory := len(a.results)
	if memory == 0 {
		return false
	}
	slot, used := (a.seen+memory-1)%memory, min(a.seen, memory)
	for i := range z {
		stride := y[i] - x[i]
		a.results[slot][i], a.strides[slot][i] = z[i]-a.lastResult[i], stride-a.lastStride[i]
		a.lastResult[i], a.lastStride[i] = z[i], stride
	}
	a.seen++
	for i := range used {
		a.gram[slot][i] = floats.Dot(a.strides[slot], a.strides[i])
		a.gram[i][slot] = a.gram[slot][i]
		a.weights[i] = floats.Dot(a.strides[i], a.lastStride)
	}
	// Where the strides hardly differ, as when there is no solution, the ridge keeps the weights small.
	if used == 0 || !a.solve(used, 1e-8*floats.Dot(a.lastStride, a.lastStride)) {
		return false
	}
	for i := range used {
		floats.AddScaled(z, -a.weights[i], a.results[i])
	}
	return true
}

// solve replaces the weights with the solution of (gram + ridge)·w = weights.
func (a *anderson) solve(n int, ridge float64) bool {
	l, w := &a.factor, a.weights[:n]
	for i := range n {
		for j := range i {
			l[i][j] = (a.gram[i][j] - floats.Dot(l[i][:j], l[j][:j])) / l[j][j]
		}
		l[i][i] = math.Sqrt(a.gram[i][i]*(1+1e-9) + ridge - floats.Dot(l[i][:i], l[i][:i]))
		w[i] = (w[i] - floats.Dot(l[i][:i], w[:i])) / l[i][i]
	}
	for i := n - 1; i >= 0; i-- {
		w[i] /= l[i][i]
		floats.AddScaled(w[:i], -w[i], l[i][:i])
	}
	return floats.Norm(w, 1) < 1e6
}
