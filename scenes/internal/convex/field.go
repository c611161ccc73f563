package convex

import (
	"math"
	"slices"

	"github.com/nullstep-go/nullstep/scenes/internal/syntax"
	"github.com/nullstep-go/nullstep/solver"
)

// field returns a component for each of n variables. It is monotone if its linear part is, and each
// other summand is a rising function of the component's own variable.
func (b *builder) field(t syntax.Term, n int) []*Expr {
	field := slices.Repeat([]*Expr{constant(0)}, n)
	wanted := n
	if t.Subjects != nil {
		wanted = len(t.Subjects)
	}
	if len(t.Nodes) != wanted {
		b.fail(t.Span, "the field has %d components for %d variables; "+
			"name its variables, as in: field (x, y) -> (y, -x)", len(t.Nodes), wanted)
		return field
	}
	pairing := &Expr{} // ⟨Mx, x⟩, for the linear part M
	for k, node := range t.Nodes {
		i := k
		if t.Subjects != nil {
			i = b.index[t.Subjects[k].Name]
		}
		component := b.build(node).times(1)
		field[i] = field[i].plus(1, component)
		own := affine(variable(i, 1))
		pairing.add(1, &Expr{Op: OpProduct, Args: []*Expr{own, affine(component.Form.linear())}})
		for j, arg := range component.Args {
			if !arg.movesWith(i, component.Weights[j]) {
				b.refuse(arg.span, "%s must be linear, or a smooth rising function of its component's own variable, "+
					"such as x^3 or exp(x); the gradient of any other convex function can go under minimize", b.source(arg.span))
			}
		}
	}
	if !isMonotone(pairing) {
		b.refuse(t.Span, "its matrix M has ⟨Mx, x⟩ < 0 for some x; "+
			"for a game, a maximising player's component is minus the derivative, as in field (y, -x) for x*y")
	}
	return field
}

// Field returns the sum of the fields, or nil if there are none.
func (m *Model) Field() (sum []*Expr) {
	for _, t := range m.Terms {
		if sum == nil {
			sum = slices.Clone(t.Field)
			continue
		}
		for j, component := range t.Field {
			sum[j] = sum[j].plus(1, component)
		}
	}
	return sum
}

func isMonotone(pairing *Expr) bool {
	m := pairing.matrix()
	// The two halves of a rotation may cancel only to rounding, as those of (y/10, −0.1x) do.
	symmetric := &Expr{}
	for k, arg := range pairing.Args {
		left, right, _ := arg.factors()
		i, _ := slices.BinarySearch(m.variables, left.Slopes[0].Variable)
		kept := slices.DeleteFunc(slices.Clone(right.Slopes), func(s Slope) bool {
			j, _ := slices.BinarySearch(m.variables, s.Variable)
			return math.Abs(m.entries[i][j]) <= rounding*math.Abs(s.Value)
		})
		symmetric.add(pairing.Weights[k], &Expr{Op: OpProduct, Args: []*Expr{arg.Args[0], affine(Form{Slopes: kept})}})
	}
	_, ok := symmetric.asSquares()
	return ok
}

// movesWith reports that sign·e is a smooth function of one variable alone, and never falls.
func (e *Expr) movesWith(index int, sign float64) bool {
	switch {
	case e.Op == OpAtom && (!e.Atom.rises() || !e.Atom.isSmooth()):
		return false
	case e.Op != OpAtom && e.Op != OpSum && e.Op != OpLogSumExp:
		return false
	}
	for _, s := range e.Form.Slopes {
		if s.Variable != index || s.Value*sign < 0 {
			return false
		}
	}
	for i, arg := range e.Args {
		weight := 1.0
		if e.Op == OpSum {
			weight = math.Copysign(1, e.Weights[i])
		}
		if !arg.movesWith(index, sign*weight) {
			return false
		}
	}
	return true
}

// fieldOperator is a field on vectors that may hold further entries after the variables.
type fieldOperator []*Expr

func newFieldOperator(field []*Expr) solver.Monotone {
	if slices.ContainsFunc(field, func(e *Expr) bool { return !e.IsAffine() }) {
		return solver.FieldFunc(fieldOperator(field).Apply)
	}
	return fieldOperator(field)
}

func (f fieldOperator) Apply(dst, x []float64) {
	clear(dst)
	for i, component := range f {
		dst[i] = component.At(x)
	}
}

func (f fieldOperator) ApplyLinear(dst, v []float64) {
	clear(dst)
	for i, component := range f {
		dst[i] = component.Form.linear().At(v)
	}
}

// Lipschitz returns the Frobenius norm. Package composite finds the exact constant from the matrix.
func (f fieldOperator) Lipschitz() float64 {
	norm := 0.0
	for _, component := range f {
		norm = math.Hypot(norm, component.Form.length())
	}
	return norm
}
