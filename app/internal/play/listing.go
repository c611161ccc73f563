package play

import "github.com/nullstep-go/nullstep/solver"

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
	method := spec.Chosen()
	if !method.HasTest() {
		return method.Title, []Line{
			{Number: "1", Text: method.Lines[0], beats: []Beat{Inner}},
			{Number: "2", Text: method.Lines[1], beats: []Beat{Reflect, Resolve}},
			{Number: "3", Text: method.Lines[2], beats: []Beat{Compare, Move}},
		}
	}
	first := map[string]string{
		"tseng": "Tseng's loop gives x, b, ε with error ≤ τ",
		"cg":    "CG gives x and b with error ≤ τ",
		"exact": "B's resolvent gives x and b with no error",
	}[spec.InnerFor(s.World.Problem)]
	return method.Title, []Line{
		{Number: "1", Text: first, beats: []Beat{Inner}},
		{Number: "2", Text: "Find a ∈ A(y) with γa + y = x − γb", beats: []Beat{Reflect, Resolve}},
		{Number: "3", Text: "If error ≤ allowed:", beats: []Beat{Compare}},
		{Number: "3a", Text: "extragradient step, z ← z − γ(a + b)", beats: []Beat{Move}, kind: solver.Extragradient},
		{Number: "3b", Text: "else null step, τ ← θτ", beats: []Beat{Move}, kind: solver.Null},
	}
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
