// Package play is what a viewer is doing: the scene, the parameters, the runs, the playhead and the
// camera. It knows no screen, so the page and the window share it and tests need neither.
//
// A front end calls the methods that stand for the viewer's actions, hands each [State.Request] to
// a solver and its answer to [State.Deliver], calls [State.Tick] every frame, and draws.
package play

import (
	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/run"
	"github.com/nullstep-go/nullstep/scenes"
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
	// lentBounds says that the bounds on show came with the opening of the theory panel.
	lentBounds bool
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
	s.World, s.Pins, s.Notice = w, nil, ""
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
func (s *State) Method() run.Method { return s.Spec.Chosen() }

// changed notes that a new run is needed.
func (s *State) changed() {
	s.requests.wanted = true
	s.revision++
	if s.Editor.Error == "" {
		s.Editor.draft = ""
	}
}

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
