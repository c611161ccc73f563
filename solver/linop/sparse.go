package linop

import (
	"cmp"
	"fmt"
	"math"
	"sort"

	"github.com/nullstep-go/nullstep/solver/internal/check"
)

// Entry is one entry of a sparse matrix. Rows and columns count from 0.
type Entry struct {
	Row, Column int
	Value       float64
}

// Sparse is a sparse matrix as a [Linear] map. Large products run on all cores, with the same
// rounding on any number of them, and none allocates. It serves one goroutine at a time.
//
// It takes 12 bytes an entry, and as much again from the first product with its transpose.
type Sparse struct {
	byRows, byColumns *compressed
	norm              cachedNorm
}

// NewSparse returns the matrix with the given entries, in any order. Entries at one place add up.
func NewSparse(rows, columns int, entries []Entry) (*Sparse, error) {
	if err := checkShape(rows, columns); err != nil {
		return nil, err
	}
	starts := make([]int, rows+1)
	for k, e := range entries {
		if e.Row < 0 || e.Row >= rows || e.Column < 0 || e.Column >= columns {
			return nil, fmt.Errorf("entry %d is at (%d, %d), outside the %d×%d matrix",
				k, e.Row, e.Column, rows, columns)
		}
		starts[e.Row+1]++
	}
	next := accumulate(starts)
	indices, values := make([]int32, len(entries)), make([]float64, len(entries))
	for _, e := range entries {
		indices[next[e.Row]], values[next[e.Row]] = int32(e.Column), e.Value
		next[e.Row]++
	}
	return NewSparseRows(columns, starts, indices, values)
}

// NewSparseRows returns a matrix given in compressed rows: row i has values[k] in column indices[k]
// for starts[i] ≤ k < starts[i+1]. It uses the slices, so they must not change afterwards.
func NewSparseRows(columns int, starts []int, indices []int32, values []float64) (*Sparse, error) {
	rows := len(starts) - 1
	if err := checkShape(rows, columns); err != nil {
		return nil, err
	}
	if starts[0] != 0 || !sort.IntsAreSorted(starts) ||
		starts[rows] != len(values) || len(indices) != len(values) {
		return nil, fmt.Errorf("starts must rise from 0 to the number of indices (%d) and of values (%d)",
			len(indices), len(values))
	}
	for i := range rows {
		for k := starts[i]; k < starts[i+1]; k++ {
			if indices[k] < 0 || int(indices[k]) >= columns {
				return nil, fmt.Errorf("row %d has an entry in column %d, outside the %d×%d matrix",
					i, indices[k], rows, columns)
			}
			if !check.IsFinite(values[k]) {
				return nil, check.Finite(fmt.Sprintf("the entry at (%d, %d)", i, indices[k]), values[k])
			}
		}
	}
	return &Sparse{byRows: newCompressed(columns, starts, indices, values)}, nil
}

func checkShape(rows, columns int) error {
	if min(rows, columns) < 1 || max(rows, columns) > math.MaxInt32 {
		return fmt.Errorf("the matrix is %d×%d; each size must lie between 1 and %d",
			rows, columns, math.MaxInt32)
	}
	return nil
}

// accumulate turns counts, shifted by one, into starts. It returns a copy to serve as cursors.
func accumulate(starts []int) []int {
	for i := 1; i < len(starts); i++ {
		starts[i] += starts[i-1]
	}
	return append([]int(nil), starts...)
}

// Dims returns the numbers of rows and columns.
func (s *Sparse) Dims() (rows, columns int) {
	if s.isEmpty() {
		return 0, 0
	}
	return s.byRows.rows(), s.byRows.columns
}

func (s *Sparse) isEmpty() bool { return s == nil || s.byRows == nil }

// Apply sets dst = Kx.
func (s *Sparse) Apply(dst, x []float64) {
	rows, columns := s.Dims()
	if check.Fits(dst, rows, x, columns) && !s.isEmpty() {
		s.byRows.multiply(dst, x)
	}
}

// ApplyTranspose sets dst = Kᵀy.
func (s *Sparse) ApplyTranspose(dst, y []float64) {
	rows, columns := s.Dims()
	if !check.Fits(dst, columns, y, rows) || s.isEmpty() {
		return
	}
	if s.byColumns == nil {
		s.byColumns = s.byRows.transposed()
	}
	s.byColumns.multiply(dst, y)
}

// Norm bounds ‖K‖ from above, to 2%. The first call takes about 80 products; see [EstimateNorm].
func (s *Sparse) Norm() float64 {
	if s.isEmpty() {
		return 0
	}
	return s.norm.of(s)
}

// compressed is a matrix in compressed rows.
type compressed struct {
	columns int
	starts  []int
	indices []int32
	values  []float64

	crew crew
	// dst and x belong to the product under way.
	dst, x []float64
}

func newCompressed(columns int, starts []int, indices []int32, values []float64) *compressed {
	c := &compressed{columns: columns, starts: starts, indices: indices, values: values}
	c.crew.do = c.multiplyPart
	return c
}

func (c *compressed) rows() int { return len(c.starts) - 1 }

func (c *compressed) transposed() *compressed {
	starts := make([]int, c.columns+1)
	for _, j := range c.indices {
		starts[j+1]++
	}
	next := accumulate(starts)
	indices, values := make([]int32, len(c.values)), make([]float64, len(c.values))
	for i := range c.rows() {
		for k := c.starts[i]; k < c.starts[i+1]; k++ {
			j := c.indices[k]
			indices[next[j]], values[next[j]] = int32(i), c.values[k]
			next[j]++
		}
	}
	return newCompressed(c.rows(), starts, indices, values)
}

func (c *compressed) multiply(dst, x []float64) {
	c.dst, c.x = dst[:c.rows()], x[:c.columns]
	c.crew.run(min(cmp.Or(c.workBefore(c.rows())/sharedEntries, 1), parts))
}

// workBefore counts a row as one entry more than it has, so that empty rows are shared out too.
func (c *compressed) workBefore(row int) int { return c.starts[row] + row }

// firstRow returns where a part begins, if all are to have the same work.
func (c *compressed) firstRow(part, count int) int {
	if part == count {
		return c.rows()
	}
	work := c.workBefore(c.rows()) / count * part
	return sort.Search(c.rows(), func(row int) bool { return c.workBefore(row) >= work })
}

func (c *compressed) multiplyPart(part, count int) {
	x, end := c.x, c.firstRow(part+1, count)
	for i := c.firstRow(part, count); i < end; i++ {
		indices := c.indices[c.starts[i]:c.starts[i+1]]
		values := c.values[c.starts[i]:][:len(indices)]
		sum := 0.0
		for k, j := range indices {
			sum += values[k] * x[j]
		}
		c.dst[i] = sum
	}
}
