package web

import (
	"strconv"
	"strings"
	"syscall/js"
)

func (p *page) wireLesson() {
	s, choices := p.state, byID("lesson-choices")
	turn := func(by int) func() {
		return func() {
			s.TurnPage(by)
			byID("lesson-heading").Call("focus")
		}
	}
	p.onClick("lesson-back", turn(-1))
	p.onClick("lesson-next", turn(1))
	p.onClick("lesson-close", func() { s.OpenLesson(nil, 0) })
	p.onClick("lesson-show", s.ShowSolution)
	p.on(choices.Value, "click", func(event js.Value) {
		if choice, err := strconv.Atoi(dataOf(event.Get("target"), "choice")); err == nil {
			s.Predict(choice)
		}
	})

	var buttons []*element
	p.views = append(p.views, func() {
		v := s.LessonView()
		byID("lesson").setFlag("hidden", v.Heading == "")
		if byID("caption").setFlag("hidden", v.Heading != ""); v.Heading == "" {
			return
		}
		byID("lesson-heading").setText(v.Heading)
		byID("lesson-back").setFlag("disabled", v.First)
		byID("lesson-next").setText(map[bool]string{false: "Next", true: "Finish"}[v.Last])
		byID("lesson-next").setClass("primary", v.Done)
		byID("lesson-text").setMixed(v.Text)
		byID("lesson-question").setMixed(v.Question)
		if choices.changes("choices", "", strings.Join(v.Choices, "\n")) {
			choices.empty()
			buttons = nil
			for i, words := range v.Choices {
				buttons = append(buttons, choices.add("button", "").setAttribute("data-choice", strconv.Itoa(i+1)))
				buttons[i].setMixed(words)
			}
		}
		for i, button := range buttons {
			button.setAttribute("aria-pressed", truth(s.Lesson.Choice == i+1)).setFlag("disabled", v.Done && s.Lesson.Choice != i+1)
		}
		byID("lesson-try").setFlag("hidden", v.Task == "" || v.Done)
		byID("lesson-task").setMixed(v.Task)
		byID("lesson-feedback").setMixed(v.Feedback)
		byID("lesson-feedback").setClass("done", v.Done)
	})
}
