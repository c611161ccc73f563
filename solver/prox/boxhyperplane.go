package prox

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/nullstep-go/nullstep/solver/internal/check"
)

// BoxHyperplane is the set {z : lower ≤ z ≤ upper, ⟨normal, z⟩ = offset}, the feasible set of a
// support vector machine's dual. The projection is exact and takes O(n log n).
func BoxHyperplane(lower, upper, normal []float64, offset float64) (Function, error) {
	b, err := newBox(lower, upper)
	if err != nil {
		return nil, err
	}
	if err = check.Sized("normal", normal, len(lower)); err != nil {
		return nil, err
	}
	h, err := newHyperplane(normal, offset)
	if err != nil {
		return nil, err
	}
	least, most, belowSlack, aboveSlack := 0.0, 0.0, 0.0, 0.0
	for i, k := range normal {
		if k != 0 {
			low, high := min(k*lower[i], k*upper[i]), max(k*lower[i], k*upper[i])
			least, belowSlack = least+low, belowSlack+1e-12*math.Abs(low)
			most, aboveSlack = most+high, aboveSlack+1e-12*math.Abs(high)
		}
	}
	if offset < least-belowSlack || offset > most+aboveSlack {
		return nil, fmt.Errorf("offset is %g; it must lie between %g and %g for the hyperplane to meet the box", offset, least, most)
	}
	kinks := make([]float64, 0, 2*len(lower))
	return checked(&boxHyperplane{set: b.set, box: b, plane: h, kinks: kinks}), nil
}

// Simplex is the set {z ∈ ℝⁿ : z ≥ 0, Σz = total}.
func Simplex(n int, total float64) (Function, error) {
	if n < 1 {
		return nil, fmt.Errorf("the dimension is %d; it must be at least 1", n)
	}
	if err := check.Positive("total", total); err != nil {
		return nil, err
	}
	return BoxHyperplane(make([]float64, n), slices.Repeat([]float64{math.Inf(1)}, n), slices.Repeat([]float64{1}, n), total)
}

type boxHyperplane struct {
	set
	box   *box
	plane *hyperplane
	kinks []float64
}

// Resolve returns clip(z − ν·normal) for the ν at which the excess vanishes. The excess falls with ν
// and is linear between the kinks, where an entry meets a bound.
func (s *boxHyperplane) Resolve(dst, z []float64, _ float64) {
	kinks := s.kinks[:0]
	for i, k := range s.plane.normal {
		for _, bound := range [...]float64{s.box.lower[i], s.box.upper[i]} {
			if kink := (z[i] - bound) / k; check.IsFinite(kink) {
				kinks = append(kinks, kink)
			}
		}
	}
	slices.Sort(kinks)
	right := sort.Search(len(kinks), func(j int) bool { return s.excess(z, kinks[j]) <= 0 })
	low, high := math.Inf(-1), math.Inf(1)
	if right > 0 {
		low = kinks[right-1]
	}
	if right < len(kinks) {
		high = kinks[right]
	}
	nu := s.root(z, low, high)
	for i, k := range s.plane.normal {
		dst[i] = s.box.clip(i, z[i]-nu*k)
	}
}

func (s *boxHyperplane) excess(z []float64, nu float64) float64 {
	sum := -s.plane.offset
	for i, k := range s.plane.normal {
		sum += k * s.box.clip(i, z[i]-nu*k)
	}
	return sum
}

// root solves for ν between two neighbouring kinks, where each entry is either free or at a bound.
func (s *boxHyperplane) root(z []float64, low, high float64) float64 {
	level, slope := -s.plane.offset, 0.0
	for i, k := range s.plane.normal {
		if k == 0 {
			continue
		}
		first, last := s.box.upper[i], s.box.lower[i]
		if k < 0 {
			first, last = last, first
		}
		switch {
		case (z[i]-first)/k >= high && check.IsFinite(first):
			level += k * first
		case (z[i]-last)/k <= low && check.IsFinite(last):
			level += k * last
		default:
			level += k * z[i]
			slope += k * k
		}
	}
	nu := 0.0
	if slope > 0 {
		nu = level / slope
	}
	return min(max(nu, low), high)
}
