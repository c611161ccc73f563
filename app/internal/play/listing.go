package play

import (
	"github.com/nullstep-go/nullstep/app/internal/run"
	"github.com/nullstep-go/nullstep/solver"
)

// Line is a line of a method as its authors print it.
type Line struct {
	// Number is the step's number in the paper, if it has one.
	Number, Text string
	// beats are those during which it is lit, and kind, if set, the only kind of step that lights it.
	beats []Beat
	kind  solver.Kind
}

// Listing returns the heading and the lines of the method on show.
func (s *State) Listing() (heading string, lines []Line) {
	spec := s.Run.Spec
	if lines, ok := baselineListings[spec.Method]; ok {
		return methodTitle(spec), lines
	}
	first := map[string]string{
		"tseng": "Tseng's loop gives x, b, ε with error ≤ τ",
		"cg":    "CG gives x and b with error ≤ τ",
		"exact": "B's resolvent gives x and b with no error",
	}[spec.InnerFor(s.World.Problem)]
	return methodTitle(spec), []Line{
		{Number: "1", Text: first, beats: []Beat{Inner}},
		{Number: "2", Text: "Find a ∈ A(y) with γa + y = x − γb", beats: []Beat{Reflect, Resolve}},
		{Number: "3", Text: "If error ≤ allowed:", beats: []Beat{Compare}},
		{Number: "3a", Text: "extragradient step, z ← z − γ(a + b)", beats: []Beat{Move}, kind: solver.Extragradient},
		{Number: "3b", Text: "else null step, τ ← θτ", beats: []Beat{Move}, kind: solver.Null},
	}
}

func threeLines(first, second, third string) []Line {
	return []Line{
		{Number: "1", Text: first, beats: []Beat{Inner}},
		{Number: "2", Text: second, beats: []Beat{Reflect, Resolve}},
		{Number: "3", Text: third, beats: []Beat{Compare, Move}},
	}
}

var baselineListings = map[string][]Line{
	"dr":    threeLines("x ← B's resolvent at z", "y ← A's resolvent at 2x − z", "z ← z + y − x"),
	"tos":   threeLines("x ← C's resolvent at z", "y ← A's resolvent at 2x − z − γF₂x", "z ← z + y − x"),
	"rfdrs": threeLines("x ← C's resolvent at 2Pz − z − γPF₂Pz", "y = Pz, the projection onto A's subspace", "z ← z + x − y"),
	"frdr":  threeLines("x ← C's resolvent at z − γ(u + 2Fz − Fz⁻)", "y ← A's resolvent at 2x − z + βu", "u ← u + (2x − z − y)/β, z ← x"),
}

func (s *State) litLine(m Moment) int {
	_, lines := s.Listing()
	for i, line := range lines {
		for _, beat := range line.beats {
			if beat == m.Beat && (line.kind == "" || line.kind == m.Step.Kind) {
				return i
			}
		}
	}
	return -1
}

func methodTitle(spec run.Spec) string {
	m, _ := run.MethodNamed(spec.Method) // only valid names get into a spec
	return m.Title
}
