package qp

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/nullstep-go/nullstep/scenes/internal/text"
)

// infinite is where the format's stand-ins for infinity begin.
const infinite = 1e20

var errInteger = errors.New("the problem has integer or semi-continuous variables; Nullstep solves continuous problems only")

type row struct {
	name      string
	kind      string
	rhs, span float64
	hasSpan   bool
}

// builder gathers the sections of a file.
type builder struct {
	Problem
	table               map[string]func([]string) error
	rows                []row
	rowIndex, variables map[string]int
	objective           string
	// coefficients are by index into rows, and seen marks what must be given only once.
	coefficients []Entry
	seen         map[given]bool
	// sets holds the first set's name in each section; the format says to pass over the rest.
	sets     map[string]string
	hasLower map[int]bool
	// full is a QMATRIX, which gives both triangles.
	full map[[2]int]float64
}

type given struct {
	section string
	i, j    int
}

func newBuilder() *builder {
	b := &builder{rowIndex: map[string]int{}, variables: map[string]int{}, seen: map[given]bool{}, sets: map[string]string{}, hasLower: map[int]bool{}, full: map[[2]int]float64{}}
	refuse := func(err error) func([]string) error { return func([]string) error { return err } }
	curved := refuse(errors.New("the problem has quadratic or conic constraints; Nullstep takes linear constraints only"))
	b.table = map[string]func([]string) error{
		"NAME": nil, "OBJSENSE": b.sense, "OBJSENS": b.sense, "OBJNAME": b.objectiveName, "ROWS": b.row, "COLUMNS": b.column, "RHS": b.rhs, "RANGES": b.ranges,
		"BOUNDS": b.bound, "QUADOBJ": b.triangle, "QSECTION": b.triangle, "QMATRIX": b.matrix,
		"QCMATRIX": curved, "CSECTION": curved, "SOS": refuse(errInteger), "INDICATORS": refuse(errInteger),
	}
	return b
}

// heading takes what follows a section's keyword on its line.
func (b *builder) heading(keyword string, rest []string, section func([]string) error) error {
	switch {
	case keyword == "NAME":
		b.Name = strings.Join(rest, " ")
	case strings.HasPrefix(keyword, "OBJ") && len(rest) > 0:
		return section(rest)
	case keyword == "QSECTION" && len(rest) > 0 && rest[0] != b.objective:
		return b.table["QCMATRIX"](nil)
	}
	return nil
}

func wrongCount(fields []string, layout string) error {
	return fmt.Errorf("there are %d fields where there should be %s", len(fields), layout)
}

func number(word string) (float64, error) {
	x, ok := text.Number(word)
	// A comma is a decimal comma, unless it could be one between thousands.
	if whole, decimals, found := strings.Cut(word, ","); found && (len(decimals) != 3 || strings.Trim(whole, "+-0") == "") {
		x, ok = text.Number(whole + "." + decimals)
	}
	if !ok {
		return 0, fmt.Errorf("%.30q is not a finite number with a decimal point", word)
	}
	return x, nil
}

// limit reads a number that may stand for infinity.
func limit(word string) (float64, error) {
	if unsigned := strings.ToLower(strings.TrimLeft(word, "+-")); unsigned == "inf" || unsigned == "infinity" {
		word = word[:len(word)-len(unsigned)] + "1e30"
	}
	x, err := number(word)
	if math.Abs(x) >= infinite {
		x *= math.Inf(1)
	}
	return x, err
}

func find(index map[string]int, what, name string) (int, error) {
	i, ok := index[name]
	if !ok {
		return 0, fmt.Errorf("there is no %s called %.30q", what, name)
	}
	return i, nil
}

func (b *builder) once(section string, i, j int) error {
	if b.seen[given{section, i, j}] {
		return fmt.Errorf("this entry of %s is given twice", section)
	}
	b.seen[given{section, i, j}] = true
	return nil
}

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

func (b *builder) row(fields []string) error {
	if len(fields) != 2 {
		return wrongCount(fields, "a type and a name")
	}
	kind, name := strings.ToUpper(fields[0]), fields[1]
	if kind != "N" && kind != "L" && kind != "G" && kind != "E" {
		return fmt.Errorf("the type of the row is %.30q; it must be N, L, G or E", kind)
	}
	if _, taken := b.rowIndex[name]; taken {
		return fmt.Errorf("there are two rows called %.30q", name)
	}
	if kind == "N" && b.objective == "" {
		b.objective = name
	}
	b.rowIndex[name], b.rows = len(b.rows), append(b.rows, row{name: name, kind: kind})
	return nil
}

// pairs reads one or two pairs of a row and a value.
func (b *builder) pairs(fields []string, read func(string) (float64, error), take func(i int, value float64) error) error {
	for ; len(fields) > 0; fields = fields[2:] {
		i, err := find(b.rowIndex, "row", fields[0])
		if err != nil {
			return err
		}
		value, err := read(fields[1])
		if err == nil {
			err = take(i, value)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (b *builder) column(fields []string) error {
	if len(fields) >= 3 && strings.EqualFold(fields[1], "'MARKER'") {
		return errInteger
	}
	if n := len(b.Variables); n > 0 && (len(fields) == 2 || len(fields) == 4) {
		if _, isRow := b.rowIndex[fields[0]]; isRow { // a blank name goes on with the last column
			fields = append([]string{b.Variables[n-1].Name}, fields...)
		}
	}
	if len(fields) != 3 && len(fields) != 5 {
		return wrongCount(fields, "a column, and one or two pairs of a row and a value")
	}
	j := b.variable(fields[0])
	return b.pairs(fields[1:], number, func(i int, value float64) error {
		b.coefficients = append(b.coefficients, Entry{Row: i, Column: j, Value: value})
		return b.once("COLUMNS", i, j)
	})
}

func (b *builder) variable(name string) int {
	if _, known := b.variables[name]; !known {
		b.variables[name], b.Variables = len(b.Variables), append(b.Variables, Variable{Name: name, Upper: math.Inf(1)})
	}
	return b.variables[name]
}

// inFirstSet reports whether a line belongs to its section's first set. A blank name goes with any.
func (b *builder) inFirstSet(section, name string) bool {
	if b.sets[section] == "" {
		b.sets[section] = name
	}
	return name == "" || name == b.sets[section]
}

func (b *builder) rowValues(section string, fields []string, take func(r *row, value float64)) error {
	if len(fields) < 2 || len(fields) > 5 {
		return wrongCount(fields, "perhaps the name of a set, and one or two pairs of a row and a value")
	}
	named := len(fields) % 2
	if !b.inFirstSet(section, strings.Join(fields[:named], "")) {
		return nil
	}
	return b.pairs(fields[named:], limit, func(i int, value float64) error {
		take(&b.rows[i], value)
		return b.once(section, i, 0)
	})
}

func (b *builder) rhs(fields []string) error {
	return b.rowValues("RHS", fields, func(r *row, value float64) { r.rhs = value })
}

func (b *builder) ranges(fields []string) error {
	return b.rowValues("RANGES", fields, func(r *row, value float64) { r.span, r.hasSpan = value, true })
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
		b.P = append(b.P, Entry{Row: i, Column: j, Value: value})
		if err := b.once("QUADOBJ", min(i, j), max(i, j)); err != nil {
			return fmt.Errorf("%w; it holds one triangle, and QMATRIX holds both", err)
		}
		return nil
	})
}

func (b *builder) matrix(fields []string) error {
	return b.quadratic(fields, func(i, j int, value float64) error {
		if b.full[[2]int{i, j}] = value; i >= j {
			b.P = append(b.P, Entry{Row: i, Column: j, Value: value})
		}
		return b.once("QMATRIX", i, j)
	})
}

func (b *builder) finish() (*Problem, error) {
	for at, value := range b.full {
		if mirror := b.full[[2]int{at[1], at[0]}]; math.Abs(value-mirror) > 1e-9*math.Abs(value) {
			return nil, fmt.Errorf("QMATRIX has %g for %s and %s, but %g the other way round; it must be symmetric, and QUADOBJ is for one triangle",
				value, b.Variables[at[0]].Name, b.Variables[at[1]].Name, mirror)
		}
	}
	if i, known := b.rowIndex[b.objective]; b.objective != "" && (!known || b.rows[i].kind != "N") {
		return nil, fmt.Errorf("the objective is to be %.30q, and there is no row of type N called that", b.objective)
	}
	constraint := make([]int, len(b.rows))
	for i, r := range b.rows {
		if constraint[i] = len(b.Constraints); r.kind != "N" {
			b.Constraints = append(b.Constraints, r.constraint())
		} else if r.name == b.objective {
			b.Constant = 0 - r.rhs
		}
	}
	for _, e := range b.coefficients {
		if r := b.rows[e.Row]; r.kind != "N" {
			b.A = append(b.A, Entry{Row: constraint[e.Row], Column: e.Column, Value: e.Value})
		} else if r.name == b.objective {
			b.Variables[e.Column].Cost = e.Value
		}
	}
	p := b.Problem
	return &p, p.validate()
}

func (r row) constraint() Constraint {
	width := math.Abs(r.span)
	if !r.hasSpan && r.kind != "E" || !finite(r.rhs) {
		width = math.Inf(1)
	}
	beyond := func(side float64) float64 {
		if !finite(width) {
			return side * width
		}
		return r.rhs + side*width
	}
	if r.kind == "L" || r.kind == "E" && r.span < 0 {
		return Constraint{r.name, beyond(-1), r.rhs}
	}
	return Constraint{r.name, r.rhs, beyond(1)}
}
