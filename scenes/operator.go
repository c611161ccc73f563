package scenes

import (
	"math"
	"slices"
	"sort"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/linop"
	"github.com/nullstep-go/nullstep/solver/prox"
)

// Operator is an operator as a scene file gives it: a type, and that type's keys.
// The methods of a nil Operator describe the zero operator.
type Operator struct {
	node      *node
	generated bool
}

func operatorAt(parent *node, key string) *Operator {
	n := parent.get(key)
	if n.kind == nullKind || n.get("type").word() == "zero" && len(n.keys) == 1 {
		return nil
	}
	return &Operator{node: n}
}

func (o *Operator) get(key string) *node {
	if o == nil {
		return &node{kind: nullKind}
	}
	return o.node.get(key)
}

// Type returns the value of the key "type", such as "box" or "zero".
func (o *Operator) Type() string {
	if o == nil {
		return "zero"
	}
	return o.get("type").word()
}

// Number returns the number under key, or 0 if there is none.
func (o *Operator) Number(key string) float64 { return o.get(key).number }

// Vector returns a copy of the list of numbers under key, or nil if there is none.
// A null is −Inf under "lower" and +Inf under "upper".
func (o *Operator) Vector(key string) []float64 {
	v := slices.Clone(o.get(key).numbers)
	for i, x := range v {
		if math.IsNaN(x) {
			v[i] = math.Inf(1)
			if key == "lower" {
				v[i] = math.Inf(-1)
			}
		}
	}
	return v
}

// Rows returns a copy of the list of lists of numbers under key, or nil if there is none.
func (o *Operator) Rows(key string) [][]float64 {
	var rows [][]float64
	for _, row := range o.get(key).items {
		rows = append(rows, slices.Clone(row.numbers))
	}
	return rows
}

func (o *Operator) matrix() mat.Matrix {
	rows := o.Rows("matrix")
	return mat.NewDense(len(rows), len(rows[0]), slices.Concat(rows...))
}

// entry finds the operator's type in the catalogue and checks its keys.
func (o *Operator) entry() (entry, error) {
	e, ok := catalogue[o.Type()]
	if !ok {
		var names []string
		for name := range catalogue {
			names = append(names, name)
		}
		sort.SliceStable(names, func(i, j int) bool { return names[i] < names[j] })
		types := strings.Join(names, ", ")
		if o.get("type").kind != textKind {
			return e, o.node.errorf(`needs a "type", one of %s`, types)
		}
		return e, o.get("type").errorf("%.40q is not a known type; the types are %s", o.Type(), types)
	}
	return e, o.node.conform(append([]field{{"type", text, required}}, e.fields...))
}

// placed gives a constructor's error its place in the file, and checks the operator's size.
func placed[T any](o *Operator, n int, built T, err error) (T, error) {
	if err != nil {
		return built, o.node.errorf("%w", err)
	}
	if s, ok := any(built).(solver.Sized); ok && s.Dim() != 0 && s.Dim() != n {
		return built, o.node.errorf("acts on vectors of %d entries; it must act on %d, to match z0", s.Dim(), n)
	}
	return built, nil
}

func (o *Operator) resolvent(n int) (solver.Resolvent, error) {
	if o == nil {
		return nil, nil
	}
	e, err := o.entry()
	if err != nil {
		return nil, err
	}
	if e.combine != nil {
		built, err := e.combine(o, n)
		if err != nil {
			return nil, err
		}
		return placed(o, n, built, nil)
	}
	built, err := e.build(o, n)
	return placed(o, n, built, err)
}

func (o *Operator) projection(n int) (solver.Resolvent, error) {
	r, err := o.resolvent(n)
	if err == nil && !o.isSet() {
		return nil, o.node.errorf("has the type %s; it must be a set, such as a box or a ball", o.Type())
	}
	return r, err
}

func (o *Operator) isSet() bool {
	if o.Type() == "product" {
		return !slices.ContainsFunc(o.blocks(), func(b block) bool { return !b.operator.isSet() })
	}
	return o == nil || catalogue[o.Type()].isSet
}

func (o *Operator) monotone(n int) (solver.Monotone, error) {
	return forward(o, n, linop.NewMonotone)
}

func (o *Operator) cocoercive(n int) (solver.Cocoercive, error) {
	return forward(o, n, linop.NewGradient)
}

func forward[T any](o *Operator, n int, build func(mat.Matrix, []float64) (T, error)) (T, error) {
	var none T
	if o == nil {
		return none, nil
	}
	if o.Type() != "affine" && o.Type() != "quadratic" {
		return none, o.node.errorf(`must have the type "affine", with a matrix and an offset`)
	}
	if _, err := o.entry(); err != nil {
		return none, err
	}
	built, err := build(o.matrix(), o.Vector("offset"))
	return placed(o, n, built, err)
}

// value returns the function whose subdifferential the operator is, if that is known.
func (o *Operator) value(x []float64) (float64, bool) {
	switch o.Type() {
	case "zero":
		return 0, true
	case "product":
		total := 0.0
		for _, b := range o.blocks() {
			value, ok := b.operator.value(x[:b.size])
			if !ok {
				return 0, false
			}
			total, x = total+value, x[b.size:]
		}
		return total, true
	case "affine":
		// It is a gradient if it is symmetric.
		f, err := prox.Quadratic(o.matrix(), o.Vector("offset"))
		if err != nil {
			return 0, false
		}
		return f.Value(x), true
	}
	r, err := o.resolvent(len(x))
	if f, ok := r.(prox.Function); ok && err == nil {
		return f.Value(x), true
	}
	return 0, false
}
