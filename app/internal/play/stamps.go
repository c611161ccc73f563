package play

import "github.com/nullstep-go/nullstep/app/internal/geom"

// redraw notes that the pictures have changed.
func (s *State) redraw() {
	s.revision++
	s.drawing++
}

// Stamp stays equal as long as what it stands for does.
type Stamp struct {
	count   int
	options Options
}

// Drawing stands for the timeline and the plot.
func (s *State) Drawing() Stamp { return Stamp{s.drawing, s.Options} }

// Revision stands for everything but the playhead and the cameras.
func (s *State) Revision() Stamp { return Stamp{s.revision, s.Options} }

// Look is all that the picture of the plane depends on. While it stays equal, the picture does.
type Look struct {
	drawing  int
	playhead Playhead
	cameras  Cameras
	options  Options
	size     geom.Vec
	steering bool
}

// Look returns the state's current Look.
func (s *State) Look() Look {
	return Look{s.drawing, s.Playhead, s.Cameras, s.Options, s.Size, s.Steering()}
}
