package screen

import (
	"cmp"
	"math"
	"strconv"

	"github.com/nullstep-go/nullstep/app/internal/figure"
	"github.com/nullstep-go/nullstep/app/internal/play"
	"github.com/nullstep-go/nullstep/app/internal/raster"
)

func (s *Screen) drawControls(side *area) {
	state, rowHeight := s.state, 74.0
	if state.Projector {
		rowHeight = 54
	}
	height := 4*rowHeight + 60
	if state.World.Scene.Generated() {
		height += 38
	}
	box := side.top(height)
	s.card(box.Box, 9, s.Paper, s.Rule)
	box = box.inset(gap, 10)
	if state.World.Scene.Generated() {
		var sizes []option
		for _, n := range state.Sizes() {
			sizes = append(sizes, option{value: strconv.Itoa(n), label: strconv.Itoa(n)})
		}
		s.labelledChoice(box.top(controlHeight), "size", "Dimension n", sizes, strconv.Itoa(state.World.Dim()), func(text string) {
			n, _ := strconv.Atoi(text)
			state.SetSize(n)
		})
		box.top(6)
	}
	holding := false
	for _, p := range play.Params {
		holding = s.drawSlider(box.top(rowHeight), p) || holding
	}
	state.HoldSlider(holding)

	s.commandRight(box.inset(0, 4), "reset", look{label: "Reset"})
	box.right(74)
	words, solved := state.Outcome()
	ink := s.Soft
	if !solved {
		ink = s.Warning
	}
	// In projector mode there are no lines under the sliders, so a warning comes here.
	if _, warning := state.BoundWords(); state.Projector && solved && warning != "" {
		words, ink = warning, s.Warning
	}
	s.paragraph(box, small, ink, words)
}

func (s *Screen) drawSlider(row *area, p play.Param) (held bool) {
	state, value := s.state, p.In(s.state.Spec)
	blocked, ink, bound := !state.Method().Takes(p.Key), s.Ink, 1.0
	if blocked {
		ink = s.Soft
	}
	head := row.top(28)
	typed := head.right(84)
	if p.Key == play.Gamma.Key {
		label, _ := state.BoundWords()
		bound = p.Position(state.World, state.GammaBound())
		head.right(6)
		s.commandRight(head, "to-bound", look{label: label, quiet: true, blocked: math.IsInf(state.GammaBound(), 1)})
		if state.OverBound() {
			ink = s.Warning
		}
	}
	s.write(head.left(26).Box, figure.Left, large, ink, p.Symbol)
	s.write(head.Box, figure.Left, strong, ink, p.Name)

	shown := play.Exact(value)
	if raster.Width(body, shown) > typed.Size().X-14 {
		shown = play.Exact(play.RoundDigits(value, 3)) // cut short, it would lose its exponent
	}
	c := s.complaints[p.Key]
	if c.at != value {
		c = complaint{}
	}
	if blocked {
		s.write(typed.inset(7, 0).Box, figure.Right, body, s.Soft, shown)
	} else if text, entered := s.field(p.Key+"-typed", typed.Box, figure.Right, cmp.Or(c.text, shown), c.words != ""); entered {
		if c = (complaint{}); text != shown {
			if err := state.Type(p, text); err != nil {
				c = complaint{value, text, play.Sentence(err.Error())}
			}
		}
	}
	s.complaints[p.Key] = c

	position := p.Position(state.World, value)
	moved, t := s.slider(p.Key, row.top(24).Box, position, bound, blocked)
	if t.held || moved != position {
		state.Slide(p, moved)
	}
	if !state.Projector {
		words, warning := state.HelpFor(p)
		if ink = s.Soft; warning || c.words != "" {
			ink = s.Warning
		}
		s.write(row.top(18).Box, figure.Left, small, ink, cmp.Or(c.words, words))
	}
	return t.held
}

// complaint is about typed text. It stands while the parameter stays at the value that it had then.
type complaint struct {
	at          float64
	text, words string
}
