package play

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/nullstep-go/nullstep/scenes"
)

// Slot is the place of an operator in a scene.
type Slot struct {
	// Key is its key in a scene file.
	Key, Symbol string
	in          func(*scenes.Scene) *scenes.Operator
}

// Slots lists the four operators.
var Slots = []Slot{
	{"A", "A", func(s *scenes.Scene) *scenes.Operator { return s.A }},
	{"C", "C", func(s *scenes.Scene) *scenes.Operator { return s.C }},
	{"F1", "F₁", func(s *scenes.Scene) *scenes.Operator { return s.F1 }},
	{"F2", "F₂", func(s *scenes.Scene) *scenes.Operator { return s.F2 }},
}

// Choice is a type of operator on offer for a slot.
type Choice struct {
	Type, Label string
	// keys writes a first operator of the type, about a centre c and of a size r.
	keys func(c []float64, r float64) string
}

func list(v ...float64) string { return "[" + strings.ReplaceAll(numbers(v...), ",", ", ") + "]" }

func shifted(v []float64, by float64) []float64 {
	moved := slices.Clone(v)
	for i := range moved {
		moved[i] += by
	}
	return moved
}

func total(v []float64) (sum float64) {
	for _, x := range v {
		sum += x
	}
	return sum
}

func boxKeys(c []float64, r float64) string {
	return fmt.Sprintf(`"lower": %s, "upper": %s`, list(shifted(c, -r)...), list(shifted(c, r)...))
}

func planeKeys(c []float64, _ float64) string {
	return fmt.Sprintf(`"normal": %s, "offset": %s`, list(shifted(make([]float64, len(c)), 1)...), Exact(total(c)))
}

// affineKeys writes z ↦ M(z − c), for M with these entries on its diagonal and beside it.
func affineKeys(below, diagonal, above float64) func([]float64, float64) string {
	return func(c []float64, _ float64) string {
		rows, offset := make([]string, len(c)), make([]float64, len(c))
		for i := range c {
			row := make([]float64, len(c))
			for j := range row {
				row[j] = map[int]float64{-1: below, 0: diagonal, 1: above}[j-i]
				offset[i] -= row[j] * c[j]
			}
			rows[i], offset[i] = list(row...), RoundDigits(offset[i], 6)
		}
		return fmt.Sprintf(`"matrix": [%s], "offset": %s`, strings.Join(rows, ", "), list(offset...))
	}
}

func fixedKeys(text string) func([]float64, float64) string {
	return func([]float64, float64) string { return text }
}

var (
	none       = Choice{Type: "zero", Label: "none"}
	resolvents = []Choice{
		none,
		{"box", "box", boxKeys},
		{"hyperplane", "hyperplane", planeKeys},
		{"halfspace", "half-space", planeKeys},
		{"ball", "ball", func(c []float64, r float64) string { return fmt.Sprintf(`"center": %s, "radius": %g`, list(c...), r) }},
		{"polygon", "polygon", func(c []float64, r float64) string {
			return fmt.Sprintf(`"vertices": [%s, %s, %s]`, list(c[0]-r, c[1]-r), list(c[0]+2*r, c[1]), list(c[0]-r, c[1]+r))
		}},
		{"simplex", "simplex", func(_ []float64, r float64) string { return fmt.Sprintf(`"total": %g`, 2*r) }},
		{"box_hyperplane", "box ∩ hyperplane", func(c []float64, r float64) string { return boxKeys(c, r) + ", " + planeKeys(c, r) }},
		{"subspace", "affine subspace", func(c []float64, _ float64) string {
			return fmt.Sprintf(`"matrix": [%s], "rhs": %s`, list(append([]float64{1}, make([]float64, len(c)-1)...)...), list(c[0]))
		}},
		{"l1", "ℓ₁ norm", fixedKeys(`"weight": 1`)},
		{"l2", "ℓ₂ norm", fixedKeys(`"weight": 1`)},
		{"group_norm", "group norm", fixedKeys(`"weight": 1, "groups": [[0]]`)},
		{"quadratic", "quadratic", affineKeys(0.3, 1, 0.3)},
		{"conjugate", "conjugate", fixedKeys(`"of": {"type": "l2", "weight": 2}`)},
		{"product", "product of blocks", func(c []float64, _ float64) string {
			return fmt.Sprintf(`"blocks": [{"size": %d, "operator": {"type": "l1", "weight": 1}}]`, len(c))
		}},
	}
	choicesBySlot = map[string][]Choice{
		"A": resolvents, "C": resolvents,
		"F1": {none, {"affine", "rotation", affineKeys(-1, 0, 1)}},
		"F2": {none, {"affine", "quadratic", affineKeys(0.3, 1, 0.3)}},
	}
)

// Choices lists the types on offer for a slot, and the type that is there now, which is among them.
func (s *State) Choices(slot Slot) (choices []Choice, current string) {
	current = slot.in(s.World.Scene).Type()
	choices = slices.DeleteFunc(slices.Clone(choicesBySlot[slot.Key]), func(c Choice) bool { return c.Type == "polygon" && s.World.Dim() != 2 })
	if !slices.ContainsFunc(choices, func(c Choice) bool { return c.Type == current }) {
		choices = append(choices, Choice{Type: current, Label: current})
	}
	return choices, current
}

// Choose puts a new operator of a type in a slot, in the middle of the scene.
func (s *State) Choose(slot Slot, typeName string) {
	choices, current := s.Choices(slot)
	i := slices.IndexFunc(choices, func(c Choice) bool { return c.Type == typeName })
	if i < 0 || typeName == current {
		return
	}
	center, size := make([]float64, s.World.Dim()), 2.0
	if len(center) == 2 {
		// A power of two keeps the sums short and exact.
		size = math.Exp2(math.Round(math.Log2(max(s.Home.Longer(), 1e-3) / 4)))
		middle := s.Home.Center().Mul(2 / size)
		center = []float64{math.Round(middle.X) * size / 2, math.Round(middle.Y) * size / 2}
	}
	keys := ""
	if choices[i].keys != nil {
		keys = ", " + choices[i].keys(center, size)
	}
	s.change(slot.Key, fmt.Sprintf(`{"type": %q%s}`, typeName, keys))
}
