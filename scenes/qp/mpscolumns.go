package qp

import (
	"cmp"
	"fmt"
	"math"
	"strings"
)

func (b *builder) column(fields []string) error {
	// The marker that opens a special ordered set has the set's type before its name.
	for at := 1; at < min(len(fields)-1, 3); at++ {
		if strings.EqualFold(fields[at], "'MARKER'") {
			return b.marker(fields[at+1])
		}
	}
	last := len(b.Variables) - 1
	j := last
	switch {
	case last >= 0 && (len(fields) == 2 || len(fields) == 4) && b.isRow(fields[0]):
		// A blank name goes on with the last column.
	case len(fields) != 3 && len(fields) != 5:
		return wrongCount(fields, "a column, and one or two pairs of a row and a value")
	case last < 0 || fields[0] != b.Variables[last].Name:
		j = b.variable(fields[0])
	}
	if b.amongIntegers {
		b.relaxation.integers[j] = true
		if err := b.relaxation.admit(errInteger); err != nil {
			return err
		}
	}
	return b.pairs(fields[len(fields)%2:], b.number, func(i int, value float64) error {
		b.A = append(b.A, Entry{Row: i, Column: j, Value: value})
		b.linesOfA = append(b.linesOfA, int32(b.line))
		return nil
	})
}

// marker opens or closes a run of integer columns, or a special ordered set. Some writers leave a run
// with no column in it.
func (b *builder) marker(kind string) error {
	switch strings.ToUpper(strings.Trim(kind, "'")) {
	case "INTORG":
		b.amongIntegers = true
	case "INTEND":
		b.amongIntegers = false
	case "SOSORG", "SOSEND":
		return b.relaxation.dropSOS()
	default:
		return fmt.Errorf("the marker is %.30s; it must be 'INTORG', 'INTEND', 'SOSORG' or 'SOSEND'", kind)
	}
	return nil
}

// orderedSet passes over a line of the SOS section.
func (b *builder) orderedSet([]string) error { return b.relaxation.dropSOS() }

// boundMarkedIntegers makes binary each integer column that BOUNDS does not name, as the format has it.
func (b *builder) boundMarkedIntegers() {
	var binary nameList
	for j, v := range b.Variables {
		if b.relaxation.integers[j] && !b.hasBound[j] {
			b.Variables[j].Upper = 1
			binary.add(v.Name)
		}
	}
	b.noteNames("integer variables with no bounds were read as binary, as is the custom in MPS", binary)
}

func (b *builder) checkColumns() error {
	for _, later := range repeats(b.A, len(b.rows), len(b.Variables), placeAsGiven) {
		return &lineError{int(b.linesOfA[later]), givenTwice("COLUMNS")}
	}
	return nil
}

func (b *builder) isColumn(name string) bool {
	_, known := b.variables[name]
	return known
}

func (b *builder) bound(fields []string) error {
	if len(fields) < 2 || len(fields) > 4 {
		return wrongCount(fields, "a type, perhaps the name of a set, a column and a value")
	}
	kind := strings.ToUpper(fields[0])
	names, value, err := b.cutBoundValue(kind, fields[1:])
	if err != nil {
		return err
	}
	set, column := strings.Join(names[:len(names)-1], " "), names[len(names)-1]
	// PuLP gives bounds, in a named set, to a variable that it has left out of COLUMNS. With no set
	// before it, an unknown name is more likely a set's, on a line that lacks a field.
	if set == "" && !b.isColumn(column) {
		return fmt.Errorf("there is no column called %.30q", column)
	}
	if b.boundSets.admits(set) {
		b.setBound(b.boundedVariable(column), kind, value)
	}
	return nil
}

// cutBoundValue parts the names on a line of BOUNDS from the value, if there is one.
func (b *builder) cutBoundValue(kind string, fields []string) (names []string, value float64, err error) {
	names, last := fields[:len(fields)-1], fields[len(fields)-1]
	switch kind {
	case "BV", "LI", "UI", "SC", "SI":
		if err := b.relaxation.admit(errInteger); err != nil {
			return nil, 0, err
		}
	}
	switch kind {
	case "UP", "LO", "FX", "LI", "UI":
		if value, err = b.limit(last); err != nil || len(names) == 0 {
			return nil, 0, fmt.Errorf("the bound %s needs a column and then a number, not %.30q", kind, last)
		}
		return names, value, nil
	case "FR", "MI", "PL", "BV", "SC", "SI":
		// The value is optional after SC and SI. Some writers put one that means nothing after the others.
		if len(names) == 2 || len(names) == 1 && !b.isColumn(last) && b.isColumn(names[0]) {
			if value, err := b.limit(last); err == nil {
				return names, value, nil
			}
		}
		return fields, math.Inf(1), nil
	}
	return nil, 0, fmt.Errorf("the type of the bound is %.30q; "+
		"it must be UP, LO, FX, FR, MI, PL, BV, LI, UI, SC or SI", kind)
}

func (b *builder) setBound(j int, kind string, value float64) {
	v := &b.Variables[j]
	switch kind {
	case "UP", "UI":
		v.Upper = value
	case "SC", "SI":
		v.Upper = cmp.Or(value, math.Inf(1)) // writers put 0 for no limit
	case "BV":
		v.Lower, v.Upper = 0, 1
	case "PL":
		v.Upper = math.Inf(1)
	case "LO", "LI":
		v.Lower = value
	case "MI":
		v.Lower = math.Inf(-1)
	case "FX":
		v.Lower, v.Upper = value, value
	case "FR":
		v.Lower, v.Upper = math.Inf(-1), math.Inf(1)
	}
	b.hasBound[j] = true
	switch kind {
	case "LO", "LI", "MI", "FX", "FR", "BV":
		b.hasLower[j] = true
	}
	switch kind {
	case "BV", "LI", "UI", "SI":
		b.relaxation.integers[j] = true
	}
	if kind == "SC" || kind == "SI" {
		b.relaxation.semicontinuous[j] = true
	}
}

// freeNegativeVariables follows the custom for a negative upper bound with no lower one.
func (b *builder) freeNegativeVariables() {
	var freed nameList
	for j := range b.Variables {
		v := &b.Variables[j]
		if v.Upper < 0 && !b.hasLower[j] {
			v.Lower = math.Inf(-1)
			freed.add(v.Name)
		}
	}
	b.noteNames("a negative upper bound with no lower one was read as having none, in place of 0", freed)
}
