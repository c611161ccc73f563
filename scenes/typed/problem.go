// Package typed reads and solves convex problems as they are written on a board:
//
//	minimize (u - 3)^2 + 2(v + 1)^2 + |u|
//	subject to u + v <= 1, 0 <= u <= 5
//
// It proves the problem convex, differentiates it, and shares its terms out among the four operators
// with package composite. docs/typed-problems.md describes the language.
package typed

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sync/atomic"

	"github.com/nullstep-go/nullstep/scenes/internal/certify"
	"github.com/nullstep-go/nullstep/scenes/internal/convex"
	"github.com/nullstep-go/nullstep/scenes/internal/syntax"
	"github.com/nullstep-go/nullstep/scenes/internal/verdict"
	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/composite"
)

// Problem is a typed problem that has been shown convex. It never changes, so goroutines may share it.
//
// Only [Parse] makes one. On a nil or a zero Problem, a method returns an error if it can, and else
// zero values.
type Problem struct {
	Text string
	// Variables names the entries of x, in alphabetical order with x2 before x10.
	Variables []string
	Maximize  bool
	// Terms are in the order of the text.
	Terms []Term
	// Link is the operator that ties a lifted problem together, or empty if it is not lifted.
	Link composite.Place
	// Warnings say how the text was read, where it may have been meant otherwise. Show them with the answer.
	Warnings []string
	// Notes has the Warnings, and after them what was added to split the problem.
	Notes []string

	syntax *syntax.Problem
	model  *convex.Model
	// split is only looked at. Each run makes its own, for the workspace.
	split *composite.Split
	// searched keeps the outcome of a search that ran to its end, for the reviews of many runs.
	searched *atomic.Pointer[certify.Outcome]
}

// Role says what a term is.
type Role string

// The roles of terms.
const (
	Summand    Role = "summand"
	Field      Role = "field"
	Constraint Role = "constraint"
)

// Term is a summand of the objective, a monotone field, or a constraint.
type Term struct {
	Role Role
	// Start and End are its place in the text, in bytes. A summand includes its minus sign.
	Start, End int
	// TeX sets it with ^, _, braces, \frac, \sqrt and \text.
	TeX string
	// Place is its operator, or empty if it needs none, as a constant does not. A term of several
	// parts has the place of the first that needs a resolvent.
	Place composite.Place
	// Smooth says that it is evaluated, and so may be placed in F₁ or, if it is no field, in F₂.
	Smooth bool
}

// Parse reads a problem and shows it convex. Its error is an [*Error].
func Parse(text string) (*Problem, error) {
	tree, fault := convex.Parse(text)
	if fault != nil {
		return nil, newError(text, fault)
	}
	model, fault := convex.NewModel(tree)
	if fault != nil {
		return nil, newError(text, fault)
	}
	p := &Problem{
		Text: text, Variables: tree.Variables, Maximize: tree.Maximize, Warnings: tree.Notes,
		Notes:  slices.Clone(tree.Notes),
		syntax: tree, model: model, searched: new(atomic.Pointer[certify.Outcome]),
	}
	fault = p.describeTerms()
	if fault != nil {
		return nil, newError(text, fault)
	}
	f, err := newForm(model)
	if err != nil {
		return nil, newError(text, p.lastPlaced().Errorf("%v", err))
	}
	p.describeSplit(f)
	return p, nil
}

func (p *Problem) describeTerms() *syntax.Error {
	for i, written := range p.syntax.Terms {
		t := Term{Role: Constraint, Start: written.Start, End: written.End, TeX: written.TeX()}
		switch written.Role {
		case syntax.Summand:
			t.Role, t.Smooth = Summand, p.model.Terms[i].Value.IsSmooth()
		case syntax.Field:
			t.Role, t.Smooth = Field, true
		}
		p.Terms = append(p.Terms, t)

		place, name := composite.Place(written.Place), convex.Quote(p.Text[t.Start:t.End])
		switch {
		case !t.Smooth && (place == composite.F1 || place == composite.F2):
			return written.PlaceSpan.Errorf("%s has no Lipschitz gradient to evaluate, so it cannot go to %s; "+
				"it needs a resolvent, in A or C", name, place)
		case t.Role == Field && place == composite.F2:
			return written.PlaceSpan.Errorf("%s is not known to be cocoercive, so it cannot go to F2; "+
				"F1, A and C take it", name)
		}
	}
	return nil
}

// lastPlaced returns the last "@A" of the text, which is what can keep a convex problem from a split.
func (p *Problem) lastPlaced() (span syntax.Span) {
	for _, t := range p.syntax.Terms {
		if t.Place != "" {
			span = t.PlaceSpan
		}
	}
	return span
}

func (p *Problem) describeSplit(f *form) {
	p.Link, p.split = f.split.Link, f.split
	for k, owner := range f.lowered.Owners {
		if held := p.Terms[owner].Place; held != composite.A && held != composite.C {
			p.Terms[owner].Place = f.split.Places[k]
		}
	}
	for i, t := range p.model.Terms {
		p.Terms[i].Place = p.Terms[t.Leader].Place
	}
	n := len(p.Variables)
	if helpers := f.lowered.Dim() - n; helpers > 0 {
		p.Notes = append(p.Notes, fmt.Sprintf("helper variables stand for parts that have no resolvent "+
			"of their own: %d beside the %d typed", helpers, n))
	}
	if p.Link != "" {
		p.Notes = append(p.Notes, fmt.Sprintf("the terms do not fit two resolvents, so the problem is lifted "+
			"to a product space of %d dimensions, in which %s makes the terms' copies agree", p.split.Dim(), p.Link))
	}
}

// form is a model made ready for one run.
type form struct {
	lowered *convex.Lowered
	split   *composite.Split
}

// newForm lowers and splits a model.
func newForm(m *convex.Model) (*form, error) {
	lowered, err := m.Lower()
	if err != nil {
		return nil, err
	}
	split, err := composite.NewSplit(lowered.Dim(), lowered.Terms...)
	return &form{lowered, split}, err
}

func (f *form) lift(x []float64) []float64 { return f.split.Lift(f.lowered.Extend(x)) }

// newForm cannot fail, since Parse has made the same once.
func (p *Problem) newForm() *form {
	f, _ := newForm(p.model)
	return f
}

// Operators returns the split problem, for any method. Its vectors begin with the variables; helper
// variables and copies follow. Each call's may be used at the same time as another's.
func (p *Problem) Operators() solver.Problem {
	if !p.isParsed() {
		return solver.Problem{}
	}
	return p.newForm().split.Problem
}

// Lift returns the vector of [Problem.Operators] that stands for the variables with which x begins.
// A nil x is the origin.
func (p *Problem) Lift(x []float64) []float64 {
	if !p.isParsed() {
		return nil
	}
	variables := make([]float64, len(p.Variables))
	copy(variables, x)
	if p.split.Dim() == len(variables) {
		return variables
	}
	return p.newForm().lift(variables)
}

// Objective returns the typed objective at the variables with which x begins. Constraints do not count.
// It reports false if there is no objective, or a field beside it, or x is too short.
func (p *Problem) Objective(x []float64) (float64, bool) {
	if !p.takes(x) {
		return 0, false
	}
	sum, found := 0.0, false
	for i, t := range p.Terms {
		switch t.Role {
		case Summand:
			sum, found = sum+p.Value(i, x), true
		case Field:
			return 0, false
		}
	}
	return sum, found
}

// Value returns a summand as it was typed, or by how much x breaks a constraint: that is negative
// inside, and |left − right| for an equation. A field gives 0. It is NaN if there is no such term, or x
// is too short.
//
// Outside its domain a function such as sqrt keeps the value that it has at the edge; see
// [Shapes].
func (p *Problem) Value(term int, x []float64) float64 {
	if !p.has(term) || !p.takes(x) {
		return math.NaN()
	}
	t := &p.model.Terms[term]
	switch {
	case t.Value != nil && p.Maximize:
		return 0 - verdict.Value(t.Value, x)
	case t.Value != nil:
		return verdict.Value(t.Value, x)
	case t.Field != nil:
		return 0
	}
	worst := math.Inf(-1)
	for _, limit := range t.Limits {
		worst = max(worst, excess(limit, x))
	}
	return worst
}

func (p *Problem) isParsed() bool { return p != nil && p.model != nil }

func (p *Problem) has(term int) bool { return p.isParsed() && term >= 0 && term < len(p.model.Terms) }

func (p *Problem) takes(x []float64) bool { return p.isParsed() && len(x) >= p.model.Dim }

func excess(limit convex.Limit, x []float64) float64 {
	if limit.Equal {
		return math.Abs(limit.Excess.At(x))
	}
	return limit.Excess.At(x)
}

// Move returns the problem with a term placed in another operator, by an "@A" after it in the text.
// An empty place leaves the choice open again.
func (p *Problem) Move(term int, place composite.Place) (*Problem, error) {
	if !p.has(term) {
		return nil, errors.New("there is no such term")
	}
	moved, err := Parse(p.placing(term, place, false))
	if err != nil {
		// In a lifted problem the terms that need a resolvent go together.
		if together, again := Parse(p.placing(term, place, true)); again == nil {
			return together, nil
		}
	}
	return moved, err
}

// placing returns the text with a term's place changed, and perhaps with no other in A or C.
func (p *Problem) placing(term int, place composite.Place, alone bool) string {
	text := p.Text
	for i, t := range slices.Backward(p.syntax.Terms) {
		mark := ""
		isPartner := p.model.Terms[i].Leader == p.model.Terms[term].Leader
		switch {
		case i == term && place != "":
			mark = " @" + string(place)
		case isPartner, alone && (t.Place == "A" || t.Place == "C"):
		default:
			continue
		}
		text = text[:t.PlaceSpan.Start] + mark + text[t.PlaceSpan.End:]
	}
	return text
}
