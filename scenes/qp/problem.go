// Package qp reads and solves sparse convex quadratic programs,
//
//	minimise ½⟨Px, x⟩ + ⟨q, x⟩ + constant  subject to  bounds on each entry of x and of Ax.
//
// [Parse] reads QPS, MPS and LP files. [Solve] solves by an interior method where a factorisation is
// cheap, and by inexact Douglas–Rachford splitting with conjugate gradients where it is not. A [Solver]
// solves a series of like problems. A checker tests every verdict on the problem as it was given.
package qp

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/nullstep-go/nullstep/scenes/internal/float"
)

// Entry is a non-zero entry of a matrix. Entries in the same place add up.
type Entry struct {
	Row, Column int
	Value       float64
}

// Variable is an entry of x. Its bounds may be infinite, and are from 1e20 in size up.
//
// Bounds that are left out are both zero, which fixes the variable at 0, with a note in the [Result].
// For x ≥ 0 set Upper to math.Inf(1), and for a free variable set Lower to math.Inf(-1) as well.
type Variable struct {
	Name         string
	Cost         float64
	Lower, Upper float64
}

// Constraint is a row of A. Its bounds may be equal, or infinite as a [Variable]'s.
type Constraint struct {
	Name         string
	Lower, Upper float64
}

// Problem is a quadratic program.
type Problem struct {
	Name        string
	Variables   []Variable
	Constraints []Constraint
	// P holds one triangle, so that an entry off the diagonal stands for its mirror image too, or the
	// whole matrix, which is told by every such entry having its mirror image, to within a tenth.
	P, A     []Entry
	Constant float64
	// Maximize turns the problem round, so P must then be negative semidefinite.
	Maximize bool
	// Notes say what [Parse] guessed or left out of a file, a sentence each. [Solve] does not read them.
	Notes []string

	// isParsed says that its bounds were all written out, or are a format's defaults.
	isParsed bool
}

func (p *Problem) validate() error {
	if p == nil {
		return errors.New("the problem is nil")
	}
	if len(p.Variables) == 0 {
		return errors.New("the problem has no variables")
	}
	for j, v := range p.Variables {
		if !float.Finite(v.Cost+p.Constant) || math.IsNaN(v.Lower) || math.IsNaN(v.Upper) {
			return fmt.Errorf("variable %d (%s) has the cost %g and the bounds %g and %g, and the constant is %g; they must be numbers",
				j, v.Name, v.Cost, v.Lower, v.Upper, p.Constant)
		}
	}
	for i, c := range p.Constraints {
		if math.IsNaN(c.Lower) || math.IsNaN(c.Upper) {
			return fmt.Errorf("constraint %d (%s) has the bounds %g and %g; they must be numbers", i, c.Name, c.Lower, c.Upper)
		}
	}
	for k, entries := range [][]Entry{p.P, p.A} {
		rows := []int{len(p.Variables), len(p.Constraints)}[k]
		for _, e := range entries {
			if e.Row < 0 || e.Row >= rows || e.Column < 0 || e.Column >= len(p.Variables) || !(math.Abs(e.Value) < 1e100) {
				return fmt.Errorf("%c[%d][%d] is %g; it must lie within %d rows and %d columns, and be less than 1e100 in size",
					"PA"[k], e.Row, e.Column, e.Value, rows, len(p.Variables))
			}
		}
	}
	return nil
}

// name is that of an entry of (x, Ax).
func (p *Problem) name(i int) string {
	n := len(p.Variables)
	if i < n {
		return cmp.Or(p.Variables[i].Name, fmt.Sprintf("variable %d", i))
	}
	return cmp.Or(p.Constraints[i-n].Name, fmt.Sprintf("constraint %d", i-n))
}

// canonical returns the same problem with one triangle for P and no stand-ins for infinity, and notes on
// what may not have been meant.
func (p *Problem) canonical() (_ *Problem, notes []string) {
	c := p.withOwnBounds()
	var unset nameList
	for i := range c.size() {
		lower, upper := c.bounds(i)
		c.setBounds(i, orInfinite(lower), orInfinite(upper))
		if lower == 0 && upper == 0 && i < len(c.Variables) && !c.isParsed {
			unset.add(c.name(i))
		}
	}
	var note string
	if c.P, note = asTriangle(len(c.Variables), c.P); note != "" {
		notes = append(notes, note)
	}
	if unset.count > 0 {
		const words = "Lower and Upper are both 0, as when they are left out, which fixes "
		notes = append(notes, words+unset.String())
	}
	return c, notes
}

// withOwnBounds returns a copy whose costs and bounds may be changed.
func (p *Problem) withOwnBounds() *Problem {
	c := *p
	c.Variables, c.Constraints = slices.Clone(p.Variables), slices.Clone(p.Constraints)
	return &c
}

// orInfinite turns a stand-in for infinity into the real thing.
func orInfinite(limit float64) float64 {
	const infinite = 1e20
	if math.Abs(limit) >= infinite {
		return limit * math.Inf(1)
	}
	return limit
}

// size is the length of (x, Ax).
func (p *Problem) size() int { return len(p.Variables) + len(p.Constraints) }

// sense is the factor that makes the objective one to minimise.
func (p *Problem) sense() float64 {
	if p.Maximize {
		return -1
	}
	return 1
}

func (p *Problem) bounds(i int) (lower, upper float64) {
	if n := len(p.Variables); i >= n {
		return p.Constraints[i-n].Lower, p.Constraints[i-n].Upper
	}
	return p.Variables[i].Lower, p.Variables[i].Upper
}

func (p *Problem) setBounds(i int, lower, upper float64) {
	if n := len(p.Variables); i >= n {
		p.Constraints[i-n].Lower, p.Constraints[i-n].Upper = lower, upper
	} else {
		p.Variables[i].Lower, p.Variables[i].Upper = lower, upper
	}
}

func (p *Problem) boundTowards(i int, direction float64) float64 {
	lower, upper := p.bounds(i)
	if direction > 0 {
		return upper
	}
	return lower
}

func (p *Problem) pressedBound(i int, multiplier float64) float64 {
	return p.boundTowards(i, p.sense()*multiplier)
}

// crossedBounds describes the first bounds that leave no room, if any do.
func (p *Problem) crossedBounds() string {
	for i := range p.size() {
		if lower, upper := p.bounds(i); lower > upper || math.IsInf(lower, 1) || math.IsInf(upper, -1) {
			return fmt.Sprintf("%s must be at least %g and at most %g", p.name(i), lower, upper)
		}
	}
	return ""
}
