package certify

import (
	"slices"

	"github.com/nullstep-go/nullstep/scenes/internal/verdict"
	"github.com/nullstep-go/nullstep/solver"
)

// narrowingSteps bounds the work of narrowing a conflict. What is left then is a conflict all the same.
const narrowingSteps = 600

// narrow returns parts that contradict each other, none of which can be spared, and their duals.
// An interior method's certificate draws in all that it can, so this is Chinneck's deletion filter.
func (s *search) narrow(p *verdict.Problem, duals []verdict.Dual) ([]int, []verdict.Dual) {
	conflict, last := support(duals), s.steps+narrowingSteps
	for _, spared := range slices.Backward(slices.Clone(conflict)) {
		if len(conflict) == 1 || s.steps > last || !slices.Contains(conflict, spared) {
			continue
		}
		rest := only(p, func(i int) bool { return i != spared && slices.Contains(conflict, i) })
		if found := s.findPoint(rest); found.Status == solver.Infeasible {
			conflict, duals = support(found.Duals), found.Duals
		}
	}
	return conflict, duals
}

// support lists the parts that the duals use.
func support(duals []verdict.Dual) (parts []int) {
	for i, dual := range duals {
		if dual.Multiplier != 0 || slices.ContainsFunc(dual.Slopes, func(y float64) bool { return y != 0 }) {
			parts = append(parts, i)
		}
	}
	return parts
}
