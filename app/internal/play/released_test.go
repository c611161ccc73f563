package play_test

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/play"
)

// Each row holds a link, and the step and the shot (x, y, span) that release a1d0f80 showed for it.
func TestReleasedLinksKeepTheirStepAndTheirView(t *testing.T) {
	rows, err := os.ReadFile("testdata/released-links.tsv")
	if err != nil {
		t.Fatal(err)
	}
	for row := range strings.Lines(string(rows)) {
		fields := strings.SplitN(row, "\t", 3)
		var center geom.Vec
		var span float64
		if _, err := fmt.Sscan(fields[2], &center.X, &center.Y, &span); err != nil {
			t.Fatal(err)
		}
		s := opened(t, fields[0])
		shot := s.Camera.Main
		samePlace := shot.Center.Dist(center) <= 1e-5*(span+center.Len())
		sameSpan := shot.Span > 0.999*span && shot.Span < 1.001*span
		if s.Readout().Position != fields[1] || !samePlace || !sameSpan {
			t.Errorf("%sshows %s, in %+v", row, s.Readout().Position, shot)
		}
	}
}

// stored returns a file that release fc7a27f wrote, or "". Those files must never be edited.
func stored(name string) string {
	text, _ := os.ReadFile("testdata/fc7a27f/" + name) // a storage has no file for most keys
	return string(text)
}

// releasedStorage is what that release kept of a lecturer's draft and a student's answers to it.
type releasedStorage struct{}

func (releasedStorage) Load(key string) string { return stored("storage/" + key) }
func (releasedStorage) Store(_, _ string) bool { return false }

func TestAReleasedDraftAndItsAnswersAreKept(t *testing.T) {
	s := play.New()
	s.KeepIn(releasedStorage{})
	if !s.VetDraft() || len(s.Draft.Lesson.Pages) != 3 {
		t.Fatalf("the draft: %s", s.DraftStatus())
	}
	if got := s.Answers.Summary(s.Draft.Lesson); got != stored("summary.txt") {
		t.Errorf("the answers are\n%s", got)
	}
}

func TestAReleasedLinkHoldsItsWholeLesson(t *testing.T) {
	s := opened(t, strings.TrimPrefix(strings.TrimSpace(stored("lesson.link")), "v=1&"))
	if s.Course.Lesson == nil || s.Course.Lesson.Source != stored("storage/draft.lesson") {
		t.Fatalf("the lesson is %+v", s.Course.Lesson)
	}
	if v := s.LessonView(); s.Course.Page != 1 || !v.Done || v.Right || s.Panel != play.MapPanel {
		t.Errorf("page %d, with the panel %s, is %+v", s.Course.Page+1, s.Panel, v)
	}
}

func TestReleasedLinksKeepTheirTypedProblems(t *testing.T) {
	// An empty file gives one row, which fails.
	for row := range strings.SplitSeq(strings.TrimSpace(stored("typed-links.jsonl")), "\n") {
		var want struct {
			Link, Text    string
			Start, Answer []float64
			Gamma         float64
		}
		if err := json.Unmarshal([]byte(row), &want); err != nil {
			t.Fatal(err)
		}
		s, n := opened(t, strings.TrimPrefix(want.Link, "v=1&")), len(want.Start)
		text, start, answer := s.World.Scene.Typed.Text, s.Spec.Z0[:n], s.Run.Steps[len(s.Run.Steps)-1].X[:n]
		if text != want.Text || !slices.Equal(start, want.Start) || s.Spec.Gamma != want.Gamma ||
			!floats.EqualApprox(answer, want.Answer, 1e-5) {
			t.Errorf("%q opens as %q, from %v with γ = %g, and ends at %v",
				want.Text, text, start, s.Spec.Gamma, answer)
		}
	}
}
