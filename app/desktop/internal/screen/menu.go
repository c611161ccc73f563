package screen

import (
	"slices"
	"strings"

	"github.com/nullstep-go/nullstep/app/internal/figure"
	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/raster"
)

type option struct {
	value, label string
	blocked      bool
}

// menu is the open list of a choice.
type menu struct {
	owner   string
	below   geom.Box
	options []option
	chosen  string
	pick    func(value string)
}

// choice shows the chosen option, and opens a menu of the rest.
func (u *ui) choice(id string, box geom.Box, options []option, chosen string, pick func(value string)) {
	if u.button(id, box, look{}) {
		u.menu = &menu{id, box, options, chosen, pick}
		if u.byKeyboard {
			u.focus = id + ":" + chosen
		}
	}
	inside := (&area{box}).inset(9, 0)
	u.picture.Items = append(u.picture.Items, figure.Symbols["down"].Items(inside.right(14).Center(), 19, u.Ink)...)
	if i := slices.IndexFunc(options, func(o option) bool { return o.value == chosen }); i >= 0 {
		u.write(inside.Box, figure.Left, body, u.Ink, options[i].label)
	}
}

func (u *ui) drawMenu() {
	m := u.menu
	if m == nil {
		return
	}
	u.layer = menuLayer
	const rowHeight = 26
	size := geom.V(m.below.Size().X, rowHeight*float64(len(m.options))+8)
	for _, o := range m.options {
		size.X = max(size.X, raster.Width(strong, o.label)+30)
	}
	list := &area{geom.Rect(min(m.below.Min.X, u.picture.Size.X-size.X-4), min(m.below.Max.Y+2, u.picture.Size.Y-size.Y-4), size.X, size.Y)}
	u.card(list.Box, 6, u.Paper, u.Soft)
	if u.top == menuLayer && (u.pressed && !list.Has(u.mouse) || u.take("Escape")) {
		u.menu = nil
	}
	if way, i := int(u.takeArrow().Y), slices.IndexFunc(m.options, func(o option) bool { return m.owner+":"+o.value == u.focus }); way != 0 {
		u.focus, u.byKeyboard = m.owner+":"+m.options[min(max(i+way, 0), len(m.options)-1)].value, true
	}
	list = list.inset(4, 4)
	for _, o := range m.options {
		row, ink := list.top(rowHeight), u.Ink
		if t := u.activated(m.owner+":"+o.value, row.Box); o.blocked {
			ink = figure.Mix(u.Paper, u.Ink, 0.45)
		} else if t.clicked {
			u.menu = nil
			m.pick(o.value)
		} else if t.hovered {
			u.fill(figure.Mix(u.Paper, u.X, 0.15), rounded(row.Box, 4))
		}
		font := body
		if o.value == m.chosen {
			font = strong
		}
		u.write(row.inset(7, 0).Box, figure.Left, font, ink, o.label)
	}
	if u.menu == nil && strings.HasPrefix(u.focus, m.owner+":") {
		u.focus = m.owner
	}
}

// labelledChoice fills a row with a label and a choice.
func (u *ui) labelledChoice(row *area, id, label string, options []option, chosen string, pick func(string)) {
	u.write(row.left(max(raster.Width(body, label), 18)+7).Box, figure.Left, body, u.Ink, label)
	u.choice(id, row.Box, options, chosen, pick)
}
