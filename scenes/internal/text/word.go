package text

import (
	"strings"
	"unicode"
)

// CutWord returns the first word and what follows it, both without blanks around them.
func CutWord(line string) (word, rest string) {
	line = strings.TrimSpace(line)
	for at, r := range line {
		if (r <= ' ' || r > '~') && unicode.IsSpace(r) {
			return line[:at], strings.TrimSpace(line[at:])
		}
	}
	return line, ""
}
