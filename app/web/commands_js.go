package web

import (
	"strings"
	"syscall/js"

	"github.com/nullstep-go/nullstep/app/internal/play"
)

// wireCommands connects buttons and keys to play.Commands.
func (p *page) wireCommands() {
	p.on(document, "click", func(event js.Value) {
		if button := event.Get("target").Call("closest", "[data-command]"); button.Truthy() {
			p.do(play.CommandByID(button.Get("dataset").Get("command").String()))
		}
	})
	p.on(document, "keydown", func(event js.Value) {
		key := keyOf(event)
		if command := play.CommandByKey(key); command.ID != "" && !event.Get("defaultPrevented").Bool() && !ownsKey(event.Get("target"), key) {
			event.Call("preventDefault")
			p.do(command)
		}
	})
}

func (p *page) do(command play.Command) {
	command.Do(p.state)
}

// keyOf names a key press as play.Commands does.
func keyOf(event js.Value) string {
	key := event.Get("key").String()
	if key == " " {
		key = "Space"
	}
	control := event.Get("ctrlKey").Bool() || event.Get("metaKey").Bool()
	if len(key) == 1 {
		key = strings.ToLower(key)
	}
	// For a sign such as +, Shift is only how it is typed.
	if event.Get("shiftKey").Bool() && (len(key) > 1 || control) {
		key = "Shift+" + key
	}
	if control {
		key = "Ctrl+" + key
	}
	if event.Get("altKey").Bool() {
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
	case is("input[type=text], textarea, select, dialog *"):
		return true
	case key == "Space":
		return is("button, summary, input[type=checkbox]")
	}
	return is("input[type=range]") && (strings.Contains(key, "Arrow") || key == "Home" || key == "End")
}
