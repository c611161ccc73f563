package scenes

import (
	"gonum.org/v1/gonum/mat"

	"github.com/nullstep-go/nullstep/solver"
)

// argument is one of a constructor's: the key that holds it, if any, and how to read it there.
type argument[T any] struct {
	field
	read func(o *Operator, key string, n int) T
}

func (a argument[T]) in(o *Operator, n int) T { return a.read(o, a.key, n) }

// orZero lets the key be left out.
func (a argument[T]) orZero() argument[T] {
	a.required = false
	return a
}

func dimension() argument[int] {
	return argument[int]{read: func(_ *Operator, _ string, n int) int { return n }}
}

func numberAt(key string) argument[float64] {
	return argument[float64]{field{key, number, required}, func(o *Operator, key string, _ int) float64 { return o.Number(key) }}
}

func vectorAt(key string) argument[[]float64] {
	return argument[[]float64]{field{key, vector, required}, func(o *Operator, key string, _ int) []float64 { return o.Vector(key) }}
}

func boundsAt(key string) argument[[]float64] {
	a := vectorAt(key)
	a.check = bounds
	return a
}

func matrixAt(key string) argument[mat.Matrix] {
	return argument[mat.Matrix]{field{key, matrix, required}, func(o *Operator, key string, _ int) mat.Matrix { return rows(o.get(key).items) }}
}

// rows views a checked list of lists as a matrix. The constructors make their own copy.
type rows []*node

func (r rows) Dims() (int, int)    { return len(r), len(r[0].numbers) }
func (r rows) At(i, j int) float64 { return r[i].numbers[j] }
func (r rows) T() mat.Matrix       { return mat.Transpose{Matrix: r} }

func pointsAt(key string) argument[[][2]float64] {
	return argument[[][2]float64]{field{key, points, required}, func(o *Operator, key string, _ int) (all [][2]float64) {
		for _, point := range o.get(key).items {
			all = append(all, [2]float64(point.numbers))
		}
		return all
	}}
}

func groupsAt(key string) argument[[][]int] {
	return argument[[][]int]{field{key, indexLists, required}, func(o *Operator, key string, _ int) (groups [][]int) {
		for _, list := range o.get(key).items {
			group := make([]int, len(list.numbers))
			for i, index := range list.numbers {
				group[i] = int(index)
			}
			groups = append(groups, group)
		}
		return groups
	}}
}

// takes1 to takes4 make a catalogue's entry from a constructor of that many arguments.

func takes1[A any, R solver.Resolvent](build func(A) (R, error), a argument[A]) entry {
	return entry{fields: []field{a.field}, build: func(o *Operator, n int) (solver.Resolvent, error) {
		return build(a.in(o, n))
	}}
}

func takes2[A, B any, R solver.Resolvent](build func(A, B) (R, error), a argument[A], b argument[B]) entry {
	return entry{fields: []field{a.field, b.field}, build: func(o *Operator, n int) (solver.Resolvent, error) {
		return build(a.in(o, n), b.in(o, n))
	}}
}

func takes3[A, B, C any, R solver.Resolvent](build func(A, B, C) (R, error), a argument[A], b argument[B], c argument[C]) entry {
	return entry{fields: []field{a.field, b.field, c.field}, build: func(o *Operator, n int) (solver.Resolvent, error) {
		return build(a.in(o, n), b.in(o, n), c.in(o, n))
	}}
}

func takes4[A, B, C, D any, R solver.Resolvent](build func(A, B, C, D) (R, error), a argument[A], b argument[B], c argument[C], d argument[D]) entry {
	return entry{fields: []field{a.field, b.field, c.field, d.field}, build: func(o *Operator, n int) (solver.Resolvent, error) {
		return build(a.in(o, n), b.in(o, n), c.in(o, n), d.in(o, n))
	}}
}
