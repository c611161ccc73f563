package cli

import (
	"fmt"
	"io"
	"strings"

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

func (s *summary) print(out io.Writer) error {
	_, err := io.WriteString(out, s.String())
	return err
}
