package qp

import (
	"math"
	"slices"

	"github.com/nullstep-go/nullstep/scenes/internal/sparse"
)

const (
	// An entry mirrors another exactly if they differ by at most exactSlack of their diagonal entries,
	// as in a matrix that was computed whole.
	exactSlack = 1e-12
	// It does so nearly within singleSlack of those, which is single precision, or within nearSlack of
	// itself, which is rounding to two digits.
	singleSlack, nearSlack = 1e-6, 0.1
)

const (
	overlapNote = "P has entries on both sides of its diagonal that are not mirror images, " +
		"so each was taken to stand for its mirror image too, and they were added"
	nearlySymmetricNote = "P is nearly but not quite symmetric, so it was taken to be the whole matrix, " +
		"and each entry was averaged with its mirror image"
)

// asTriangle returns entries of P that each stand for their mirror image too, and a note if it was in
// doubt whether they already did. They do unless they are mirrored throughout.
func asTriangle(n int, entries []Entry) (_ []Entry, note string) {
	var above, below bool
	for _, e := range entries {
		above = above || e.Row < e.Column
		below = below || e.Row > e.Column
	}
	if !above || !below {
		return entries, ""
	}
	overlapping, nearly, exactly := compareTriangles(matrixOf(n, n, entries))
	switch {
	case !overlapping:
		return entries, ""
	case !nearly:
		return entries, overlapNote
	case !exactly:
		note = nearlySymmetricNote
	}
	halves := slices.Clone(entries)
	for k, e := range halves {
		if e.Row != e.Column {
			halves[k].Value /= 2
		}
	}
	return halves, note
}

func compareTriangles(m *sparse.Matrix) (overlapping, nearly, exactly bool) {
	nearly, exactly = true, true
	m.Each(func(i, j int, value float64) {
		if i == j {
			return
		}
		image := m.At(j, i)
		apart := math.Abs(value - image)
		size := max(math.Abs(value), math.Sqrt(math.Abs(m.At(i, i)*m.At(j, j))))
		overlapping = overlapping || image != 0
		nearly = nearly && apart <= max(singleSlack*size, nearSlack*math.Abs(value))
		exactly = exactly && apart <= exactSlack*size
	})
	return overlapping, nearly, exactly
}

// symmetricMatrix returns both triangles of the matrix that one triangle stands for.
func symmetricMatrix(n int, triangle []Entry) *sparse.Matrix {
	return sparse.Build(n, n, func(add func(row, column int, value float64)) {
		for _, e := range triangle {
			add(e.Row, e.Column, e.Value)
			if e.Row != e.Column {
				add(e.Column, e.Row, e.Value)
			}
		}
	})
}

func matrixOf(rows, columns int, entries []Entry) *sparse.Matrix {
	return sparse.Build(rows, columns, func(add func(row, column int, value float64)) {
		for _, e := range entries {
			add(e.Row, e.Column, e.Value)
		}
	})
}
