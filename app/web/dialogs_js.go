package web

import (
	"syscall/js"

	"github.com/nullstep-go/nullstep/app/internal/lesson"
	"github.com/nullstep-go/nullstep/app/internal/play"
)

func (p *page) wireDialogs() {
	s := p.state
	for _, d := range play.Dialogs {
		id := string(d) + "-dialog"
		dialog := byID(id)
		dismiss := func() {
			if s.Dialog == d {
				s.Dialog = ""
			}
		}
		p.onClick(id+"-close", dismiss)
		p.on(dialog.Value, "close", func(js.Value) {
			if !dialog.Get("open").Bool() {
				dismiss()
			}
		})
		p.on(dialog.Value, "click", func(event js.Value) {
			target := event.Get("target")
			if l := lesson.ByID(dataOf(target, "lesson")); l != nil {
				s.OpenLesson(l, 0)
			}
			// The dialog itself is hit only on its backdrop.
			if s.OpenGallery(dataOf(target, "scene")) || target.Equal(dialog.Value) {
				dismiss()
			}
		})
		p.views = append(p.views, when(&p.loop, func() bool { return s.Dialog == d }, func() {
			if open := s.Dialog == d; open != dialog.Get("open").Bool() {
				dialog.Call(map[bool]string{true: "showModal", false: "close"}[open])
			}
		}))
	}
}
