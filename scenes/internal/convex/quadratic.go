package convex

import (
	"math"
	"slices"
)

// flatness is the share of a diagonal entry that elimination may leave of it as rounding.
const flatness = 1e-13

// factors returns the two affine factors of a square or a product.
func (e *Expr) factors() (left, right Form, ok bool) {
	switch {
	case e.Op == OpProduct:
		return e.Args[0].Form, e.Args[1].Form, true
	case e.Op == OpAtom && e.Atom == square:
		return e.Args[0].Form, e.Args[0].Form, true
	}
	return Form{}, Form{}, false
}

func (e *Expr) isSecondDegree() bool {
	_, _, ok := e.factors()
	return ok
}

// isQuadratic reports that e is a polynomial of degree 2 or less.
func (e *Expr) isQuadratic() bool {
	return !slices.ContainsFunc(e.times(1).Args, func(arg *Expr) bool { return !arg.isSecondDegree() })
}

func squareOf(f Form) *Expr { return &Expr{Op: OpAtom, Atom: square, Args: []*Expr{affine(f)}} }

// separate splits a sum into the summands that pass a test, and the rest with the affine part.
func (e *Expr) separate(test func(*Expr) bool) (passed, rest *Expr) {
	e = e.times(1)
	passed, rest = &Expr{}, affine(e.Form)
	for i, arg := range e.Args {
		if test(arg) {
			passed.add(e.Weights[i], arg)
		} else {
			rest.add(e.Weights[i], arg)
		}
	}
	return passed, rest
}

// settled tests the second-degree summands of e by their matrix, if the rules cannot tell how they
// curve. If it is semidefinite they become squares with weights of one sign.
func (e *Expr) settled() *Expr {
	second, rest := e.separate((*Expr).isSecondDegree)
	if second.curves(1) || second.curves(-1) {
		return e
	}
	for _, sign := range [...]float64{1, -1} {
		if squares, ok := second.times(sign).asSquares(); ok {
			for _, arg := range squares.Args {
				arg.span = second.Args[0].span
			}
			return rest.plus(sign, squares)
		}
	}
	return e
}

// rows returns the forms whose squares add up to the summands of a convex quadratic.
func (e *Expr) rows() []Form {
	rows := make([]Form, len(e.Args))
	for i, arg := range e.Args {
		rows[i] = arg.Args[0].Form.times(math.Sqrt(e.Weights[i]))
	}
	return rows
}

// asNorm returns affine functions whose squares add up to e, if e is a quadratic that is never negative.
func (e *Expr) asNorm() (args []*Expr, ok bool) {
	e = e.times(1)
	if !e.isQuadratic() || !e.curves(1) {
		return nil, false
	}
	rows, rest := e.rows(), e.Form
	incomplete := !rest.IsConstant() || rest.Constant < 0
	if incomplete && len(rows) <= fewRows {
		rows, rest = completeSquares(rows, rest)
	}
	if !rest.IsConstant() || rest.Constant < 0 {
		return nil, false
	}
	for _, row := range rows {
		args = append(args, affine(row))
	}
	if rest.Constant > 0 {
		args = append(args, constant(math.Sqrt(rest.Constant)))
	}
	return args, true
}

// completeSquares moves as much as it can of the linear part of Σrow² + rest into the squares.
func completeSquares(rows []Form, rest Form) ([]Form, Form) {
	size, slope := math.Abs(rest.Constant), rest.length()
	rows, leftover := orthogonalize(rows)
	rest.Constant += leftover
	for i, row := range rows {
		half := rest.dot(row) / row.dot(row) / 2
		rest = rest.Plus(-2*half, row)
		rest.Constant -= half * half
		rows[i].Constant += half
	}
	if rest.length() <= flatness*slope {
		rest.Slopes = nil
	}
	if math.Abs(rest.Constant) <= flatness*size {
		rest.Constant = 0
	}
	return rows, rest
}

// fewRows is the most that are worth the cubic work of making them orthogonal.
const fewRows = 30

// orthogonalize rotates pairs of rows, which keeps the sum of their squares, until their slopes are
// orthogonal: Jacobi's method, one-sided. Rows that are left with no slope are summed in leftover.
func orthogonalize(rows []Form) (orthogonal []Form, leftover float64) {
	const maxSweeps = 30
	rows = slices.Clone(rows)
	for range maxSweeps {
		rotated := false
		for i := range rows {
			for j := range i {
				rotated = rotate(&rows[j], &rows[i]) || rotated
			}
		}
		if !rotated {
			break
		}
	}
	for _, row := range rows {
		if row.IsConstant() {
			leftover += row.Constant * row.Constant
		} else {
			orthogonal = append(orthogonal, row)
		}
	}
	return orthogonal, leftover
}

func rotate(a, b *Form) (rotated bool) {
	cross := a.dot(*b)
	if cross == 0 {
		return false
	}
	aa, bb := a.dot(*a), b.dot(*b)
	if math.Abs(cross) <= rounding*math.Sqrt(aa)*math.Sqrt(bb) {
		return false
	}
	zeta := (bb - aa) / (2 * cross)
	tangent := math.Copysign(1, zeta) / (math.Abs(zeta) + math.Hypot(1, zeta))
	cosine := 1 / math.Hypot(1, tangent)
	*a, *b = a.Plus(-tangent, *b).times(cosine), b.Plus(tangent, *a).times(cosine)
	// What is left of a row that depended on the others is rounding.
	if a.length() <= flatness*math.Sqrt(aa) {
		a.Slopes = nil
	}
	if b.length() <= flatness*math.Sqrt(bb) {
		b.Slopes = nil
	}
	return true
}
