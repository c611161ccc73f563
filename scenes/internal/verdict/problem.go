// Package verdict judges typed problems. It takes a problem and a certificate, and it alone may call
// the problem solved, infeasible or unbounded. It searches for nothing, and it does not trust the rules
// of composition: each step of a bound is checked where it is taken.
//
// A sum that must be zero is held against the sizes of its own terms. So a certificate is exact for a
// problem whose numbers differ from the typed ones in their last digits, whatever their units.
package verdict

import "github.com/nullstep-go/nullstep/scenes/internal/convex"

// Role says what a problem asks of an expression.
type Role int

// The roles.
const (
	Minimized Role = iota
	AtMostZero
	Zero
)

// Part is a summand of the objective, or one comparison of a constraint.
type Part struct {
	Role Role
	*convex.Expr
}

// Problem is to minimise the sum of some parts subject to the others.
type Problem struct {
	Dim   int
	Parts []Part
	// Field, if there is one, is added to the objective's gradient. A solution x is then an equilibrium:
	// it minimises the objective plus ⟨Field(x), ·⟩.
	Field []*convex.Expr
}

// Dual is a part's share of a certificate. The slopes put an affine function under the part, and the
// multipliers add those functions up.
type Dual struct {
	// Multiplier is that of a constraint. A summand's is not read.
	Multiplier float64
	// Slopes has one for each argument of each function in the part. A function's own come first, and
	// then those within each of its arguments in turn.
	Slopes []float64
}

// Shares of a sum's terms. They stand in this order, so that no problem passes for both feasible and not.
const (
	// rounding is what a value may be off by: a few errors of float64.
	rounding = 4e-15
	// balance is what a sum of slopes may be off by.
	balance = 3e-14
	// margin is what a contradiction, or a fall along a ray, must show by.
	margin = 1e-13
)

// visible is the share of a typed constant or cost that rounding may never excuse, however large a
// point or its multipliers have grown.
const visible = 1e-3
