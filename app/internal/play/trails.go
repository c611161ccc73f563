package play

import (
	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/run"
)

// Trail names a sequence of points of a run.
type Trail int

// The trail of z starts with z₀; the others have a point for each finished step.
const (
	TrailZ Trail = iota
	TrailX
	TrailY
	TrailMean
)

// trails keeps projected trails from frame to frame.
type trails struct {
	answer int
	turn   geom.Vec
	points map[trailKey][]geom.Vec
}

type trailKey struct {
	run   *run.Run
	trail Trail
}

// Trail returns a run's trail in the plane. The caller must not change it.
func (s *State) Trail(r *run.Run, trail Trail) []geom.Vec {
	if t := &s.trails; t.points == nil || t.answer != s.requests.received || t.turn != s.Turn {
		*t = trails{s.requests.received, s.Turn, map[trailKey][]geom.Vec{}}
	}
	key := trailKey{r, trail}
	if points, ok := s.trails.points[key]; ok {
		return points
	}
	p, steps := s.Projection(), r.Finished()
	points := make([]geom.Vec, 0, len(steps)+1)
	if trail == TrailZ {
		points = append(points, p.Of(r.Spec.Z0))
	}
	for i := range steps {
		points = append(points, p.Of(trailPoint[trail](&steps[i])))
	}
	s.trails.points[key] = points
	return points
}

var trailPoint = [...]func(*run.Step) []float64{
	TrailZ:    func(s *run.Step) []float64 { return s.Z },
	TrailX:    func(s *run.Step) []float64 { return s.X },
	TrailY:    func(s *run.Step) []float64 { return s.Y },
	TrailMean: func(s *run.Step) []float64 { return s.Mean },
}
