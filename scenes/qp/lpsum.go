package qp

import (
	"errors"
	"math"
)

// lpObjectiveRow stands for the objective where a sum is read into a row.
const lpObjectiveRow = -1

// lpSum is what remains to be known of a sum once its variables are in their row.
type lpSum struct {
	constant         float64
	terms, variables int
}

// readSum reads terms for as long as signs join them. There may be none.
func (r *lpReader) readSum(row int) (lpSum, error) {
	var sum lpSum
	startsTerm := r.token.kind == lpNumber || r.token.kind == lpName || r.token.is("[")
	for r.token.isSign() || sum.terms == 0 && startsTerm {
		if err := r.readTerm(row, &sum); err != nil {
			return sum, err
		}
		sum.terms++
		if err := r.checkRoom(len(r.Constraints)); err != nil {
			return sum, err
		}
	}
	if r.token.is("^") || r.token.is("*") {
		if row != lpObjectiveRow {
			return sum, errCurved
		}
		return sum, errors.New("quadratic terms must stand in brackets, doubled: x^2 is [ 2 x^2 ] / 2")
	}
	return sum, nil
}

func (r *lpReader) readTerm(row int, sum *lpSum) error {
	coefficient := r.readSigns()
	// Infinity can only be the limit that opens a range.
	if isInfinity(r.token.text) && !startsWithName(r.rest) &&
		(row == lpObjectiveRow || sum.terms > 0 || !leadsToVariable(r.rest)) {
		return infinityAsName(r.token.text)
	}
	factor, hasNumber := r.readCoefficient()
	coefficient *= factor
	switch {
	case hasNumber && isInfinity(r.token.text):
		return infinityAsName(r.token.text)
	case r.token.kind == lpName:
		r.watchForHyphen()
		if math.IsInf(coefficient, 0) {
			return errors.New("a coefficient must be finite")
		}
		j := r.variable(r.token.text)
		if row == lpObjectiveRow {
			r.Variables[j].Cost += coefficient
		} else {
			r.A = append(r.A, Entry{Row: row, Column: j, Value: coefficient})
		}
		sum.variables++
		r.advance()
	case r.token.is("[") && row != lpObjectiveRow:
		return errCurved
	case r.token.is("["):
		return r.readQuadratic(coefficient)
	case hasNumber:
		sum.constant += coefficient
	default:
		return r.unexpected("a number or a variable")
	}
	return nil
}

func (r *lpReader) readSigns() float64 {
	sign := 1.0
	for r.token.isSign() {
		if r.token.is("-") {
			sign = -sign
		}
		r.advance()
	}
	return sign
}

// readCoefficient reads what comes before a variable: signs, and perhaps a number.
func (r *lpReader) readCoefficient() (coefficient float64, hasNumber bool) {
	coefficient = r.readSigns()
	if r.token.kind != lpNumber {
		return coefficient, false
	}
	coefficient *= r.token.value
	r.advance()
	if r.token.is("*") && startsWithName(r.rest) {
		r.advance()
	}
	return coefficient, true
}

// readQuadratic reads [ … ] / 2, which is ½⟨Px, x⟩, times a factor.
func (r *lpReader) readQuadratic(factor float64) error {
	r.advance()
	for first := true; !r.token.is("]"); first = false {
		if !first && !r.token.isSign() {
			return r.unexpected("+, - or ]")
		}
		if err := r.readProduct(factor); err != nil {
			return err
		}
	}
	r.advance()
	if r.token.is("/") {
		r.advance()
		if r.token.kind == lpNumber && r.token.value == 2 {
			r.advance()
			return nil
		}
	}
	return r.unexpected("/ 2, which follows the brackets of an objective")
}

// readProduct reads a x^2 or a x * y into the lower triangle of P.
func (r *lpReader) readProduct(factor float64) error {
	coefficient, _ := r.readCoefficient()
	if r.token.kind != lpName {
		return r.missingVariable()
	}
	i := r.variable(r.token.text)
	r.advance()
	operator := r.token
	if !operator.is("^") && !operator.is("*") {
		return r.unexpected("^ 2 or *, since the brackets hold only quadratic terms")
	}
	r.advance()
	j := i
	switch {
	case operator.is("*") && r.token.kind == lpName:
		j = r.variable(r.token.text)
	case operator.is("*"):
		return r.missingVariable()
	case r.token.kind != lpNumber || r.token.value != 2:
		return r.unexpected("the power 2")
	}
	r.advance()
	if i != j {
		coefficient /= 2 // an entry off the diagonal stands for its mirror image too
	}
	r.P = append(r.P, Entry{Row: max(i, j), Column: min(i, j), Value: factor * coefficient})
	return r.checkRoom(len(r.Constraints))
}
