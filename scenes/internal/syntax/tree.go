// Package syntax reads the text of a typed problem into a tree that knows its places.
// docs/typed-problems.md describes the language.
package syntax

import (
	"fmt"
	"slices"
)

// The limits of a typed problem. They keep reading and checking one to well under a second.
const (
	MaxBytes     = 20_000
	MaxNesting   = 50
	MaxVariables = 200
)

// Span is a part of the text, from the byte Start up to the byte End.
type Span struct{ Start, End int }

func (s Span) through(last Span) Span { return Span{s.Start, last.End} }

// Error is a fault at a place in the text.
type Error struct {
	Span
	Message string
}

func (e *Error) Error() string { return e.Message }

// Errorf returns an error at the span.
func (s Span) Errorf(format string, args ...any) *Error {
	return &Error{s, fmt.Sprintf(format, args...)}
}

// Function is one that a text may call.
type Function struct {
	// Name and Synonyms are in lower case.
	Name          string
	Synonyms      []string
	MostArguments int
}

// Kind says what a node is.
type Kind int

// The kinds of node, with their Args.
const (
	Number   Kind = iota // none
	Variable             // none
	Sum                  // two or more; a subtracted one is a Negation
	Negation             // one
	Product              // two
	Quotient             // two
	Power                // base and exponent
	Call                 // one or more; |x| is a call of abs
	Brackets             // one, or more for a list
)

// Node is a part of an expression.
type Node struct {
	Span
	Kind Kind
	// Name is that of a variable or a function, or a number as it was written.
	Name  string
	Value float64
	Args  []*Node
}

// Bare returns the node without the brackets around it.
func (n *Node) Bare() *Node {
	for n.Kind == Brackets && len(n.Args) == 1 {
		n = n.Args[0]
	}
	return n
}

// Walk calls visit for the node and all below it.
func (n *Node) Walk(visit func(*Node)) {
	visit(n)
	for _, arg := range n.Args {
		arg.Walk(visit)
	}
}

// Role says what a term is.
type Role int

// The roles.
const (
	Summand Role = iota
	Field
	Constraint
)

// Relation compares two sides of a constraint.
type Relation string

// The relations.
const (
	AtMost  Relation = "≤"
	AtLeast Relation = "≥"
	Equal   Relation = "="
)

// Term is a summand of the objective, a field or a constraint.
type Term struct {
	Span
	Role Role
	// Nodes holds the summand, the components of the field, or the sides of the constraint.
	Nodes []*Node
	// Relations stand between the sides.
	Relations []Relation
	// Subjects are the variables that a field names, or those that share a constraint with its
	// first side, as x does in "x, y >= 0".
	Subjects []*Node
	// Comparisons are what a constraint asks for, one at a time.
	Comparisons []Comparison
	// Place is the operator named after an @, or empty. PlaceSpan runs from the term's end through it.
	Place     string
	PlaceSpan Span
}

// Comparison is one that a constraint makes.
type Comparison struct {
	Left, Right *Node
	Relation    Relation
	// Name is its text, or the text that it would have by itself.
	Name string
}

// IsShared reports that one number bounds several variables, as in x, y >= 0.
func (t Term) IsShared() bool { return len(t.Comparisons) > len(t.Relations) }

// walk visits all the nodes of a term.
func (t Term) walk(visit func(*Node)) {
	for _, n := range slices.Concat(t.Subjects, t.Nodes) {
		n.Walk(visit)
	}
}

// Problem is a whole text.
type Problem struct {
	Text     string
	Maximize bool
	Terms    []Term
	// Variables are in alphabetical order, with x2 before x10.
	Variables []string
	// Notes say how the text was read, where it may have been meant otherwise.
	Notes []string
}
