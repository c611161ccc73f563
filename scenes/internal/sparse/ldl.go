// Package sparse factorises sparse symmetric matrices whose diagonal changes and whose pattern does not.
// gonum has no sparse factorisation.
package sparse

import (
	"context"
	"math"
)

// Entry is an entry of a matrix.
type Entry struct {
	Row, Column int
	Value       float64
}

// LDL is the factorisation L·D·Lᵀ of a permuted matrix, with no pivoting. It exists for any order
// if the matrix is quasi-definite: a positive definite block and a negative definite one.
type LDL struct {
	order []int32
	// slots has the place of each entry in values.
	entries []Entry
	slots   []int
	blocks  []block
	// blockOf has each column's block.
	blockOf, rows []int32
	values, d, x  []float64
	fill          int
	// Flops counts those of one factorisation.
	Flops   float64
	updates updates
}

// block is a supernode: neighbouring columns of L that have the same rows, stored as a dense matrix
// row by row. Its first rows are those of its own columns, of which only the lower triangle counts.
type block struct {
	first, width, height int32
	firstRow, firstValue int
}

func (f *LDL) rowsOf(b *block) []int32     { return f.rows[b.firstRow:][:b.height] }
func (f *LDL) valuesOf(b *block) []float64 { return f.values[b.firstValue:][:b.height*b.width] }

// Fill returns the number of entries of L.
func (f *LDL) Fill() int { return f.fill }

// Factorize computes the factors for a diagonal, a block at a time, and counts the negative pivots.
// A pivot that rounding has made zero is replaced by a tiny one. If the context ends, it stops short.
func (f *LDL) Factorize(ctx context.Context, diagonal []float64) (negative int) {
	clear(f.values)
	for k, e := range f.entries {
		f.values[f.slots[k]] += e.Value
	}
	f.updates.reset()
	for at := range int32(len(f.blocks)) {
		if ctx.Err() != nil {
			break
		}
		b := &f.blocks[at]
		f.applyUpdates(at)
		negative += f.factorizeBlock(b, diagonal)
		f.queueUpdate(at, b.width)
	}
	return negative
}

func (f *LDL) factorizeBlock(b *block, diagonal []float64) (negative int) {
	width, values, d := int(b.width), f.valuesOf(b), f.d[b.first:][:b.width]
	for i := range int(b.height) {
		row, pivot := values[i*width:][:min(i, width)], 0.0
		for j := 1; j < len(row); j++ {
			row[j] -= dot(row[:j], values[j*width:])
		}
		for j, x := range row {
			row[j] = x / d[j]
			pivot -= row[j] * x
		}
		if i >= width {
			continue
		}
		given := diagonal[f.order[int(b.first)+i]]
		if pivot += given + values[i*width+i]; pivot == 0 {
			pivot = math.Copysign(1e-14, given)
		}
		if d[i] = pivot; !(pivot > 0) {
			negative++
		}
	}
	return negative
}

// Solve replaces b with the solution.
func (f *LDL) Solve(b []float64) {
	for k, i := range f.order {
		f.x[k] = b[i]
	}
	for at := range f.blocks {
		f.forward(&f.blocks[at])
	}
	for k, pivot := range f.d {
		f.x[k] /= pivot
	}
	for at := len(f.blocks) - 1; at >= 0; at-- {
		f.backward(&f.blocks[at])
	}
	for k, i := range f.order {
		b[i] = f.x[k]
	}
}

func (f *LDL) forward(b *block) {
	x, width, rows, values := f.x, int(b.width), f.rowsOf(b), f.valuesOf(b)
	own, i := x[b.first:][:width], 1
	for ; i < width; i++ {
		own[i] -= dot(own[:i], values[i*width:])
	}
	for ; i+1 < len(rows); i += 2 {
		upper, lower := values[i*width:][:len(own)], values[(i+1)*width:][:len(own)]
		var s, t float64
		for j, known := range own {
			s, t = s+upper[j]*known, t+lower[j]*known
		}
		x[rows[i]] -= s
		x[rows[i+1]] -= t
	}
	if i < len(rows) {
		x[rows[i]] -= dot(own, values[i*width:])
	}
}

func (f *LDL) backward(b *block) {
	x, width, rows, values := f.x, int(b.width), f.rowsOf(b), f.valuesOf(b)
	own, i := x[b.first:][:width], len(rows)-1
	for ; i > width; i -= 2 {
		upper, lower := values[(i-1)*width:][:len(own)], values[i*width:][:len(own)]
		s, t := x[rows[i-1]], x[rows[i]]
		for j := range own {
			own[j] -= upper[j]*s + lower[j]*t
		}
	}
	for ; i > 0; i-- {
		known := x[rows[i]]
		for j, value := range values[i*width:][:min(i, width)] {
			own[j] -= value * known
		}
	}
}

// dot runs over u. Rows are too short for gonum's to repay its call.
func dot(u, v []float64) (sum float64) {
	v = v[:len(u)]
	for k, x := range u {
		sum += x * v[k]
	}
	return sum
}
