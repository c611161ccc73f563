// Package prox has resolvents for the operators A and C of a [solver.Problem].
//
// Each constructor checks and copies its arguments. The resolvents allocate nothing when applied;
// some keep a workspace, so give each concurrent run its own. Given a vector of the wrong length,
// Resolve fills dst with NaN and Value returns NaN.
package prox

import "github.com/nullstep-go/nullstep/solver"

// Function is a closed convex function f, whose subdifferential is the operator.
// For a set, f is its indicator and the resolvent is the projection.
type Function interface {
	solver.Resolvent
	solver.Sized
	// Value returns f(x). A set gives 0 everywhere: how near x is to it is for the residual to say.
	Value(x []float64) float64
}

// set is what the indicators share. Its value is the dimension.
type set int

func (s set) Dim() int              { return int(s) }
func (set) Value([]float64) float64 { return 0 }
