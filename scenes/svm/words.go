package svm

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nullstep-go/nullstep/scenes/internal/text"
)

func isNumber(word string) bool {
	_, ok := text.Number(word)
	return ok
}

func isMissing(word string) bool {
	return len(word) <= len("null") && slices.Contains([]string{"", "?", "-", ".", "na", "n/a", "#n/a", "nan", "null"}, strings.ToLower(word))
}

func isText(cell string) bool { return !isNumber(cell) && !isMissing(cell) }

// labelOf is empty for a missing value. A lone minus can be a class, opposite a plus.
func labelOf(word string) string {
	if isMissing(word) && word != "-" {
		return ""
	}
	return word
}

func badValue(where, word string) error {
	if isMissing(word) {
		return fmt.Errorf("%s has a missing value, %s; fill it in or remove the line", where, quoted(word))
	}
	return fmt.Errorf("%s is %s, which is not a finite number", where, quoted(word))
}

// quoted shows a user's text in a message, cut short and with control characters escaped.
func quoted(word string) string {
	if start := fmt.Sprintf("%.40s", word); start != word {
		word = start + "…"
	}
	return strconv.Quote(strings.TrimSpace(word))
}
