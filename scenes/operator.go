package scenes

import (
	"math"
	"slices"

	"github.com/nullstep-go/nullstep/solver"
)

// Operator is an operator as a scene file gives it: a type, and that type's keys.
// The methods of a nil or empty Operator describe the zero operator.
type Operator struct {
	node      *node
	generated bool
	// Checking a matrix takes n³ work, so Parse keeps what it built. These two have no workspace.
	asF1 solver.Monotone
	asF2 solver.Cocoercive
}

func operatorAt(parent *node, key string) *Operator {
	n := parent.get(key)
	if n.kind == nullKind || n.get("type").word() == "zero" && len(n.keys) == 1 {
		return nil
	}
	return &Operator{node: n}
}

func (o *Operator) isZero() bool { return o == nil || o.node == nil }

func (o *Operator) get(key string) *node {
	if o.isZero() {
		return &node{kind: nullKind}
	}
	return o.node.get(key)
}

// Type returns the value of the key "type", such as "box" or "zero".
func (o *Operator) Type() string {
	if o.isZero() {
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
