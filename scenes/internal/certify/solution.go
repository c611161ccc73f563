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
	// cleared is the share that is left of a slot which balancing meant to remove.
	cleared = 1e-6
)

// proof is a reading of the slots.
type proof struct {
	slots []float64
	// unrest is how much they were still changing, and doubles says that some grew without a limit.
	unrest  float64
	doubles bool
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
	return c.Status != "" && c.Gap == 0 && min(c.unrest, c.proof.unrest) == settled && c.proof.unrest < converging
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
	points := slices.DeleteFunc(x.points(), func(point []float64) bool {
		return verdict.Broken(f.Problem, point, verdict.Exact) >= 0
	})
	if len(points) == 0 {
		return
	}
	var proofs []proof
	for _, reading := range slots.limits() {
		proofs = append(proofs, proof{reading, max(slots.unrest(reading), settled), slots.doubles(reading)})
	}
	if plain := proofs[0]; plain.unrest < converging && plain.unrest > settled {
		proofs = append(proofs, proof{slots: f.balanced(slots.now, rows), unrest: plain.unrest})
	}
	if f.solution.Status != "" {
		// Rounding spoils the multipliers while the point still gains.
		proofs = append(proofs, f.solution.proof)
	}
	for i, point := range points {
		for _, p := range proofs {
			// Huge multipliers would favour a point that is outside by a rounding.
			if p.doubles && i > 0 {
				continue
			}
			c := candidate{Outcome{X: point, NoMultipliers: p.doubles}, p, max(x.unrest(point), settled)}
			if c.accept(f.program, p.slots) && c.beats(f.solution) {
				c.Unsettled = c.Gap > 0 && c.unrest > converging && !p.doubles
				f.solution = c
			}
		}
	}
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
