package web

import (
	"strings"
	"syscall/js"
	"time"
)

// addressPace keeps under Safari's limit of 100 changes to the address in 30 seconds.
const addressPace = 350 * time.Millisecond

// wireAddress keeps the whole state in the address bar, and opens links typed there.
func (p *page) wireAddress() {
	s, location := p.state, window.Get("location")
	// The address is left alone until the viewer acts, so a link that was opened can be passed on,
	// or mended, as it was.
	touched := false
	write := newTimer(func() {
		if link := "#" + s.Link(); touched && link != location.Get("hash").String() {
			window.Get("history").Call("replaceState", nil, "", link)
		}
	})
	visit := func(js.Value) {
		touched = false
		s.Visit(location.Get("hash").String())
	}
	visit(js.Undefined())
	p.on(window, "hashchange", visit)
	for _, name := range []string{"pointerdown", "click", "keydown", "input", "change", "wheel", "drop"} {
		p.on(document, name, func(js.Value) { touched = true })
	}
	p.views = append(p.views, func() {
		if touched && !write.running() {
			write.set(addressPace)
		}
	})

	p.wireCopy("copy-link", "copy-words", func() string { return p.fullLink(s.Link()) })
}

// wireCopy makes a button copy text, and say so for a moment in one of its elements.
func (p *page) wireCopy(button, label string, text func() string) {
	words, usual := byID(label), byID(label).Get("textContent").String()
	restore := newTimer(func() { words.setText(usual) })
	p.onClick(button, func() {
		p.copyText(text(), func() {
			words.setText("Copied")
			byID("narration").Set("textContent", "Copied")
			restore.set(2 * time.Second)
		})
	})
}

func (p *page) fullLink(fragment string) string {
	base, _, _ := strings.Cut(window.Get("location").Get("href").String(), "#")
	return base + "#" + fragment
}

// copyText puts text on the clipboard or, where the browser forbids that, shows it.
func (p *page) copyText(text string, copied func()) {
	done := func(_ js.Value, ok bool) {
		if ok {
			copied()
		} else {
			p.state.Notice = "The browser does not allow copying here. Select this instead: " + text
		}
		p.update()
	}
	if clipboard := window.Get("navigator").Get("clipboard"); clipboard.Truthy() {
		settle(clipboard.Call("writeText", text), done)
	} else {
		done(js.Undefined(), false)
	}
}
