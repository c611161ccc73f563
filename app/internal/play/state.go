// Package play is what a viewer is doing: the scene, the parameters, the runs, the playhead and the
// camera. It knows no screen, so the page and the window share it and tests need neither.
//
// A front end calls the methods that stand for the viewer's actions, hands each [State.Request] to
// a solver and its answer to [State.Deliver], calls [State.Tick] every frame, and draws.
package play

import (
	"context"

	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/run"
	"github.com/nullstep-go/nullstep/scenes"
	"github.com/nullstep-go/nullstep/solver"
)

// DefaultScene is the scene that opens first.
const DefaultScene = "paper-qp"

// State is the whole state of a playground.
type State struct {
	World *World
	// Spec is what the controls say; its Z0 is replaced, never written to. Run may still be the answer to an earlier one.
	Spec run.Spec
	// Run is never nil; it has no steps until the first answer comes.
	Run *run.Run

	// Pins are earlier runs, kept to compare with.
	Pins []Pin

	Playhead
	Cameras
	Options
	Editor Editor
	Lesson LessonPlace
	// Size is that of the stage, in pixels.
	Size geom.Vec
	// ReducedMotion makes the camera and the steps jump where they would glide.
	ReducedMotion bool
	// Notice is a message for the viewer, kept until dismissed.
	Notice string

	// revision grows whenever anything but the playhead, the cameras and the options changes.
	revision int
	// drawing grows with those changes that show in the pictures. A slider's does not until its run comes.
	drawing int

	// lowered is what the last change of method did to γ.
	lowered struct{ from, to float64 }
	// Resets counts the times that all the parameters were set afresh.
	Resets int

	requests requests
	trails   trails
	sweep    sweep
	pointers pointers
	// steering counts down the seconds for which a slider counts as being dragged.
	steering float64
}

// New returns a playground that plays the default scene.
func New() *State { return (&State{Size: geom.V(960, 540)}).blank() }

// OpenGallery starts playing a built-in scene, and reports whether there is one of that name.
func (s *State) OpenGallery(name string) bool {
	scene := scenes.Lookup(name)
	if scene == nil {
		return false
	}
	world, err := NewWorld(scene)
	if err != nil {
		return false
	}
	world.Gallery = true
	s.Open(world)
	return true
}

// Open starts playing a scene with the parameters that it suggests.
func (s *State) Open(w *World) {
	s.remember()
	s.World, s.Pins = w, nil
	s.Spec = w.suggested()
	s.Run = &run.Run{Spec: s.Spec}
	s.Playhead = Playhead{Playing: true, Speed: s.Speed}
	s.Cameras = Cameras{Follow: FollowZ, Turn: defaultTurn}
	s.pointers, s.steering = pointers{}, 0
	s.Editor.anchors, s.lowered.to = nil, 0
	s.Resets++
	s.DiscardText()
	s.requests.dropOlder()
	s.changed()
	s.redraw()
	s.snapCameras()
}

// Method returns the chosen method.
func (s *State) Method() run.Method {
	m, _ := run.MethodNamed(s.Spec.Method) // only valid names get into Spec
	return m
}

// changed notes that a new run is needed.
func (s *State) changed() {
	s.requests.wanted = true
	s.revision++
	if s.Editor.Error == "" {
		s.Editor.draft = ""
	}
}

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

// requests numbers what was asked of the solver, so that the newest answer wins.
type requests struct {
	wanted         bool
	sent, received int
}

// dropOlder disowns the answers still to come.
func (r *requests) dropOlder() { r.received = r.sent }

// Request returns the solve that the state is waiting for, once.
func (s *State) Request() (id int, request run.Request, ok bool) {
	if !s.requests.wanted {
		return 0, run.Request{}, false
	}
	s.requests.wanted = false
	s.requests.sent++
	request = run.Request{Scene: s.World.Source, Specs: []run.Spec{s.Spec}}
	for _, pin := range s.Pins {
		if pin.Run == nil {
			request.Specs = append(request.Specs, pin.Spec)
		}
	}
	return s.requests.sent, request, true
}

// Deliver takes the answer to a request. An answer that was overtaken is shown until a newer comes,
// so that the path keeps moving under a drag that is faster than the solver.
func (s *State) Deliver(id int, runs []*run.Run) {
	if id <= s.requests.received || len(runs) == 0 {
		return
	}
	s.requests.received = id
	if id == s.requests.sent {
		s.deliverPins(runs[1:])
	}
	fresh := runs[0]
	if fresh.Status == solver.Cancelled {
		if len(fresh.Steps) == 0 {
			return
		}
		fresh.Solution = s.Run.Solution
	}
	first, atEnd, cut := len(s.Run.Steps) == 0 && s.Run.Status == "", s.AtEnd(), s.cutFrom > 0
	if s.Run = fresh; atEnd && cut {
		s.At = s.cutFrom
	} else if atEnd && !first {
		s.At = s.End()
	}
	if s.cutFrom = 0; fresh.Status != solver.Cancelled && len(fresh.Steps) > 0 && s.At >= s.End() {
		if !first && (!atEnd || cut) {
			s.cutFrom = s.At
		}
		s.At = s.End()
	}
	s.redraw()
	if s.frameHome(); first {
		s.snapCameras()
	}
}

// Pending reports that the run on show is not yet the answer to the controls.
func (s *State) Pending() bool { return s.requests.wanted || s.requests.received < s.requests.sent }

// Tick advances the animation by some seconds and reports whether anything moved.
func (s *State) Tick(seconds float64) bool {
	// A long gap means that the window was hidden; playback waits for the viewer.
	seconds = min(seconds, 0.25)
	moved := s.steering > 0
	if !s.pointers.holdsSlider {
		s.steering = max(s.steering-seconds, 0)
	}
	moved = s.advance(seconds) || moved
	return s.moveCameras(seconds) || moved
}

// Showing returns a paused playground that shows the whole of a finished run, for a figure.
func Showing(w *World, r *run.Run) *State {
	s := New()
	s.Open(w)
	s.Spec, s.Run, s.Follow = r.Spec, r, FollowWhole
	s.requests.wanted = false
	s.Seek(s.End())
	s.Settle()
	return s
}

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

// SolveNow answers the waiting request on the caller's own thread, where there is no frame to keep.
func (s *State) SolveNow() {
	if id, request, ok := s.Request(); ok {
		s.Deliver(id, new(run.Service).Answer(context.Background(), request, func() {}))
	}
}
