package conic

import (
	"context"
	"slices"

	"github.com/nullstep-go/nullstep/scenes/internal/dd"
	"github.com/nullstep-go/nullstep/scenes/internal/sparse"
)

// pivotFloor is the share of a diagonal entry below which a pivot is rounding error.
const pivotFloor = 64 * dd.Roundoff

// cholesky factorises a sparse positive definite matrix as LDLᵀ, in place. The matrix is a sum of dense
// blocks, each on a clique of the unknowns. Package sparse gives the order; its own factors are float64s.
type cholesky struct {
	// place is the turn at which each unknown is eliminated. All else is indexed by turns.
	place []int32
	// Column j has the entries values[start[j]:start[j+1]], in those rows. The first is the diagonal.
	start  []int
	rows   []int32
	values []dd.Float
	// inRow lists the entries that each row has left of the diagonal.
	inRow [][]position
	work  []dd.Float
}

type position struct{ column, index int }

func newCholesky(ctx context.Context, n int, cliques [][]int32) (*cholesky, error) {
	pattern := sparse.Build(n, n, func(add func(row, column int, value float64)) {
		for _, clique := range cliques {
			for k, i := range clique {
				for _, j := range clique[:k] {
					add(int(max(i, j)), int(min(i, j)), 1)
				}
			}
		}
	})
	var entries []sparse.Entry
	pattern.Each(func(i, j int, _ float64) { entries = append(entries, sparse.Entry{Row: i, Column: j}) })
	ordering, err := sparse.Order(ctx, n, entries, sparse.MaxFill)
	if err != nil {
		return nil, err
	}
	c := &cholesky{place: ordering.Places(), inRow: make([][]position, n), work: make([]dd.Float, n)}
	c.layOut(entries)
	return c, nil
}

// layOut finds L's pattern: what is below a column's first entry passes on to that entry's column.
func (c *cholesky) layOut(entries []sparse.Entry) {
	below := make([][]int32, len(c.place))
	for _, e := range entries {
		i, j := c.place[e.Row], c.place[e.Column]
		below[min(i, j)] = append(below[min(i, j)], max(i, j))
	}
	c.start = []int{0}
	for j := range below {
		slices.Sort(below[j])
		rows := slices.Compact(below[j])
		if len(rows) > 0 {
			below[rows[0]] = append(below[rows[0]], rows[1:]...)
		}
		c.rows = append(c.rows, int32(j))
		for _, i := range rows {
			c.inRow[i] = append(c.inRow[i], position{j, len(c.rows)})
			c.rows = append(c.rows, i)
		}
		c.start = append(c.start, len(c.rows))
	}
	c.values = make([]dd.Float, len(c.rows))
}

// entry returns where the matrix's entry for two unknowns of a clique is kept.
func (c *cholesky) entry(a, b int32) *dd.Float {
	row, column := max(c.place[a], c.place[b]), min(c.place[a], c.place[b])
	offset, _ := slices.BinarySearch(c.rows[c.start[column]:c.start[column+1]], row)
	return &c.values[c.start[column]+offset]
}

// factorize is left-looking: each column takes its updates from those before it. It reports whether
// it had to raise a pivot to its floor.
func (c *cholesky) factorize() (floored bool) {
	for j, earlier := range c.inRow {
		first, end := c.start[j], c.start[j+1]
		for k := first; k < end; k++ {
			c.work[c.rows[k]] = c.values[k]
		}
		for _, p := range earlier {
			factor := c.values[p.index].Mul(c.values[c.start[p.column]]).Neg()
			for k := p.index; k < c.start[p.column+1]; k++ {
				c.work[c.rows[k]] = c.work[c.rows[k]].AddMul(factor, c.values[k])
			}
		}
		pivot := c.work[j]
		if floor := pivotFloor * c.values[first].Float64(); !(pivot.Float64() > floor) {
			pivot, floored = dd.Of(floor), true
		}
		c.values[first] = pivot
		inverse := dd.One.Div(pivot)
		for k := first + 1; k < end; k++ {
			c.values[k] = c.work[c.rows[k]].Mul(inverse)
		}
	}
	return floored
}

// solve replaces b with the solution.
func (c *cholesky) solve(b []dd.Float) {
	x := c.work
	for i, turn := range c.place {
		x[turn] = b[i]
	}
	for j := range x {
		minus := x[j].Neg()
		for k := c.start[j] + 1; k < c.start[j+1]; k++ {
			x[c.rows[k]] = x[c.rows[k]].AddMul(minus, c.values[k])
		}
	}
	for j := len(x) - 1; j >= 0; j-- {
		var known dd.Float
		for k := c.start[j] + 1; k < c.start[j+1]; k++ {
			known = known.AddMul(c.values[k], x[c.rows[k]])
		}
		x[j] = x[j].Div(c.values[c.start[j]]).Sub(known)
	}
	for i, turn := range c.place {
		b[i] = x[turn]
	}
}
