package prox

import (
	"cmp"
	"fmt"
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack"
	"gonum.org/v1/gonum/lapack/lapack64"

	"github.com/nullstep-go/nullstep/solver/internal/check"
	"github.com/nullstep-go/nullstep/solver/internal/dense"
)

// SemidefiniteCone is the set of symmetric positive semidefinite matrices of the given order, up to
// 2000, stored by rows in order² entries. The projection of Z is Σ max(λᵢ, 0)vᵢvᵢᵀ, over the
// eigenvalues and eigenvectors of (Z + Zᵀ)/2.
func SemidefiniteCone(order int) (Function, error) {
	if err := checkSide("order", order); err != nil {
		return nil, err
	}
	c := &semidefiniteCone{
		set:    set(order * order),
		matrix: blas64.Symmetric{Uplo: blas.Upper, N: order, Stride: order},
		values: make([]float64, order),
		vector: make([]float64, order),
		work:   make([]float64, 1),
	}
	c.matrix.Data = make([]float64, order*order)
	lapack64.Syev(lapack.EVCompute, c.matrix, c.values, c.work, askWorkSize)
	c.work = make([]float64, max(int(c.work[0]), 3*order))
	return checked(c), nil
}

// askWorkSize, as the length of its workspace, asks a LAPACK routine for the best length.
const askWorkSize = -1

type semidefiniteCone struct {
	set
	// matrix ends up holding the eigenvectors, in its columns.
	matrix               blas64.Symmetric
	values, vector, work []float64
}

func (c *semidefiniteCone) Resolve(dst, z []float64, _ float64) {
	n, data := c.matrix.N, c.matrix.Data
	for i := range n {
		for j := range n {
			data[i*n+j] = z[i*n+j]/2 + z[j*n+i]/2
		}
	}
	size, ok := normalize(data)
	// gonum's routine panics on a block of tiny eigenvalues, so the spectrum is moved clear of zero.
	shift := 1 + floats.Norm(data, 2)
	for i := range n {
		data[i*n+i] += shift
	}
	if !ok || !lapack64.Syev(lapack.EVCompute, c.matrix, c.values, c.work, len(c.work)) {
		fillNaN(dst)
		return
	}
	clear(dst)
	for k, value := range c.values {
		if value > shift {
			copyColumn(c.vector, data, k)
			addOuterProduct(dst, size*(value-shift), c.vector, c.vector)
		}
	}
	// Rounding leaves the two triangles slightly apart.
	for i := range n {
		for j := range i {
			dst[i*n+j] = dst[j*n+i]
		}
	}
}

// NuclearNorm is f(Z) = weight·Σσᵢ, the sum of the singular values of a rows×cols matrix stored by
// rows. Its resolvent is Σ max(σᵢ − γ·weight, 0)uᵢvᵢᵀ. The shorter side may be at most 2000.
func NuclearNorm(rows, cols int, weight float64) (Function, error) {
	rank := min(rows, cols)
	err := cmp.Or(
		check.Count("rows", rows),
		check.Count("cols", cols),
		checkSide("the shorter side", rank),
		check.NonNegative("weight", weight))
	if err != nil {
		return nil, err
	}
	if rows > math.MaxInt32/cols {
		return nil, fmt.Errorf("the matrix is %d×%d; it must have fewer than 2³¹ entries", rows, cols)
	}
	f := &nuclearNorm{
		weight: weight,
		matrix: newGeneral(rows, cols),
		u:      newGeneral(rows, rank),
		vt:     newGeneral(rank, cols),
		values: make([]float64, rank),
		vector: make([]float64, rows),
		work:   make([]float64, 1),
	}
	lapack64.Gesvd(lapack.SVDStore, lapack.SVDStore, f.matrix, f.u, f.vt, f.values, f.work, askWorkSize)
	f.work = make([]float64, int(f.work[0]))
	return checked(f), nil
}

type nuclearNorm struct {
	weight               float64
	matrix, u, vt        blas64.General
	values, vector, work []float64
}

func (f *nuclearNorm) Dim() int { return len(f.matrix.Data) }

func (f *nuclearNorm) Value(x []float64) float64 {
	if !f.decompose(x, lapack.SVDNone) {
		return math.NaN()
	}
	return f.weight * floats.Sum(f.values)
}

func (f *nuclearNorm) Resolve(dst, z []float64, gamma float64) {
	if !f.decompose(z, lapack.SVDStore) {
		fillNaN(dst)
		return
	}
	clear(dst)
	cols := f.vt.Cols
	for k, value := range f.values {
		if shrunk := value - gamma*f.weight; shrunk > 0 {
			copyColumn(f.vector, f.u.Data, k)
			addOuterProduct(dst, shrunk, f.vector, f.vt.Data[k*cols:(k+1)*cols])
		}
	}
}

func (f *nuclearNorm) decompose(z []float64, job lapack.SVDJob) bool {
	copy(f.matrix.Data, z)
	size, ok := normalize(f.matrix.Data)
	if !ok || !lapack64.Gesvd(job, job, f.matrix, f.u, f.vt, f.values, f.work, len(f.work)) {
		return false
	}
	floats.Scale(size, f.values)
	return true
}

func checkSide(name string, n int) error {
	if n < 1 || n > dense.MaxDim {
		return fmt.Errorf("%s is %d; it must lie between 1 and %d", name, n, dense.MaxDim)
	}
	return nil
}

func newGeneral(rows, cols int) blas64.General {
	return blas64.General{Rows: rows, Cols: cols, Stride: cols, Data: make([]float64, rows*cols)}
}

// copyColumn sets dst to column k of a matrix of len(dst) rows.
func copyColumn(dst, matrix []float64, k int) {
	cols := len(matrix) / len(dst)
	for i := range dst {
		dst[i] = matrix[i*cols+k]
	}
}

// addOuterProduct adds weight·uvᵀ to a matrix.
func addOuterProduct(matrix []float64, weight float64, u, v []float64) {
	for i, x := range u {
		floats.AddScaled(matrix[i*len(v):(i+1)*len(v)], weight*x, v)
	}
}

// normalize divides a matrix by its largest entry, which it returns, and drops what is far below
// rounding. LAPACK may not converge where products underflow, or on numbers that are not finite.
func normalize(matrix []float64) (size float64, ok bool) {
	const negligible = 1e-24
	for _, x := range matrix {
		size = max(size, math.Abs(x))
	}
	for i, x := range matrix {
		matrix[i] = 0
		if math.Abs(x) > negligible*size {
			matrix[i] = x / size
		}
	}
	return size, check.IsFinite(size)
}

// fillNaN is how a resolvent fails: the run then ends as diverged.
func fillNaN(dst []float64) {
	for i := range dst {
		dst[i] = math.NaN()
	}
}
