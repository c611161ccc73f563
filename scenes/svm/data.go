// Package svm trains support vector machines by solving, for each pair of classes, the dual
//
//	minimise ½⟨Qα, α⟩ − Σα  subject to  ⟨y, α⟩ = 0, 0 ≤ α ≤ C,  where Qᵢⱼ = yᵢyⱼK(xᵢ, xⱼ).
//
// Its defaults and its file formats are those of LIBSVM, by Chang and Lin.
package svm

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/nullstep-go/nullstep/scenes/internal/float"
)

// Data is a list of labelled points. It does not change once made. A nil Data has no points.
type Data struct {
	rows     []sparse
	labels   []string
	features int
	// lines has each point's line, if they came from a file.
	lines []int
	// labelSource names the table's column that the labels came from, for a message.
	labelSource string
	// headless says that they came from a table in which a header was looked for, and not found.
	headless bool
	notes    []string
	layout
}

// NewData copies points of equal length, and a label for each.
func NewData(points [][]float64, labels []string) (*Data, error) {
	if len(points) != len(labels) {
		return nil, fmt.Errorf("there are %d points and %d labels; each point needs one",
			len(points), len(labels))
	}
	if len(points) == 0 {
		return nil, errors.New("there are no points")
	}
	d := &Data{features: len(points[0]), labels: slices.Clone(labels)}
	for i, point := range points {
		if len(point) != d.features {
			return nil, fmt.Errorf("point %d has %d features and point 1 has %d; they must agree",
				i+1, len(point), d.features)
		}
		for j, x := range point {
			if !float.Finite(x) {
				return nil, fmt.Errorf("point %d: feature %d is %g; it must be finite", i+1, j+1, x)
			}
		}
		d.rows = append(d.rows, sparseOf(point))
	}
	unifyLabels(d.labels, nil)
	return d, nil
}

// withRoomFor saves growing by steps, which takes over twice the memory.
func withRoomFor(points int) *Data {
	return &Data{
		rows:   make([]sparse, 0, points),
		labels: make([]string, 0, points),
		lines:  make([]int, 0, points),
	}
}

func (d *Data) add(row sparse, label string, line int) {
	d.rows = append(d.rows, row)
	d.labels = append(d.labels, label)
	d.lines = append(d.lines, line)
}

// Len returns the number of points.
func (d *Data) Len() int {
	if d == nil {
		return 0
	}
	return len(d.rows)
}

func (d *Data) has(i int) bool { return i >= 0 && i < d.Len() }

// Features returns the length of a point.
func (d *Data) Features() int {
	if d == nil {
		return 0
	}
	return d.features
}

// Point returns a copy of point i, zeros included, or nil if there is no such point.
func (d *Data) Point(i int) []float64 {
	if !d.has(i) {
		return nil
	}
	point := make([]float64, d.features)
	for _, e := range d.rows[i] {
		point[e.column] = e.value
	}
	return point
}

// Label returns the label of point i, or "" if there is none. Labels that differ only in letter case,
// in Unicode normal form or in how a whole number is written come back in one spelling.
func (d *Data) Label(i int) string {
	if !d.has(i) {
		return ""
	}
	return d.labels[i]
}

// Notes says what [Parse] guessed or left out, a sentence each: the label column, other columns,
// and lines.
func (d *Data) Notes() []string {
	if d == nil {
		return nil
	}
	return slices.Clone(d.notes)
}

// place names point i for a message.
func (d *Data) place(i int) string {
	if d.lines == nil {
		return "point " + strconv.Itoa(i+1)
	}
	return "line " + strconv.Itoa(d.lines[i])
}
