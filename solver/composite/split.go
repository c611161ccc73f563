package composite

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/prox"
)

// Split is a sum of terms shared out among the four operators.
//
// Smooth terms add up in F₂ and fields in F₁. The others need a resolvent, and go to A and C; terms of
// different variables, or of orthogonal directions, can share one. If that is not enough, or a K has
// rows that are not orthonormal, the problem is lifted to a product space: each such term gets its own
// copy s of Kx, A holds all the terms, and C is the subspace on which s = Kx. The vectors of the problem
// then hold x first and the copies after it.
//
// It keeps a workspace, so it serves one run at a time. A Split that is nil, or was not made by
// [NewSplit], has no dimensions. The problem's operators give NaN for vectors of the wrong length.
type Split struct {
	Problem solver.Problem
	// Places says where each term went.
	Places []Place
	// Link is the operator that ties the copies to x, or empty if the problem is not lifted.
	// It is C, unless terms were placed there.
	Link Place

	n      int
	names  []string
	copies *stack
}

// NewSplit splits a sum of terms in n variables.
func NewSplit(n int, terms ...Term) (*Split, error) {
	if n < 1 || len(terms) == 0 {
		return nil, fmt.Errorf("the sum has %d variables and %d terms; it needs at least one of each",
			n, len(terms))
	}
	s := &Split{n: n, Places: make([]Place, len(terms)), copies: &stack{work: make([]float64, n)}}
	var f1, f2 part
	var rest []*backward
	for i, t := range terms {
		s.names = append(s.names, cmp.Or(t.Name, fmt.Sprint("term ", i+1)))
		if err := t.validate(n); err != nil {
			return nil, fmt.Errorf("%s: %w", s.names[i], err)
		}
		t.Offset = slices.Clone(t.Offset)
		s.Places[i] = t.forwardPlace()
		switch s.Places[i] {
		case F1:
			f1 = f1.plus(t.part(), n)
		case F2:
			f2 = f2.plus(t.part(), n)
		default:
			rest = append(rest, newBackward(t.withProx(n), i, n))
		}
	}

	if places, ok := shareOut(rest); ok {
		s.keepSpace(rest, places)
	} else if err := s.lift(rest); err != nil {
		return nil, err
	}

	f1, err := s.finish(f1, F1)
	if err != nil {
		return nil, err
	}
	if f2, err = s.finish(f2, F2); err != nil {
		return nil, err
	}
	s.Problem.F1, s.Problem.F2 = asF1(f1.checked(s.Dim())), asF2(f2.checked(s.Dim()))
	return s, nil
}

// finish makes a sum of parts an operator on the problem's vectors.
func (s *Split) finish(sum part, place Place) (part, error) {
	sum, err := sum.assembled(place, s.n)
	if err != nil {
		return sum, fmt.Errorf("%s: %w", s.namesIn(place), err)
	}
	if sum.apply == nil || s.Link == "" {
		return sum, nil
	}
	return sum.after(head{s.n, s.Dim()}, nil), nil
}

func (s *Split) keepSpace(terms []*backward, places []Place) {
	var inA, inC []*backward
	for i, b := range terms {
		s.Places[b.index] = places[i]
		if places[i] == A {
			inA = append(inA, b)
		} else {
			inC = append(inC, b)
		}
	}
	s.Problem.A, s.Problem.C = together(inA, s.n), together(inC, s.n)
}

// ErrCrowded marks the error of terms that were placed in both A and C although the problem must be
// lifted, which takes one of the two for itself.
var ErrCrowded = errors.New("the problem must be lifted, and then all terms that need a resolvent " +
	"share one of A and C")

func (s *Split) lift(terms []*backward) error {
	inA := slices.IndexFunc(terms, func(b *backward) bool { return b.Place == A })
	inC := slices.IndexFunc(terms, func(b *backward) bool { return b.Place == C })
	if inA >= 0 && inC >= 0 {
		return fmt.Errorf("%s is placed in A and %s in C, but %w",
			s.names[terms[inA].index], s.names[terms[inC].index], ErrCrowded)
	}

	// The first terms that commute need no copy: they act on x itself.
	var onX []*backward
	blocks := []prox.Block{{Size: s.n}}
	for _, b := range terms {
		if b.direct && !slices.ContainsFunc(onX, func(other *backward) bool { return !b.commutes(other) }) {
			onX = append(onX, b)
			continue
		}
		k := b.K
		if k == nil {
			k = head{s.n, s.n}
		}
		weight := s.copies.add(k)
		blocks = append(blocks, prox.Block{Size: b.size(s.n), Operator: b.onImage(weight, s.n)})
	}
	blocks[0].Operator = together(onX, s.n)
	product, err := prox.Product(blocks...)
	if err = cmp.Or(err, s.copies.merge()); err != nil {
		return err
	}

	place := A
	s.Problem.A, s.Problem.C, s.Link = product, newGraph(s.copies), C
	if inC >= 0 {
		place = C
		s.Problem.A, s.Problem.C, s.Link = s.Problem.C, product, A
	}
	for _, b := range terms {
		s.Places[b.index] = place
	}
	return nil
}

// Dim returns the length of the problem's vectors, which is more than that of x if it is lifted.
func (s *Split) Dim() int {
	if s == nil || s.copies == nil {
		return 0
	}
	return s.n + s.copies.rows
}

// Lift returns the problem's vector that stands for x. It ignores any entries of x past the
// variables, and takes missing ones for zero.
func (s *Split) Lift(x []float64) []float64 {
	if s.Dim() == 0 {
		return nil
	}
	z := make([]float64, s.Dim())
	copy(z[:s.n], x)
	s.copies.Apply(z[s.n:], z[:s.n])
	return z
}

// Point returns the x of a certificate, from the side on which the first terms were resolved: it has
// the exact zeros of an ℓ₁ norm, and lies exactly within a box. It returns nil if the certificate is
// nil or too short.
func (s *Split) Point(c *solver.Certificate) []float64 {
	if s.Dim() == 0 || c == nil {
		return nil
	}
	point := c.Y
	if s.Problem.A == nil || s.Link == A {
		point = c.X
	}
	if len(point) < s.n {
		return nil
	}
	return point[:s.n]
}

func (s *Split) namesIn(place Place) string {
	var names []string
	for i, name := range s.names {
		if s.Places[i] == place && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return strings.Join(names, ", ")
}

// String says what was chosen, an operator to a line.
func (s *Split) String() string {
	if s == nil {
		return ""
	}
	var lines []string
	for _, place := range [...]Place{A, C, F1, F2} {
		holds := s.namesIn(place)
		if place == s.Link {
			holds = fmt.Sprintf("the copies agree (lifted from %d to %d dimensions)", s.n, s.Dim())
		}
		if holds != "" {
			lines = append(lines, fmt.Sprintf("%s: %s%s", place, holds, s.remarkOn(place)))
		}
	}
	return strings.Join(lines, "\n")
}

func (s *Split) remarkOn(place Place) string {
	_, unknownL := s.Problem.F1.(solver.FieldFunc)
	_, unknownEta := s.Problem.F2.(solver.GradientFunc)
	if place == F1 && unknownL || place == F2 && unknownEta {
		return " (steps by backtracking)"
	}
	return ""
}
