package prox

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/nullstep-go/nullstep/solver/internal/check"
)

// AffineSubspace is the set {z : Kz = rhs}. Rows may repeat one another if they agree.
// A nil rhs is zero.
func AffineSubspace(k mat.Matrix, rhs []float64) (Function, error) {
	if check.IsNil(k) {
		return nil, errors.New("matrix is missing")
	}
	rows, n := k.Dims()
	if rows == 0 {
		return nil, errors.New("matrix is empty; it needs at least one row")
	}
	rhs, err := check.Offset("rhs", rhs, rows)
	if err != nil {
		return nil, err
	}
	s := &subspace{set: set(n)}
	for i := range rows {
		row := mat.Row(nil, i, k)
		if err := check.Vector(fmt.Sprintf("matrix[%d]", i), row); err != nil {
			return nil, err
		}
		if !s.add(row, rhs[i]) {
			return nil, fmt.Errorf("row %d of matrix, with rhs[%d] = %g, contradicts the rows before it or itself; the equations must have a solution", i, i, rhs[i])
		}
	}
	return checked(s), nil
}

// subspace holds the equations in orthonormal form.
type subspace struct {
	set
	normals [][]float64
	offsets []float64
}

// add orthogonalises one more equation, and reports whether the equations are still consistent.
func (s *subspace) add(row []float64, offset float64) bool {
	const dependent = 1e-11
	length, size := floats.Norm(row, 2), math.Abs(offset)
	// A second pass of Gram–Schmidt restores the orthogonality that the first loses to rounding.
	for range 2 {
		for j, normal := range s.normals {
			along := floats.Dot(normal, row)
			floats.AddScaled(row, -along, normal)
			offset -= along * s.offsets[j]
			size += math.Abs(along * s.offsets[j])
		}
	}
	rest := floats.Norm(row, 2)
	if rest <= dependent*length {
		return math.Abs(offset) <= 100*dependent*size
	}
	floats.Scale(1/rest, row)
	s.normals, s.offsets = append(s.normals, row), append(s.offsets, offset/rest)
	return true
}

func (s *subspace) Resolve(dst, z []float64, _ float64) {
	copy(dst, z)
	for j, normal := range s.normals {
		floats.AddScaled(dst, s.offsets[j]-floats.Dot(normal, dst), normal)
	}
}

func (s *subspace) IsSubspace() bool { return floats.Norm(s.offsets, 1) == 0 }
