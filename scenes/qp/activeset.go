package qp

import (
	"context"
	"math"
	"slices"
)

// estimateError is about the relative error of an active-set step from the factors alone, and
// landingError what a refined one aims at, well within tight.
const estimateError, landingError = 1e-8, 1e-13

// activeSet takes the interior method's Newton step to its limit, where each bound either holds as an
// equation or is ignored. With the right guess of which, that lands on the solution to rounding. Repeated,
// it is Hintermüller, Ito and Kunisch's primal-dual active-set method, which is quick from a near guess.
type activeSet struct {
	*kkt
	// held is the value that each entry of w is held at, or NaN.
	held, w, y             []float64
	rhs, solution, weights []float64
}

func newActiveSet(k *kkt) *activeSet {
	s := &activeSet{kkt: k}
	allocate(k.size(), &s.held, &s.w, &s.y, &s.rhs, &s.solution, &s.weights)
	return s
}

// guess holds each entry whose multiplier is larger than its distance from the bound that it presses on.
func (s *activeSet) guess(w, y []float64) {
	copy(s.w, w)
	copy(s.y, y)
	for i, value := range w {
		bound := s.bound(i, y[i])
		s.held[i] = math.NaN()
		if s.isEquation(i) || y[i] != 0 && math.Abs(y[i]) > math.Abs(value-bound) {
			s.held[i] = bound
		}
	}
}

// revise holds the entries that the last step took past a bound, lets go of those that pull away from
// theirs, and counts both. An entry at its bound with no multiplier is right either way, and stays as it is.
func (s *activeSet) revise(relativeError float64) (changes int) {
	for i, value := range s.w {
		noise := relativeError * (1 + math.Abs(value))
		switch held := s.held[i]; {
		case s.isEquation(i):
		case math.IsNaN(held) && math.Abs(value-s.clip(i, value)) > noise:
			s.held[i] = s.clip(i, value)
			changes++
		case !math.IsNaN(held) && math.Abs(s.y[i]) > noise && s.bound(i, s.y[i]) != held:
			s.held[i] = math.NaN()
			changes++
		}
	}
	return changes
}

// step solves the problem with the held entries as its only constraints.
func (s *activeSet) step(ctx context.Context, floor float64) {
	s.factorizeHeld(ctx, floor)
	s.setResiduals()
	copy(s.solution, s.rhs)
	s.substitute(s.solution)
	s.move()
}

// factorizeHeld moves the held variables to their bounds, and drops the other entries' multipliers.
// It keeps the factors if the same entries are held as before.
func (s *activeSet) factorizeHeld(ctx context.Context, floor float64) {
	for i, held := range s.held {
		isVariable, isHeld := i < s.n, !math.IsNaN(held)
		s.d[i] = proximal
		if isVariable == isHeld {
			s.d[i] = pinned
		}
		if isVariable && isHeld {
			s.w[i] = held
		}
		if !isHeld {
			s.y[i] = 0
		}
	}
	if !slices.Equal(s.d, s.factored) {
		s.factorize(ctx, balancedFloor(floor, s.w, s.y))
	}
}

// refine takes the last step's error out.
func (s *activeSet) refine() {
	for i := range s.weights {
		size := math.Abs(s.w[i])
		if i < s.n {
			size = math.Abs(s.scratch[i]) + math.Abs(s.q[i])
		}
		s.weights[i] = 1 / (landingError * (1 + size))
		if s.d[i] == pinned {
			s.weights[i] = 1 / pinned
		}
	}
	clear(s.solution)
	before := s.substitutions
	s.refiner.refine(s.kkt, s.solution, s.rhs, s.weights, maxRefinements/2)
	if s.substitutions > before {
		s.move()
	}
}

func (s *activeSet) move() {
	for i, change := range s.solution {
		switch {
		case s.d[i] == pinned:
		case i < s.n:
			s.w[i] += change
		default:
			s.y[i] += change
		}
	}
	s.setResiduals()
	for j, needed := range s.rhs[:s.n] {
		if s.d[j] == pinned {
			s.y[j] = needed
		}
	}
}

// setResiduals sets rhs to what stationarity, without the variables' multipliers, and the held rows lack.
// It leaves Px in scratch.
func (s *activeSet) setResiduals() {
	s.lift(s.w)
	s.products++
	s.p.Times(s.scratch, s.w)
	s.at.Times(s.rhs, s.y[s.n:])
	for j, q := range s.q {
		s.rhs[j] = -(s.rhs[j] + s.scratch[j] + q)
	}
	for i := s.n; i < len(s.w); i++ {
		s.rhs[i] = 0
		if s.d[i] != pinned {
			s.rhs[i] = s.held[i] - s.w[i]
		}
	}
}
