package svm

import (
	"fmt"
	"slices"
	"strings"
)

func readTable(lines []line, options ParseOptions) (*Data, error) {
	t, err := newTable(lines)
	if err != nil {
		return nil, err
	}
	columns, label, err := t.chooseColumns(options)
	if err != nil {
		return nil, err
	}
	d := &Data{features: len(columns), lines: t.lines, labels: make([]string, len(t.records)), layout: t.layout(columns, label)}
	point := make([]float64, len(columns))
	var withComma, withPoint string
	// thousands stands unless some comma can only be a decimal one.
	var thousands error
	decimal := !t.commas
	for i, record := range t.records {
		for k, j := range columns {
			cell := record[j]
			x, ok := number(cell)
			if point[k] = x; !ok && i == 0 && !isMissing(cell) {
				return nil, fmt.Errorf("line %d: %w; if the column is not a feature, name it as one to ignore", t.lines[i], badValue(t.name(j), cell))
			} else if !ok {
				return nil, fmt.Errorf("line %d: %w", t.lines[i], badValue(t.name(j), cell))
			}
			if strings.Contains(cell, ",") {
				whole, rest, _ := strings.Cut(cell, ",")
				if withComma = cell; len(rest) != 3 || strings.Trim(whole, "+-0") == "" {
					decimal = true
				} else if thousands == nil {
					thousands = fmt.Errorf("line %d: %s can be read two ways; write it with a point or without the comma", t.lines[i], quoted(cell))
				}
			} else if strings.Contains(cell, ".") {
				withPoint = cell
			}
			if withComma != "" && withPoint != "" {
				return nil, fmt.Errorf("line %d: the table has both %s and %s, so a comma or a point may mark thousands; use one decimal mark",
					t.lines[i], quoted(withComma), quoted(withPoint))
			}
		}
		d.rows = append(d.rows, sparseOf(point))
		// A lone minus can be a class, opposite a plus.
		if label != noColumn && (!isMissing(record[label]) || record[label] == "-") {
			d.labels[i] = record[label]
		}
	}
	if thousands != nil && !decimal {
		return nil, thousands
	}
	return d, nil
}

// layout keeps the columns' names only if they tell the columns apart.
func (t *table) layout(columns []int, label int) layout {
	l := layout{labelColumn: label + 1}
	if t.header == nil || label == noColumn {
		return l
	}
	var names []string
	for _, j := range columns {
		names = append(names, strings.Clone(t.header[j]))
	}
	if all := slices.Sorted(slices.Values(append(names, t.header[label]))); len(slices.Compact(all)) == len(names)+1 {
		l.names, l.labelName = names, strings.Clone(t.header[label])
	}
	return l
}
