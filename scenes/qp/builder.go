package qp

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
)

var errInteger = errors.New("the problem has integer or semi-continuous variables; Nullstep solves continuous problems only")

// builder gathers the sections of a file into a problem.
type builder struct {
	Problem
	rows                []row
	rowIndex, variables map[string]int
	objective           string
	// inColumns and inTriangle have the places of the entries so far, which must be given only once.
	inColumns, inTriangle places
	// full is a QMATRIX, which gives both triangles.
	full map[place]float64
	// sets holds the first set's name in each section; the format says to pass over the rest.
	sets     map[string]string
	hasLower map[int]bool
}

// place is a row and a column. MaxBytes keeps both small.
type place [2]int32

type places map[place]struct{}

func (p places) add(i, j int) (isNew bool) {
	before := len(p)
	p[place{int32(i), int32(j)}] = struct{}{}
	return len(p) > before
}

func givenTwice(section string) error { return fmt.Errorf("this entry of %s is given twice", section) }

func newBuilder() *builder {
	return &builder{
		rowIndex: map[string]int{}, variables: map[string]int{}, inColumns: places{}, inTriangle: places{},
		full: map[place]float64{}, sets: map[string]string{}, hasLower: map[int]bool{},
	}
}

func find(index map[string]int, what, name string) (int, error) {
	i, ok := index[name]
	if !ok {
		return 0, fmt.Errorf("there is no %s called %.30q", what, name)
	}
	return i, nil
}

func (b *builder) withoutComment(fields []string) []string {
	for i := 2; i < len(fields); i++ {
		if fields[i] == "$" || i > 2 && fields[i][0] == '$' && !b.isRow(fields[i]) {
			return fields[:i]
		}
	}
	return fields
}

func (b *builder) isRow(name string) bool {
	_, known := b.rowIndex[name]
	return known
}

// inFirstSet reports whether a line belongs to its section's first set. A blank name goes with any.
func (b *builder) inFirstSet(section, name string) bool {
	if b.sets[section] == "" {
		b.sets[section] = name
	}
	return name == "" || name == b.sets[section]
}

func (b *builder) finish() (*Problem, error) {
	if err := cmp.Or(b.checkSymmetric(), b.checkObjective()); err != nil {
		return nil, err
	}
	constraint := make([]int, len(b.rows))
	for i, r := range b.rows {
		if constraint[i] = len(b.Constraints); r.kind != 'N' {
			b.Constraints = append(b.Constraints, r.constraint())
		} else if r.name == b.objective {
			b.Constant = 0 - r.rhs
		}
	}
	// So far A has had all the file's rows.
	all := b.A
	b.A = b.A[:0]
	for _, e := range all {
		if r := &b.rows[e.Row]; r.kind != 'N' {
			b.A = append(b.A, Entry{Row: constraint[e.Row], Column: e.Column, Value: e.Value})
		} else if r.name == b.objective {
			b.Variables[e.Column].Cost = e.Value
		}
	}
	p := b.Problem
	p.Name = strings.Join(strings.Fields(p.Name), " ")
	return &p, p.validate()
}
