package svm

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// table is a delimited file cut into cells. Its records are all as wide.
type table struct {
	// header is nil if there is none.
	header  []string
	records [][]string
	lines   []int
	width   int
	// commas says that commas separate the cells, so that one inside a number is more likely to mark thousands.
	commas bool
}

func newTable(lines []line) (*table, error) {
	delimiter, width := findDelimiter(sample(lines))
	if width == 0 {
		return nil, fmt.Errorf("line %d: %s is neither a row of numbers in a table nor LIBSVM's label index:value …", lines[0].number, quoted(lines[0].text))
	}
	t := &table{width: width, commas: delimiter == ','}
	body := bodyColumns(sample(lines), delimiter, width)
	for _, l := range lines {
		cells := splitCells(l.text, delimiter)
		for len(cells) > width && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		switch starting := t.records == nil; {
		case starting && isCaption(cells, body):
		case len(cells) != width:
			hint := ""
			if delimiter == ',' && len(cells) > width {
				hint = "; with decimal commas, separate the columns by semicolons or tabs"
			}
			return nil, fmt.Errorf("line %d has %d columns, and most lines have %d%s", l.number, len(cells), width, hint)
		case starting && isHeader(cells, body):
			t.header = cells
		case starting && t.header == nil && delimiter == ',' && narrowHeader(lines, l, width):
			return nil, fmt.Errorf("line %d has %d columns, more than the header; with decimal commas, separate the columns by semicolons or tabs", l.number, width)
		default:
			t.records, t.lines = append(t.records, cells), append(t.lines, l.number)
		}
	}
	if t.records == nil {
		return nil, fmt.Errorf("line %d: the table ends without a row of numbers", lines[len(lines)-1].number)
	}
	return t, nil
}

// findDelimiter picks the delimiter that cuts the most lines into the same number of numbers. The
// width is 0 if none gives a number.
func findDelimiter(lines []line) (delimiter byte, width int) {
	best := 0.0
	for _, candidate := range []byte("\t;,| ") {
		scores := map[int]float64{}
		for _, l := range lines {
			cells := splitCells(l.text, candidate)
			// One cell may be a text label. A lone cell comes second to any real split.
			share := min(float64(countFunc(cells, isNumber))/float64(max(len(cells)-1, 1)), 1)
			if len(cells) == 1 {
				share /= 2
			}
			if scores[len(cells)] += share; scores[len(cells)] > best {
				best, delimiter, width = scores[len(cells)], candidate, len(cells)
			}
		}
	}
	return delimiter, width
}

// splitCells cuts a line at a delimiter outside double quotes, and ends it at a # after a space.
// A space as delimiter stands for any run of blanks.
func splitCells(text string, delimiter byte) (cells []string) {
	// blankTo is where the blanks at the start of the cell end, once a quote has asked.
	start, blankTo, inQuotes := 0, -1, false
	opens := func(i int) bool {
		if blankTo < start {
			blankTo = len(text) - len(strings.TrimLeftFunc(text[start:], unicode.IsSpace))
		}
		return i == blankTo
	}
	add := func(end int) {
		cell := strings.TrimSpace(text[start:end])
		if start = end + 1; cell == "" && delimiter == ' ' {
			return
		}
		if len(cell) >= 2 && cell[0] == '"' && cell[len(cell)-1] == '"' {
			cell = strings.TrimSpace(strings.ReplaceAll(cell[1:len(cell)-1], `""`, `"`))
		}
		cells = append(cells, cell)
	}
	for i := range len(text) {
		switch c := text[i]; {
		case c == '"' && (inQuotes || i > 0 && text[i-1] == '"' || opens(i)):
			inQuotes = !inQuotes
		case inQuotes:
		case c == delimiter, c == '\t' && delimiter == ' ':
			add(i)
		case c == ' ' && strings.HasPrefix(text[i:], " # "):
			add(i)
			return cells
		}
	}
	if start <= len(text) {
		add(len(text))
	}
	return cells
}

// bodyColumns says which columns mostly hold numbers.
func bodyColumns(lines []line, delimiter byte, width int) []bool {
	votes, numeric := make([]int, width), make([]bool, width)
	for _, l := range lines {
		if cells := splitCells(l.text, delimiter); len(cells) == width && slices.ContainsFunc(cells, isNumber) {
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

func isText(cell string) bool { return !isNumber(cell) && !isMissing(cell) }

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
		if x, ok := number(cell); ok {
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

// narrowHeader reports whether the line above the first record looks like a header with too few
// names, as it does when decimal commas have cut each number in two.
func narrowHeader(lines []line, first line, width int) bool {
	at := slices.Index(lines, first)
	if at == 0 || strings.Contains(first.text, ".") {
		return false
	}
	names := splitCells(lines[at-1].text, ',')
	return len(names) < width && 2*len(names) >= width && len(names) > 1
}

func countFunc[T any](items []T, test func(T) bool) (count int) {
	for _, item := range items {
		if test(item) {
			count++
		}
	}
	return count
}
