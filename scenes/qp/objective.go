package qp

import (
	"errors"
	"fmt"
	"math"
	"strings"
)

func (b *builder) sense(fields []string) error {
	switch word := strings.ToUpper(strings.Join(fields, " ")); word {
	case "MAX", "MAXIMIZE", "MAXIMISE", "MIN", "MINIMIZE", "MINIMISE":
		b.Maximize = word[1] == 'A'
		return nil
	default:
		return fmt.Errorf("the sense is %.30q; it must be MIN or MAX", word)
	}
}

func (b *builder) objectiveName(fields []string) error {
	b.objective = strings.Join(fields, " ")
	return nil
}

func (b *builder) checkObjective() error {
	if i, known := b.rowIndex[b.objective]; b.objective != "" && (!known || b.rows[i].kind != 'N') {
		return fmt.Errorf("the objective is to be %.30q, and there is no row of type N called that", b.objective)
	}
	return nil
}

func (b *builder) quadratic(fields []string, take func(i, j int, value float64) error) error {
	if len(fields) != 3 && len(fields) != 5 {
		return wrongCount(fields, "two columns and a value")
	}
	i, err := find(b.variables, "column", fields[0])
	for fields = fields[1:]; err == nil && len(fields) > 0; fields = fields[2:] {
		j, missing := find(b.variables, "column", fields[0])
		value, bad := number(fields[1])
		if err = errors.Join(missing, bad); err == nil {
			err = take(i, j, value)
		}
	}
	return err
}

func (b *builder) triangle(fields []string) error {
	return b.quadratic(fields, func(i, j int, value float64) error {
		if !b.inTriangle.add(min(i, j), max(i, j)) {
			return fmt.Errorf("%w; it holds one triangle, and QMATRIX holds both", givenTwice("QUADOBJ"))
		}
		b.P = append(b.P, Entry{Row: i, Column: j, Value: value})
		return nil
	})
}

func (b *builder) matrix(fields []string) error {
	return b.quadratic(fields, func(i, j int, value float64) error {
		at := place{int32(i), int32(j)}
		if _, given := b.full[at]; given {
			return givenTwice("QMATRIX")
		}
		if b.full[at] = value; i >= j {
			b.P = append(b.P, Entry{Row: i, Column: j, Value: value})
		}
		return nil
	})
}

func (b *builder) checkSymmetric() error {
	for at, value := range b.full {
		if mirror := b.full[place{at[1], at[0]}]; math.Abs(value-mirror) > 1e-9*math.Abs(value) {
			return fmt.Errorf("QMATRIX has %g for %s and %s, but %g the other way round; it must be symmetric, and QUADOBJ is for one triangle",
				value, b.Variables[at[0]].Name, b.Variables[at[1]].Name, mirror)
		}
	}
	return nil
}
