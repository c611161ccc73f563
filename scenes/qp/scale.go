package qp

import (
	"math"

	"github.com/nullstep-go/nullstep/scenes/internal/float"
)

const (
	// geometricPasses undo the user's choice of units. More change little.
	geometricPasses = 4
	// ruizPasses bring the largest entry of each row and column within a factor of two or so of 1.
	ruizPasses = 4
)

// scaling is a change of units being worked out: an entry of w here, times its unit, is the model's.
type scaling struct {
	*model
	units []float64
	cost  float64
}

// equilibrate changes the model's units so that its matrices, bounds and costs are near 1. The result
// is much the same whatever units the model had, and so is all that follows.
func (m *model) equilibrate() {
	s := &scaling{model: m, units: filled(m.size(), 1), cost: 1}
	for range geometricPasses {
		s.centreColumns()
		s.centreRows()
	}
	s.sizeLoneColumns()
	s.normalise()
	sizes := make([]float64, m.size())
	for range ruizPasses {
		s.ruizPass(sizes)
	}
	s.normalise()
	s.apply()
}

// isWellScaled reports that units chosen for other costs and bounds still suit these.
func (m *model) isWellScaled() bool {
	const drift = 100
	s := &scaling{model: m, units: filled(m.size(), 1), cost: 1}
	length, objective := s.typicalSizes()
	return max(length, 1/length, objective, 1/objective) < drift
}

// centreColumns makes the least and the greatest entry of each column of A reciprocal.
func (s *scaling) centreColumns() {
	for j := range s.n {
		least, greatest := math.Inf(1), 0.0
		rows, values := s.at.Row(j)
		for k, i := range rows {
			size := math.Abs(values[k]) / s.units[s.n+int(i)]
			least, greatest = lesser(least, size), greater(greatest, size)
		}
		if greatest > 0 {
			s.units[j] = 1 / geometricMean(least, greatest)
		}
	}
}

func (s *scaling) centreRows() {
	for i := range s.m {
		least, greatest := math.Inf(1), 0.0
		columns, values := s.a.Row(i)
		for k, j := range columns {
			size := math.Abs(values[k]) * s.units[j]
			least, greatest = lesser(least, size), greater(greatest, size)
		}
		if greatest > 0 {
			s.units[s.n+i] = geometricMean(least, greatest)
		}
	}
}

// geometricMean does not let a tiny entry, such as a high power of a small number, drag the mean far down.
func geometricMean(least, greatest float64) float64 {
	const negligible = 1e-4
	return greatest * math.Sqrt(greater(least/greatest, negligible))
}

func (s *scaling) isLone(j int) bool { return s.at.Start[j] == s.at.Start[j+1] }

// sizeLoneColumns gives units to the variables that are in no row, so that their terms of the
// objective are like the others'.
func (s *scaling) sizeLoneColumns() {
	var lone []int
	for j := range s.n {
		if s.isLone(j) {
			lone = append(lone, j)
			s.units[j] = math.NaN() // leaves it out of the medians
		}
	}
	if lone == nil {
		return
	}
	s.normalise()
	for _, j := range lone {
		switch {
		case s.curvature[j] > 0:
			s.units[j] = 1 / math.Sqrt(s.cost*s.curvature[j])
		case s.hasCost(j):
			s.units[j] = 1 / math.Abs(s.cost*s.q[j])
		default:
			s.units[j] = 1
		}
	}
}

// ruizPass divides each row and column of [P Aᵀ; A 0] by the root of its largest entry.
func (s *scaling) ruizPass(sizes []float64) {
	for j, d := range s.curvature {
		sizes[j] = s.cost * d * s.units[j] * s.units[j] // no entry of P passes its diagonal's
	}
	for i := range s.m {
		greatest, inverse := 0.0, 1/s.units[s.n+i]
		columns, values := s.a.Row(i)
		for k, j := range columns {
			size := math.Abs(values[k]) * s.units[j] * inverse
			greatest, sizes[j] = greater(greatest, size), greater(sizes[j], size)
		}
		sizes[s.n+i] = greatest
	}
	for i, size := range sizes {
		if size > 0 && i < s.n {
			s.units[i] /= math.Sqrt(size)
		} else if size > 0 {
			s.units[i] *= math.Sqrt(size)
		}
	}
}

// normalise makes the typical bound 1, and then the typical cost or curvature. Neither changes A.
func (s *scaling) normalise() {
	length, objective := s.typicalSizes()
	for i := range s.units {
		s.units[i] *= length
	}
	s.cost /= objective
}

// typicalSizes estimates the size of an entry of w, and of a term of the objective there.
func (s *scaling) typicalSizes() (length, objective float64) {
	var bounds, costs, curvatures median
	for i, unit := range s.units {
		addBound := func(bound float64) {
			if s.matters(i, bound*s.model.units[i]) {
				bounds.add(bound / unit)
			}
		}
		addBound(s.lower[i])
		if !s.isEquation(i) {
			addBound(s.upper[i])
		}
	}
	for j, unit := range s.units[:s.n] {
		if s.hasCost(j) {
			costs.add(s.cost * s.q[j] * unit)
		}
		if s.hasCurvature(j) {
			curvatures.add(s.cost * s.curvature[j] * unit * unit)
		}
	}
	length = bounds.value()
	if reach := costs.value() / curvatures.value(); length == 0 && float.Finite(reach) {
		length = reach
	}
	if length == 0 {
		length = 1
	}
	objective = max(costs.value()*length, curvatures.value()*length*length)
	if objective == 0 {
		objective = 1
	}
	return length, objective
}

func (m *model) matters(i int, given float64) bool {
	return given != 0 && (m.negligible == nil || math.Abs(given) >= m.negligible[i])
}

func (m *model) hasCost(j int) bool { return m.matters(j, m.q[j]/(m.cost*m.units[j])) }

// hasCurvature passes over a quadratic penalty that a scaled round's step is not meant to pay.
func (m *model) hasCurvature(j int) bool {
	given := m.curvature[j] / math.Abs(m.cost*m.units[j]*m.units[j])
	return m.matters(j, given) && (m.negligible == nil || given < leastFar)
}

// apply rounds the units to powers of two, and changes the model.
func (s *scaling) apply() {
	m, cost := s.model, powerOfTwo(s.cost)
	inverses := make([]float64, len(s.units))
	for i, unit := range s.units {
		s.units[i] = powerOfTwo(unit)
		inverses[i] = 1 / s.units[i]
		m.units[i] *= s.units[i]
		m.lower[i] *= inverses[i]
		m.upper[i] *= inverses[i]
	}
	m.a.Scale(inverses[m.n:], s.units)
	m.at.Scale(s.units, inverses[m.n:])
	costs := inverses[:m.n]
	for j := range costs {
		costs[j] = cost * s.units[j]
		m.q[j] *= costs[j]
		m.curvature[j] *= costs[j] * s.units[j]
	}
	m.p.Scale(costs, s.units)
	m.constant *= cost
	m.cost *= cost
}

// maxExponent bounds a unit's power of two, so that no product of a few of them overflows.
const maxExponent = 200

func exponentOf(x float64) int {
	_, exponent := math.Frexp(x / math.Sqrt2)
	return min(max(exponent, -maxExponent), maxExponent)
}

func powerOfTwo(x float64) float64 { return math.Ldexp(1, exponentOf(x)) }

// median finds that of some sizes to a factor of two, by counting their exponents.
type median struct {
	counts [2*maxExponent + 1]int32
	total  int32
	// least is the least exponent, or 0.
	least int
}

// add passes over zero and what is not finite.
func (m *median) add(x float64) {
	if x != 0 && float.Finite(x) {
		exponent := exponentOf(x)
		m.counts[maxExponent+exponent]++
		m.least = min(m.least, exponent)
		m.total++
	}
}

// value is zero if there are none.
func (m *median) value() float64 {
	var seen int32
	for exponent := m.least; m.total > 0; exponent++ {
		seen += m.counts[maxExponent+exponent]
		if 2*seen > m.total {
			return math.Ldexp(1, exponent)
		}
	}
	return 0
}
