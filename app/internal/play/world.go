package play

import (
	"cmp"
	"encoding/base64"
	"fmt"
	"math"
	"sync"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/app/internal/outline"
	"github.com/nullstep-go/nullstep/app/internal/run"
	"github.com/nullstep-go/nullstep/scenes"
	"github.com/nullstep-go/nullstep/solver"
)

// World is a scene, with what the views need to know of it worked out once. It never changes.
type World struct {
	Scene *scenes.Scene
	// Source is the scene as the text of a file.
	Source string
	// Gallery says that this is the built-in scene of its name.
	Gallery bool
	// Native says that the problem was built in memory, and that no file or link can hold it.
	Native bool
	// Problem gives the bounds and the vector field. Runs build their own.
	Problem solver.Problem
	A, C    outline.Set
	// Bowl is the quadratic whose contours are drawn, if any.
	Bowl *outline.Bowl
	// plane is the view of a scene in more than three dimensions.
	plane Projection
	// packed returns Source for a link, and misfits why each method that cannot run here cannot.
	packed  func() string
	misfits func() map[string]error
}

// NewWorld prepares a scene for viewing.
func NewWorld(scene *scenes.Scene) (*World, error) {
	problem, err := scene.Problem()
	if err != nil {
		return nil, err
	}
	source, err := scene.MarshalJSON()
	if err != nil {
		return nil, err
	}
	return newWorld(scene, source, problem), nil
}

// NativeWorld prepares a problem that is too large for a scene file. The scene has no operators.
// Whoever solves its requests must first let the service adopt the problem.
func NativeWorld(scene *scenes.Scene, problem solver.Problem) *World {
	w := newWorld(scene, []byte(scene.Name), problem)
	w.Native = true
	return w
}

func newWorld(scene *scenes.Scene, source []byte, problem solver.Problem) *World {
	w := &World{Scene: scene, Source: string(source), Problem: problem}
	w.packed = sync.OnceValue(func() string { return base64.RawURLEncoding.EncodeToString(source) })
	w.misfits = sync.OnceValue(func() map[string]error {
		misfits := map[string]error{}
		for _, m := range run.Methods {
			misfits[m.Name] = m.Misfit(problem, w.Dim())
		}
		return misfits
	})
	center, reach := make([]float64, len(scene.Z0)), 1+floats.Norm(scene.Z0, math.Inf(1))
	if lower, upper := scene.C.Vector("lower"), scene.C.Vector("upper"); len(lower) == 3 && floats.Distance(lower, upper, 2) < math.MaxFloat64 {
		// A plane is easiest to read cut to the box that it passes through.
		floats.Scale(0.5, floats.AddTo(center, lower, upper))
		reach = max(floats.Distance(lower, upper, math.Inf(1))/2, 1e-6)
	} else if len(center) == 2 {
		reach *= 300
	}
	w.A, w.C = outline.Of(scene.A, center, reach), outline.Of(scene.C, center, reach)
	for _, o := range []*scenes.Operator{scene.A, scene.C, scene.F2} {
		if bowl, ok := outline.BowlOf(o); ok {
			w.Bowl = &bowl
		}
	}
	if w.Dim() > 3 {
		w.plane = w.spanningPlane()
	}
	return w
}

// The limits of a scene in the playground, which must answer at once and fit in a link.
const (
	MaxDim       = 200
	MaxFileBytes = 1_400_000
)

// parseWorld reads a scene file for the playground.
func parseWorld(source []byte) (*World, error) {
	if len(source) > MaxFileBytes {
		return nil, fmt.Errorf("the scene is longer than %d bytes, the playground's limit; nullstep solve takes larger ones", MaxFileBytes)
	}
	scene, err := scenes.ParseWithin(source, MaxDim)
	if err != nil {
		return nil, err
	}
	w, err := NewWorld(scene)
	if err != nil {
		return nil, err
	}
	method, err := run.MethodOf(scene)
	if err != nil {
		return nil, err
	}
	return w, w.offers(method)
}

// offers returns why the playground cannot run a method on this scene, or nil if it can.
func (w *World) offers(m run.Method) error {
	if !m.Playable() {
		return fmt.Errorf("%s runs only on the command line", m.Title)
	}
	if m.Name == run.Methods[0].Name {
		return m.Misfit(w.Problem, w.Dim()) // without trying the rest, which is slower
	}
	return w.misfits()[m.Name]
}

// Dim returns the dimension of the problem.
func (w *World) Dim() int { return len(w.Scene.Z0) }

// Title returns the words that head the scene.
func (w *World) Title() string { return cmp.Or(w.Scene.Title, w.Scene.Name, "Untitled scene") }

// Caption returns the sentence over the picture.
func (w *World) Caption() string {
	return cmp.Or(w.Scene.Description, "Your own scene: it travels in the link, and Edit saves it as a file.")
}

// suggested is the run that the scene opens with. The playground lets γ past its bound, and says so.
func (w *World) suggested() run.Spec {
	method, err := run.MethodOf(w.Scene)
	if err != nil {
		method = run.Methods[0]
	}
	spec := run.SpecFor(w.Scene, method)
	spec.AllowLargeGamma = true
	if spec.Gamma == 0 {
		spec.Gamma = w.usualGamma(spec)
	}
	return spec
}

// usualGamma is the γ that a method gets if nobody has chosen one within its bound.
func (w *World) usualGamma(spec run.Spec) float64 {
	return RoundDigits(spec.Chosen().UsualShare()*w.safeGamma(spec), 3)
}

// safeGamma is the bound on γ, rounded down to three digits, or 1 if there is no bound.
func (w *World) safeGamma(spec run.Spec) float64 {
	bound := spec.MaxGamma(w.Problem)
	if bound > 1e300 || bound < 1e-300 {
		return 1
	}
	unit := math.Pow(10, math.Floor(math.Log10(bound))-2)
	return RoundDigits(math.Floor(bound/unit*(1+1e-13))*unit, 3)
}
