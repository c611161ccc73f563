package web

import (
	"strings"
	"syscall/js"

	"github.com/nullstep-go/nullstep/app/internal/play"
)

// wireCommands connects buttons and keys to play.Commands.
func (p *page) wireCommands() {
	p.on(document, "click", func(event js.Value) {
		p.do(play.CommandByID(dataOf(event.Get("target"), "command")))
	})
	p.on(document, "keydown", func(event js.Value) {
		key := keyOf(event)
		if command := p.state.CommandByKey(key); command.ID != "" && !event.Get("defaultPrevented").Bool() && !ownsKey(event.Get("target"), key) {
			event.Call("preventDefault")
			p.do(command)
		}
	})
}

func (p *page) do(command play.Command) {
	if command.Do != nil {
		command.Do(p.state)
	}
	if action := p.actions[command.ID]; action != nil {
		action()
	}
}

// keyOf names a key press as play.Commands does.
func keyOf(event js.Value) string {
	key := play.Chord(event.Get("key").String(), event.Get("ctrlKey").Truthy() || event.Get("metaKey").Truthy(), event.Get("shiftKey").Truthy())
	if event.Get("altKey").Truthy() {
		key = "Alt+" + key
	}
	return key
}

// ownsKey reports that the focused control has its own use for a key.
func ownsKey(target js.Value, key string) bool {
	is := func(selector string) bool {
		return target.Get("matches").Truthy() && target.Call("matches", selector).Bool()
	}
	switch {
	case key == "Ctrl+s", key == "Ctrl+o", strings.HasPrefix(key, "Page") && is("select"):
		return false
	case is("input[type=text], textarea, select, dialog, dialog *"):
		return true
	case key == "Space":
		return is("button, summary, input[type=checkbox]")
	}
	return is("input[type=range]") && (strings.Contains(key, "Arrow") || key == "Home" || key == "End")
}
