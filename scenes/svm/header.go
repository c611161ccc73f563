package svm

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nullstep-go/nullstep/scenes/internal/text"
)

// skipHead passes over captions, takes the header, and finds the first row.
func (t *table) skipHead() error {
	sample := t.lines.sample
	numeric := t.numericColumns()
	for k, line := range sample {
		switch cells := t.split(make([]string, 0, t.width), line); {
		case isCaption(cells, numeric):
		case len(cells) != t.width:
			return t.wrongWidth(line, len(cells))
		case isHeader(cells, numeric):
			t.header = cells
		case k > 0 && t.header == nil && t.delimiter == ',' && t.isNarrowHeader(sample[k-1], line):
			return fmt.Errorf("line %d has %d columns, more than the header%s", line.Number, t.width, commaAdvice)
		default:
			t.firstLine, t.first = line.Number, cells
			return nil
		}
	}
	return fmt.Errorf("line %d: the table has had no row of numbers so far", sample[len(sample)-1].Number)
}

// numericColumns says which columns mostly hold numbers.
func (t *table) numericColumns() []bool {
	votes, numeric := make([]int32, t.width), make([]bool, t.width)
	cells := make([]string, 0, t.width)
	for _, line := range t.lines.sample {
		if cells = t.split(cells, line); len(cells) == t.width && slices.ContainsFunc(cells, isNumber) {
			for j, cell := range cells {
				if isNumber(cell) {
					votes[j]++
				} else if isText(cell) {
					votes[j]--
				}
				numeric[j] = votes[j] > 0
			}
		}
	}
	return numeric
}

// isCaption recognises a title above the table, which a spreadsheet pads with empty cells.
func isCaption(cells []string, numeric []bool) bool {
	width := len(numeric)
	filled := countFunc(cells, func(cell string) bool { return cell != "" })
	if len(cells) == width {
		return width > 1 && filled == 1 && isText(cells[0])
	}
	// A word before a few numbers is a short row only if the labels come first.
	return 2*countFunc(cells, isNumber) < filled || filled > 0 && isText(cells[0]) && (numeric[0] || countFunc(cells, isText) > 1)
}

// isHeader reports whether a row has words where the table has numbers. A row with one slip in it is
// data, and is refused as such.
func isHeader(cells []string, numeric []bool) bool {
	words, numbers, counting, first := 0, 0, true, 0.0
	for j, cell := range cells {
		if x, ok := text.Number(cell); ok {
			if numbers == 0 {
				first = x
			}
			counting = counting && (first == 0 || first == 1) && x == first+float64(numbers) && !strings.ContainsAny(cell, ".,")
			numbers++
		} else if numeric[j] && isText(cell) {
			words++
		}
	}
	// Data frames number their unnamed columns 0, 1, 2.
	return words > numbers || counting && numbers >= 2 && (words > 0 || slices.ContainsFunc(cells, isLabelName))
}

// isNarrowHeader reports whether the line above the first row looks like a header with too few
// names, as it does when decimal commas have cut each number in two.
func (t *table) isNarrowHeader(above, first text.Line) bool {
	names := len(t.split(nil, above))
	return !strings.Contains(first.Text, ".") && names < t.width && 2*names >= t.width && names > 1
}

func countFunc[T any](items []T, test func(T) bool) (count int) {
	for _, item := range items {
		if test(item) {
			count++
		}
	}
	return count
}
