package svm

import (
	"errors"
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/nullstep-go/nullstep/scenes/internal/text"
)

const (
	// maxLineBytes has room for a million features.
	maxLineBytes = 16 << 20
	sampleLines  = 100
)

// dataLines are those of a file that are neither empty nor comments. They are read afresh for each pass,
// since a list of short lines would take many times the file's size.
type dataLines struct {
	all iter.Seq[text.Line]
	// sample is the first few, from which the file's form is judged. A title or a header must be among them.
	sample []text.Line
}

func newDataLines(file []byte) (dataLines, error) {
	all, err := text.Lines(file, maxLineBytes)
	if err != nil {
		return dataLines{}, err
	}
	lines, size := dataLines{all: all}, 0
	for line := range lines.from(1) {
		if lines.sample, size = append(lines.sample, line), size+len(line.Text); len(lines.sample) == sampleLines || size > maxLineBytes {
			break
		}
	}
	if lines.sample == nil {
		return lines, errors.New("the file has no data")
	}
	return lines, nil
}

func (d dataLines) from(number int) iter.Seq[text.Line] {
	return func(yield func(text.Line) bool) {
		for line := range d.all {
			if line.Number >= number && holdsData(line.Text) && !yield(line) {
				return
			}
		}
	}
}

func holdsData(line string) bool {
	onlyBlanks := true
	for at, r := range line {
		switch r {
		case ' ', '\t':
		case ',', ';', '|', '"':
			onlyBlanks = false
		case '#', '%', '/':
			return !onlyBlanks || !isComment(line[at:])
		default:
			if !unicode.IsSpace(r) {
				return true
			}
		}
	}
	return false
}

// isComment lets a spreadsheet's error value through, so that its row is refused and not dropped.
func isComment(line string) bool {
	if line[0] != '#' || len(line) < len("#N/A") {
		return line[0] != '/' || strings.HasPrefix(line, "//")
	}
	return !slices.ContainsFunc(spreadsheetErrors, func(value string) bool { return value[1] == line[1] && strings.HasPrefix(line, value) })
}

var spreadsheetErrors = []string{"#N/A", "#DIV/0!", "#VALUE!", "#NUM!", "#REF!", "#NAME?", "#NULL!"}
