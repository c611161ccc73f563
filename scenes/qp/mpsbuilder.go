package qp

import (
	"cmp"
	"fmt"
	"iter"
)

// builder gathers the sections of an MPS file into a problem. Until it finishes, A has all the file's
// rows, the objective among them, and P has the entries as they were given.
type builder struct {
	draft
	// line is the last that counted.
	line     int
	writer   mpsWriter
	rows     []row
	rowIndex map[string]int
	// objective is the name of its row.
	objective string
	hasSense  bool
	// linesOfA and linesOfP have the line of each entry, for a fault that shows only at the end.
	linesOfA, linesOfP []int32
	// quadraticSection is QUADOBJ or QMATRIX, once one has given an entry.
	quadraticSection              string
	amongIntegers                 bool
	rhsSets, rangeSets, boundSets sets
	hasLower, hasBound            map[int]bool
	// decimalCommas counts the numbers that had one.
	decimalCommas int
}

func newBuilder(maxBytes int64, relax bool) *builder {
	return &builder{
		draft: newDraft(maxBytes, relax), line: 1,
		rowIndex: map[string]int{}, hasLower: map[int]bool{}, hasBound: map[int]bool{},
	}
}

func givenTwice(section string) error { return fmt.Errorf("this entry of %s is given twice", section) }

func find(index map[string]int, what, name string) (int, error) {
	i, ok := index[name]
	if !ok {
		return 0, fmt.Errorf("there is no %s called %.30q", what, name)
	}
	return i, nil
}

// withoutComment cuts a line at a $ that comes after its first two fields, and opens no known name.
func (b *builder) withoutComment(fields []string) []string {
	for i := 2; i < len(fields); i++ {
		// The third field of BOUNDS may be a new column's name, and a number then follows it.
		isName := b.isRow(fields[i]) || b.isColumn(fields[i]) ||
			i == 2 && len(fields) == 4 && len(b.Variables) > 0 && isLoneNumber(fields[3])
		if fields[i] == "$" || fields[i][0] == '$' && !isName {
			return fields[:i]
		}
	}
	return fields
}

func (b *builder) isRow(name string) bool {
	_, known := b.rowIndex[name]
	return known
}

// sets follows the named sets of a section. The format says to read the first and pass over the rest.
type sets struct {
	first, latest string
	dropped       nameList
	droppedLines  int
}

// admits reports whether a line belongs to the first set. A blank name goes with any.
func (s *sets) admits(name string) bool {
	s.first = cmp.Or(s.first, name)
	if name == "" || name == s.first {
		return true
	}
	if name != s.latest {
		s.dropped.add(name)
	}
	s.latest = name
	s.droppedLines++
	return false
}

func (b *builder) noteDropped(section string, s sets) {
	if s.droppedLines > 0 {
		b.note("only the first set of %s, %.30q, was read; dropped: %s, with %d of the section's lines",
			section, s.first, s.dropped, s.droppedLines)
	}
}

func (b *builder) finish() (*Problem, error) {
	if err := cmp.Or(b.checkColumns(), b.checkObjective(), b.foldQuadratic()); err != nil {
		return nil, err
	}
	b.sortOutRows()
	b.freeNegativeVariables()
	b.boundMarkedIntegers()
	b.allowForWriter()
	b.noteDropped("RHS", b.rhsSets)
	b.noteDropped("RANGES", b.rangeSets)
	b.noteDropped("BOUNDS", b.boundSets)
	if b.decimalCommas > 0 {
		b.note("a comma was read as a decimal point in %d of the numbers", b.decimalCommas)
	}
	p, err := b.problem()
	if err != nil {
		return nil, &lineError{b.line, err}
	}
	return p, nil
}

// sortOutRows makes the rows into constraints and the objective.
func (b *builder) sortOutRows() {
	const objectiveRow, freeRow = -1, -2
	var free nameList
	constraint := make([]int, len(b.rows))
	for i, r := range b.rows {
		switch {
		case r.kind != 'N':
			constraint[i] = len(b.Constraints)
			b.Constraints = append(b.Constraints, r.constraint())
		case r.name == b.objective:
			constraint[i] = objectiveRow
			b.Constant = 0 - r.rhs
			if r.hasSpan {
				b.note("the range of the objective's row was dropped")
			}
		default:
			constraint[i] = freeRow
			free.add(r.name)
		}
	}
	b.noteNames(fmt.Sprintf("the objective is %.30q, and other rows of type N were dropped", b.objective), free)
	kept := b.A[:0]
	for _, e := range b.A {
		e.Row = constraint[e.Row]
		switch e.Row {
		case objectiveRow:
			b.Variables[e.Column].Cost = e.Value
		case freeRow:
		default:
			kept = append(kept, e)
		}
	}
	b.A = kept
}

// repeats yields the indexes of each two entries that come one after the other in the same place of
// a matrix. It takes linear time, and a small part of the memory that a map of the places would.
func repeats(entries []Entry, rows, columns int, place func(Entry) (row, column int)) iter.Seq2[int, int] {
	return func(yield func(earlier, later int) bool) {
		// Each column's entries are chained in the file's order. Links count from 1, and 0 ends a chain.
		head, next := make([]int32, columns), make([]int32, len(entries))
		for k := len(entries) - 1; k >= 0; k-- {
			_, j := place(entries[k])
			next[k] = head[j]
			head[j] = int32(k + 1)
		}
		type sighting struct{ column, link int32 }
		lastInRow := make([]sighting, rows)
		for j, link := range head {
			for ; link != 0; link = next[link-1] {
				i, _ := place(entries[link-1])
				last := lastInRow[i]
				if last.link != 0 && int(last.column) == j && !yield(int(last.link-1), int(link-1)) {
					return
				}
				lastInRow[i] = sighting{int32(j), link}
			}
		}
	}
}

func placeAsGiven(e Entry) (row, column int) { return e.Row, e.Column }

func placeInLowerTriangle(e Entry) (row, column int) {
	return max(e.Row, e.Column), min(e.Row, e.Column)
}
