package composite

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/internal/check"
	"github.com/nullstep-go/nullstep/solver/linop"
)

// part is a summand of F₁ or F₂.
type part struct {
	apply func(dst, x []float64)
	// linear is apply without its constant, or nil if it is not affine.
	linear func(dst, v []float64)
	// slope is the Lipschitz constant, or +Inf if that is unknown.
	slope float64
}

func gradientPart(f solver.Cocoercive) part {
	p := part{apply: f.Apply, slope: 1 / f.Cocoercivity()}
	if affine, ok := f.(solver.Affine); ok {
		p.linear = affine.ApplyLinear
	}
	return p
}

func fieldPart(f solver.Monotone) part {
	p := part{apply: f.Apply, slope: f.Lipschitz()}
	if affine, ok := f.(solver.Affine); ok {
		p.linear = affine.ApplyLinear
	}
	return p
}

// after returns x ↦ Kᵀp(Kx + offset).
func (p part) after(k Linear, offset []float64) part {
	if k == nil && offset == nil {
		return p
	}
	if k == nil {
		k = head{len(offset), len(offset)}
	}
	rows, _ := k.Dims()
	image, value := make([]float64, rows), make([]float64, rows)
	through := func(f func(dst, x []float64), offset []float64) func(dst, x []float64) {
		return func(dst, x []float64) {
			k.Apply(image, x)
			if offset != nil {
				floats.Add(image, offset)
			}
			f(value, image)
			k.ApplyTranspose(dst, value)
		}
	}
	composed := part{apply: through(p.apply, offset)}
	if norm := k.Norm(); norm > 0 {
		composed.slope = p.slope * norm * norm
	}
	if p.linear != nil {
		composed.linear = through(p.linear, nil)
	}
	return composed
}

// plus returns the sum of two parts on vectors of n entries.
func (p part) plus(q part, n int) part {
	if p.apply == nil {
		return q
	}
	work := make([]float64, n)
	both := func(f, g func(dst, x []float64)) func(dst, x []float64) {
		return func(dst, x []float64) {
			f(dst, x)
			g(work, x)
			floats.Add(dst, work)
		}
	}
	sum := part{apply: both(p.apply, q.apply), slope: p.slope + q.slope}
	if p.linear != nil && q.linear != nil {
		sum.linear = both(p.linear, q.linear)
	}
	return sum
}

// checked returns a part that fills dst with NaN unless both vectors have n entries.
func (p part) checked(n int) part {
	checked := func(f func(dst, x []float64)) func(dst, x []float64) {
		if f == nil {
			return nil
		}
		return func(dst, x []float64) {
			if check.Fits(dst, n, x, n) {
				f(dst, x)
			}
		}
	}
	return part{apply: checked(p.apply), linear: checked(p.linear), slope: p.slope}
}

// matrixUpTo is the largest dimension in which an affine sum is worth turning into a matrix. Its
// constant is then exact, where the sum of its parts' constants is only a bound.
const matrixUpTo = 200

// assembled returns a small affine part as a matrix, which it checks, and any other as it is.
func (p part) assembled(place Place, n int) (part, error) {
	if p.linear == nil || n > matrixUpTo {
		return p, nil
	}
	m := mat.NewDense(n, n, nil)
	unit, column, offset := make([]float64, n), make([]float64, n), make([]float64, n)
	p.apply(offset, unit)
	for j := range n {
		unit[j] = 1
		p.linear(column, unit)
		unit[j] = 0
		for i, entry := range column {
			m.Set(i, j, entry)
		}
	}
	if place == F1 {
		f, err := linop.NewMonotone(m, offset)
		if err != nil {
			return p, err
		}
		return fieldPart(f), nil
	}
	f, err := linop.NewGradient(m, offset)
	if err != nil {
		return p, err
	}
	return gradientPart(f), nil
}

type affinePart struct{ part }

func (f affinePart) Apply(dst, x []float64)       { f.apply(dst, x) }
func (f affinePart) ApplyLinear(dst, v []float64) { f.linear(dst, v) }
func (f affinePart) Lipschitz() float64           { return f.slope }
func (f affinePart) Cocoercivity() float64        { return 1 / f.slope }

func asF1(p part) solver.Monotone {
	switch {
	case p.apply == nil:
		return nil
	case math.IsInf(p.slope, 1):
		return solver.FieldFunc(p.apply)
	case p.linear != nil:
		return affinePart{p}
	}
	return solver.MonotoneFunc(p.slope, p.apply)
}

func asF2(p part) solver.Cocoercive {
	switch {
	case p.apply == nil:
		return nil
	case math.IsInf(p.slope, 1):
		return solver.GradientFunc(p.apply)
	case p.linear != nil:
		return affinePart{p}
	}
	return solver.CocoerciveFunc(1/p.slope, p.apply)
}

// forSpeed drops the η of a gradient that is not affine. It holds for the steepest place, and the
// inner solvers do better by measuring the place they are at.
func forSpeed(f solver.Cocoercive) solver.Cocoercive {
	if _, affine := f.(solver.Affine); affine || f == nil {
		return f
	}
	return solver.GradientFunc(f.Apply)
}

// head takes the first entries of a vector, or pads it with zeros.
type head struct{ rows, columns int }

func (h head) Dims() (rows, columns int)       { return h.rows, h.columns }
func (head) Norm() float64                     { return 1 }
func (head) Apply(dst, x []float64)            { clear(dst[copy(dst, x):]) }
func (h head) ApplyTranspose(dst, y []float64) { h.Apply(dst, y) }
