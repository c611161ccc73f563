package qp

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"strings"

	"github.com/nullstep-go/nullstep/scenes/internal/text"
)

// maxStrayLines limits the headings and the text outside the sections, so that a large file of something
// else is refused at once.
const maxStrayLines = 10_000

var errCurved = errors.New("the problem has quadratic or conic constraints; Nullstep takes linear constraints only")

// section takes the fields of a line of data.
type section func(b *builder, fields []string) error

var sections = map[string]section{
	"NAME": nil, "OBJSENSE": (*builder).sense, "OBJSENS": (*builder).sense, "OBJNAME": (*builder).objectiveName,
	"ROWS": (*builder).row, "COLUMNS": (*builder).column, "RHS": (*builder).rhs, "RANGES": (*builder).ranges, "BOUNDS": (*builder).bound,
	"QUADOBJ": (*builder).triangle, "QSECTION": (*builder).triangle, "QMATRIX": (*builder).matrix,
	"QCMATRIX": refuse(errCurved), "CSECTION": refuse(errCurved), "SOS": refuse(errInteger), "INDICATORS": refuse(errInteger),
}

func refuse(err error) section { return func(*builder, []string) error { return err } }

// outline tells a file's headings, comments and titles from its data, which it hands to a builder.
type outline struct {
	builder      *builder
	split        func(line string) []string
	section      section
	begun, ended bool
	strays       int
	// line is the last that counted, and inData says that some line has been split.
	line   int
	inData bool
}

func newOutline(split func(string) []string) *outline {
	return &outline{builder: newBuilder(), split: split, line: 1}
}

func (o *outline) read(lines iter.Seq[text.Line]) (*Problem, error) {
	for line := range lines {
		if line.Text[0] == '*' || line.Text[0] == '#' {
			continue
		}
		if err := o.readLine(line); err != nil {
			return nil, err
		}
	}
	switch {
	case o.ended:
		return o.builder.finish()
	case len(o.builder.rows) == 0:
		return nil, errors.New("this is not a QPS or MPS file: it has no ROWS section")
	}
	return nil, errors.New("the file ends with no ENDATA, so it may have been cut short")
}

func (o *outline) readLine(line text.Line) error {
	first, rest := text.CutWord(line.Text)
	// Past the first column a name may begin with one of these marks.
	if first == "" || (first[0] == '*' || first[0] == '#') && strings.Trim(first, "*#") == "" {
		return nil
	}
	keyword, indented := strings.ToUpper(first[:min(len(first), len("INDICATORS")+1)]), line.Text[0] == ' ' || line.Text[0] == '\t'
	next, known := sections[keyword]
	if o.ended && !known {
		return o.stray(line)
	}
	o.line = line.Number
	switch {
	case keyword == "ENDATA" && rest == "":
		o.ended = true
		return nil
	case o.ended && keyword != "NAME" && keyword[0] != 'Q':
		return fmt.Errorf("%s comes after ENDATA, where only the quadratic term may follow", keyword)
	// Free form lets data start in the first column, where a set may well be called RHS.
	case known && (o.section == nil || rest == "" || !indented && (keyword == "NAME" || isOneWord(rest))):
		o.section, o.begun, o.ended = next, true, false
		return cmp.Or(o.heading(keyword, rest), o.stray(line))
	case !o.begun && !strings.HasPrefix(keyword, "OBJ"): // a title
		return o.stray(line)
	case o.section == nil, rest == "" && !indented && o.builder.sense([]string{first}) != nil:
		return fmt.Errorf("%.30q is not a section of a QPS or MPS file", first)
	}
	o.inData = true
	return o.section(o.builder, o.builder.withoutComment(o.split(line.Text)))
}

func (o *outline) stray(line text.Line) error {
	if o.strays++; o.strays <= maxStrayLines {
		return nil
	}
	o.line, o.inData = line.Number, false
	return fmt.Errorf("this is not a QPS or MPS file: more than %d lines, which is the limit, are neither data nor comments", maxStrayLines)
}

// heading takes what follows a section's keyword on its line.
func (o *outline) heading(keyword, rest string) error {
	switch row, _ := text.CutWord(rest); {
	case keyword == "NAME":
		o.builder.Name = rest
	case strings.HasPrefix(keyword, "OBJ") && rest != "":
		return o.section(o.builder, strings.Fields(rest))
	case keyword == "QSECTION" && rest != "" && row != o.builder.objective:
		return errCurved
	}
	return nil
}

func isOneWord(words string) bool {
	_, rest := text.CutWord(words)
	return rest == ""
}
