package svm

import (
	"errors"
	"slices"
	"strings"

	"github.com/nullstep-go/nullstep/scenes/internal/text"
)

// ParseOptions say how to read a data file. The zero value is ready to use.
type ParseOptions struct {
	// LabelColumn is a table's column of labels, by name or by number from 1. Empty means to find it.
	LabelColumn string
	// Ignore lists a table's columns that are not features, in the same way.
	Ignore []string
	// For, if set, is the model that will predict on the data. Features and labels are then matched
	// to those it was trained on, and the labels may be absent.
	For *Model
}

// Parse reads points in LIBSVM's format or from a table such as CSV, whichever the file holds.
func Parse(file []byte, options ParseOptions) (*Data, error) {
	all, err := text.Lines(file)
	if err != nil {
		return nil, err
	}
	var lines []line
	for i, content := range all {
		if trimmed := strings.TrimSpace(content); strings.Trim(trimmed, ",;\t\" ") != "" && !isComment(trimmed) {
			lines = append(lines, line{i + 1, content})
		}
	}
	if len(lines) == 0 {
		return nil, errors.New("the file has no data")
	}
	read := readTable
	if isLIBSVM(lines) {
		read = readLIBSVM
	}
	d, err := read(lines, options)
	if err != nil {
		return nil, err
	}
	var known []string
	if options.For != nil {
		known = options.For.classes[:]
	}
	unifyLabels(d.labels, known)
	return d, nil
}

type line struct {
	number int
	text   string
}

// sample is the lines from which a file's form is judged.
func sample(lines []line) []line { return lines[:min(len(lines), 100)] }

// isComment lets a spreadsheet's error value through, so that its row is refused and not dropped.
func isComment(line string) bool {
	for _, value := range [...]string{"#N/A", "#DIV/0!", "#VALUE!", "#NUM!", "#REF!", "#NAME?", "#NULL!"} {
		if strings.HasPrefix(line, value) {
			return false
		}
	}
	return line[0] == '#' || line[0] == '%' || strings.HasPrefix(line, "//")
}

// number reads a finite number with a decimal point or a decimal comma.
func number(word string) (float64, bool) {
	if !strings.HasSuffix(word, ",") {
		word = strings.Replace(word, ",", ".", 1)
	}
	return text.Number(word)
}

func isNumber(word string) bool {
	_, ok := number(word)
	return ok
}

func isMissing(word string) bool {
	return slices.Contains([]string{"", "?", "-", ".", "na", "n/a", "#n/a", "nan", "null"}, strings.ToLower(word))
}
