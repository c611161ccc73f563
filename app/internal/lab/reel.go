package lab

import (
	"github.com/nullstep-go/nullstep/app/internal/wire"
	"github.com/nullstep-go/nullstep/solver"
)

// Frame is what one step looked like. The last frame of a run also says how it ended.
type Frame struct {
	Step, NullSteps int
	Null            bool
	// Error is the residual of a machine, or the duality gap of a picture.
	Error float64
	// Pixels are a picture's, as RGBA.
	Pixels string
	// Field is a machine's decision value over a grid, and Support is 1 for each support vector.
	Field, Support []float64
	// Weight is the λ that a picture was restored with.
	Weight float64
	// Words describe the step. Ending is the run's status, and Reason why it was not solved.
	Words, Ending, Reason string
}

// Transfer implements wire.Message.
func (f *Frame) Transfer(c *wire.Codec) {
	c.Ints(&f.Step, &f.NullSteps)
	c.Bool(&f.Null)
	c.Floats(&f.Error, &f.Weight)
	c.Vectors(&f.Field, &f.Support)
	c.Texts(&f.Pixels, &f.Words, &f.Ending, &f.Reason)
}

// refused stands for a run that could not start.
func refused(err error) Frame { return Frame{Ending: "refused", Reason: err.Error()} }

// shutter picks the steps to show: every one at first, and then ever fewer, so that a long run fits.
type shutter struct {
	last Frame
	due  int
}

func (s *shutter) sees(step *solver.Step) bool {
	s.last.Step, s.last.Null = step.K, step.Kind == solver.Null
	if s.last.Null {
		s.last.NullSteps++
	}
	if step.K < s.due {
		return false
	}
	s.due = step.K + 1 + step.K/20
	return true
}

// methodNamed returns nil, the practical mode, for any name but that of Algorithm 5.
func methodNamed(name string) solver.Method {
	if name == "drt" {
		return solver.DRT{}
	}
	return nil
}

// Reel is the frames of a run so far, and the place in them.
type Reel struct {
	Frames  []Frame
	Playing bool
	at      float64
}

// Index returns the number of the frame on show.
func (r *Reel) Index() int { return max(min(int(r.at), len(r.Frames)-1), 0) }

// Frame returns the frame on show, which is empty before the first comes.
func (r *Reel) Frame() *Frame {
	if len(r.Frames) == 0 {
		return &Frame{}
	}
	return &r.Frames[r.Index()]
}

// Seek pauses at a frame.
func (r *Reel) Seek(index int) { r.at, r.Playing = float64(max(min(index, len(r.Frames)-1), 0)), false }

// Toggle plays or pauses. At the end it plays again from the start.
func (r *Reel) Toggle() {
	if r.Playing = !r.Playing; r.Playing && r.Frame().Ending != "" {
		r.at = 0
	}
}

// Tick lets time pass, and reports whether there is more to play. The first steps, which do most, go slowest.
func (r *Reel) Tick(seconds float64) (moving bool) {
	if !r.Playing || len(r.Frames) == 0 {
		return false
	}
	last := float64(len(r.Frames) - 1)
	r.at = min(r.at+min(seconds, 0.1)*min(5+r.at/2, 24), last)
	r.Playing = r.Frame().Ending == ""
	return r.at < last
}
