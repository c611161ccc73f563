// Package sparse factorises sparse symmetric matrices whose diagonal changes and whose pattern does not.
// gonum has no sparse factorisation.
package sparse

import (
	"context"
	"fmt"
	"math"
)

// MaxFill limits the entries of a factor, to about 1.2 GB.
const MaxFill = 100_000_000

var errFill = fmt.Errorf("its factorisation would have more than %d entries, which is the limit", MaxFill)

// Entry is an entry of a matrix.
type Entry struct {
	Row, Column int
	Value       float64
}

// LDL is the factorisation L·D·Lᵀ of a permuted matrix, with no pivoting. It exists for any order
// if the matrix is quasi-definite: a positive definite block and a negative definite one.
type LDL struct {
	order []int
	// above[k] holds column k of the permuted matrix above its diagonal.
	above  [][]Entry
	parent []int
	// The columns of L start at starts, in rows and values.
	starts       []int
	rows         []int32
	values, d, x []float64
	// Flops counts those of one factorisation.
	Flops                float64
	filled, flag, tangle []int
}

// Analyse prepares for matrices of n rows with these entries off the diagonal, each pair given once.
func Analyse(ctx context.Context, n int, entries []Entry) (*LDL, error) {
	neighbours := make([][]int, n)
	for _, e := range entries {
		neighbours[e.Row], neighbours[e.Column] = append(neighbours[e.Row], e.Column), append(neighbours[e.Column], e.Row)
	}
	order, err := minimumDegree(ctx, neighbours)
	if err != nil {
		return nil, err
	}
	ints := func() []int { return make([]int, n) }
	f := &LDL{order: order, above: make([][]Entry, n), parent: ints(), starts: make([]int, n+1), filled: ints(), flag: ints(), tangle: ints(), d: make([]float64, n), x: make([]float64, n)}
	place := ints()
	for k, i := range order {
		place[i] = k
	}
	for _, e := range entries {
		i, k := min(place[e.Row], place[e.Column]), max(place[e.Row], place[e.Column])
		f.above[k] = append(f.above[k], Entry{i, k, e.Value})
	}
	fill := 0
	for k := range n {
		f.parent[k], f.flag[k] = -1, k
		for _, e := range f.above[k] {
			for i := e.Row; f.flag[i] != k; i = f.parent[i] {
				if f.parent[i] < 0 {
					f.parent[i] = k
				}
				f.flag[i], f.filled[i], fill = k, f.filled[i]+1, fill+1
			}
		}
		if fill > MaxFill {
			return nil, errFill
		}
	}
	for k, count := range f.filled {
		f.starts[k+1], f.Flops = f.starts[k]+count, f.Flops+float64(count+1)*float64(count+1)
	}
	f.rows, f.values = make([]int32, fill), make([]float64, fill)
	return f, nil
}

// Fill returns the number of entries of L.
func (f *LDL) Fill() int { return len(f.rows) }

// Factorize computes the factors for a diagonal, a row of L at a time, and counts the negative pivots.
// A pivot that rounding has made zero is replaced by a tiny one. If the context ends, it stops short.
func (f *LDL) Factorize(ctx context.Context, diagonal []float64) (negative int) {
	n := len(f.d)
	clear(f.x)
	for k := range n {
		if k%64 == 63 && ctx.Err() != nil {
			break
		}
		top := n
		f.flag[k], f.filled[k] = k, 0
		for _, e := range f.above[k] {
			f.x[e.Row] += e.Value
			length := 0
			for i := e.Row; f.flag[i] != k; i = f.parent[i] {
				f.tangle[length], f.flag[i], length = i, k, length+1
			}
			top -= length
			copy(f.tangle[top:], f.tangle[:length])
		}
		pivot := diagonal[f.order[k]]
		for _, i := range f.tangle[top:] {
			xi, end := f.x[i], f.starts[i]+f.filled[i]
			f.x[i] = 0
			values := f.values[f.starts[i]:end]
			for p, row := range f.rows[f.starts[i]:end] {
				f.x[row] -= values[p] * xi
			}
			f.rows[end], f.values[end] = int32(k), xi/f.d[i]
			f.filled[i]++
			pivot -= f.values[end] * xi
		}
		if pivot == 0 {
			pivot = math.Copysign(1e-14, diagonal[f.order[k]])
		}
		if f.d[k] = pivot; !(pivot > 0) {
			negative++
		}
	}
	return negative
}

// Solve replaces b with the solution.
func (f *LDL) Solve(b []float64) {
	x := f.x
	for k, i := range f.order {
		x[k] = b[i]
	}
	for k := range x {
		if xk, values := x[k], f.values[f.starts[k]:]; xk != 0 {
			for p, row := range f.rows[f.starts[k]:f.starts[k+1]] {
				x[row] -= values[p] * xk
			}
		}
	}
	for k := len(x) - 1; k >= 0; k-- {
		sum, values := x[k]/f.d[k], f.values[f.starts[k]:]
		for p, row := range f.rows[f.starts[k]:f.starts[k+1]] {
			sum -= values[p] * x[row]
		}
		x[k], b[f.order[k]] = sum, sum
	}
}
