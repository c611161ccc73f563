package screen

import (
	"strconv"
	"strings"

	"github.com/nullstep-go/nullstep/app/internal/figure"
	"github.com/nullstep-go/nullstep/app/internal/formula"
	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/raster"
)

func plain(text string) string { return formula.Plain(formula.Mixed(text)...) }

func (s *Screen) drawLesson(box *area) {
	state, v := s.state, s.state.LessonView()
	s.fill(figure.Mix(s.Paper, s.Star, 0.09), box.Corners())
	box = box.inset(gap, 4)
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

	text := figure.Font{Size: geom.Clamp(box.Size().X/72, 11, 14)}
	s.paragraph(box.left(0.44*box.Size().X), text, s.Ink, plain(v.Text))
	box.left(20)
	s.paragraph(box, figure.Font{Size: text.Size, Bold: true}, s.Ink, plain(v.Question))
	choices := box.top(34).inset(0, 3)
	const padding = 20
	font := text
	font.Size *= min(1, (choices.Size().X-padding*float64(len(v.Choices)))/raster.Width(text, plain(strings.Join(v.Choices, ""))))
	for i, words := range v.Choices {
		chosen := state.Lesson.Choice == i+1
		button := choices.left(raster.Width(font, plain(words)) + padding)
		button.right(4)
		if s.button("choice-"+strconv.Itoa(i+1), button.Box, look{label: plain(words), lit: chosen, blocked: v.Done && !chosen, font: font}) {
			state.Predict(i + 1)
		}
	}
	ink := s.Ink
	if v.Task != "" && !v.Done {
		if s.button("lesson-show", box.right(90).top(28).Box, look{label: "Show me"}) {
			state.ShowSolution()
		}
		s.paragraph(box, text, s.Ink, plain(v.Task))
		ink = s.Soft
	}
	s.paragraph(box, text, ink, plain(v.Feedback))
}
