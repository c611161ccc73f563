package svm

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

const noColumn = -1

// name names column j for a message.
func (t *table) name(j int) string {
	if t.header != nil && t.header[j] != "" {
		return fmt.Sprintf("column %d (%s)", j+1, quoted(t.header[j]))
	}
	return fmt.Sprintf("column %d", j+1)
}

// named prefers an exact match to one in another letter case.
func (t *table) named(name string) int {
	if j := slices.Index(t.header, name); j != noColumn {
		return j
	}
	return slices.IndexFunc(t.header, func(h string) bool { return strings.EqualFold(h, name) })
}

// find resolves a column that the user gave by number or by name.
func (t *table) find(column string) (int, error) {
	column = strings.TrimSpace(column)
	if j, err := strconv.Atoi(column); err == nil && j >= 1 && j <= t.width {
		return j - 1, nil
	}
	if j := t.named(column); j != noColumn {
		return j, nil
	}
	known := fmt.Sprintf("it has no header: line %d holds numbers, so it is taken for data", t.firstLine)
	if t.header != nil {
		known = "the header is " + quoted(strings.Join(t.header, ", "))
	}
	return 0, fmt.Errorf("there is no column %s; the table has columns 1 to %d, and %s", quoted(column), t.width, known)
}

// chooseColumns returns the features' columns, and that of the labels or noColumn.
func (t *table) chooseColumns(options ParseOptions) (features []int, label int, err error) {
	if t.width == 1 && options.For == nil {
		return nil, 0, t.noFeatures() // without waiting for the survey
	}
	if err = t.survey(); err != nil {
		return nil, 0, err
	}
	for j := range t.width {
		// A data frame saves its row numbers under an empty name, and a closing delimiter leaves an empty column.
		rowNumbers := j == 0 && t.width > 2 && t.header != nil && t.header[0] == "" && t.distinct(0) > 2
		if !rowNumbers && (t.distinct(j) > 0 || t.header != nil && t.header[j] != "") {
			features = append(features, j)
		}
	}
	drop := func(column int) { features = slices.DeleteFunc(features, func(j int) bool { return j == column }) }
	for _, column := range options.Ignore {
		j, err := t.find(column)
		if err != nil {
			return nil, 0, err
		}
		drop(j)
	}
	model := options.For
	byName := model != nil && model.names != nil && t.header != nil
	switch {
	case options.LabelColumn != "":
		label, err = t.find(options.LabelColumn)
	case byName:
		label = t.named(model.labelName)
	case model != nil && len(features) == model.features:
		label = noColumn
	case model != nil && model.labelColumn > 0 && slices.Contains(features, model.labelColumn-1):
		label = model.labelColumn - 1
	default:
		label, err = t.guessLabel(features)
	}
	if err != nil {
		return nil, 0, err
	}
	switch drop(label); {
	case byName:
		features, err = t.matchNames(model.names)
	case len(features) == 0:
		err = t.noFeatures()
	case model != nil && (len(features) < model.features || len(features) > model.features && model.labelColumn > 0):
		err = fmt.Errorf("line %d has %d features, and the model has %d", t.firstLine, len(features), model.features)
	}
	return features, label, err
}

func (t *table) noFeatures() error {
	return fmt.Errorf("line %d: the table has no column of features beside the labels", t.firstLine)
}

func (t *table) matchNames(names []string) (columns []int, err error) {
	// A search of the header for each name would be quadratic in a wide table.
	exact, folded := map[string]int{}, map[string]int{}
	for j, name := range slices.Backward(t.header) {
		exact[name], folded[strings.ToLower(name)] = j, j
	}
	for _, name := range names {
		j, found := exact[name]
		if !found {
			if j, found = folded[strings.ToLower(name)]; !found {
				j = t.named(name)
			}
		}
		if j == noColumn {
			return nil, fmt.Errorf("the header has no column %s, on which the model was trained", quoted(name))
		}
		columns = append(columns, j)
	}
	return columns, nil
}

func isLabelName(name string) bool {
	return slices.Contains([]string{"label", "labels", "class", "target"}, strings.ToLower(name))
}

// guessLabel takes the one column that is named as labels are, or else holds two words, or else holds
// two values at an end of the table.
func (t *table) guessLabel(columns []int) (int, error) {
	if len(columns) == 0 {
		return 0, errors.New("every column is ignored")
	}
	last := columns[len(columns)-1]
	worded := func(j int) bool { return isText(t.first[j]) && isText(t.last[j]) }
	for _, fits := range []func(j int) bool{
		func(j int) bool { return t.header != nil && isLabelName(t.header[j]) },
		func(j int) bool { return worded(j) && t.distinct(j) <= 2 },
		worded,
		func(j int) bool { return t.header != nil && strings.EqualFold(t.header[j], "y") && t.distinct(j) == 2 },
		func(j int) bool { return (j == columns[0] || j == last) && t.distinct(j) == 2 },
		func(j int) bool { return (j == columns[0] || j == last) && t.distinct(j) == 1 },
	} {
		switch found := slices.DeleteFunc(slices.Clone(columns), func(j int) bool { return !fits(j) }); {
		case len(found) == 1:
			return found[0], nil
		case len(found) > 1:
			return 0, fmt.Errorf("line %d: either %s or %s could hold the labels; say which is the label column", t.firstLine, t.name(found[0]), t.name(found[1]))
		}
	}
	return t.withFewerValues(columns[0], last), nil
}

// distinct counts the different labels that column j would give, up to three.
func (t *table) distinct(j int) int { return len(t.classes[j]) }

// withFewerValues takes the second column if both have too many values to be classes.
func (t *table) withFewerValues(first, second int) int {
	const tooMany = 100
	var inFirst, inSecond []string
	for _, cells := range t.rows() {
		inFirst, inSecond = addClass(inFirst, cells[first], tooMany), addClass(inSecond, cells[second], tooMany)
	}
	if len(inFirst) < len(inSecond) {
		return first
	}
	return second
}
