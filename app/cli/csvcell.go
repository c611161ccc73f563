package cli

import (
	"strconv"
	"strings"
)

// csvCell writes a user's text as one cell, with an apostrophe before what a spreadsheet would run as a formula.
func csvCell(text string) string {
	trimmed := strings.TrimSpace(text)
	if _, err := strconv.ParseFloat(trimmed, 64); err != nil && len(trimmed) > 1 && strings.ContainsAny(trimmed[:1], "=+-@") {
		text = "'" + text
	}
	if strings.ContainsAny(text, ",;\t\"\r\n") {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}
