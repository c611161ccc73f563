package svm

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
	lines, err := newDataLines(file)
	if err != nil {
		return nil, err
	}
	read := readTable
	if isLIBSVM(lines.sample) {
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
