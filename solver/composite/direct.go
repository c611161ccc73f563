package composite

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/internal/check"
)

const (
	// squareness is the cosine up to which two rows count as orthogonal.
	squareness = 1e-14
	// inspectUpTo is the most work, rows² × columns, spent on finding out whether K's rows are.
	inspectUpTo = 1 << 24
)

// backward is a term that needs a resolvent.
type backward struct {
	Term
	// index is its place in the list of terms.
	index int
	// direct says that KKᵀ = νI, so that the resolvent of φ gives that of φ(Kx + Offset).
	direct bool
	nu     float64
	// rows are those of K. They are nil for the identity, which has every direction.
	rows [][]float64
}

func newBackward(t Term, index, n int) *backward {
	b := &backward{Term: t, index: index, direct: t.K == nil, nu: 1}
	size := t.size(n)
	if t.K == nil || size > n || float64(size)*float64(size)*float64(n) > inspectUpTo {
		return b
	}
	unit := make([]float64, size)
	for i := range size {
		row := make([]float64, n)
		unit[i] = 1
		t.K.ApplyTranspose(row, unit)
		unit[i] = 0
		length := floats.Dot(row, row)
		if i == 0 {
			b.nu = length
		}
		if length == 0 || math.Abs(length-b.nu) > squareness*b.nu || !orthogonal(b.rows, row, b.nu) {
			return b
		}
		b.rows = append(b.rows, row)
	}
	b.direct = true
	return b
}

// orthogonal tests a row against others; lengths is the product of its length and theirs.
func orthogonal(others [][]float64, row []float64, lengths float64) bool {
	for _, other := range others {
		if math.Abs(floats.Dot(other, row)) > squareness*lengths {
			return false
		}
	}
	return true
}

// commutes reports that two direct terms act in orthogonal directions, as terms of different
// variables do. The resolvent of their sum is then one's after the other's.
func (b *backward) commutes(other *backward) bool {
	if b.K == nil || other.K == nil {
		return false
	}
	for _, row := range b.rows {
		if !orthogonal(other.rows, row, math.Sqrt(b.nu)*math.Sqrt(other.nu)) {
			return false
		}
	}
	return true
}

// onImage returns the resolvent of s ↦ φ(s/weight + Offset).
func (b *backward) onImage(weight float64, n int) solver.Resolvent {
	if weight == 1 && b.Offset == nil {
		return b.Prox
	}
	argument := make([]float64, b.size(n))
	offset := make([]float64, len(argument))
	copy(offset, b.Offset)
	return solver.ResolventFunc(func(dst, s []float64, gamma float64) {
		floats.AddScaledTo(argument, offset, 1/weight, s)
		b.Prox.Resolve(dst, argument, gamma/weight/weight)
		floats.Sub(dst, offset)
		floats.Scale(weight, dst)
	})
}

// onX returns the resolvent of a direct term.
func (b *backward) onX(n int) solver.Resolvent {
	resolvent := b.onImage(1, n)
	if b.K == nil {
		return resolvent
	}
	image, resolved := make([]float64, len(b.rows)), make([]float64, len(b.rows))
	return solver.ResolventFunc(func(dst, x []float64, gamma float64) {
		for i, row := range b.rows {
			image[i] = floats.Dot(row, x)
		}
		resolvent.Resolve(resolved, image, gamma*b.nu)
		copy(dst, x)
		// In two steps, so that a variable that is put on its bound lands on it exactly.
		for i, row := range b.rows {
			floats.AddScaled(dst, -image[i]/b.nu, row)
			floats.AddScaled(dst, resolved[i]/b.nu, row)
		}
	})
}

// together returns the resolvent of the sum of direct terms that commute, or nil if there are none.
func together(terms []*backward, n int) solver.Resolvent {
	switch {
	case len(terms) == 0:
		return nil
	case len(terms) == 1 && terms[0].K == nil && terms[0].Offset == nil:
		return terms[0].Prox // as it is, so that a method can see that it is a subspace
	}
	var resolvents []solver.Resolvent
	for _, b := range terms {
		resolvents = append(resolvents, b.onX(n))
	}
	before := make([]float64, n)
	return solver.ResolventFunc(func(dst, x []float64, gamma float64) {
		if !check.Fits(dst, n, x, n) {
			return
		}
		copy(dst, x)
		for _, r := range resolvents {
			copy(before, dst)
			r.Resolve(dst, before, gamma)
		}
	})
}

// shareOut gives each term to A or to C so that those in one operator commute, and reports whether
// that can be done. It is the two-colouring of the graph of terms that do not commute.
func shareOut(terms []*backward) (places []Place, ok bool) {
	places = make([]Place, len(terms))
	var put func(i int, place, other Place) bool
	put = func(i int, place, other Place) bool {
		if places[i] != "" {
			return places[i] == place
		}
		if terms[i].Place == other {
			return false
		}
		places[i] = place
		for j, neighbour := range terms {
			if j != i && !terms[i].commutes(neighbour) && !put(j, other, place) {
				return false
			}
		}
		return true
	}
	for _, b := range terms {
		if !b.direct {
			return nil, false
		}
	}
	for i, b := range terms {
		if b.Place == C && !put(i, C, A) {
			return nil, false
		}
	}
	for i, b := range terms {
		if b.Place == A && !put(i, A, C) {
			return nil, false
		}
	}
	for i := range terms {
		if places[i] == "" && !put(i, A, C) {
			return nil, false
		}
	}
	return places, true
}
