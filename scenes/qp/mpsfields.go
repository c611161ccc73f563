package qp

import (
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/nullstep-go/nullstep/scenes/internal/text"
)

func appendFreeFields(fields []string, line string) []string {
	for field := range strings.FieldsSeq(line) {
		fields = append(fields, field)
	}
	return fields
}

// appendFixedFields cuts a line at the format's columns. It gives nothing if there is text between them.
func appendFixedFields(fields []string, line string) []string {
	const width = 71
	runes, end := []rune(line[:min(len(line), utf8.UTFMax*width)]), 0
	cut := func(from, to int) string {
		return strings.TrimSpace(string(runes[min(from, len(runes)):min(to, len(runes))]))
	}
	for _, columns := range [...][2]int{{1, 3}, {4, 12}, {14, 22}, {24, 38}, {39, 47}, {49, width}} {
		field := cut(columns[0], columns[1])
		switch {
		case strings.HasPrefix(field, "$") && len(fields) > 1:
			return fields
		case cut(end, columns[0]) != "":
			return nil
		case field != "":
			fields = append(fields, field)
		}
		end = columns[1]
	}
	return fields
}

func wrongCount(fields []string, layout string) error {
	return fmt.Errorf("there are %d fields where there should be %s", len(fields), layout)
}

func (b *builder) number(word string) (float64, error) {
	word = strings.TrimSuffix(word, ",")
	x, ok := text.Number(word)
	if !ok || text.MayMarkThousands(word) {
		return 0, fmt.Errorf("%.30q is not a finite number with a decimal point", word)
	}
	if strings.Contains(word, ",") {
		b.decimalCommas++
	}
	return x, nil
}

// limit reads a number that may stand for infinity.
func (b *builder) limit(word string) (float64, error) {
	switch {
	case isInfinity(strings.TrimPrefix(word, "+")):
		return math.Inf(1), nil
	case isInfinity(strings.TrimPrefix(word, "-")):
		return math.Inf(-1), nil
	}
	x, err := b.number(word)
	return orInfinite(x), err
}

func isInfinity(word string) bool {
	return strings.EqualFold(word, "inf") || strings.EqualFold(word, "infinity")
}
