package svm

import (
	"iter"
	"strings"

	"github.com/nullstep-go/nullstep/scenes/internal/text"
)

// findDelimiter picks the delimiter that cuts the most lines into the same number of numbers. The
// width is 0 if none gives a number.
func findDelimiter(sample []text.Line) (delimiter byte, width int) {
	best := 0.0
	for _, candidate := range []byte("\t;,| ") {
		scores := map[int]float64{}
		for _, line := range sample {
			cells, numbers := 0, 0
			for cell := range cellsOf(line.Text, candidate) {
				if cells++; isNumber(cell) {
					numbers++
				}
			}
			// One cell may be a text label. A lone cell comes second to any real split.
			share := min(float64(numbers)/float64(max(cells-1, 1)), 1)
			if cells == 1 {
				share /= 2
			}
			if scores[cells] += share; scores[cells] > best {
				best, delimiter, width = scores[cells], candidate, cells
			}
		}
	}
	return delimiter, width
}

// cellsOf cuts a line at a delimiter outside double quotes, and ends it at a # after a space.
// A space as delimiter stands for any run of blanks.
func cellsOf(line string, delimiter byte) iter.Seq[string] {
	return func(yield func(string) bool) {
		for more := true; more; {
			end, comment := endOfCell(line, delimiter)
			cell := strings.TrimSpace(line[:end])
			if (cell != "" || delimiter != ' ') && !yield(unquoted(cell)) {
				return
			}
			line, more = line[min(end+1, len(line)):], end < len(line) && !comment
		}
	}
}

func endOfCell(line string, delimiter byte) (end int, comment bool) {
	inQuotes, sawQuote := false, false
	for i := range len(line) {
		switch c := line[i]; {
		case c == '"':
			// Only a cell's first character opens quotes, and the second of a doubled quote.
			inQuotes = !inQuotes && (i > 0 && line[i-1] == '"' || !sawQuote && strings.TrimSpace(line[:i]) == "")
			sawQuote = true
		case inQuotes:
		case c == delimiter, c == '\t' && delimiter == ' ':
			return i, false
		case c == ' ' && strings.HasPrefix(line[i:], " # "):
			return i, true
		}
	}
	return len(line), false
}

func unquoted(cell string) string {
	if len(cell) >= 2 && cell[0] == '"' && cell[len(cell)-1] == '"' {
		return strings.TrimSpace(strings.ReplaceAll(cell[1:len(cell)-1], `""`, `"`))
	}
	return cell
}
