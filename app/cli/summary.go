package cli

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/nullstep-go/nullstep/solver"
)

// summary is a result as text, a name and a value on each line.
type summary struct{ strings.Builder }

func newSummary(status solver.Status, reason string) *summary {
	s := new(summary)
	s.line("status", strings.TrimSuffix(string(status)+": "+reason, ": "))
	return s
}

func (s *summary) line(name, value string) { fmt.Fprintf(&s.Builder, "%-12s %s\n", name, value) }

// lines lists some values under one name.
func (s *summary) lines(name string, values []string) {
	for _, value := range values {
		s.line(name, value)
		name = ""
	}
}

// notes lists what was guessed or left out. In JSON a report has the same sentences under "notes".
// They may quote a file, so nothing in them can steer a terminal.
func (s *summary) notes(notes []string) {
	for _, note := range notes {
		s.line("note", strings.Map(printable, note))
	}
}

func printable(r rune) rune {
	if unicode.IsControl(r) {
		return unicode.ReplacementChar
	}
	return r
}

func (s *summary) print(out io.Writer) error {
	_, err := io.WriteString(out, s.String())
	return err
}
