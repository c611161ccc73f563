package qp

import (
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/nullstep-go/nullstep/scenes/internal/text"
)

// infinite is where the format's stand-ins for infinity begin.
const infinite = 1e20

// fixedFields cuts a line at the format's columns. It gives nothing if there is text between them.
func fixedFields(line string) (fields []string) {
	const width = 71
	runes, end := []rune(line[:min(len(line), utf8.UTFMax*width)]), 0
	cut := func(from, to int) string {
		return strings.TrimSpace(string(runes[min(from, len(runes)):min(to, len(runes))]))
	}
	for _, columns := range [...][2]int{{1, 3}, {4, 12}, {14, 22}, {24, 38}, {39, 47}, {49, width}} {
		if field := cut(columns[0], columns[1]); strings.HasPrefix(field, "$") && len(fields) > 1 {
			break
		} else if cut(end, columns[0]) != "" {
			return nil
		} else if field != "" {
			fields = append(fields, field)
		}
		end = columns[1]
	}
	return fields
}

func wrongCount(fields []string, layout string) error {
	return fmt.Errorf("there are %d fields where there should be %s", len(fields), layout)
}

func number(word string) (float64, error) {
	word = strings.TrimSuffix(word, ",")
	x, ok := text.Number(word)
	if !ok || text.MayMarkThousands(word) {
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
