package certify

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"
)

// sequence is a vector on the central path, now and where μ was a hundred times as large. How each
// entry has changed tells its limit, in any units: this is Tapia's indicator.
type sequence struct{ now, earlier []float64 }

const (
	// An entry that has changed by more than restless of itself may tend to zero, or wander among values
	// that are all as good. One that has fallen to vanishing of itself falls about as fast as √μ, or faster.
	restless, vanishing = 0.1, 0.3
	// An entry that has grown by more than creeping of itself drifts off, if only as log μ does.
	creeping = 1e-3
	// tiny stands for the length of a vector of zeros.
	tiny = 1e-300
	// shortDigits is the length of a number that was likely typed, or is as simple as one.
	shortDigits = 6
)

func (s sequence) change(i int) float64 { return math.Abs(s.now[i] - s.earlier[i]) }

func (s sequence) grows(i int, share float64) bool {
	return math.Abs(s.now[i]) > (1+share)*math.Abs(s.earlier[i])
}

// normalized is the sequence of the directions, each with a largest entry of 1.
func (s sequence) normalized() sequence {
	unit := func(v []float64) []float64 {
		return floats.ScaleTo(make([]float64, len(v)), 1/max(floats.Norm(v, math.Inf(1)), tiny), v)
	}
	return sequence{unit(s.now), unit(s.earlier)}
}

// limits lists readings of the limit, from the plainest to the vector as it is.
func (s sequence) limits() [][]float64 {
	plain, vanished := slices.Clone(s.now), slices.Clone(s.now)
	for i, entry := range s.now {
		if s.change(i) > restless*math.Abs(entry) {
			plain[i] = 0
		}
		if math.Abs(entry) < vanishing*math.Abs(s.earlier[i]) {
			vanished[i] = 0
		}
	}
	return slices.CompactFunc([][]float64{plain, vanished, s.now}, slices.Equal)
}

// points is limits, after a reading with short numbers where those are within the doubt that is left.
func (s sequence) points() [][]float64 {
	limits := s.limits()
	return slices.CompactFunc(slices.Insert(limits, 0, withShortNumbers(limits[0], s.change)), slices.Equal)
}

func withShortNumbers(v []float64, doubt func(i int) float64) []float64 {
	short := slices.Clone(v)
	for i, entry := range v {
		if near := roundTo(entry, shortDigits); math.Abs(near-entry) <= doubt(i) {
			short[i] = near
		}
	}
	return short
}

// unrest is the largest relative change among the entries that a reading has not taken for zero.
func (s sequence) unrest(reading []float64) (most float64) {
	for i, entry := range reading {
		if entry != 0 {
			most = max(most, s.change(i)/math.Abs(entry))
		}
	}
	return most
}

// drift returns the change in the entries that grow.
func (s sequence) drift() []float64 {
	drift := make([]float64, len(s.now))
	for i := range drift {
		if s.grows(i, creeping) {
			drift[i] = s.now[i] - s.earlier[i]
		}
	}
	return drift
}

// directions lists readings of a direction, with a largest entry of 1, from the shortest numbers up.
func directions(v []float64) (readings [][]float64) {
	longest := floats.Norm(v, math.Inf(1))
	if longest == 0 {
		return nil
	}
	for _, digits := range [...]int{1, 3, shortDigits, 17} {
		reading := make([]float64, len(v))
		for i, entry := range v {
			reading[i] = roundTo(entry/longest, digits)
		}
		readings = append(readings, reading)
	}
	return slices.CompactFunc(readings, slices.Equal)
}

func roundTo(value float64, digits int) float64 {
	near, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', digits-1, 64), 64) // it reads its own
	return near
}
