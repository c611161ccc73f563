package svm

import (
	"fmt"
	"iter"
	"slices"

	"github.com/nullstep-go/nullstep/scenes/internal/text"
)

const maxColumns = 2_000_000

// table is a delimited file whose rows are all as wide. It keeps what it takes to choose the columns,
// and not the cells.
type table struct {
	lines     dataLines
	delimiter byte
	width     int
	// header is nil if there is none.
	header []string
	// first and last are rows, and firstLine is where the first is.
	first, last       []string
	firstLine, height int
	// classes has each column's different values, read as labels, up to the third.
	classes [][]string
}

func newTable(lines dataLines) (*table, error) {
	t := &table{lines: lines}
	if t.delimiter, t.width = findDelimiter(lines.sample); t.width == 0 {
		first := lines.sample[0]
		return nil, fmt.Errorf("line %d: %s is neither a row of numbers in a table nor LIBSVM's label index:value …", first.Number, quoted(first.Text))
	}
	if t.width > maxColumns {
		return nil, fmt.Errorf("line %d: the table has %d columns, and the limit is %d", lines.sample[0].Number, t.width, maxColumns)
	}
	return t, t.skipHead()
}

// survey checks the rows' widths, and notes what the columns hold.
func (t *table) survey() error {
	t.classes = make([][]string, t.width)
	for line, cells := range t.rows() {
		if len(cells) != t.width {
			return t.wrongWidth(line, len(cells))
		}
		for j, cell := range cells {
			t.classes[j] = addClass(t.classes[j], cell, 3)
		}
		t.last, t.height = cells, t.height+1
	}
	return nil
}

// rows yields each row's cells, in a slice that the next one overwrites.
func (t *table) rows() iter.Seq2[text.Line, []string] {
	return func(yield func(text.Line, []string) bool) {
		cells := make([]string, 0, t.width)
		for line := range t.lines.from(t.firstLine) {
			if cells = t.split(cells, line); !yield(line, cells) {
				return
			}
		}
	}
}

// split reuses cells. It drops empty ones at the end that are beyond the table's width.
func (t *table) split(cells []string, line text.Line) []string {
	cells = slices.AppendSeq(cells[:0], cellsOf(line.Text, t.delimiter))
	for len(cells) > t.width && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

const commaAdvice = "; with decimal commas, separate the columns by semicolons or tabs"

func (t *table) wrongWidth(line text.Line, cells int) error {
	advice := ""
	if t.delimiter == ',' && cells > t.width {
		advice = commaAdvice
	}
	if cells == 1 {
		return fmt.Errorf("line %d has one column, and most lines have %d%s", line.Number, t.width, advice)
	}
	return fmt.Errorf("line %d has %d columns, and most lines have %d%s", line.Number, cells, t.width, advice)
}
