package screen

import (
	"image/color"
	"strconv"
	"strings"

	"github.com/nullstep-go/nullstep/app/internal/figure"
	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/play"
	"github.com/nullstep-go/nullstep/app/internal/raster"
)

func (s *Screen) drawPanels(box *area) {
	s.card(box.Box, 9, s.Paper, s.Rule)
	box = box.inset(gap, 4)
	tabs := box.top(34)
	s.rule(box.Box)
	spare := tabs.Size().X
	for _, p := range play.Panels {
		spare -= raster.Width(small, p.Title())
	}
	for _, p := range play.Panels {
		tab, ink := tabs.left(raster.Width(small, p.Title())+spare/float64(len(play.Panels))), s.Soft
		if s.activated(string(p)+"-tab", tab.Box).clicked {
			s.state.SetPanel(p)
		}
		if p == s.state.Panel {
			ink = s.Ink
			s.fill(ink, geom.Rect(tab.Min.X, tab.Max.Y-2, tab.Size().X, 3).Corners())
		}
		s.write(tab.Box, figure.Middle, small, ink, p.Title())
	}
	box = box.inset(0, 8)
	if s.state.World.Native && (s.state.Panel == play.MapPanel || s.state.Panel == play.EditPanel) {
		s.paragraph(box, small, s.Soft, "This problem is too large to map or to edit. Open a scene of the gallery for that.")
		return
	}
	map[play.Panel]func(*area){
		play.StepPanel: s.drawStep, play.ComparePanel: s.drawCompare, play.TheoryPanel: s.drawTheory,
		play.MapPanel: s.drawMap, play.EditPanel: s.drawEdit, play.ExportPanel: s.drawExport,
	}[s.state.Panel](box)
}

func (s *Screen) toggle(row *area, key string, f figure.Font) {
	t := play.ToggleNamed(key)
	s.checkbox(row, "toggle-"+key, t.Label, f, t.In(s.state))
}

func (s *Screen) drawStep(box *area) {
	r := s.state.Readout()
	s.write(box.top(18).Box, figure.Left, heading, s.Soft, "THE ACCEPTANCE TEST")
	test := box.top(68)
	side := func(a *area, ink color.NRGBA, name, formula, value string) {
		s.write(a.top(22).Box, figure.Middle, strong, ink, name)
		s.write(a.top(18).Box, figure.Middle, small, ink, formula)
		s.write(a.Box, figure.Middle, large, ink, value)
	}
	side(test.left(162), s.Reject, "error", play.ErrorFormula, r.Error)
	side(test.right(162), s.Accept, "allowed", play.AllowedFormula, r.Allowed)
	s.write(test.Box, figure.Middle, large, s.Ink, r.Relation)
	s.write(box.top(20).Box, figure.Middle, small, s.Soft, r.Tolerance)

	name, lines := s.state.Listing()
	box.top(4)
	s.write(box.top(22).Box, figure.Left, heading, s.Soft, strings.ToUpper(name))
	for i, line := range lines {
		row := box.top(24)
		if i == r.Line {
			s.fill(figure.Mix(s.Paper, s.Star, 0.24), row.Corners())
			s.fill(s.Ink, geom.Rect(row.Min.X, row.Min.Y, 3, row.Size().Y).Corners())
		}
		row.left(9)
		s.write(row.left(26).Box, figure.Left, body, s.Soft, line.Number)
		s.write(row.Box, figure.Left, figure.Font{Size: 13.6}, s.Ink, line.Text)
	}
}

func (s *Screen) drawCompare(box *area) {
	state, head := s.state, box.top(controlHeight)
	s.commandRight(head, "pin", look{label: "Pin this run", lit: true})
	var methods []option
	for _, m := range state.MethodChoices() {
		methods = append(methods, option{m.Name, m.Title, m.Misfit != ""})
	}
	head.right(10)
	s.labelledChoice(head, "method", "Method", methods, state.Spec.Method, func(name string) { _ = state.SetMethod(name) }) // the rest are blocked

	cells := func(row *area, ink color.NRGBA, counts []string) {
		for i, count := range counts {
			s.write(row.left([]float64{52, 48, 92, 80}[i]).Box, figure.Right, small, ink, count)
		}
	}
	box.top(4)
	header := box.top(22)
	s.write(header.left(52).Box, figure.Left, small, s.Soft, "run")
	cells(header, s.Soft, play.CompareHeader)
	for i, run := range state.Comparison() {
		s.rule(box.Box)
		row, ink := box.top(22), s.Ink
		if i > 0 {
			ink, _ = s.PinStyle(i - 1)
			if s.button("unpin-"+strconv.Itoa(i), row.right(26).Box, look{icon: "close", quiet: true}) {
				state.Unpin(i - 1)
			}
		}
		s.write(row.left(52).Box, figure.Left, heading, ink, run.Name)
		cells(row, s.Ink, run.Counts)
		s.write(box.top(18).Box, figure.Left, figure.Font{Size: 11.5}, s.Soft, run.Settings)
	}
	s.toggle(box.top(28), "work", body)
	if box.Size().Y > lineHeight(small) {
		s.paragraph(box, small, s.Soft, state.CompareHint())
	}
}

func (s *Screen) drawTheory(box *area) {
	theorems, why := s.state.Theorems()
	for i, t := range theorems {
		ink := s.Ink
		s.Ink = s.TheoremColor(i)
		row := box.top(24)
		s.toggle(row, t.Toggle, figure.Font{Size: 13, Bold: true})
		s.Ink = ink
		s.write(box.top(19).Box, figure.Middle, body, s.Ink, plain("$"+t.Formula+"$"))
		s.write(box.top(18).Box, figure.Middle, small, s.Soft, t.Words(s.state.StepNumber()))
	}
	if why == "" {
		why = s.state.TheoryKey()
	}
	row := box.top(28)
	s.toggle(row, "epsilon", small)
	s.toggle(row, "mean", small)
	s.paragraph(box, small, s.Soft, why)
}

func (s *Screen) drawMap(box *area) {
	state := s.state
	var params []option
	for _, p := range play.Params {
		params = append(params, option{value: p.Key, label: p.Symbol + " " + p.Name})
	}
	axes := box.top(controlHeight)
	s.labelledChoice(axes.left(180), "map-x", "Across", params, state.MapX, func(key string) { state.SetMapAxes(key, state.MapY) })
	s.labelledChoice(axes.right(156), "map-y", "Up", params, state.MapY, func(key string) { state.SetMapAxes(state.MapX, key) })
	s.toggle(box.bottom(24), "mapnulls", small)
	s.paragraph(box.bottom(36), small, s.Soft, state.MapWords())

	box.top(6)
	t := s.sense("map", box.Box)
	if at, ok := figure.MapPoint(box.Size(), s.Theme, s.mouse.Sub(box.Min)); t.clicked && ok {
		state.GoToCell(at)
	} else if t.focused {
		if way := s.takeArrow(); way != (geom.Vec{}) {
			state.StepOnMap(geom.V(way.X, -way.Y))
		}
	}
	s.picture.Place(s.heat.get(state.MapStamp(), box.Size(), s.Theme, func() figure.Picture { return figure.Map(state, box.Size(), s.Theme) }), box.Min)
}

func (s *Screen) drawEdit(box *area) {
	state := s.state
	for _, slot := range play.Slots {
		choices, current := state.Choices(slot)
		var options []option
		for _, c := range choices {
			options = append(options, option{value: c.Type, label: c.Label})
		}
		s.labelledChoice(box.top(controlHeight), "slot-"+slot.Key, slot.Symbol, options, current, func(typeName string) { state.Choose(slot, typeName) })
		box.top(5)
	}
	row := box.top(controlHeight)
	s.command(row, "undo", look{label: "Undo", blocked: !state.CanUndo()})
	s.command(row, "redo", look{label: "Redo", blocked: !state.CanRedo()})
	s.commandRight(row, "save", look{label: "Save…"})
	s.commandRight(row, "open", look{label: "Open…"})
	box.top(8)
	s.paragraph(box, small, s.Soft, "In two dimensions, drag the handles in the picture. For the rest, edit the scene's file and drop it on the window, or paste its text.")
}

func (s *Screen) drawExport(box *area) {
	row := box.top(controlHeight)
	for _, format := range [][2]string{{"svg", "SVG"}, {"png", "PNG"}, {"gif", "Animated GIF"}, {"csv", "CSV"}} {
		if s.buttonLeft(row, "export-"+format[0], look{label: format[1]}) {
			s.askToSave("." + format[0])
		}
	}
	if !s.state.World.Native {
		box.top(10)
		s.write(box.top(22).Box, figure.Left, heading, s.Soft, "REPEAT THIS RUN")
		s.paragraph(box, small, s.Ink, s.state.CommandLine())
		box.top(8)
		row = box.top(controlHeight)
		if s.buttonLeft(row, "copy-command", look{label: "Copy command"}) {
			s.copyText("command", s.state.CommandLine())
		}
		if s.buttonLeft(row, "copy-link", look{label: "Copy link"}) {
			s.copyLink()
		}
		if s.buttonLeft(row, "copy-scene", look{label: "Copy scene"}) {
			s.copyText("scene", s.state.SceneFile())
		}
	}
}
