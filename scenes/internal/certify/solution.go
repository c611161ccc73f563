package certify

import (
	"cmp"
	"math"
	"slices"

	"github.com/nullstep-go/nullstep/scenes/internal/dd"
	"github.com/nullstep-go/nullstep/scenes/internal/verdict"
)

const (
	// A relative change below settled, over a stride, leaves nothing to gain. One below converging shows
	// that there is a limit.
	settled, converging = 1e-13, 1e-6
	// noise is the share of a variable's size that the path's rounding may leave of a zero.
	noise = 1e-26
	// cleared is the share that is left of a slot which balancing meant to remove.
	cleared = 1e-6
)

// proof is a reading of the slots.
type proof struct {
	slots []float64
	// unrest is how much they were still changing, and grows says that some grew without a limit.
	unrest float64
	grows  bool
}

// candidate is a solution that the checker has passed.
type candidate struct {
	Outcome
	proof proof
	// unrest is how much the point was still changing.
	unrest float64
}

// isFinal reports that more steps would change nothing. Among solutions that are all as good, the point
// may wander for ever, but then the multipliers settle.
func (c candidate) isFinal() bool {
	isAtRest := min(c.unrest, c.proof.unrest) == settled && c.proof.unrest < converging
	return c.Status != "" && c.Gap == 0 && isAtRest
}

// beats prefers the smaller gap, and then the more settled.
func (c candidate) beats(other candidate) bool {
	return other.Status == "" || cmp.Or(
		cmp.Compare(c.Gap, other.Gap),
		cmp.Compare(c.unrest, other.unrest),
		cmp.Compare(c.proof.unrest, other.proof.unrest),
	) < 0
}

// trySolution offers the checker each reading of the point with each of the slots, and keeps the best.
func (f *follower) trySolution(x, slots, rows sequence) {
	points := x.points()
	for j, entry := range points[0] {
		if math.Abs(entry) < noise*f.Sizes[j] {
			points[0][j] = 0
		}
	}
	points = slices.DeleteFunc(points, func(point []float64) bool {
		return verdict.Broken(f.Problem, point, f.tolerance) >= 0
	})
	if len(points) == 0 {
		return
	}
	var proofs []proof
	for _, reading := range slots.limits() {
		unrest := max(slots.unrest(reading), settled)
		proofs = append(proofs, proof{reading, unrest, f.multipliersGrow(reading, slots)})
	}
	// Either the point or the multipliers may wander among many, so either's coming to rest will do.
	if plain := proofs[0]; plain.unrest > settled && min(plain.unrest, x.unrest(points[0])) < converging {
		proofs = append(proofs, proof{f.balanced(slots.now, rows), plain.unrest, plain.grows})
	}
	if f.solution.Status != "" {
		// Rounding spoils the multipliers while the point still gains.
		proofs = append(proofs, f.solution.proof)
	}
	for i, point := range points {
		for _, p := range proofs {
			// Huge multipliers would favour a point that is outside by a rounding.
			if p.grows && i > 0 {
				continue
			}
			c := candidate{Outcome{X: point, NoMultipliers: p.grows}, p, max(x.unrest(point), settled)}
			if c.accept(f.program, p.slots, f.tolerance) && c.beats(f.solution) {
				c.Unsettled = c.Gap > 0 && c.unrest > converging && !p.grows
				f.solution = c
			}
		}
	}
}

// multipliersGrow reports that a constraint's multiplier has no limit. It may grow as slowly as log μ, which
// shows over the second half of the path.
func (f *follower) multipliersGrow(reading []float64, slots sequence) bool {
	const lately, overHalf = 0.01, 0.5 // shares of itself by which it has grown
	half := sequence{slots.now, f.history[len(f.history)/2].slots}
	return slices.ContainsFunc(f.firstSlots[:len(f.Parts)], func(i int) bool {
		return reading[i] != 0 && slots.grows(i, lately) && half.grows(i, overHalf)
	})
}

// isRefuted reports that the path has passed a feasible point which is clearly better than x.
// A certificate holds for numbers that differ by rounding, and with a large penalty that may matter.
func (f *follower) isRefuted(x []float64) bool {
	value := objective(f.Problem, x)
	return slices.ContainsFunc(f.history, func(it iterate) bool {
		return objective(f.Problem, it.x) < value-nearBound*max(1, math.Abs(value)) &&
			verdict.Broken(f.Problem, it.x, verdict.Exact) < 0
	})
}

// balanced returns the slots with no share from the rows whose multipliers vanish.
func (f *follower) balanced(slots []float64, rows sequence) []float64 {
	vanishes := make([]bool, len(rows.now))
	for i, limit := range rows.limits()[0] {
		vanishes[i] = limit == 0
	}
	z := make([]dd.Float, len(vanishes))
	dd.AddScaled(z, dd.One.Div(f.path.Tau()), f.path.Balance(vanishes))
	balanced := f.slotValues(f.rows, z)
	for i, value := range balanced {
		if math.Abs(value) <= cleared*math.Abs(slots[i]) {
			balanced[i] = 0
		}
	}
	return balanced
}
