// Package conic follows the central path of a small conic program,
//
//	minimise ⟨c, x⟩  subject to  Ax + h ∈ K,
//
// on its homogeneous self-dual embedding, which leads to a solution or to a proof that there is none.
// It works in double-double arithmetic, so that the end of the path is right to all of float64's
// digits with no crossover. It judges nothing: its caller looks at the iterates, and says when to stop.
package conic

import "github.com/nullstep-go/nullstep/scenes/internal/sparse"

// Program is a conic program.
type Program struct {
	Cost   []float64
	A      *sparse.Matrix
	Offset []float64
	// Cones share the rows out, in their order.
	Cones []Cone
	// Sizes guess how large the variables are. Bad guesses cost steps, and do no other harm.
	Sizes []float64
	// Rounding is the share of its terms that a residual may keep. Zero takes the data as exact, so that
	// 0.1 + 0.2 ≤ 0.3 is a contradiction.
	Rounding float64
}

// Kind names a cone.
type Kind int

// The cones. All but the first have three rows (x, y, z), with y, z ≥ 0.
const (
	Nonnegative    Kind = iota // s ≥ 0
	Exponential                // x ≤ y·log(z/y)
	Power                      // x ≤ y^α·z^(1−α)
	SymmetricPower             // |x| ≤ y^α·z^(1−α)
)

// Cone is a factor of K.
type Cone struct {
	Kind Kind
	// Alpha is the α of a power cone, between 0 and 1.
	Alpha float64
}

// Rows returns the cone's dimension, which is also its barrier's parameter ν.
func (c Cone) Rows() int {
	if c.Kind == Nonnegative {
		return 1
	}
	return 3
}
