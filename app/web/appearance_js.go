package web

import (
	"slices"
	"syscall/js"

	"github.com/nullstep-go/nullstep/app/internal/figure"
	"github.com/nullstep-go/nullstep/app/internal/play"
)

// wireAppearance connects the theme, projector mode and embed mode.
func (p *page) wireAppearance() {
	s, root := p.state, wrap(document.Get("documentElement"))
	var systemIsDark bool
	p.watchMedia("(prefers-color-scheme: dark)", func(matches bool) {
		systemIsDark = matches
		p.epoch++
	})
	p.actions["theme"] = func() { s.ToggleTheme(systemIsDark) }

	// Full screen can be asked for only in answer to the viewer, so a link cannot bring it.
	isFull := func() bool { return document.Get("fullscreenElement").Truthy() }
	p.actions["projector"] = func() {
		ignore := func(js.Value, bool) {} // projector mode works in a window too
		if s.Projector && !isFull() && document.Get("fullscreenEnabled").Truthy() {
			settle(root.Call("requestFullscreen"), ignore)
		} else if !s.Projector && isFull() {
			settle(document.Call("exitFullscreen"), ignore)
		}
	}

	var parts []*element
	each("[data-part]", func(e *element) { parts = append(parts, e) })
	p.views = append(p.views, when(&p.loop, func() play.Options { return s.Options }, func() {
		if theme := figure.ThemeFor(s.Options, systemIsDark, window.Get("innerHeight").Float()); theme != p.theme {
			p.theme = theme
			p.epoch++
		}
		root.setAttribute("data-theme", map[bool]string{false: "light", true: "dark"}[s.IsDark(systemIsDark)])
		root.setClass("projector", s.Projector)
		root.setStyle("--scale", play.Exact(p.theme.Scale))
		byID("projector").setAttribute("aria-pressed", truth(s.Projector))

		root.setClass("embedded", s.Embed != "")
		for _, e := range parts {
			e.setClass("left-out", !s.Shows(dataOf(e.Value, "part")))
		}
		sliders := slices.ContainsFunc(play.Params, func(param play.Param) bool { return s.Shows(param.Key) })
		byID("controls").setClass("left-out", !sliders)
		byID("side").setClass("left-out", !sliders && !s.Shows("test"))
		byID("full-page").setFlag("hidden", s.Embed == "")
	}))
	p.onClick("full-page", func() { byID("full-page").Set("href", p.fullLink(s.FullLink())) })
}
