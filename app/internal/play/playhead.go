package play

import (
	"math"
	"slices"

	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/run"
)

// SecondsPerStep is the pace at speed 1. The opening scene shows both kinds of step in its first two.
const SecondsPerStep = 2.0

// Speeds are the playback speeds on offer.
var Speeds = []float64{0.25, 0.5, 1, 2, 4, 8, 16, 64}

// Playhead is the place in the run.
type Playhead struct {
	// At counts steps: 0 is the start, 2.5 is halfway through step 3, and 3 is its end.
	At      float64
	Playing bool
	Speed   float64
	// lag is how far the picture is behind At, after a jump that it glides through.
	lag float64
	// cutFrom is where At stood before a shorter run came, so that a longer one can give the place back.
	cutFrom float64
}

// Beat is a part of a step.
type Beat int

// The beats of a step, in order. Start is the moment before the first step.
const (
	Start Beat = iota
	Inner
	Reflect
	Resolve
	Compare
	Move
)

// beatEnds are the shares of a step at which each beat ends. Links hold At, so they stay as they are.
var beatEnds = [...]float64{Start: 0, Inner: 0.36, Reflect: 0.48, Resolve: 0.6, Compare: 0.78, Move: 1}

// Moment is a place in the run, taken apart.
type Moment struct {
	// Index is that of the step under way or just ended. Step is nil at the Start.
	Index int
	Step  *run.Step
	Beat  Beat
	// Progress runs through the beat from 0 to 1.
	Progress float64
	// Inner is how far the inner loop has come: 2.5 is halfway from iterate 2 to iterate 3.
	Inner float64
}

// Through returns how much of a beat has been played, eased, from 0 to 1.
func (m Moment) Through(b Beat) float64 {
	switch {
	case m.Beat > b:
		return 1
	case m.Beat < b:
		return 0
	}
	return geom.Ease(m.Progress)
}

// AllowedGrown returns the share of its size that the allowed circle has reached. At 1 the test is decided.
func (m Moment) AllowedGrown() float64 { return min(1.6*m.Through(Compare), 1) }

// Iterate returns the inner iterate that is being approached or has been reached.
func (m Moment) Iterate() int { return int(math.Ceil(m.Inner - 100*slack)) }

// slack keeps a position that lies on a boundary, to rounding, with the part that it ends.
const slack = 1e-6

// End returns the last position.
func (s *State) End() float64 { return float64(len(s.Run.Steps)) }

// AtEnd reports that the whole run has been played.
func (s *State) AtEnd() bool { return s.At >= s.End() && s.Run.Status != "" }

// Now returns the moment that the words describe.
func (s *State) Now() Moment { return s.momentAt(s.At) }

// Shown returns the moment that the picture shows, which glides after Now.
func (s *State) Shown() Moment {
	if s.ReducedMotion && s.Playing {
		return s.momentAt(s.stopAfter(s.At - 2*slack))
	}
	return s.momentAt(s.At - s.lag)
}

func (s *State) momentAt(at float64) Moment {
	at = min(at, s.End())
	if at <= slack {
		return Moment{}
	}
	m := Moment{Index: int(math.Ceil(at-slack)) - 1, Beat: Inner}
	m.Step = &s.Run.Steps[m.Index]
	share := at - float64(m.Index)
	m.Progress = share
	if m.Step.Kind != run.Unfinished {
		for m.Beat < Move && share > beatEnds[m.Beat]+slack {
			m.Beat++
		}
		m.Progress = (share - beatEnds[m.Beat-1]) / (beatEnds[m.Beat] - beatEnds[m.Beat-1])
	}
	m.Progress = min(m.Progress, 1)
	m.Inner = float64(m.Step.Inner)
	if m.Beat == Inner {
		m.Inner -= (1 - m.Progress) * float64(m.Step.Inner-m.Step.Resumed)
	}
	return m
}

// stops lists the positions in Steps[i] at which an inner step halts: each new iterate, then each beat.
func (s *State) stops(i int) []float64 {
	step := &s.Run.Steps[i]
	loop, beats := beatEnds[Inner], beatEnds[Reflect:]
	if step.Kind == run.Unfinished {
		loop, beats = 1, nil
	}
	var stops []float64
	count := max(step.Inner-step.Resumed, 1)
	for j := 1; j <= count; j++ {
		stops = append(stops, float64(i)+loop*float64(j)/float64(count))
	}
	for _, end := range beats {
		stops = append(stops, float64(i)+end)
	}
	return stops
}

func (s *State) stopAfter(at float64) float64 {
	if i := int(at + slack); i < len(s.Run.Steps) {
		for _, stop := range s.stops(i) {
			if stop > at+slack {
				return stop
			}
		}
	}
	return s.End()
}

func (s *State) stopBefore(at float64) float64 {
	m := s.momentAt(at)
	if m.Step != nil {
		for _, stop := range slices.Backward(s.stops(m.Index)) {
			if stop < at-slack {
				return stop
			}
		}
	}
	return float64(m.Index)
}

// TogglePlay plays or pauses. At the end it plays again from the start.
func (s *State) TogglePlay() {
	if s.Playing = !s.Playing; s.Playing && s.AtEnd() {
		s.At, s.lag, s.cutFrom = 0, 0, 0
	}
}

// Seek pauses at a position.
func (s *State) Seek(at float64) {
	s.At, s.Playing, s.lag, s.steering, s.cutFrom = geom.Clamp(at, 0, s.End()), false, 0, 0, 0
}

func (s *State) glideTo(at float64) {
	from := s.At - s.lag
	if s.Seek(at); !s.ReducedMotion {
		s.lag = geom.Clamp(s.At-from, -1, 1)
	}
}

// StepForward goes to the end of the step under way, or of the next.
func (s *State) StepForward() { s.glideTo(math.Floor(s.At+slack) + 1) }

// StepBack goes to the end of the step before.
func (s *State) StepBack() { s.glideTo(math.Ceil(s.At-slack) - 1) }

// InnerForward goes to the next inner iterate or beat.
func (s *State) InnerForward() { s.glideTo(s.stopAfter(s.At)) }

// InnerBack goes to the inner iterate or beat before.
func (s *State) InnerBack() { s.glideTo(s.stopBefore(s.At)) }

// StepBeat goes to the end of the next beat, or with a direction of −1 the one before.
func (s *State) StepBeat(direction float64) {
	at := s.At
	for {
		if direction > 0 {
			at = s.stopAfter(at)
		} else {
			at = s.stopBefore(at)
		}
		if m := s.momentAt(at); m.Step == nil || m.Progress > 1-1e-4 {
			s.glideTo(at)
			return
		}
	}
}

// ChangeSpeed moves along Speeds by some places.
func (s *State) ChangeSpeed(places int) {
	i, _ := slices.BinarySearch(Speeds, s.Speed)
	s.Speed = Speeds[min(max(i+places, 0), len(Speeds)-1)]
}

func (s *State) advance(seconds float64) bool {
	moved := s.lag != 0
	// A whole step glides by in about half a second, and a small one no faster than can be seen.
	glide := seconds * (0.25 + 4*math.Abs(s.lag))
	s.lag -= geom.Clamp(s.lag, -glide, glide)
	if !s.Playing || s.Steering() || len(s.Run.Steps) == 0 {
		return moved
	}
	if s.At += seconds * s.Speed / SecondsPerStep; s.At >= s.End() {
		s.At, s.Playing = s.End(), s.Pending()
	}
	return true
}
