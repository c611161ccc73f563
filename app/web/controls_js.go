package web

import (
	"cmp"
	"math"
	"syscall/js"

	"github.com/nullstep-go/nullstep/app/internal/play"
)

// wireControls connects the scene, the speed and the sliders.
func (p *page) wireControls() {
	s := p.state
	p.on(byID("scene").Value, "change", func(js.Value) { s.OpenGallery(byID("scene").value()) })
	p.on(byID("speed").Value, "change", func(js.Value) { s.Speed = play.Speeds[byID("speed").Get("selectedIndex").Int()] })
	p.on(byID("dismiss").Value, "click", func(js.Value) { s.Notice = "" })
	for _, name := range []string{"pointerup", "pointercancel"} {
		p.on(window, name, func(js.Value) { s.HoldSlider(false) })
	}
	for _, param := range play.Params {
		p.wireSlider(param)
	}
	p.views = append(p.views, p.whenChanged(p.showScene), func() {
		byID("speed").setValue(play.Exact(s.Speed))
		byID("play").setAttribute("aria-label", map[bool]string{true: "Pause", false: "Play"}[s.Playing])
		for _, follow := range []play.Follow{play.FollowZ, play.FollowX, play.FollowWhole} {
			byID("follow-"+string(follow)).setAttribute("aria-pressed", truth(s.Follow == follow))
		}
		byID("notice-words").setText(s.Notice)
		byID("notice").setFlag("hidden", s.Notice == "")
	})
}

func (p *page) showScene() {
	s := p.state
	byID("scene").setValue(s.World.Scene.Name)
	byID("caption").setText(s.World.Scene.Description)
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
	// complaint is about typed text, and stands until the value moves on from rejectedAt.
	var complaint string
	var rejectedAt float64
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
		if value != rejectedAt {
			complaint = ""
		}
		var warning string
		if param.Key == play.Gamma.Key {
			_, warning = s.BoundWords()
		}
		slider.setValue(sliderValue(param.Position(s.World, value)))
		slider.setAttribute("aria-valuetext", play.Exact(value))
		typed.setValue(play.Exact(value))
		typed.setAttribute("aria-invalid", truth(complaint != ""))
		help.setText(cmp.Or(complaint, warning, param.Help))
		help.setClass("problem", complaint+warning != "")
	})
}
