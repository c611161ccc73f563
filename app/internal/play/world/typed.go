package world

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/nullstep-go/nullstep/app/internal/formula"
	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/tone"
	"github.com/nullstep-go/nullstep/app/internal/wording"
	"github.com/nullstep-go/nullstep/scenes"
	"github.com/nullstep-go/nullstep/scenes/typed"
	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/composite"
)

// maxLiftedDim limits the product space of a typed problem, whose every step is recorded.
const maxLiftedDim = 1000

// typedParams make the inner loop and the null steps of a typed problem easy to see.
var typedParams = scenes.Params{Sigma: 0.8, Theta: 0.25, Tau0: 10}

// FromTyped prepares a typed problem. Its variables start where they do in another world, if that has
// them at z0, and else away from the origin, where an answer often is.
func FromTyped(p *typed.Problem, other *World, z0 []float64) (*World, error) {
	x0 := make([]float64, len(p.Variables))
	for j, name := range p.Variables {
		x0[j] = [...]float64{-2, 2.5, 1.5, -1}[j%4]
		if other == nil {
			continue
		}
		known := slices.Index(other.Variables(), name)
		if known >= 0 {
			x0[j] = z0[known]
		}
	}
	scene := scenes.FromTyped(p, x0)
	scene.Name, scene.Title, scene.Params = "typed", "Your typed problem", typedParams
	if err := checkLift(scene); err != nil {
		return nil, err
	}
	return New(scene)
}

func checkLift(scene *scenes.Scene) error {
	if scene.Typed != nil && len(scene.Z0) > maxLiftedDim {
		return fmt.Errorf("the problem is lifted to %d dimensions, and the playground's limit is %d; "+
			"nullstep solve takes it", len(scene.Z0), maxLiftedDim)
	}
	return nil
}

func (w *World) prepareTyped() {
	w.Shapes = w.Scene.Typed.Shapes()
	w.Restricted = make([]bool, len(w.Scene.Typed.Terms))
	for _, b := range w.Shapes.Boundaries {
		w.Restricted[b.Term] = w.Restricted[b.Term] || b.IsDomain
	}
	w.Plane = w.Along([]float64{1}, []float64{0, 1})
	w.Extents = w.findExtents()
	w.unboundedGamma = sync.OnceValue(w.typedGamma)
}

// findExtents returns the outlines of the bounded sets of a typed problem in two variables.
func (w *World) findExtents() (corners []geom.Vec) {
	if w.Shown() != 2 {
		return nil
	}
	// A set that reaches further than this from the start would not be framed anyway.
	ground := geom.Around(geom.Vec{}, 20*(1+w.Plane.Of(w.Scene.Z0).Len()))
	for _, b := range w.Shapes.Boundaries {
		excess := func(at geom.Vec) (float64, geom.Vec) {
			x, slope := []float64{at.X, at.Y}, make([]float64, 2)
			b.Excess.AddGradient(slope, x, 1)
			return b.Excess.At(x), geom.V(slope[0], slope[1])
		}
		set := geom.Sublevel(ground.Corners(), excess, 0, ground.Longer()/1e4)
		reachesOut := func(at geom.Vec) bool { return !ground.Grow(-1).Has(at) }
		if !slices.ContainsFunc(set, reachesOut) {
			corners = append(corners, set...)
		}
	}
	return corners
}

// ParseTyped reads a .problem file for the playground.
func ParseTyped(source []byte) (*World, error) {
	scene, err := scenes.ParseTyped(source)
	if err != nil {
		return nil, err
	}
	return FromTyped(scene.Typed, nil, nil)
}

// IsTyped reports that a text begins as a typed problem does, and so is no scene file.
func IsTyped(text string) bool {
	for line := range strings.Lines(strings.TrimPrefix(text, "\ufeff")) {
		line = strings.ToLower(strings.TrimSpace(line))
		if line == "" || strings.HasPrefix(line, "#") || strings.HasPrefix(line, "//") {
			continue
		}
		word := line[:len(line)-len(strings.TrimLeftFunc(line, unicode.IsLetter))]
		return slices.Contains(strings.Fields("min minimize minimise max maximize maximise field subject"), word)
	}
	return false
}

// Variables names those of a typed problem, and is nil for any other scene.
func (w *World) Variables() []string {
	if w.Scene.Typed == nil {
		return nil
	}
	return w.Scene.Typed.Variables
}

// Shown returns the dimension that the picture shows. A lifted problem is drawn in its own variables.
func (w *World) Shown() int {
	if w.Scene.Typed == nil {
		return w.Dim()
	}
	return len(w.Variables())
}

// Lift brings the copies in a starting point into line with its variables.
func (w *World) Lift(z0 []float64) []float64 {
	if w.Shown() == w.Dim() {
		return z0
	}
	return w.Scene.Typed.Lift(z0)
}

// Along returns the projection along two directions in the dimensions that are shown.
func (w *World) Along(right, up []float64) *geom.Projection {
	p := &geom.Projection{Right: make([]float64, w.Dim()), Up: make([]float64, w.Dim())}
	copy(p.Right[:w.Shown()], right)
	copy(p.Up[:w.Shown()], up)
	return p
}

// typedGamma is the γ of a typed problem that puts no bound on it: one in the problem's own units, small
// enough for a run to take a few steps across the picture.
func (w *World) typedGamma() float64 {
	const stepsAcross = 20
	ctx, cancel := context.WithCancel(context.Background())
	cancel() // set-up is all that is wanted
	// A function may be far steeper at one point than on the way, and no γ is too large to converge.
	gamma := 0.0
	for _, z0 := range [][]float64{w.Scene.Z0, w.Scene.Typed.Lift(nil)} {
		r, _ := solver.Solve(ctx, w.Problem, z0, solver.Practical{}, solver.Settings{})
		gamma = max(gamma, r.Gamma/stepsAcross)
	}
	return wording.RoundDigits(cmp.Or(gamma, 1), 2)
}

// Operator is one of the four, as a typed problem shows it.
type Operator struct {
	Place  composite.Place
	Symbol string
	Tone   tone.Tone
}

// Operators lists them in the paper's order.
var Operators = []Operator{
	{composite.A, "A", tone.Y}, {composite.C, "C", tone.X},
	{composite.F1, "F₁", tone.Turn}, {composite.F2, "F₂", tone.Soft},
}

// OperatorOf returns that of a term. A constant has none, and is plain.
func OperatorOf(place composite.Place) Operator {
	for _, o := range Operators {
		if o.Place == place {
			return o
		}
	}
	return Operator{Tone: tone.Ink}
}

// TermText returns a term as it was typed, shortened to some characters.
func (w *World) TermText(term, most int) string {
	p := w.Scene.Typed
	runes := []rune(strings.Join(strings.Fields(p.Text[p.Terms[term].Start:p.Terms[term].End]), " "))
	if len(runes) > most {
		runes = append(runes[:most-1], '…')
	}
	return asPrinted(string(runes))
}

// asPrinted gives typed text the signs of print.
func asPrinted(text string) string {
	for _, pair := range [...][2]string{{"<=", "≤"}, {">=", "≥"}, {"->", "↦"}, {"-", "−"}, {"*", "·"}} {
		text = strings.ReplaceAll(text, pair[0], pair[1])
	}
	parts := strings.Split(text, "^")
	for i, part := range parts[1:] {
		rest := strings.TrimLeftFunc(part, unicode.IsDigit)
		digits := part[:len(part)-len(rest)]
		if digits != "" && !strings.HasPrefix(rest, ".") {
			parts[i+1] = formula.Raised(digits) + rest
		} else {
			parts[i+1] = "^" + part
		}
	}
	return strings.Join(parts, "")
}
