package web

import (
	"slices"
	"strconv"
	"syscall/js"

	"github.com/nullstep-go/nullstep/app/internal/play"
)

// wirePanels connects the tabs, and the checkboxes in the panels.
func (p *page) wirePanels() {
	s, tabs := p.state, byID("tabs")
	p.on(tabs.Value, "click", func(event js.Value) {
		if panel := dataOf(event.Get("target"), "panel"); panel != "" {
			s.SetPanel(play.Panel(panel))
		}
	})
	p.on(tabs.Value, "keydown", func(event js.Value) {
		if by := int(arrowKeys[event.Get("key").String()].X); by != 0 {
			event.Call("preventDefault")
			count := len(play.Panels)
			s.SetPanel(play.Panels[(slices.Index(play.Panels, s.Panel)+by+count)%count])
			byID(string(s.Panel) + "-tab").Call("focus")
		}
	})
	for _, t := range play.Toggles {
		p.onChange("toggle-"+t.Key, func(string) { *t.In(s) = byID("toggle-" + t.Key).Get("checked").Bool() })
	}
	p.views = append(p.views, p.whenChanged(func() {
		for _, panel := range play.Panels {
			open := panel == s.Panel
			byID(string(panel)+"-tab").setAttribute("aria-selected", truth(open)).setAttribute("tabindex", map[bool]string{true: "0", false: "-1"}[open])
			byID(string(panel)+"-panel").setFlag("hidden", !open)
		}
		for _, t := range play.Toggles {
			byID("toggle-"+t.Key).setFlag("checked", *t.In(s))
		}
	}))
}

func (p *page) wireCompare() {
	s, body := p.state, byID("runs")
	p.onChange("method", func(name string) {
		if err := s.SetMethod(name); err != nil {
			s.Notice = play.Sentence(err.Error())
		}
	})
	p.on(body.Value, "click", func(event js.Value) {
		if i, err := strconv.Atoi(dataOf(event.Get("target"), "unpin")); err == nil {
			s.Unpin(i)
			byID("pin").Call("focus") // the button that had it is gone
		}
	})
	p.views = append(p.views, p.inPanel(play.ComparePanel, p.whenChanged(func() {
		var methods []option
		for _, m := range s.MethodChoices() {
			methods = append(methods, option{m.Name, m.Title, m.Misfit != ""})
		}
		byID("method").setOptions(methods, s.Spec.Method)
		byID("compare-hint").setText(s.CompareHint())

		body.empty()
		for i, run := range s.Comparison() {
			row := body.add("tr", "").setAttribute("class", "run"+strconv.Itoa(i))
			row.add("th", run.Name).setAttribute("scope", "row")
			for _, count := range run.Counts {
				row.add("td", count)
			}
			if last := row.add("td", ""); i > 0 {
				last.add("button", "×").setAttribute("class", "quiet").setAttribute("data-unpin", strconv.Itoa(i-1)).setAttribute("aria-label", "Remove "+run.Name)
			}
			body.add("tr", "").add("td", run.Settings).setAttribute("colspan", "6").setAttribute("class", "hint")
		}
	})))
}

func (p *page) wireTheory() {
	s := p.state
	var theorems []play.Theorem
	solve := p.whenChanged(func() {
		var why string
		if theorems, why = s.Theorems(); why == "" {
			why = s.TheoryKey()
		}
		byID("theory-key").setText(why)
		for key, formulas := range play.TheoremFormulas {
			byID(key + "-formula").setMixed("$" + formulas[map[bool]int{true: 1}[s.OfEpsilon]] + "$")
			byID(key + "-numbers").setText("")
		}
	})
	p.views = append(p.views, p.inPanel(play.TheoryPanel, func() {
		solve()
		for _, t := range theorems {
			byID(t.Toggle + "-numbers").setText(t.Words(s.StepNumber()))
		}
	}))
}
