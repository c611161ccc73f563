//go:build !js

package web

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/nullstep-go/nullstep/app/internal/play"
)

func panels(opening *play.State) g.Node {
	contents := map[play.Panel]g.Node{
		play.StepPanel: stepPanel(opening), play.ComparePanel: comparePanel(), play.TheoryPanel: theoryPanel(),
		play.MapPanel: mapPanel(), play.EditPanel: editPanel(), play.ExportPanel: exportPanel(),
	}
	return h.Section(h.ID("panels"), h.Class("card"), part("test"), h.Aria("label", "Panels"),
		h.Div(h.ID("tabs"), h.Role("tablist"), h.Aria("label", "Panels"), g.Map(play.Panels, func(p play.Panel) g.Node {
			return h.Button(h.ID(string(p)+"-tab"), h.Role("tab"), h.Data("panel", string(p)), h.Aria("controls", string(p)+"-panel"),
				h.Aria("selected", strconv.FormatBool(p == opening.Panel)), g.Text(p.Title()))
		})),
		g.Map(play.Panels, func(p play.Panel) g.Node {
			return h.Div(h.ID(string(p)+"-panel"), h.Class("panel"), h.Role("tabpanel"), h.Aria("labelledby", string(p)+"-tab"), g.If(p != opening.Panel, hidden), contents[p])
		}))
}

func checkbox(label string, attributes ...g.Node) g.Node {
	return h.Label(h.Class("check"), h.Input(h.Type("checkbox"), h.AutoComplete("off"), g.Group(attributes)), g.Text(label))
}

func toggle(key string) g.Node { return checkbox(play.ToggleNamed(key).Label, h.ID("toggle-"+key)) }

func choice(id, label string, options ...g.Node) g.Node {
	return h.Label(h.Class("field"), g.Text(label), h.Select(h.ID(id), g.Group(options)))
}

func comparePanel() g.Node {
	return g.Group{
		h.Div(h.Class("row"), choice("method", "Method"), h.Button(h.ID("pin"), h.Class("primary push"), command("pin"), g.Text("Pin this run"))),
		h.Table(h.Class("counts"), h.Aria("label", "Counts of the runs"),
			h.THead(h.Tr(h.Th(g.Text("run")), g.Map(play.CompareHeader, func(words string) g.Node { return h.Th(g.Text(words)) }), h.Td())),
			h.TBody(h.ID("runs"))),
		toggle("work"),
		h.P(h.ID("compare-hint"), h.Class("hint")),
	}
}

func theoryPanel() g.Node {
	theorem := func(key string) g.Node {
		return h.Div(h.Class("theorem "+key), h.Div(toggle(key), h.P(h.ID(key+"-numbers"), h.Class("hint"))), h.P(h.ID(key+"-formula")))
	}
	return g.Group{
		theorem("pointwise"), theorem("ergodic"), theorem("nullbound"),
		h.P(h.ID("theory-key"), h.Class("hint")),
		h.Div(h.Class("row"), toggle("epsilon"), toggle("mean")),
	}
}

func mapPanel() g.Node {
	options := g.Map(play.Params, func(p play.Param) g.Node { return h.Option(h.Value(p.Key), g.Text(p.Symbol+" "+p.Name)) })
	return g.Group{
		h.Div(h.Class("row"), choice("map-x", "Across", options), choice("map-y", "Up", options)),
		h.Div(h.ID("map-box"), h.Class("strip"),
			h.Canvas(h.ID("map"), h.Role("application"), h.TabIndex("0"), h.Aria("describedby", "map-words"),
				h.Aria("label", "Parameter map. Click, or use the arrow keys, to go to a cell."))),
		h.P(h.ID("map-words"), h.Class("hint"), h.Role("status")),
		toggle("mapnulls"),
	}
}

func editPanel() g.Node {
	return g.Group{
		h.Div(h.Class("slots"), g.Map(play.Slots, func(slot play.Slot) g.Node { return choice("slot-"+slot.Key, slot.Symbol) })),
		h.Div(h.Class("row"), commandButton("undo", "Undo"), commandButton("redo", "Redo"),
			h.Button(h.ID("open"), h.Class("push"), command("open"), g.Text("Open…")), commandButton("save", "Save"),
			h.Input(h.ID("file"), h.Type("file"), h.Accept(".json,application/json"), hidden)),
		h.Textarea(h.ID("source"), h.Aria("label", "The scene as JSON"), h.Aria("describedby", "source-words"), g.Attr("spellcheck", "false"),
			g.Attr("wrap", "off"), g.Attr("autocapitalize", "off"), h.AutoComplete("off")),
		h.Div(h.Class("row"), h.P(h.ID("source-words"), h.Class("hint"), h.Role("status")), h.Button(h.ID("discard"), hidden, g.Text("Discard the text"))),
	}
}

func exportPanel() g.Node {
	button := func(id, words string) g.Node { return h.Button(h.ID("export-"+id), g.Text(words)) }
	return g.Group{
		h.Div(h.Class("row"), button("svg", "SVG"), button("png", "PNG"), button("gif", "Animated GIF"), button("csv", "CSV")),
		h.Div(h.Class("row"), h.H2(g.Text("Repeat this run")), h.Button(h.ID("copy-command"), h.Class("push"), g.Text("Copy command"))),
		h.Code(h.ID("command")),
		h.P(h.ID("command-hint"), h.Class("hint"), g.Text("Save the scene under Edit first.")),
		h.Div(h.Class("row"), h.H2(g.Text("Embed, with")), h.Button(h.ID("copy-embed"), h.Class("push"), g.Text("Copy iframe"))),
		h.Div(h.Class("row"), g.Map(play.EmbedParts, func(name string) g.Node {
			return checkbox(name, h.ID("embed-"+name), g.If(name != "plot" && name != "test", h.Checked()))
		})),
	}
}
