package qp

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"strings"

	"github.com/nullstep-go/nullstep/scenes/internal/text"
)

const (
	// maxStrayLines limits the headings and the text outside the sections, so that a large file of
	// something else is refused at once.
	maxStrayLines = 10_000
	// longestMPSLine keeps a file with no line ends from being cut into millions of fields.
	longestMPSLine = 1 << 20
	// longestKeyword is the most of a word that need be looked at to know a heading.
	longestKeyword = len("INDICATORS") + 1
)

var errNoProgram = errors.New("this is not a QPS or MPS file, which has a ROWS section, " +
	"nor is it in LP format, which starts with Minimize or Maximize")

// section takes the fields of a line of data.
type section func(b *builder, fields []string) error

var sections = map[string]section{
	"NAME":       nil,
	"OBJSENSE":   (*builder).sense,
	"OBJSENS":    (*builder).sense,
	"OBJNAME":    (*builder).objectiveName,
	"ROWS":       (*builder).row,
	"LAZYCONS":   (*builder).cut,
	"USERCUTS":   (*builder).cut,
	"COLUMNS":    (*builder).column,
	"RHS":        (*builder).rhs,
	"RANGES":     (*builder).ranges,
	"BOUNDS":     (*builder).bound,
	"QUADOBJ":    (*builder).triangle,
	"QSECTION":   (*builder).triangle,
	"QMATRIX":    (*builder).matrix,
	"QCMATRIX":   refuse(errCurved),
	"CSECTION":   refuse(errCurved),
	"SOS":        (*builder).orderedSet,
	"SETS":       (*builder).orderedSet,
	"INDICATORS": refuse(errLogical),
	"GENCONS":    refuse(errLogical),
	"PWLOBJ":     refuse(errObjectives),
	"SCENARIOS":  refuse(errObjectives),
}

func refuse(err error) section { return func(*builder, []string) error { return err } }

// readMPS tries free form first: a fixed-form file reads as one unless a name has a space in it.
// If both fail, the form that got further is taken to be the file's.
func readMPS(lines iter.Seq[text.Line], maxBytes int64, relax bool) (*Problem, error) {
	free := &outline{builder: newBuilder(maxBytes, relax), split: appendFreeFields}
	p, err := free.read(lines)
	if err == nil || !free.failedInData {
		return p, err
	}
	reached := free.line
	fixed := &outline{builder: newBuilder(maxBytes, relax), split: appendFixedFields}
	p, fixedErr := fixed.read(lines)
	if fixedErr == nil || fixed.line > reached {
		return p, fixedErr
	}
	return nil, err
}

// outline tells a file's headings, comments and titles from its data, which it hands to a builder.
type outline struct {
	*builder
	split        func(fields []string, line string) []string
	fields       []string
	section      section
	begun, ended bool
	// strays counts the headings and the skipped lines.
	strays, skipped, firstSkipped int
	// failedInData says that the error was in a line's fields, which the other form may cut better.
	failedInData bool
}

func (o *outline) read(lines iter.Seq[text.Line]) (*Problem, error) {
	for line := range lines {
		if err := o.readLine(line); err != nil {
			return nil, &lineError{o.line, err}
		}
	}
	switch {
	case !o.ended && len(o.rows) == 0:
		return nil, &lineError{o.line, errNoProgram}
	case !o.ended:
		return nil, &lineError{o.line, errors.New("the file ends with no ENDATA, so it may have been cut short")}
	case o.skipped > 0:
		o.note("lines outside the sections were skipped: %d, from line %d", o.skipped, o.firstSkipped)
	}
	return o.finish()
}

func (o *outline) readLine(line text.Line) error {
	if len(line.Text) > longestMPSLine {
		o.line = line.Number
		return fmt.Errorf("the line is longer than %d MiB, which is the limit", longestMPSLine>>20)
	}
	first, rest := text.CutWord(line.Text)
	indented := line.Text[0] == ' ' || line.Text[0] == '\t'
	switch {
	case first == "":
		return nil
	// Past the first column a name may begin with one of these marks.
	case (first[0] == '*' || first[0] == '#') && (!indented || strings.Trim(first, "*#") == ""):
		if len(o.rows) == 0 {
			o.writer.readComment(line.Text)
		}
		return nil
	case indented && rest != "" && o.section != nil && !o.ended:
		return o.readData(line)
	}
	keyword := strings.ToUpper(first[:min(len(first), longestKeyword)])
	next, known := sections[keyword]
	if o.ended && !known {
		return o.skip(line)
	}
	o.line = line.Number
	// Free form lets data start in the first column, where a set may well be called RHS.
	takesWords := keyword == "NAME" || keyword == "CSECTION"
	isHeading := known && (o.section == nil || rest == "" || !indented && (takesWords || isOneWord(rest)))
	switch {
	case keyword == "ENDATA" && rest == "":
		o.ended = true
		return nil
	case o.ended && keyword != "NAME" && keyword[0] != 'Q':
		return fmt.Errorf("%s comes after ENDATA, where only the quadratic term may follow", keyword)
	case isHeading:
		o.section, o.begun, o.ended = next, true, false
		return cmp.Or(o.heading(keyword, rest), o.countStray(line))
	case !o.begun && !strings.HasPrefix(keyword, "OBJ"): // a title
		return o.skip(line)
	case o.section == nil, rest == "" && !indented && !isSense(first):
		return fmt.Errorf("%.30q is not a section of a QPS or MPS file", first)
	}
	return o.readData(line)
}

func (o *outline) readData(line text.Line) error {
	o.line = line.Number
	o.fields = o.split(o.fields[:0], line.Text)
	if err := o.section(o.builder, o.withoutComment(o.fields)); err != nil {
		o.failedInData = true
		return err
	}
	return o.checkRoom(len(o.rows))
}

func (o *outline) skip(line text.Line) error {
	o.skipped++
	o.firstSkipped = cmp.Or(o.firstSkipped, line.Number)
	return o.countStray(line)
}

func (o *outline) countStray(line text.Line) error {
	o.strays++
	if o.strays <= maxStrayLines {
		return nil
	}
	o.line = line.Number
	return fmt.Errorf("this is not a QPS or MPS file: more than %d lines, which is the limit, "+
		"are neither data nor comments", maxStrayLines)
}

// heading takes what follows a section's keyword on its line.
func (o *outline) heading(keyword, rest string) error {
	row, _ := text.CutWord(rest)
	switch {
	case keyword == "NAME":
		o.Name = strings.Clone(strings.Join(strings.Fields(rest), " "))
	case strings.HasPrefix(keyword, "OBJ") && rest != "":
		return o.section(o.builder, strings.Fields(rest))
	case keyword == "QSECTION" && rest != "" && row != o.objective:
		return errCurved
	}
	return nil
}

func isOneWord(words string) bool {
	_, rest := text.CutWord(words)
	return rest == ""
}
