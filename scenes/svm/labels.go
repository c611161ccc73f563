package svm

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nullstep-go/nullstep/scenes/internal/text"
)

// unifyLabels respells each label as its first like one, among known and then among the labels.
func unifyLabels(labels, known []string) {
	spelling := map[string]string{}
	for _, label := range known {
		spelling[strings.ToLower(label)] = label
	}
	for i, label := range labels {
		label = plainLabel(label)
		key := strings.ToLower(label)
		if _, seen := spelling[key]; !seen {
			spelling[key] = strings.Clone(label)
		}
		labels[i] = spelling[key]
	}
}

// plainLabel writes a whole number in one way.
func plainLabel(label string) string {
	label = strings.TrimSpace(label)
	if x, ok := text.Number(label); ok && x == math.Trunc(x) && math.Abs(x) <= math.MaxInt32 {
		return strconv.Itoa(int(x))
	}
	return label
}

// addClass adds a label to a list of different ones, unless that is full.
func addClass(classes []string, label string, most int) []string {
	if len(classes) == most || label == "" || slices.Contains(classes, label) {
		return classes
	}
	if key := strings.ToLower(plainLabel(label)); !slices.Contains(classes, key) {
		return append(classes, strings.Clone(key))
	}
	return classes
}

// classes returns the two labels, and +1 or −1 for each point. As in LIBSVM, the positive class is
// the first met, but that 1 goes before −1.
func (d *Data) classes() (classes [2]string, signs []float64, err error) {
	var found []string
	for i, label := range d.labels {
		switch {
		case label == "":
			return classes, nil, fmt.Errorf("%s: the label is missing", d.place(i))
		case slices.Contains(found, label):
		case len(found) == 2:
			return classes, nil, d.thirdClass(i, found)
		default:
			found = append(found, label)
		}
	}
	if len(found) < 2 {
		return classes, nil, fmt.Errorf("there is only one class, %s; training needs points of two classes", quoted(found[0]))
	}
	if classes = [2]string(found); classes == [2]string{"-1", "1"} {
		classes = [2]string{"1", "-1"}
	}
	signs = make([]float64, d.Len())
	for i, label := range d.labels {
		if signs[i] = -1; label == classes[0] {
			signs[i] = 1
		}
	}
	return classes, signs, nil
}

func (d *Data) thirdClass(i int, found []string) error {
	count := len(slices.Compact(slices.Sorted(slices.Values(d.labels))))
	if d.headless && count == 3 && d.Len() > 3 && !slices.Contains(d.labels[1:], d.labels[0]) {
		return fmt.Errorf("%s: %s is a third class, found on no other line; a header made of numbers is taken for data, so if this is one, remove it or put a letter in each name",
			d.place(0), quoted(d.labels[0]))
	}
	return fmt.Errorf("%s: %s is a third class, after %s and %s; there are %d classes, and training takes exactly two",
		d.place(i), quoted(d.labels[i]), quoted(found[0]), quoted(found[1]), count)
}
