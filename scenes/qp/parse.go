package qp

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"strings"

	"github.com/nullstep-go/nullstep/scenes/internal/text"
)

// MaxBytes limits a file, after decompression too.
const MaxBytes = 256 << 20

// maxLineBytes keeps a file with no line ends from being cut into millions of fields.
const maxLineBytes = 1 << 20

// Parse reads a QPS or MPS file in free or fixed form, plain or gzipped. An error names the line.
// docs/programs.md says how each section is read.
func Parse(data []byte) (*Problem, error) {
	if bytes.HasPrefix(data, []byte{0x1f, 0x8b}) {
		unpacked, err := gzip.NewReader(bytes.NewReader(data))
		if err == nil {
			data, err = io.ReadAll(io.LimitReader(unpacked, MaxBytes+1))
		}
		if err != nil {
			return nil, fmt.Errorf("the gzip file is damaged: %w", err)
		}
	}
	if len(data) > MaxBytes {
		return nil, fmt.Errorf("the file is larger than %d MiB, which is the limit", MaxBytes>>20)
	}
	lines, err := text.Lines(data)
	if err != nil {
		return nil, err
	}
	// A fixed-form file reads as a free-form one unless a name has a space in it.
	p, line, err := parseForm(lines, strings.Fields)
	if err != nil {
		if fixed, fixedLine, fixedErr := parseForm(lines, fixedFields); fixedLine > line {
			p, line, err = fixed, fixedLine, fixedErr
		}
	}
	if err != nil {
		return nil, fmt.Errorf("line %d: %w", line, err)
	}
	return p, nil
}

// fixedFields cuts a line at the format's columns. It gives nothing if there is text between them.
func fixedFields(line string) (fields []string) {
	runes, end := []rune(line), 0
	cut := func(from, to int) string {
		return strings.TrimSpace(string(runes[min(from, len(runes)):min(to, len(runes))]))
	}
	for _, columns := range [...][2]int{{1, 3}, {4, 12}, {14, 22}, {24, 38}, {39, 47}, {49, 71}} {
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

// parseForm returns the line that it stopped at, which is past the end if it succeeded.
func parseForm(lines iter.Seq2[int, string], split func(string) []string) (*Problem, int, error) {
	b, last := newBuilder(), 1
	var section func([]string) error
	var begun, ended bool
	for i, line := range lines {
		if len(line) > maxLineBytes {
			return nil, i + 1, fmt.Errorf("the line is longer than %d MiB, which is the limit", maxLineBytes>>20)
		}
		if line == "" {
			continue
		}
		words := strings.Fields(line)
		// Past the first column a name may begin with one of these marks.
		if len(words) == 0 || line[0] == '*' || line[0] == '#' || strings.Trim(words[0], "*#") == "" {
			continue
		}
		keyword, indented := strings.ToUpper(words[0]), line[0] == ' ' || line[0] == '\t'
		next, known := b.table[keyword]
		if ended && !known {
			continue
		}
		last = i + 1
		var err error
		switch {
		case keyword == "ENDATA" && len(words) == 1:
			ended = true
		case ended && keyword != "NAME" && keyword[0] != 'Q':
			err = fmt.Errorf("%s comes after ENDATA, where only the quadratic term may follow", keyword)
		// Free form lets data start in the first column, where a set may well be called RHS.
		case known && (section == nil || len(words) == 1 || !indented && (len(words) == 2 || keyword == "NAME")):
			section, begun, ended, err = next, true, false, b.heading(keyword, words[1:], next)
		case !begun && !strings.HasPrefix(keyword, "OBJ"):
			// A title above the first section.
		case section == nil, len(words) == 1 && !indented && b.sense(words) != nil:
			err = fmt.Errorf("%.30q is not a section of a QPS or MPS file", words[0])
		default:
			err = section(b.withoutComment(split(line)))
		}
		if err != nil {
			return nil, last, err
		}
	}
	if ended {
		p, err := b.finish()
		if err != nil {
			return nil, last, err
		}
		return p, math.MaxInt, nil
	}
	return nil, last, errors.New(cmp.Or(map[bool]string{true: "this is not a QPS or MPS file: it has no ROWS section"}[len(b.rows) == 0], "the file ends with no ENDATA, so it may have been cut short"))
}

func (b *builder) withoutComment(fields []string) []string {
	for i := 2; i < len(fields); i++ {
		if _, isRow := b.rowIndex[fields[i]]; fields[i] == "$" || i > 2 && fields[i][0] == '$' && !isRow {
			return fields[:i]
		}
	}
	return fields
}
