package convex

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Sizes guesses how large each variable is, in a way that follows its unit: it is how far the variable
// must move for a summand or a constraint to change by as much as its own value.
// Of several such lengths it returns the middle one.
func (m *Model) Sizes() []float64 {
	// What is zero at the origin says nothing there. It does once the other variables have their sizes.
	const passes = 3
	sizes := make([]float64, m.Dim)
	for pass := 0; pass < passes && slices.Contains(sizes, 0); pass++ {
		evidence := m.evidence(sizes)
		if objective := m.Objective(); pass == 0 && objective != nil {
			gather(evidence, objective, sizes, reachOfDescent)
		}
		if pass == 0 && !slices.ContainsFunc(evidence, func(lengths []float64) bool { return lengths != nil }) {
			evidence[0] = []float64{m.agreedSize()}
		}
		for j, lengths := range evidence {
			if lengths != nil {
				sizes[j] = middle(lengths)
			}
		}
	}

	usual := middle(slices.DeleteFunc(slices.Clone(sizes), func(size float64) bool { return size == 0 }))
	for j, size := range sizes {
		if size == 0 {
			sizes[j] = usual
		}
	}
	return sizes
}

// evidence returns the lengths that the terms suggest for each variable whose size is still 0.
func (m *Model) evidence(sizes []float64) [][]float64 {
	evidence := make([][]float64, m.Dim)
	if objective := m.Objective(); objective != nil && floats.Max(sizes) > 0 {
		gather(evidence, objective, sizes, reachOfChange)
	}
	for _, t := range m.Terms {
		if t.Convex != nil {
			gather(evidence, t.Convex, sizes, reachOfChange)
		}
		for _, limit := range t.Limits {
			gather(evidence, limit.Excess, sizes, reachOfChange)
		}
		for _, component := range t.Field {
			gather(evidence, component, sizes, reachOfChange)
		}
	}
	return evidence
}

func gather(evidence [][]float64, e *Expr, sizes []float64, reach func(*Expr, []float64, int) float64) {
	for _, j := range e.Variables() {
		if sizes[j] > 0 {
			continue
		}
		if length := reach(e, sizes, j); length > 0 {
			evidence[j] = append(evidence[j], length)
		}
	}
}

// agreedSize serves a formula with no constant in it, such as y − x over y ≥ x². It returns the size of
// the first variable at which the terms agree best on the sizes of the others, or 1 if any will do.
func (m *Model) agreedSize() float64 {
	const widest, stride = 60, 3
	sizes := make([]float64, m.Dim)
	disagreement := func(exponent int) (total float64) {
		sizes[0] = math.Ldexp(1, exponent)
		for _, lengths := range m.evidence(sizes) {
			if lengths != nil {
				total += math.Log2(floats.Max(lengths) / floats.Min(lengths))
			}
		}
		return total
	}
	best, least := 0, disagreement(0)
	for _, step := range [...]int{stride, -stride} {
		for exponent := step; exponent*exponent <= widest*widest; exponent += step {
			next := disagreement(exponent)
			if next > least-1 {
				break
			}
			best, least = exponent, next
		}
	}
	return math.Ldexp(1, best)
}

// middle returns the median, the lower of two, or 1 for none. A loose bound is far too large more often
// than anything is far too small.
func middle(values []float64) float64 {
	if len(values) == 0 {
		return 1
	}
	slices.Sort(values)
	return values[(len(values)-1)/2]
}

// along returns e as a function of a step in one variable.
func along(e *Expr, point []float64, j int) func(step float64) float64 {
	return func(step float64) float64 {
		point[j] = step
		value := e.At(point)
		point[j] = 0
		return value
	}
}

func reachOfChange(e *Expr, point []float64, j int) float64 {
	f := along(e, point, j)
	base := f(0)
	if base == 0 || math.IsInf(base, 0) || math.IsNaN(base) {
		return 0
	}
	return leastPowerOfTwo(func(step float64) bool {
		return !(max(math.Abs(f(step)-base), math.Abs(f(-step)-base)) < math.Abs(base))
	})
}

// reachOfDescent returns how far e falls along a variable before it rises again.
func reachOfDescent(e *Expr, point []float64, j int) float64 {
	gradient := make([]float64, len(point))
	slope := func(step float64) float64 {
		clear(gradient)
		point[j] = step
		e.AddGradient(gradient, point, 1)
		point[j] = 0
		return gradient[j]
	}
	first := slope(0)
	if first == 0 {
		return 0
	}
	return leastPowerOfTwo(func(step float64) bool { return slope(math.Copysign(step, -first))*first < 0 })
}

// leastPowerOfTwo returns the least that is enough, or 0 if all between 1e-30 and 1e30 are, or none.
func leastPowerOfTwo(enough func(float64) bool) float64 {
	const widest = 100
	low, high := -widest, widest
	for high-low > 1 {
		exponent := (low + high) / 2
		if enough(math.Ldexp(1, exponent)) {
			high = exponent
		} else {
			low = exponent
		}
	}
	if low == -widest || high == widest {
		return 0
	}
	return math.Ldexp(1, high)
}

// typicalSlope returns the least length that e's gradient has at a few points of the given sizes.
func typicalSlope(e *Expr, sizes []float64) float64 {
	least := math.Inf(1)
	point, gradient := make([]float64, len(sizes)), make([]float64, len(sizes))
	for _, share := range [...]float64{0.7, -0.7, 0.3} {
		for j, size := range sizes {
			point[j] = share * size * (1 + math.Sin(float64(j))/4)
		}
		clear(gradient)
		e.AddGradient(gradient, point, 1)
		if length := floats.Norm(gradient, 2); length > 1/largestNumber {
			least = min(least, length)
		}
	}
	if least > largestNumber {
		return 1
	}
	return least
}
