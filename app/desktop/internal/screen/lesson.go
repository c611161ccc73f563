package screen

import (
	"strconv"

	"github.com/nullstep-go/nullstep/app/internal/figure"
	"github.com/nullstep-go/nullstep/app/internal/formula"
	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/raster"
)

func plain(text string) string { return formula.Plain(formula.Mixed(text)...) }

// drawLesson draws at the top of a room, and returns the height that it took.
func (s *Screen) drawLesson(room geom.Box) (height float64) {
	state, v := s.state, s.state.LessonView()
	ground := len(s.picture.Items)
	s.fill(figure.Mix(s.Paper, s.Star, 0.09), nil)
	box := (&area{room}).inset(gap, 4)
	head := box.top(28)
	if s.buttonRight(head, "lesson-close", look{icon: "close", quiet: true}) {
		state.OpenLesson(nil, 0)
	}
	if s.buttonRight(head, "lesson-next", look{label: map[bool]string{false: "Next", true: "Finish"}[v.Last], lit: v.Done}) {
		state.TurnPage(1)
	}
	if s.buttonRight(head, "lesson-back", look{label: "Back", blocked: v.First}) {
		state.TurnPage(-1)
	}
	s.write(head.Box, figure.Left, heading, s.Soft, v.Heading)

	box.top(2)
	text, story := figure.Font{Size: geom.Clamp(box.Size().X/50, 13, body.Size)}, box.left(0.44*box.Size().X)
	s.paragraph(story, text, s.Ink, plain(v.Text))
	box.left(20)
	s.paragraph(box, figure.Font{Size: text.Size, Bold: true}, s.Ink, plain(v.Question))
	choices := new(area)
	for i, words := range v.Choices {
		chosen, width := state.Lesson.Choice == i+1, raster.Width(text, plain(words))+20
		if width > choices.Size().X {
			choices = box.top(33).inset(0, 2)
		}
		button := choices.left(width)
		button.right(4)
		if s.button("choice-"+strconv.Itoa(i+1), button.Box, look{label: plain(words), lit: chosen, blocked: v.Done && !chosen, font: text}) {
			state.Predict(i + 1)
		}
	}
	ink := s.Ink
	if v.Task != "" && !v.Done {
		side := box.right(90)
		story.Min.Y = max(story.Min.Y, side.Min.Y+30)
		if s.button("lesson-show", side.top(30).inset(0, 1).Box, look{label: "Show me"}) {
			state.ShowSolution()
		}
		s.paragraph(box, text, s.Ink, plain(v.Task))
		ink = s.Soft
	}
	s.paragraph(box, text, ink, plain(v.Feedback))
	height = max(story.Min.Y, box.Min.Y) + 8 - room.Min.Y
	s.picture.Items[ground].Lines = [][]geom.Vec{(&area{room}).top(height).Corners()}
	return height
}
