package qp

import (
	"errors"
	"fmt"
	"math"
	"strings"
)

// What a file may hold and Nullstep cannot solve.
var (
	errLogical = errors.New("the problem has indicators or general constraints; " +
		"Nullstep solves continuous convex problems only")
	errCurved = errors.New("the problem has quadratic or conic constraints; " +
		"Nullstep takes linear constraints only")
	errObjectives = errors.New("the problem has several objectives or scenarios, or a piecewise-linear " +
		"objective; Nullstep takes one objective, linear or quadratic")
)

// draft is a problem being read, from a file of either format.
type draft struct {
	Problem
	variables map[string]int
	// room is the memory that reading may take, in bytes.
	room int64
	// strangers are the variables that have bounds and appear nowhere else.
	strangers nameList
	// keptCuts says that lazy constraints or user cuts were read.
	keptCuts   bool
	relaxation relaxation
}

func newDraft(maxBytes int64, relax bool) draft {
	const growth, leastRoom = 10, 64 << 20
	return draft{
		variables: map[string]int{}, room: max(growth*maxBytes, leastRoom),
		relaxation: newRelaxation(relax),
	}
}

// variable returns the index of a variable. A new one has the bounds 0 and ∞.
func (d *draft) variable(name string) int {
	j, known := d.variables[name]
	if !known {
		j, name = len(d.Variables), strings.Clone(name)
		d.variables[name] = j
		d.Variables = append(d.Variables, Variable{Name: name, Upper: math.Inf(1)})
	}
	return j
}

// boundedVariable is variable for a section of bounds, where a new name may be a slip of the pen.
func (d *draft) boundedVariable(name string) int {
	before := len(d.Variables)
	j := d.variable(name)
	if j == before {
		d.strangers.add(name)
	}
	return j
}

func (d *draft) checkRoom(rows int) error {
	// These allow for slices and maps that are growing, and for what the collector has yet to free.
	const bytesPerEntry, bytesPerName = 80, 300
	entries, names := int64(len(d.A)+len(d.P)), int64(len(d.Variables)+rows)
	if entries*bytesPerEntry+names*bytesPerName > d.room {
		return fmt.Errorf("the problem is too large: reading it takes more than %d MiB of memory, "+
			"which is the limit", d.room>>20)
	}
	return nil
}

func (d *draft) note(format string, arguments ...any) {
	d.Notes = append(d.Notes, fmt.Sprintf(format, arguments...))
}

// noteNames adds a note that ends with the names, if there are any.
func (d *draft) noteNames(words string, names nameList) {
	if names.count > 0 {
		d.note("%s: %s", words, names)
	}
}

// problem ends the reading. The result holds on to none of the draft's indexes.
func (d *draft) problem() (*Problem, error) {
	d.relax()
	d.noteNames("variables that first appear among the bounds were added", d.strangers)
	if d.keptCuts {
		d.note("lazy constraints and user cuts were read as ordinary constraints")
	}
	p := d.Problem
	p.isParsed = true
	if err := p.validate(); err != nil {
		return nil, err
	}
	return &p, nil
}

// nameList counts names for a note, and keeps the first few.
type nameList struct {
	first []string
	count int
}

func (l *nameList) add(name string) {
	const shown = 3
	if l.count < shown {
		l.first = append(l.first, fmt.Sprintf("%.30q", name))
	}
	l.count++
}

func (l nameList) String() string {
	list := strings.Join(l.first, ", ")
	if l.count > len(l.first) {
		list += fmt.Sprintf(" and %d more", l.count-len(l.first))
	}
	return list
}
