package linop

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/nullstep-go/nullstep/solver/internal/check"
)

const (
	// parts is the most pieces that a product is cut into. Their number depends on the work and not
	// on the cores, so the rounding is the same on every run.
	parts = 32
	// sharedEntries is the least work that is worth sharing.
	sharedEntries = 32 << 10
)

// Symmetric multiplies vectors by a dense symmetric matrix, on all cores and without allocating.
// A product reads one triangle once or, if most of the vector is zero, only the rows of the rest.
// It keeps a workspace, so it serves one goroutine at a time.
type Symmetric struct {
	n, stride int
	data      []float64
	crew      crew
	// sums holds each part's share of the product.
	sums [parts][]float64

	// The product under way.
	v       []float64
	nonzero []int
	sparse  bool
	// coarse stands in for the matrix during a norm estimate.
	coarse *coarse
}

// NewSquare returns an n×n zero matrix in the memory that [Symmetric] reads fastest.
// If n is less than 1 the matrix is empty, and [NewSymmetric] refuses it.
func NewSquare(n int) *mat.Dense {
	if n < 1 {
		return new(mat.Dense)
	}
	q := mat.NewDense(n, n, nil)
	adviseHugePages(q.RawMatrix().Data)
	return q
}

// NewSymmetric checks that q is finite and symmetric to rounding. It makes q exactly symmetric and
// uses its storage, so q must not change afterwards.
func NewSymmetric(q *mat.Dense) (*Symmetric, error) {
	if q == nil || q.IsEmpty() {
		return nil, errNoMatrix
	}
	raw := q.RawMatrix()
	if raw.Rows != raw.Cols {
		return nil, fmt.Errorf("matrix is %d×%d; it must be square", raw.Rows, raw.Cols)
	}
	s := &Symmetric{n: raw.Rows, stride: raw.Stride, data: raw.Data, nonzero: make([]int, 0, raw.Rows)}
	for i := range s.sums {
		s.sums[i] = make([]float64, s.n)
	}
	s.crew.do = s.multiplyPart
	if err := s.symmetrize(); err != nil {
		return nil, err
	}
	return s, nil
}

func (s *Symmetric) row(i int) []float64 { return s.data[i*s.stride:][:s.n] }

// symmetrize goes tile by tile, since a column of a large matrix is slow to read.
func (s *Symmetric) symmetrize() error {
	// No entry of a semidefinite matrix is larger than its diagonal's largest.
	scale := 0.0
	for i := range s.n {
		scale = max(scale, math.Abs(s.row(i)[i]))
	}
	const tile = 32
	for top := 0; top < s.n; top += tile {
		for left := top; left < s.n; left += tile {
			for i := top; i < min(top+tile, s.n); i++ {
				for j := max(left, i); j < min(left+tile, s.n); j++ {
					upper, lower := s.data[i*s.stride+j], &s.data[j*s.stride+i]
					if gap := math.Abs(upper - *lower); !(gap <= 1e-12*(scale+math.Abs(upper))) || !check.IsFinite(gap) {
						return fmt.Errorf("matrix[%d][%d] is %g and matrix[%d][%d] is %g; the matrix must be finite and symmetric", i, j, upper, j, i, *lower)
					}
					*lower = upper
				}
			}
		}
	}
	return nil
}

// Dim returns the number of rows.
func (s *Symmetric) Dim() int {
	if s == nil {
		return 0
	}
	return s.n
}

// ApplyLinear sets dst = Qv.
func (s *Symmetric) ApplyLinear(dst, v []float64) {
	if n := s.Dim(); !check.Fits(dst, n, v, n) || n == 0 {
		return
	}
	s.v, s.nonzero = v, s.nonzero[:0]
	for i, x := range s.v {
		if x != 0 {
			s.nonzero = append(s.nonzero, i)
		}
	}
	entries := s.n * s.n / 2
	s.sparse = len(s.nonzero)*s.n < entries && s.coarse == nil
	if s.sparse {
		entries = len(s.nonzero) * s.n
	}
	// Each part costs a vector to clear and to sum, so their number grows only as n does.
	count := 1
	if entries >= sharedEntries {
		count = min(4*int(math.Ceil(math.Sqrt(float64(entries)/sharedEntries)/8)), parts)
	}
	s.crew.run(count)
	copy(dst, s.sums[0])
	for part := 1; part < count; part++ {
		from := s.firstTouched(part, count)
		floats.Add(dst[from:], s.sums[part][from:])
	}
}

func (s *Symmetric) multiplyPart(part, count int) {
	sum := s.sums[part]
	clear(sum[s.firstTouched(part, count):])
	if s.sparse {
		s.addRows(sum, s.nonzero[len(s.nonzero)*part/count:len(s.nonzero)*(part+1)/count])
	} else {
		s.addTriangle(sum, s.firstRow(part, count), s.firstRow(part+1, count))
	}
}

// firstRow cuts the triangle into parts of equal height, in whole bands. The last parts
// are the smallest, so the cores finish together.
func (s *Symmetric) firstRow(part, count int) int {
	if part == count {
		return s.n
	}
	return s.n * part / count / band * band
}

// firstTouched is the first entry of the product that a part adds to.
func (s *Symmetric) firstTouched(part, count int) int {
	if s.sparse {
		return 0
	}
	return s.firstRow(part, count)
}

// addTriangle adds what the upper triangle's rows from first to end give, as rows and as columns.
func (s *Symmetric) addTriangle(sum []float64, first, end int) {
	var rows [band][]float64
	for i := first; i < end; i += band {
		rest := min(i+band, s.n)
		corner := s.v[i:rest]
		if s.coarse != nil && rest < s.n {
			rest += s.coarse.mirror(i, (*[band]float64)(corner), (*[band]float64)(sum[i:]), s.v[rest:], sum[rest:])
		}
		for r := range corner {
			row := s.row(i + r)
			rows[r] = row[rest:]
			dot := 0.0
			for c, x := range corner {
				dot += row[i+c] * x
			}
			sum[i+r] += dot
		}
		if rest < s.n {
			mirror(&rows, (*[band]float64)(corner), (*[band]float64)(sum[i:]), s.v[rest:], sum[rest:])
		}
	}
}

// addRows adds v[i] times row i for each listed i.
func (s *Symmetric) addRows(sum []float64, list []int) {
	var rows [band][]float64
	var weights [band]float64
	for ; len(list) >= band; list = list[band:] {
		for r, i := range list[:band] {
			rows[r], weights[r] = s.row(i), s.v[i]
		}
		combine(&rows, &weights, sum)
	}
	for _, i := range list {
		floats.AddScaled(sum, s.v[i], s.row(i))
	}
}
