package play_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/nullstep-go/nullstep/app/internal/figure"
	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/play"
	"github.com/nullstep-go/nullstep/app/internal/play/editor"
	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/composite"
)

func typing(texts ...string) *play.State {
	s := play.New()
	s.StartTyping()
	for _, text := range texts {
		s.Edit(func(ed *editor.Editor) { ed.TypeText(text) })
	}
	s.SolveNow()
	s.Settle()
	return s
}

func answerOf(s *play.State) string {
	words, _ := s.AnswerWords()
	return words
}

// drawable reports that every point of the picture is a number.
func drawable(s *play.State) bool {
	for _, item := range figure.Plane(s.Plane(), figure.Light).Items {
		for _, line := range item.Lines {
			if slices.ContainsFunc(line, func(at geom.Vec) bool { return !(at.Len() < math.Inf(1)) }) {
				return false
			}
		}
	}
	return true
}

func TestEveryExampleIsSolvedDrawnAndLinked(t *testing.T) {
	for _, example := range editor.Examples {
		s := typing()
		s.OpenExample(example)
		s.SolveNow()
		s.Settle()
		words, solved := s.AnswerWords()
		if solvable := example.Title != "No solution"; solved != solvable || solvable && s.Run.Status != solver.Solved {
			t.Errorf("%s: the run is %s, and the answer %q", example.Title, s.Run.Status, words)
		}
		if !drawable(s) {
			t.Errorf("%s: the picture has a point that is no number", example.Title)
		}
		opened := play.New()
		if err := opened.OpenLink(s.Link()); err != nil || opened.Editor.Text() != example.Text {
			t.Errorf("%s: its link gives %v and %q", example.Title, err, opened.Editor.Text())
		}
	}
}

func TestEachKeystrokeLeavesAProblemRunning(t *testing.T) {
	const text = "max 2 log(b) - exp(100a) - |a + b| - norm(a, c) s.t. a + b + c = 1, d >= a^2"
	s := typing()
	for i := range len(text) + 1 {
		before := s.World
		s.Edit(func(ed *editor.Editor) { ed.TypeText(text[:i]) })
		if s.Editor.Text() != text[:i] || (s.Editor.Fault() != "") != (s.World == before) {
			t.Fatalf("%q: the editor holds %q, with the fault %q", text[:i], s.Editor.Text(), s.Editor.Fault())
		}
		if !drawable(s) {
			t.Fatalf("%q: the picture has a point that is no number", text[:i])
		}
	}
	s.Edit((*editor.Editor).Undo)
	if s.Editor.Text() != editor.Examples[0].Text {
		t.Errorf("one Undo leaves %q", s.Editor.Text())
	}
}

func TestAFaultIsMarkedWhileTheLastProblemRunsOn(t *testing.T) {
	const text = "minimize u^2 - v^2"
	s := typing(text)
	place := s.Editor.FaultRange()
	if text[place[0]:place[1]] != "v^2" || !strings.Contains(s.Editor.Fault(), "cannot be shown convex") {
		t.Errorf("%q is marked with %q", text[place[0]:place[1]], s.Editor.Fault())
	}
	if want := "u = 2.1667, v = −1.1667. Objective 2.9167. Active: u + v ≤ 1 (multiplier 0.66667)."; answerOf(s) != want {
		t.Errorf("got %q; want %q", answerOf(s), want)
	}
}

func TestALiftedProblemIsShownInItsOwnVariables(t *testing.T) {
	s := typing("max x + y s.t. x + 2y <= 4, 2x + y <= 5, x >= 0")
	if at := s.Camera.Projection.Of(s.Run.Solution); s.World.Dim() <= 2 || at.Dist(geom.V(2, 1)) > 1e-6 {
		t.Errorf("in %d dimensions, the solution is drawn at %v", s.World.Dim(), at)
	}
	s.Handles()[0].Move(geom.V(7, 8))
	if want := s.World.Scene.Typed.Lift([]float64{7, 8}); !slices.Equal(s.Spec.Z0, want) {
		t.Errorf("z0 is %v; want %v", s.Spec.Z0, want)
	}
}

func TestDraggingAShapeRewritesTheFormula(t *testing.T) {
	s := typing("min x + y s.t. (x - 1)^2 + y^2 <= 2")
	view := s.Camera.View()
	s.PointerDown(1, view.ToScreen(geom.V(1, 0)), 10)
	s.PointerMove(1, view.ToScreen(geom.V(1.2, 0.3)), false)
	s.PointerMove(1, view.ToScreen(geom.V(2.5, -1)), false)
	s.PointerUp(1)
	s.SolveNow()
	if want := "min x + y s.t. (x - 2.5)^2 + (y + 1)^2 <= 2"; s.Editor.Text() != want {
		t.Errorf("got %q; want %q", s.Editor.Text(), want)
	}
	if !strings.HasPrefix(answerOf(s), "x = 1.5, y = −2.") {
		t.Errorf("the answer is %q", answerOf(s))
	}
}

func TestMovingATermShowsWhatItCosts(t *testing.T) {
	s := typing()
	before := strings.TrimPrefix(s.Editor.Cost(), "This split: ")
	s.Edit(func(ed *editor.Editor) { ed.MoveTerm(1, composite.F1) })
	s.SolveNow()
	cost := s.Editor.Cost()
	if s.World.Problem.F1 == nil || !strings.HasSuffix(cost, "in F₂: "+before) || strings.Count(cost, before) != 1 {
		t.Errorf("the cost was %q, and is %q", before, cost)
	}
	if !strings.HasPrefix(answerOf(s), "u = 2.1667, v = −1.1667") || s.OverBound() {
		t.Errorf("the answer is %q, with γ = %g", answerOf(s), s.Spec.Gamma)
	}
}

func TestAProblemFileOpensAndSavesAsAScene(t *testing.T) {
	s := play.New()
	s.OpenFile("notes.problem", []byte("# week 3\nmin |t - 4|"))
	s.OpenFile("saved.json", []byte(s.Editor.Saved()))
	s.SolveNow()
	if s.Notice != "" || answerOf(s) != "t = 4. Objective 0." || !drawable(s) {
		t.Errorf("the notice is %q, and the answer %q", s.Notice, answerOf(s))
	}
}

// BenchmarkTyping does all that a keystroke takes: reading, the run, the answer and a frame.
func BenchmarkTyping(b *testing.B) {
	for _, example := range editor.Examples {
		b.Run(example.Title, func(b *testing.B) {
			s := typing()
			for b.Loop() {
				s.Edit(func(ed *editor.Editor) { ed.TypeText(example.Text) })
				s.World.Offers()
				s.SolveNow()
				figure.Plane(s.Plane(), figure.Light)
			}
		})
	}
}

func TestTheRunOnShowIsJudgedByTheChecker(t *testing.T) {
	for text, want := range map[string]solver.Status{
		"min x s.t. x^2 - 4x + 3 <= 0":      solver.Solved,
		"min softplus(1/x) + x s.t. x >= 0": solver.Solved,
		"min 1e-15x + y^2 s.t. x <= 5":      solver.Stalled,
	} {
		if s := typing(text); s.Run.Status != want {
			t.Errorf("%s: the run is %s, %s; want %s", text, s.Run.Status, s.Run.Reason, want)
		}
	}
}

func TestALinkOpensWithAStartOfAnotherSplit(t *testing.T) {
	keys := typing("min (x - 1)^2 + y^2 s.t. x^2 - 4x + 3 <= 0").Link()
	s := play.New()
	err := s.OpenLink(strings.Replace(keys, "z0=-2,2.5", "z0=7,8,0", 1))
	if !slices.Equal(s.Spec.Z0, []float64{7, 8}) || err != nil {
		t.Errorf("%s starts from %v, with %v", keys, s.Spec.Z0, err)
	}
}
