package linop

import (
	"context"
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/nullstep-go/nullstep/solver/internal/check"
)

// Linear is a linear map K, known through its products.
type Linear interface {
	// Dims returns the lengths of Kx and of x.
	Dims() (rows, columns int)
	// Apply sets dst = Kx, and ApplyTranspose sets dst = Kᵀy. The slices do not overlap.
	Apply(dst, x []float64)
	ApplyTranspose(dst, y []float64)
	// Norm returns ‖K‖, or more.
	Norm() float64
}

var errNoMatrix = errors.New("matrix is missing")

// NewDense returns a copy of a matrix of any shape as a [Linear] map.
func NewDense(m mat.Matrix) (Linear, error) {
	if check.IsNil(m) {
		return nil, errNoMatrix
	}
	rows, columns := m.Dims()
	if err := checkShape(rows, columns); err != nil {
		return nil, err
	}
	d := &denseMap{rows: make([][]float64, rows)}
	for i := range rows {
		d.rows[i] = mat.Row(nil, i, m)
		if err := check.Vector(fmt.Sprintf("matrix[%d]", i), d.rows[i]); err != nil {
			return nil, err
		}
	}
	return d, nil
}

type denseMap struct {
	rows [][]float64
	norm cachedNorm
}

func (d *denseMap) Dims() (rows, columns int) { return len(d.rows), len(d.rows[0]) }
func (d *denseMap) Norm() float64             { return d.norm.of(d) }

func (d *denseMap) Apply(dst, x []float64) {
	if !check.Fits(dst, len(d.rows), x, len(d.rows[0])) {
		return
	}
	for i, row := range d.rows {
		dst[i] = floats.Dot(row, x)
	}
}

func (d *denseMap) ApplyTranspose(dst, y []float64) {
	if !check.Fits(dst, len(d.rows[0]), y, len(d.rows)) {
		return
	}
	clear(dst)
	for i, row := range d.rows {
		floats.AddScaled(dst, y[i], row)
	}
}

// Differences returns the map from an array of the given sizes, stored with the last index running
// fastest, to the differences between neighbours: all those along the first axis, then the second,
// and so on. Differences(n) has the rows xᵢ₊₁ − xᵢ, and ‖Kx‖₁ is the total variation.
func Differences(sizes ...int) (Linear, error) {
	n := 1
	for _, size := range sizes {
		if size < 1 || size > math.MaxInt32/n {
			return nil, fmt.Errorf("the sizes are %v; each must be at least 1, and their product at most %d",
				sizes, math.MaxInt32)
		}
		n *= size
	}
	if n < 2 {
		return nil, fmt.Errorf("the sizes are %v; differences need at least two entries", sizes)
	}
	d := differences{columns: n}
	block := n
	for _, size := range sizes {
		d.axes = append(d.axes, axis{block: block, stride: block / size})
		d.rows += n - n/size
		block /= size
	}
	return d, nil
}

type differences struct {
	rows, columns int
	axes          []axis
}

// axis says that neighbours lie stride apart, within blocks of consecutive entries.
type axis struct{ block, stride int }

func (d differences) Dims() (rows, columns int) { return d.rows, d.columns }
func (d differences) Norm() float64             { return 2 * math.Sqrt(float64(len(d.axes))) }

func (d differences) Apply(dst, x []float64) {
	if !check.Fits(dst, d.rows, x, d.columns) {
		return
	}
	for _, a := range d.axes {
		count := a.block - a.stride
		for start := 0; start < d.columns; start += a.block {
			floats.SubTo(dst[:count], x[start+a.stride:][:count], x[start:][:count])
			dst = dst[count:]
		}
	}
}

func (d differences) ApplyTranspose(dst, y []float64) {
	if !check.Fits(dst, d.columns, y, d.rows) {
		return
	}
	clear(dst)
	for _, a := range d.axes {
		count := a.block - a.stride
		for start := 0; start < d.columns; start += a.block {
			floats.Add(dst[start+a.stride:][:count], y[:count])
			floats.Sub(dst[start:][:count], y[:count])
			y = y[count:]
		}
	}
}

// cachedNorm estimates the norm of a map when it is first asked for.
type cachedNorm struct {
	value float64
	known bool
}

func (c *cachedNorm) of(k Linear) float64 {
	if c.known {
		return c.value
	}
	// KᵀK and KKᵀ have the same norm, and the estimate keeps 40 vectors of the size chosen.
	rows, columns := k.Dims()
	if rows < columns {
		k = transpose{k}
	}
	squared, err := EstimateNorm(context.Background(), newGram(k), min(rows, columns))
	if err != nil {
		squared = math.Inf(1) // it overflowed
	}
	c.value, c.known = math.Sqrt(max(squared, 0)), true
	return c.value
}

type transpose struct{ Linear }

func (t transpose) Apply(dst, x []float64)          { t.Linear.ApplyTranspose(dst, x) }
func (t transpose) ApplyTranspose(dst, y []float64) { t.Linear.Apply(dst, y) }

func (t transpose) Dims() (rows, columns int) {
	columns, rows = t.Linear.Dims()
	return rows, columns
}
