package convex

import (
	"slices"
	"strings"

	"github.com/nullstep-go/nullstep/scenes/internal/syntax"
)

// Model is a typed problem that has been shown convex.
type Model struct {
	// Dim is the number of variables.
	Dim int
	// Terms match those of the syntax.
	Terms []Term
}

// Term is the meaning of a summand, a field or a constraint.
type Term struct {
	Role syntax.Role
	// Name is its text, and Place the operator that it asks for.
	Name, Place string
	// Value is a summand as it is minimised: that of a maximisation has changed its sign.
	Value *Expr
	// Convex is the same, but for summands that are convex only together. The first of those has their
	// sum, and the others nil. Leader is the index of that first, or else the term's own.
	Convex *Expr
	Leader int
	// Limits are what a constraint asks for.
	Limits []Limit
	// Field has a component for each variable.
	Field []*Expr
	// AssumesSigns says that it is convex only given what the linear constraints say of signs, as x³ is.
	AssumesSigns bool
}

// Limit is the constraint Excess ≤ 0 on a convex function, or Excess = 0 on an affine one.
type Limit struct {
	Excess *Expr
	Equal  bool
	// Name is the comparison in the user's words.
	Name string
}

// Quote shortens a part of the text for a message.
func Quote(text string) string { return `"` + shorten(text) + `"` }

func shorten(text string) string {
	const most = 60
	runes := []rune(strings.Join(strings.Fields(text), " "))
	if len(runes) > most {
		return string(runes[:most-1]) + "…"
	}
	return string(runes)
}

// NewModel checks a problem.
func NewModel(p *syntax.Problem) (*Model, *syntax.Error) {
	b := newBuilder(p)
	b.learnFacts(p)
	m := &Model{Dim: len(p.Variables), Terms: make([]Term, len(p.Terms))}
	sense := 1.0
	if p.Maximize {
		sense = -1
	}
	for i, written := range p.Terms {
		t := &m.Terms[i]
		*t = Term{Role: written.Role, Name: shorten(p.Text[written.Start:written.End]), Place: written.Place, Leader: i}
		switch t.Role {
		case syntax.Summand:
			t.Value = b.build(written.Nodes[0]).times(sense)
			t.Convex = t.Value
		case syntax.Field:
			t.Field = b.field(written, m.Dim)
		default:
			t.Limits = b.limits(written)
		}
		if b.err != nil {
			return nil, b.verdict(t, sense)
		}
		t.AssumesSigns = b.needsFacts(written)
	}
	m.joinQuadratics()
	for i := range m.Terms {
		if t := &m.Terms[i]; t.Convex != nil && !t.Convex.curves(1) {
			b.explain(t.Convex, sense, "")
			return nil, b.verdict(m.blame(i), sense)
		}
	}
	return m, nil
}

// learnFacts reads the linear constraints, which need no facts themselves.
func (b *builder) learnFacts(p *syntax.Problem) {
	var known []Form
	for _, t := range p.Terms {
		if t.Role != syntax.Constraint {
			continue
		}
		trial := builder{text: b.text, index: b.index}
		for _, limit := range trial.limits(t) {
			if trial.err != nil || !limit.Excess.IsAffine() || limit.Excess.IsConstant() {
				continue
			}
			known = append(known, limit.Excess.Form.times(-1))
			if limit.Equal {
				known = append(known, limit.Excess.Form)
			}
		}
	}
	b.nonnegative = known
}

// needsFacts reports that a term cannot be built with no facts.
func (b *builder) needsFacts(t syntax.Term) bool {
	if b.nonnegative == nil {
		return false
	}
	trial := builder{text: b.text, index: b.index}
	switch t.Role {
	case syntax.Summand:
		trial.build(t.Nodes[0])
	case syntax.Constraint:
		trial.limits(t)
	}
	return trial.err != nil
}

// verdict words the builder's error for a term.
func (b *builder) verdict(t *Term, sense float64) *syntax.Error {
	switch {
	case !b.unproven:
		return b.err
	case t.Role == syntax.Field:
		return b.err.Errorf("the field %s cannot be shown monotone: %s", Quote(t.Name), b.err.Message)
	case t.Role == syntax.Constraint:
		return b.err.Errorf("the constraint %s cannot be shown convex: %s", Quote(t.Name), b.err.Message)
	case sense < 0:
		return b.err.Errorf("the term %s cannot be shown concave, so the problem cannot be shown convex: %s",
			Quote(t.Name), b.err.Message)
	}
	return b.err.Errorf("the term %s cannot be shown convex: %s", Quote(t.Name), b.err.Message)
}

// joinQuadratics tests the quadratic summands together if any is not convex by itself, as x*y is not.
func (m *Model) joinQuadratics() {
	var members []int
	sum := &Expr{}
	for i, t := range m.Terms {
		if t.Value != nil && !t.Value.IsAffine() && t.Value.isQuadratic() {
			members = append(members, i)
			sum.add(1, t.Value)
		}
	}
	if sum.curves(1) {
		return
	}
	for _, i := range members {
		m.Terms[i].Convex, m.Terms[i].Leader = nil, members[0]
		if place := m.Terms[i].Place; place != "" {
			m.Terms[members[0]].Place = place
		}
	}
	if settled := sum.settled(); settled.curves(1) {
		sum = settled
	}
	m.Terms[members[0]].Convex = sum
}

// blame returns the first summand that is not convex by itself, of those that a term leads.
func (m *Model) blame(leader int) *Term {
	return &m.Terms[slices.IndexFunc(m.Terms, func(t Term) bool { return t.Leader == leader && !t.Value.curves(1) })]
}

// explain records why e is not convex. sense is −1 if the user wrote −e.
func (b *builder) explain(e *Expr, sense float64, advice string) {
	misfit := e.misfit(1)
	s := misfit.span
	second, _ := e.separate((*Expr).isSecondDegree)
	switch {
	case misfit.Op == OpAtom && misfit.Atom.Kind == OddPower:
		b.refuse(s, needsSign, b.source(s), "base")
	case misfit.isSecondDegree() && second.contains(func(part *Expr) bool { return part.Op == OpProduct }):
		b.refuse(s, "with %s, the matrix of the quadratic part has an eigenvalue of the wrong sign; "+
			"a product needs squares that outweigh it, as in x^2 + x*y + y^2", b.source(s))
	case advice != "":
		b.refuse(s, "%s curves the wrong way; %s", b.source(s), advice)
	default:
		b.refuse(s, "%s curves the wrong way; %s", b.source(s), objectiveAdvice(sense))
	}
}

func objectiveAdvice(sense float64) string {
	if sense < 0 {
		return "to maximize, add concave terms such as log(x), and subtract convex ones such as x^2 or |x|"
	}
	return "to minimize, add convex terms such as x^2 or |x|, and subtract concave ones such as log(x)"
}

// limits returns a limit for each comparison of a constraint.
func (b *builder) limits(t syntax.Term) []Limit {
	limits := make([]Limit, len(t.Comparisons))
	for i, c := range t.Comparisons {
		limits[i] = b.limit(c)
	}
	return limits
}

func (b *builder) limit(c syntax.Comparison) Limit {
	excess := b.build(c.Left).plus(-1, b.build(c.Right)).settled()
	if c.Relation == syntax.AtLeast {
		excess = excess.times(-1)
	}
	whole := syntax.Span{Start: c.Left.Start, End: c.Right.End}
	switch {
	case c.Relation == syntax.Equal && !excess.IsAffine():
		b.refuse(whole, "both sides of an equation must be linear; with <= the left side may be convex")
	case !excess.curves(1):
		b.explain(excess, 1, "the smaller side must be convex and the larger concave, as in x^2 <= log(y)")
	}
	return Limit{Excess: excess, Equal: c.Relation == syntax.Equal, Name: shorten(c.Name)}
}

// InUnits returns the model in the variables xᵢ/unitsᵢ.
func (m *Model) InUnits(units []float64) *Model {
	rescale := func(e *Expr) *Expr {
		if e == nil {
			return nil
		}
		return e.withForms(func(f Form) Form {
			f.Slopes = slices.Clone(f.Slopes)
			for i, s := range f.Slopes {
				f.Slopes[i].Value *= units[s.Variable]
			}
			return f
		})
	}
	scaled := &Model{Dim: m.Dim, Terms: slices.Clone(m.Terms)}
	for i := range scaled.Terms {
		t := &scaled.Terms[i]
		t.Value, t.Convex = rescale(t.Value), rescale(t.Convex)
		t.Limits, t.Field = slices.Clone(t.Limits), slices.Clone(t.Field)
		for j := range t.Limits {
			t.Limits[j].Excess = rescale(t.Limits[j].Excess)
		}
		for j, component := range t.Field {
			t.Field[j] = rescale(component).times(units[j])
		}
	}
	return scaled
}

// Domain returns convex functions that are at most 0 where all the term's own functions are defined.
func (t *Term) Domain() []*Expr {
	var edges []*Expr
	if t.Value != nil {
		edges = t.Value.Domain()
	}
	for _, limit := range t.Limits {
		edges = append(edges, limit.Excess.Domain()...)
	}
	return edges
}
