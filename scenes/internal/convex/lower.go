package convex

import (
	"math"
	"slices"

	"github.com/nullstep-go/nullstep/solver/composite"
	"github.com/nullstep-go/nullstep/solver/linop"
)

// Lowered is a model as terms that package composite can split.
//
// A kink or an edge inside another function, as in max(x², |y|), has no resolvent of its own. It is
// replaced by a helper variable t, with the constraint that t is at least as large. The rules of
// composition make sure that the answer stays the same. Helpers come after the user's variables.
type Lowered struct {
	Terms []composite.Term
	// Owners holds the index of the model's term that each of Terms comes from.
	Owners  []int
	helpers []helper
	model   *Model
}

// helper stands for value/unit.
type helper struct {
	value *Expr
	unit  float64
}

// Dim returns the number of variables, helpers included.
func (l *Lowered) Dim() int { return l.model.Dim + len(l.helpers) }

// Extend returns the user's variables with the helpers after them.
func (l *Lowered) Extend(x []float64) []float64 {
	extended := slices.Clone(x[:l.model.Dim])
	for _, h := range l.helpers {
		value := h.value.At(x) / h.unit
		if !(math.Abs(value) <= largestNumber) {
			value = 0 // x is outside the domain
		}
		extended = append(extended, value)
	}
	return extended
}

// lowering collects the terms. Their maps are made at the end, when the dimension is known.
type lowering struct {
	Lowered
	rows [][]Form
	// owner is the term in hand.
	owner int
	sizes []float64
}

// Lower returns terms with a workspace of their own.
func (m *Model) Lower() (*Lowered, error) {
	l := &lowering{Lowered: Lowered{model: m}}
	for i, t := range m.Terms {
		l.owner = i
		switch {
		case t.Convex != nil:
			l.minimize(t.Convex)
		case t.Field != nil:
			l.add(composite.Term{Field: newFieldOperator(t.Field)}, nil)
		default:
			l.constrain(t.Limits)
		}
	}
	if len(l.Terms) == 0 {
		l.add(composite.Term{Gradient: newGradient(constant(0))}, nil)
	}
	for i, rows := range l.rows {
		if err := setMap(&l.Terms[i], rows, l.Dim()); err != nil {
			return nil, err
		}
	}
	return &l.Lowered, nil
}

// add takes a term of the given forms, or of all the variables if there are none.
func (l *lowering) add(t composite.Term, rows []Form) {
	owner := l.model.Terms[l.owner]
	t.Name, t.Place = l.model.groupName(l.owner), composite.Place(owner.Place)
	l.Terms, l.Owners, l.rows = append(l.Terms, t), append(l.Owners, l.owner), append(l.rows, rows)
}

// groupName lists the terms that one leads.
func (m *Model) groupName(leader int) string {
	name := m.Terms[leader].Name
	for _, t := range m.Terms[leader+1:] {
		if t.Leader == leader {
			name += ", " + t.Name
		}
	}
	return name
}

func setMap(t *composite.Term, rows []Form, n int) (err error) {
	if rows == nil {
		return nil
	}
	var entries []linop.Entry
	for i, row := range rows {
		t.Offset = append(t.Offset, row.Constant)
		for _, s := range row.Slopes {
			entries = append(entries, linop.Entry{Row: i, Column: s.Variable, Value: s.Value})
		}
	}
	t.K, err = linop.NewSparse(len(rows), n, entries)
	return err
}

// minimize adds a convex summand: its smooth part as one term, and each other part as its own.
func (l *lowering) minimize(e *Expr) {
	rough, smooth := e.separate(func(arg *Expr) bool { return !arg.IsSmooth() })
	for i, arg := range rough.Args {
		part := l.simplify(arg).times(rough.Weights[i])
		if part.IsSmooth() {
			smooth.add(1, part)
			continue
		}
		b := newBlock(part)
		l.add(composite.Term{Prox: b.function}, b.rows)
	}
	if smooth.IsConstant() {
		return
	}
	if along, ok := smooth.direction(); ok && slices.Contains([]string{"A", "C"}, l.model.Terms[l.owner].Place) {
		l.add(composite.Term{Prox: newScalar(smooth, along)}, []Form{along})
		return
	}
	l.add(composite.Term{Gradient: newGradient(smooth)}, nil)
}

// simplify brings in helpers until a summand is affine, or fit for [newBlock].
func (l *lowering) simplify(e *Expr) *Expr {
	if _, ok := e.direction(); ok {
		return e
	}
	if e.Op == OpLogSumExp || e.Op == OpRatio || e.Op == OpMean {
		return l.bound(e)
	}
	simple := *e
	simple.Args = l.bounds(e.Args)
	return &simple
}

func (l *lowering) bounds(args []*Expr) []*Expr {
	bounds := slices.Clone(args)
	for i, arg := range args {
		if !arg.IsAffine() {
			bounds[i] = l.bound(arg)
		}
	}
	return bounds
}

// newHelper returns a variable that stands for e, in a unit that makes it vary as fast as the others.
func (l *lowering) newHelper(e *Expr) *Expr {
	if l.sizes == nil {
		l.sizes = l.model.Sizes()
	}
	h := helper{value: e, unit: typicalSlope(e, l.sizes)}
	l.helpers = append(l.helpers, h)
	return affine(variable(l.Dim()-1, h.unit))
}

// bound returns a helper t, with t ≥ e for a convex e and t ≤ e for a concave one.
func (l *lowering) bound(e *Expr) *Expr {
	t := l.newHelper(e)
	switch {
	case e.Op == OpLogSumExp:
		sum := constant(-1)
		for _, arg := range l.bounds(e.Args) {
			sum.add(1, &Expr{Op: OpAtom, Atom: Atom{Kind: Exponential}, Args: []*Expr{arg.plus(-1, t)}})
		}
		l.atMostZero(sum)
	case e.Op == OpRatio:
		l.squaresAtMost(e.Args[1:], e.Args[0], t)
	case e.Op == OpMean:
		l.squaresAtMost([]*Expr{t}, e.Args[0], e.Args[1])
	case e.curves(1):
		l.atMostZero(e.plus(-1, t))
	default:
		l.atMostZero(t.plus(-1, e))
	}
	return t
}

// squaresAtMost adds Σrow² ≤ ab with a, b ≥ 0, which is ‖(2·rows, a − b)‖ ≤ a + b.
func (l *lowering) squaresAtMost(rows []*Expr, a, b *Expr) {
	balance := math.Sqrt(b.Form.length() / a.Form.length())
	a, b = a.times(balance), b.times(1/balance)
	norm := &Expr{Op: OpNorm, Args: []*Expr{a.plus(-1, b)}}
	for _, row := range rows {
		norm.Args = append(norm.Args, row.times(2))
	}
	l.atMostZero(norm.plus(-1, a.plus(1, b)))
}
