package web

import (
	"cmp"
	"math"
	"strconv"
	"syscall/js"

	"github.com/nullstep-go/nullstep/app/internal/play"
)

// wireControls connects the scene, the speed and the sliders.
func (p *page) wireControls() {
	s := p.state
	p.onChange("scene", func(name string) { s.OpenGallery(name) })
	p.onChange("size", func(text string) { s.SetSize(must(strconv.Atoi(text))) })
	p.on(byID("speed").Value, "change", func(js.Value) { s.Speed = play.Speeds[byID("speed").Get("selectedIndex").Int()] })
	p.onClick("dismiss", func() { s.Notice = "" })
	for _, name := range []string{"pointerup", "pointercancel"} {
		p.on(window, name, func(js.Value) { s.HoldSlider(false) })
	}
	for _, param := range play.Params {
		p.wireSlider(param)
	}
	p.views = append(p.views, p.whenChanged(p.showScene), func() {
		byID("speed").setValue(play.Exact(s.Speed))
		byID("play").setAttribute("aria-label", map[bool]string{true: "Pause", false: "Play"}[s.Playing])
		for _, follow := range play.Follows {
			byID("follow-"+string(follow)).setAttribute("aria-pressed", truth(s.Follow == follow))
		}
		byID("notice-words").setText(s.Notice)
		byID("notice").setFlag("hidden", s.Notice == "")
	})
}

func (p *page) showScene() {
	s := p.state
	byID("own-scene").setText(s.World.Title())
	byID("own-scene").setFlag("hidden", s.World.Gallery)
	byID("scene").setValue(map[bool]string{true: s.World.Scene.Name}[s.World.Gallery])
	byID("caption").setText(s.World.Caption())
	if byID("size-row").setFlag("hidden", !s.World.Scene.Generated()); s.World.Scene.Generated() {
		var sizes []option
		for _, n := range s.Sizes() {
			sizes = append(sizes, option{value: strconv.Itoa(n), label: strconv.Itoa(n)})
		}
		byID("size").setOptions(sizes, strconv.Itoa(s.World.Dim()))
	}
	outcome, solved := s.Outcome()
	byID("outcome").setText(outcome)
	byID("outcome").setClass("failure", !solved)

	label, _ := s.BoundWords()
	bounded := !math.IsInf(s.GammaBound(), 1)
	byID("bound").setText(label)
	byID("bound").setFlag("disabled", !bounded)
	byID("beyond").setFlag("hidden", !bounded)
	byID("beyond").setStyle("--bound", play.Exact(play.Gamma.Position(s.World, s.GammaBound())))
	byID("gamma-row").setClass("over", s.OverBound())
}

func (p *page) wireSlider(param play.Param) {
	s, slider, typed, help := p.state, byID(param.Key), byID(param.Key+"-typed"), byID(param.Key+"-help")
	// complaint is about typed text, and stands until the value moves on from rejectedAt, or is reset.
	complaint, rejectedAt, resets := "", 0.0, s.Resets
	p.on(slider.Value, "pointerdown", func(js.Value) { s.HoldSlider(true) })
	p.on(slider.Value, "input", func(js.Value) {
		s.Slide(param, slider.Get("valueAsNumber").Float()/sliderSteps)
		// Writing the rounded value's place back would pull the thumb from under the arrow keys.
		slider.changes("value", "", sliderValue(param.Position(s.World, param.In(s.Spec))))
	})
	p.on(typed.Value, "change", func(js.Value) {
		complaint, rejectedAt = "", param.In(s.Spec)
		if err := s.Type(param, typed.value()); err != nil {
			complaint = play.Sentence(err.Error())
		}
	})
	p.views = append(p.views, func() {
		value := param.In(s.Spec)
		if complaint != "" && (value != rejectedAt || resets != s.Resets) {
			complaint = ""
			typed.changes("value", "", typed.value()) // so that the bad text is written over
		}
		resets = s.Resets
		words, warning := s.HelpFor(param)
		unused := !s.Method().Takes(param.Key)
		byID(param.Key+"-row").setClass("unused", unused)
		slider.setFlag("disabled", unused)
		typed.setFlag("disabled", unused)
		slider.setValue(sliderValue(param.Position(s.World, value)))
		slider.setAttribute("aria-valuetext", play.Exact(value))
		typed.setValue(play.Exact(value))
		typed.setAttribute("aria-invalid", truth(complaint != ""))
		help.setText(cmp.Or(complaint, words))
		help.setClass("problem", complaint != "" || warning)
	})
}
