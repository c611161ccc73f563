package qp

import (
	"fmt"

	"github.com/nullstep-go/nullstep/scenes/internal/text"
	"github.com/nullstep-go/nullstep/scenes/unpack"
)

// MaxBytes is the limit of [Parse] on a file, after unpacking too. [ParseWithin] can raise it.
const MaxBytes = 256 << 20

const (
	// largestFile keeps every count of lines and entries within an int32.
	largestFile = 1 << 30
	// longestLine is generous because JuMP writes a whole objective on one line.
	longestLine = 256 << 20
)

// Parse reads an MPS or QPS file in free or fixed form, or a file in CPLEX's LP format, whichever the
// data holds. It may be packed with gzip, bzip2 or xz. An error names the line, and the problem's Notes
// say what was guessed or left out. docs/program-files.md says how each section is read.
func Parse(data []byte) (*Problem, error) { return ParseWithin(data, MaxBytes) }

// ParseWithin is [Parse] with another limit on the size, of up to 1 GiB. Reading takes about four
// times a file's size in memory. One so terse that it would take over ten times maxBytes is refused.
func ParseWithin(data []byte, maxBytes int) (*Problem, error) { return parse(data, maxBytes, false) }

// ParseRelaxed is [ParseWithin] for a file that may have integer, binary or semi-continuous variables, or
// special ordered sets. It returns the continuous relaxation, with a note on what was relaxed.
func ParseRelaxed(data []byte, maxBytes int) (*Problem, error) { return parse(data, maxBytes, true) }

func parse(data []byte, maxBytes int, relax bool) (*Problem, error) {
	limit := int64(min(maxBytes, largestFile))
	data, err := unpack.Bytes(data, limit)
	if err != nil {
		return nil, err
	}
	lines, err := text.Lines(data, longestLine)
	if err != nil {
		return nil, err
	}
	if isLPFormat(lines) {
		return readLP(lines, limit, relax)
	}
	return readMPS(lines, limit, relax)
}

// lineError is a fault at a line of a file.
type lineError struct {
	line  int
	cause error
}

func (e *lineError) Error() string { return fmt.Sprintf("line %d: %v", e.line, e.cause) }
func (e *lineError) Unwrap() error { return e.cause }
