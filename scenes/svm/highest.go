package svm

import (
	"cmp"
	"slices"
)

// highest returns the count indices below n with the highest scores over floor, highest first. It sorts
// only those that are in the running, which for a small count takes little more than a pass.
func highest(count, n int, floor float64, score func(i int) float64) []int {
	type scored struct {
		index int
		score float64
	}
	var best []scored
	prune := func() {
		slices.SortFunc(best, func(a, b scored) int { return cmp.Compare(b.score, a.score) })
		best = best[:min(count, len(best))]
	}
	for i := range n {
		if s := score(i); s > floor {
			if best = append(best, scored{i, s}); len(best) == 2*count {
				prune()
				floor = best[count-1].score
			}
		}
	}
	prune()
	indices := make([]int, len(best))
	for k, b := range best {
		indices[k] = b.index
	}
	return indices
}
