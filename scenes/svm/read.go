package svm

import (
	"errors"
	"fmt"

	"github.com/nullstep-go/nullstep/scenes/internal/table"
)

// ParseOptions say how to read a data file. The zero value is ready to use.
type ParseOptions struct {
	// LabelColumn is a table's column of labels, by name or by number from 1. Empty means to find it.
	LabelColumn string
	// Ignore lists a table's columns that are not features, in the same way.
	Ignore []string
	// Header, if set, says whether a table has one.
	Header *bool
	// DecimalMark is a table's, '.' or ','. The other may mark thousands. Zero means to find it.
	DecimalMark byte
	// For, if set, is the model that will predict on the data. Features and labels are then matched
	// to those it was trained on, and the labels may be absent.
	For *Model
}

// The errors of [Parse] that an option can put right. See also [LabelError] and [ColumnError].
var (
	// ErrNoColumn marks a LabelColumn or an Ignore that is no column of the file.
	ErrNoColumn = errors.New("there is no column")
	// ErrHeader marks a first row that may or may not be a header.
	ErrHeader = table.ErrHeader
	// ErrDecimalMark marks a table whose commas or points may be those of thousands.
	ErrDecimalMark = table.ErrDecimalMark
)

// LabelError says that a table's label column must be named, or that the labels are not classes.
type LabelError struct {
	// Candidates are the columns that could hold the labels, each as a [ParseOptions.LabelColumn].
	Candidates []string
	message    string
}

func (e *LabelError) Error() string { return e.message }

// ColumnError says that a table's column cannot be a feature.
type ColumnError struct {
	// Column is what to add to [ParseOptions.Ignore] to leave it out.
	Column  string
	message string
}

func (e *ColumnError) Error() string { return e.message }

// Parse reads points in LIBSVM's format or from a table such as CSV, whichever the file holds.
// [Data.Notes] says what it guessed or left out.
func Parse(file []byte, options ParseOptions) (*Data, error) {
	if mark := options.DecimalMark; mark != 0 && mark != '.' && mark != ',' {
		return nil, fmt.Errorf("the decimal mark is %q; it must be a point or a comma", mark)
	}
	if options.For != nil && options.For.isEmpty() {
		return nil, errNoModel
	}
	lines, err := table.NewLines(file)
	if err != nil {
		return nil, err
	}
	read := readTable
	if isLIBSVM(lines.Sample) {
		read = readLIBSVM
	}
	d, err := read(lines, options)
	if err != nil {
		return nil, err
	}
	var known []string
	if options.For != nil {
		known = options.For.classes
	}
	unifyLabels(d.labels, known)
	if options.For == nil {
		d.noteOddClasses()
	}
	return d, nil
}
