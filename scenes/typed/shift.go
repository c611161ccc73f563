package typed

import (
	"errors"
	"math"
	"slices"
	"sort"
	"strconv"

	"github.com/nullstep-go/nullstep/scenes/internal/convex"
	"github.com/nullstep-go/nullstep/scenes/internal/syntax"
)

// Shift returns the problem with a term's shape moved by delta, which has an entry for each variable.
// It rewrites the numbers in the text, so that (x - 3)^2 becomes (x - 3.5)^2 and x + y <= 1 becomes
// x + y <= 1.5. They are rounded to what moves the shape by about grain.
func (p *Problem) Shift(term int, delta []float64, grain float64) (*Problem, error) {
	if !p.has(term) || len(delta) != len(p.Variables) || !(grain > 0) {
		return nil, errors.New("a shift needs a term, an entry for each variable and a positive grain")
	}
	s := &shifter{formOf: convex.Reader(p.syntax), delta: delta, grain: grain}
	for i, t := range p.syntax.Terms {
		if p.model.Terms[i].Leader == p.model.Terms[term].Leader {
			s.shiftTerm(t)
		}
	}
	// From the end of the text, so that the places of the other edits stay right.
	slices.Reverse(s.edits)
	sort.SliceStable(s.edits, func(i, j int) bool { return s.edits[i].Start > s.edits[j].Start })
	text := p.Text
	for _, e := range s.edits {
		text = text[:e.Start] + e.text + text[e.End:]
	}
	return Parse(text)
}

type edit struct {
	syntax.Span
	text string
}

// shifter replaces x with x − delta, by changing the constant of each affine part.
type shifter struct {
	formOf func(*syntax.Node) (convex.Form, bool)
	delta  []float64
	grain  float64
	edits  []edit
}

// change is what must be added to a constant, with the largest slope that goes with it.
type change struct{ amount, slope float64 }

func (s *shifter) shiftTerm(t syntax.Term) {
	switch {
	case t.Role == syntax.Summand:
		s.inside(t.Nodes[0]) // a constant beside it would change nothing
	case t.IsShared():
		// One number bounds several variables, so no change of it is a shift.
	case t.Role == syntax.Constraint:
		s.shiftSides(t.Nodes)
	default:
		for _, component := range t.Nodes {
			s.addTo(component, s.inside(component), false)
		}
	}
}

// shiftSides moves the numbers that one side is compared with, if that is all there is to it.
func (s *shifter) shiftSides(sides []*syntax.Node) {
	varying := slices.DeleteFunc(slices.Clone(sides), func(n *syntax.Node) bool {
		_, isNumber := s.literal(n)
		return isNumber
	})
	for _, side := range varying {
		c := s.inside(side)
		if len(varying) > 1 {
			s.addTo(side, c, false)
			continue
		}
		for _, other := range sides {
			if value, ok := s.literal(other); ok && c.amount != 0 {
				s.replace(other.Span, number(s.rounded(value-c.amount, c)))
			}
		}
	}
}

// inside shifts what is within a node, and returns what is left to add to the node itself.
func (s *shifter) inside(n *syntax.Node) (left change) {
	if form, ok := s.formOf(n); ok {
		for _, slope := range form.Slopes {
			left.amount -= slope.Value * s.delta[slope.Variable]
			left.slope = max(left.slope, math.Abs(slope.Value))
		}
		return left
	}
	for _, arg := range n.Args {
		c := s.inside(arg)
		if n.Kind == syntax.Sum {
			left = change{left.amount + c.amount, max(left.slope, c.slope)}
			continue
		}
		// The arguments of "log x" and √x stand in no brackets.
		enclosed := n.Kind == syntax.Brackets || n.Kind == syntax.Call && arg.End < n.End
		s.addTo(arg, c, !enclosed)
	}
	return left
}

// addTo changes the number among a node's summands, or appends one.
func (s *shifter) addTo(n *syntax.Node, c change, needsBrackets bool) {
	if c.amount == 0 {
		return
	}
	if bare := n.Bare(); bare != n {
		n, needsBrackets = bare, false
	}
	for i, summand := range n.Args {
		value, ok := s.literal(summand)
		switch {
		case !ok || n.Kind != syntax.Sum:
			continue
		case i == 0:
			s.replace(summand.Span, number(s.rounded(value+c.amount, c)))
		default:
			s.replace(syntax.Span{Start: n.Args[i-1].End, End: summand.End}, signed(s.rounded(value+c.amount, c)))
		}
		return
	}
	tail := signed(s.rounded(c.amount, c))
	if needsBrackets && tail != "" {
		s.replace(syntax.Span{Start: n.Start, End: n.Start}, "(")
		tail += ")"
	}
	s.replace(syntax.Span{Start: n.End, End: n.End}, tail)
}

func (s *shifter) replace(span syntax.Span, text string) { s.edits = append(s.edits, edit{span, text}) }

// literal returns the value of a number as written, with any minus sign.
func (s *shifter) literal(n *syntax.Node) (float64, bool) {
	if n.Kind == syntax.Negation {
		value, ok := s.literal(n.Args[0])
		return -value, ok
	}
	return n.Value, n.Kind == syntax.Number
}

// rounded keeps the decimal places that are worth a grain.
func (s *shifter) rounded(value float64, c change) float64 {
	unit := math.Pow(10, math.Floor(math.Log10(s.grain*c.slope)))
	return math.Round(value/unit) * unit
}

func number(value float64) string {
	const digits = 12 // fewer than would show the rounding in a multiple of 0.1
	if value == 0 {
		return "0"
	}
	return strconv.FormatFloat(value, 'g', digits, 64)
}

// signed writes a number as a later summand, or not at all if it is zero.
func signed(value float64) string {
	switch {
	case value < 0:
		return " - " + number(-value)
	case value > 0:
		return " + " + number(value)
	}
	return ""
}
