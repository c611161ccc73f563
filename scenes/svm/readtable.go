package svm

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nullstep-go/nullstep/scenes/internal/text"
)

func readTable(lines dataLines, options ParseOptions) (*Data, error) {
	t, err := newTable(lines)
	if err != nil {
		return nil, err
	}
	columns, label, err := t.chooseColumns(options)
	if err != nil {
		return nil, err
	}
	d := withRoomFor(t.height)
	d.features, d.layout, d.headless = len(columns), t.layout(columns, label), t.header == nil
	// Where commas separate the cells, one inside a number is more likely to mark thousands.
	point, marks := make([]float64, len(columns)), decimalMarks{commaIsDecimal: t.delimiter != ','}
	for line, cells := range t.rows() {
		for k, j := range columns {
			var ok bool
			if point[k], ok = text.Number(cells[j]); !ok {
				return nil, t.badCell(line, j, cells[j])
			}
			if err := marks.see(line, cells[j]); err != nil {
				return nil, err
			}
		}
		class := ""
		if label != noColumn {
			class = labelOf(cells[label])
		}
		d.add(sparseOf(point), class, line.Number)
	}
	if marks.doubt != nil && !marks.commaIsDecimal {
		return nil, marks.doubt
	}
	return d, nil
}

func (t *table) badCell(line text.Line, j int, cell string) error {
	advice := ""
	if line.Number == t.firstLine && !isMissing(cell) {
		advice = "; if the column is not a feature, name it as one to ignore"
	}
	return fmt.Errorf("line %d: %w%s", line.Number, badValue(t.name(j), cell), advice)
}

// decimalMarks watches a table's numbers for a comma or a point that may mark thousands.
type decimalMarks struct {
	withComma, withPoint string
	// doubt stands unless some comma can only be a decimal one.
	doubt          error
	commaIsDecimal bool
}

func (m *decimalMarks) see(line text.Line, number string) error {
	if strings.Contains(number, ",") {
		if m.withComma = number; !text.MayMarkThousands(number) {
			m.commaIsDecimal = true
		} else if m.doubt == nil {
			m.doubt = fmt.Errorf("line %d: %s can be read two ways; write it with a point or without the comma", line.Number, quoted(number))
		}
	} else if strings.Contains(number, ".") {
		m.withPoint = number
	}
	if m.withComma != "" && m.withPoint != "" {
		return fmt.Errorf("line %d: the table has both %s and %s, so a comma or a point may mark thousands; use one decimal mark",
			line.Number, quoted(m.withComma), quoted(m.withPoint))
	}
	return nil
}

// layout keeps the columns' names only if they tell the columns apart.
func (t *table) layout(columns []int, label int) layout {
	l := layout{labelColumn: label + 1}
	if t.header == nil || label == noColumn {
		return l
	}
	var names []string
	for _, j := range columns {
		names = append(names, strings.Clone(t.header[j]))
	}
	if all := slices.Sorted(slices.Values(append(names, t.header[label]))); len(slices.Compact(all)) == len(names)+1 {
		l.names, l.labelName = names, strings.Clone(t.header[label])
	}
	return l
}
