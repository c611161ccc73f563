package figure

import (
	"iter"

	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/play"
)

// AnimationSize is that of an exported animation, and FrameCentiseconds its pace.
var AnimationSize = geom.V(720, 450)

const FrameCentiseconds = 8

// Animation plays the run from its start, with the camera following. The first steps are slow enough
// to read, and the rest pass in a few seconds. It yields each frame with the share that is done.
func Animation(s *play.State, theme Theme) iter.Seq2[Picture, float64] {
	const slowSteps, slowSpeed, fastSeconds, restFrames = 4, 1.1, 7, 14
	s = s.Detached()
	s.Size, s.Follow = AnimationSize, play.FollowZ
	s.Seek(0)
	s.Settle()
	return func(yield func(Picture, float64) bool) {
		for rest := 0; rest < restFrames; s.Tick(FrameCentiseconds / 100.0) {
			s.Playing, s.Speed = true, slowSpeed
			done := s.At / slowSteps / 2
			if s.At >= slowSteps {
				s.Speed, done = max(slowSpeed, play.SecondsPerStep*(s.End()-slowSteps)/fastSeconds), (1+s.At/s.End())/2
			}
			if s.At >= s.End() {
				rest++
			}
			if !yield(Plane(s, theme), done) {
				return
			}
		}
	}
}
