package web

import (
	"cmp"
	"strconv"
	"syscall/js"
	"time"

	"github.com/nullstep-go/nullstep/app/internal/play"
)

// typingPause is how long the text must rest before it is read.
const typingPause = 300 * time.Millisecond

func (p *page) wireEditor() {
	s, source := p.state, byID("source")
	for _, slot := range play.Slots {
		p.onChange("slot-"+slot.Key, func(typeName string) { s.Choose(slot, typeName) })
	}
	read := func() {
		// Noted as written, so that the view does not write it back and move the caret.
		source.changes("value", "", source.value())
		s.TypeText(source.value())
	}
	pause := newTimer(func() {
		read()
		p.update()
	})
	p.on(source.Value, "input", func(js.Value) { pause.set(typingPause) })
	flush := func() {
		if pause.running() {
			pause.stop()
			read()
		}
	}
	p.on(source.Value, "blur", func(js.Value) { flush() })
	p.actions["save"] = func() {
		flush()
		download(s.FileName(play.SceneEnding), "application/json", []byte(s.Saved()))
	}
	p.onClick("discard", func() {
		s.DiscardText()
		source.Call("focus")
	})

	p.views = append(p.views, p.inPanel(play.EditPanel, p.whenChanged(func() {
		for _, slot := range play.Slots {
			choices, current := s.Choices(slot)
			var options []option
			for _, c := range choices {
				options = append(options, option{value: c.Type, label: c.Label})
			}
			byID("slot-"+slot.Key).setOptions(options, current)
		}
		byID("undo").setFlag("disabled", !s.CanUndo())
		byID("redo").setFlag("disabled", !s.CanRedo())
		if !pause.running() {
			source.setValue(s.Text())
		}
		bad := s.Editor.Error != ""
		source.setAttribute("aria-invalid", truth(bad)).setStyle("--line", strconv.Itoa(s.Editor.ErrorLine()))
		byID("source-words").setText(cmp.Or(s.Editor.Error, s.EditHint()))
		byID("source-words").setClass("problem", bad)
		byID("discard").setFlag("hidden", !bad)
	})))
}
