package convex

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// sublevel is the set g(s) ≤ 0, where g is a sum of functions of consecutive entries, plus
// ⟨slopes, s⟩ + constant. The projection of z is the proximal map of μg, for the μ that makes g zero.
type sublevel struct {
	blocks   []block
	slopes   []float64
	constant float64
	// multiplier is the last μ, from which the next search starts.
	multiplier float64
	moved      []float64
}

// newSublevel returns the set Σblocks + rest ≤ 0, and the forms that are its entries.
// If the blocks' rows are orthonormal, so are those.
func newSublevel(blocks []block, rest Form) (*sublevel, []Form) {
	var rows []Form
	for _, b := range blocks {
		rows = append(rows, b.rows...)
	}
	set := &sublevel{blocks: blocks, slopes: make([]float64, len(rows)), multiplier: 1}
	if length := rest.length(); isOrthonormal(rows) {
		for i, row := range rows {
			set.slopes[i] = rest.dot(row)
			rest = rest.Plus(-set.slopes[i], row)
		}
		if rest.length() <= flatness*length {
			rest.Slopes = nil
		}
	}
	if !rest.IsConstant() {
		along := rest.direction()
		rows, set.slopes = append(rows, along), append(set.slopes, rest.dot(along))
	}
	set.constant, set.moved = rest.Constant, make([]float64, len(rows))
	return set, rows
}

func isOrthonormal(rows []Form) bool {
	for i, row := range rows {
		leans := func(other Form) bool { return math.Abs(row.dot(other)) > flatness }
		if math.Abs(row.length()-1) > flatness || slices.ContainsFunc(rows[:i], leans) {
			return false
		}
	}
	return true
}

// pull sets dst to the proximal map of μg at z, and returns g there.
func (c *sublevel) pull(dst, z []float64, mu float64) float64 {
	floats.AddScaledTo(c.moved, z, -mu, c.slopes)
	copy(dst, c.moved)
	value, start := 0.0, 0
	for _, b := range c.blocks {
		end := start + len(b.rows)
		b.Resolve(dst[start:end], c.moved[start:end], mu)
		value += b.Value(dst[start:end])
		start = end
	}
	return addExactly(addExactly(value, floats.Dot(c.slopes, dst)), c.constant)
}

// maxMultiplier ends the search on a set with no interior, such as x² ≤ 0, where μ is infinite.
const maxMultiplier = 1e80

func (c *sublevel) Resolve(dst, z []float64, _ float64) {
	slack := func(mu float64) float64 { return -c.pull(dst, z, mu) }
	low := sample{0, slack(0)}
	if low.value >= 0 {
		return
	}
	high := sample{c.multiplier, slack(c.multiplier)}
	for growth := 2.0; !(high.value >= 0); growth *= 4 {
		if high.at >= maxMultiplier {
			return
		}
		low, high.at = high, min(growth*high.at, maxMultiplier)
		high.value = slack(high.at)
	}
	if high.value > 0 {
		high.at = findRoot(slack, low, high)
		c.pull(dst, z, high.at)
	}
	c.multiplier = max(high.at, 1/maxMultiplier)
}

// seemsEmpty reports that g stays above zero: however hard it is pulled, it ends on a positive value, or
// nears zero only by moving off for ever, as exp does. It chooses what a splitting shows, and no verdict.
func (c *sublevel) seemsEmpty() bool {
	origin := make([]float64, len(c.slopes))
	near, far := slices.Clone(origin), slices.Clone(origin)
	size := math.Abs(c.constant)
	if first := c.pull(near, origin, 0); !math.IsInf(first, 0) {
		size += math.Abs(first)
	}
	nearValue := c.pull(near, origin, math.Sqrt(maxMultiplier))
	farValue := c.pull(far, origin, maxMultiplier)
	if min(nearValue, farValue) <= 0 {
		return false
	}
	movesOff := floats.Norm(near, 2) > 0 && floats.Norm(far, 2) > 1.1*floats.Norm(near, 2)
	return movesOff || min(nearValue, farValue) > flatness*size
}
