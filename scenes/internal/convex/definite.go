package convex

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// soundPivot is the share of its terms that a pivot must keep to be trusted after other eliminations.
const soundPivot = 1e-4

// asSquares writes a sum of second-degree summands as Σ weight·form² plus an affine part, with positive
// weights, if its matrix is positive semidefinite. It is the LDLᵀ factorisation, and each entry is judged
// beside its own terms, so the verdict holds in any units of the variables.
//
// The matrix of 1e20(x − y)² − y² has lost its second summand. So what elimination leaves is worked out
// afresh, by putting x = y into the summands themselves.
func (e *Expr) asSquares() (*Expr, bool) {
	sum := &Expr{}
	for {
		m := e.matrix()
		squares, pivots := m.eliminate()
		if pivots == nil {
			sum.Form = e.Form.Plus(1, m.affinePart())
			return sum, m.isFlat()
		}
		sum.add(1, squares)
		e = e.whereZero(squares, pivots)
	}
}

// quadraticMatrix is the Q of ⟨Q(x, 1), (x, 1)⟩, with the sizes of what was summed for each entry.
type quadraticMatrix struct {
	variables      []int
	entries, terms [][]float64
}

// matrix returns that of the summands, without e's own affine part.
func (e *Expr) matrix() *quadraticMatrix {
	m := &quadraticMatrix{variables: (&Expr{Args: e.Args}).Variables()}
	n := len(m.variables)
	for range n + 1 {
		m.entries, m.terms = append(m.entries, make([]float64, n+1)), append(m.terms, make([]float64, n+1))
	}
	homogeneous := func(f Form) (row []Slope) {
		for _, s := range f.Slopes {
			s.Variable, _ = slices.BinarySearch(m.variables, s.Variable)
			row = append(row, s)
		}
		return append(row, Slope{n, f.Constant})
	}
	for k, arg := range e.Args {
		left, right, _ := arg.factors()
		columns := homogeneous(right)
		for _, a := range homogeneous(left) {
			for _, b := range columns {
				i, j, half := a.Variable, b.Variable, e.Weights[k]*a.Value*b.Value/2
				m.entries[i][j] += half
				m.entries[j][i] += half
				m.terms[i][j] += math.Abs(half)
				m.terms[j][i] += math.Abs(half)
			}
		}
	}
	for i, row := range m.entries {
		m.subtract(i, 0, row) // which only clears what has cancelled
	}
	return m
}

// form reads a row of the matrix, over a divisor.
func (m *quadraticMatrix) form(row []float64, divisor float64) Form {
	f := Form{Constant: row[len(m.variables)] / divisor}
	for i, v := range m.variables {
		if row[i] != 0 {
			f.Slopes = append(f.Slopes, Slope{v, row[i] / divisor})
		}
	}
	return f
}

// eliminate takes squares out while its pivots are sound, and returns them with the pivots' variables.
func (m *quadraticMatrix) eliminate() (squares *Expr, pivots []int) {
	squares = &Expr{}
	for least := flatness; ; least = soundPivot {
		pivot, share := -1, least
		for i := range m.variables {
			if m.entries[i][i] > share*m.terms[i][i] {
				pivot, share = i, m.entries[i][i]/m.terms[i][i]
			}
		}
		if pivot < 0 {
			return squares, pivots
		}
		weight, row := m.entries[pivot][pivot], slices.Clone(m.entries[pivot])
		for i, entry := range row {
			m.subtract(i, entry/weight, row)
			m.entries[i][pivot] = 0
		}
		squares.add(weight, squareOf(m.form(row, weight)))
		pivots = append(pivots, m.variables[pivot])
	}
}

// subtract takes a multiple of a row from row i. What cancels to rounding is zero, or a square would
// come to depend faintly on a variable that it does not hold.
func (m *quadraticMatrix) subtract(i int, factor float64, row []float64) {
	for j, entry := range row {
		m.entries[i][j] -= factor * entry
		m.terms[i][j] += math.Abs(factor * entry)
		if math.Abs(m.entries[i][j]) <= rounding*m.terms[i][j] {
			m.entries[i][j] = 0
		}
	}
}

// isFlat reports that nothing of the second degree is left but rounding.
func (m *quadraticMatrix) isFlat() bool {
	for i := range m.variables {
		for j := range m.variables {
			size := max(m.terms[i][j], math.Sqrt(m.terms[i][i])*math.Sqrt(m.terms[j][j]))
			if !(math.Abs(m.entries[i][j]) <= flatness*size) {
				return false
			}
		}
	}
	return true
}

func (m *quadraticMatrix) affinePart() Form {
	n := len(m.variables)
	row := slices.Clone(m.entries[n])
	floats.Scale(2, row[:n])
	return m.form(row, 1)
}

// whereZero returns e with each pivot's variable replaced by what makes its square zero.
func (e *Expr) whereZero(squares *Expr, pivots []int) *Expr {
	values := map[int]Form{}
	substitute := func(f Form) Form {
		replaced := Form{Constant: f.Constant}
		for _, s := range f.Slopes {
			value, isPivot := values[s.Variable]
			if !isPivot {
				value = variable(s.Variable, 1)
			}
			replaced = replaced.Plus(s.Value, value)
		}
		return replaced
	}
	for k, pivot := range slices.Backward(pivots) {
		values[pivot] = substitute(variable(pivot, 1).Plus(-1, squares.Args[k].Args[0].Form))
	}
	rest := e.withForms(substitute)
	rest.Form = e.Form
	return rest
}
