package qp

import (
	"fmt"
	"math"
	"strings"
)

func (b *builder) column(fields []string) error {
	if len(fields) >= 3 && strings.EqualFold(fields[1], "'MARKER'") {
		return errInteger
	}
	// A blank name goes on with the last column.
	if n := len(b.Variables); n > 0 && (len(fields) == 2 || len(fields) == 4) && b.isRow(fields[0]) {
		fields = append([]string{b.Variables[n-1].Name}, fields...)
	}
	if len(fields) != 3 && len(fields) != 5 {
		return wrongCount(fields, "a column, and one or two pairs of a row and a value")
	}
	j := b.variable(fields[0])
	return b.pairs(fields[1:], number, func(i int, value float64) error {
		if !b.inColumns.add(i, j) {
			return givenTwice("COLUMNS")
		}
		b.A = append(b.A, Entry{Row: i, Column: j, Value: value})
		return nil
	})
}

func (b *builder) variable(name string) int {
	j, known := b.variables[name]
	if !known {
		j, name = len(b.Variables), strings.Clone(name)
		b.variables[name], b.Variables = j, append(b.Variables, Variable{Name: name, Upper: math.Inf(1)})
	}
	return j
}

func (b *builder) bound(fields []string) error {
	if len(fields) < 2 || len(fields) > 4 {
		return wrongCount(fields, "a type, perhaps the name of a set, a column and a value")
	}
	kind, names, value := strings.ToUpper(fields[0]), fields[1:], 0.0
	switch kind {
	case "BV", "LI", "UI", "SC", "SI":
		return errInteger
	case "UP", "LO", "FX":
		var err error
		if value, err = limit(names[len(names)-1]); err != nil || len(names) < 2 {
			return fmt.Errorf("the bound %s needs a column and then a number, not %.30q", kind, names[len(names)-1])
		}
		names = names[:len(names)-1]
	case "FR", "MI", "PL":
		// Some writers put a value that means nothing after these.
		if _, isColumn := b.variables[names[len(names)-1]]; len(names) == 3 || len(names) == 2 && !isColumn {
			if _, err := limit(names[len(names)-1]); err == nil {
				names = names[:len(names)-1]
			}
		}
	default:
		return fmt.Errorf("the type of the bound is %.30q; it must be UP, LO, FX, FR, MI or PL", kind)
	}
	j, err := find(b.variables, "column", names[len(names)-1])
	if err != nil || !b.inFirstSet("BOUNDS", strings.Join(names[:len(names)-1], " ")) {
		return err
	}
	v := &b.Variables[j]
	switch kind {
	case "UP":
		if v.Upper = value; value < 0 && !b.hasLower[j] {
			v.Lower = math.Inf(-1)
		}
	case "PL":
		v.Upper = math.Inf(1)
	case "LO":
		v.Lower = value
	case "MI":
		v.Lower = math.Inf(-1)
	case "FX":
		v.Lower, v.Upper = value, value
	case "FR":
		v.Lower, v.Upper = math.Inf(-1), math.Inf(1)
	}
	b.hasLower[j] = b.hasLower[j] || kind != "UP" && kind != "PL"
	return nil
}
