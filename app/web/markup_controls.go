//go:build !js

package web

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/nullstep-go/nullstep/app/internal/figure"
	"github.com/nullstep-go/nullstep/app/internal/play"
)

func controls(opening *play.State) g.Node {
	return h.Section(h.ID("controls"), h.Class("card"), h.Aria("label", "Parameters"),
		h.Label(h.ID("size-row"), h.Class("field"), hidden, g.Text("Dimension n"), h.Select(h.ID("size"))),
		g.Map(play.Params, func(p play.Param) g.Node { return slider(opening, p) }),
		h.Div(h.Class("row"), h.P(h.ID("outcome"), h.Class("hint")), commandButton("reset", "Reset")),
	)
}

func slider(opening *play.State, p play.Param) g.Node {
	value, isGamma := p.In(opening.Spec), p.Key == play.Gamma.Key
	bound, _ := opening.BoundWords()
	return h.Div(h.ID(p.Key+"-row"), h.Class("param"), part(p.Key),
		h.Label(h.For(p.Key), h.Span(h.Class("symbol"), g.Text(p.Symbol)), g.Text(" "+p.Name)),
		g.If(isGamma, h.Button(h.ID("bound"), h.Class("quiet"), command("to-bound"), g.Text(bound))),
		h.Input(h.ID(p.Key+"-typed"), h.Type("text"), h.Value(play.Exact(value)), h.Aria("label", "Value of "+p.Symbol+" "+p.Name),
			h.Aria("describedby", p.Key+"-help"), g.Attr("inputmode", "decimal"), h.AutoComplete("off"), g.Attr("spellcheck", "false")),
		h.Div(h.Class("track"), g.If(isGamma, h.Div(h.ID("beyond"), h.Class("beyond"), hidden)),
			h.Input(h.ID(p.Key), h.Type("range"), h.Min("0"), h.Max(strconv.Itoa(sliderSteps)), h.Aria("describedby", p.Key+"-help"),
				h.Value(sliderValue(p.Position(opening.World, value))), h.AutoComplete("off"))),
		h.P(h.ID(p.Key+"-help"), h.Class("hint"), g.Text(p.Help)),
	)
}

func stepPanel(opening *play.State) g.Node {
	side := func(name, formula string) g.Node {
		return h.Div(h.Class(name), h.B(g.Text(name)), h.Span(h.Class("formula"), g.Text(formula)), h.Span(h.ID(name), h.Class("value"), g.Text("…")))
	}
	heading, lines := opening.Listing()
	return g.Group{
		h.H2(g.Text("The acceptance test")),
		h.Div(h.Class("test"), side("error", play.ErrorFormula), h.Span(h.ID("relation")), side("allowed", play.AllowedFormula)),
		h.P(h.ID("tolerance"), h.Class("hint")),
		h.H2(h.ID("listing-heading"), g.Text(heading)),
		h.Ol(h.ID("listing"), g.Map(lines, func(line play.Line) g.Node { return h.Li(h.B(g.Text(line.Number)), g.Text(line.Text)) })),
	}
}

// command wires a button to one of play.Commands.
func command(id string) g.Node {
	c := play.CommandByID(id)
	return g.Group{h.Data("command", id), h.Title(c.Label + " (" + play.KeyName(c.Keys[0]) + ")")}
}

func commandButton(id, words string) g.Node { return h.Button(h.ID(id), command(id), g.Text(words)) }

func commandIcon(id string) g.Node {
	return iconButton(id, play.CommandByID(id).Label, id, h.Class("icon"), command(id))
}

func iconButton(id, label, symbol string, more ...g.Node) g.Node {
	return h.Button(h.ID(id), h.Aria("label", label), g.Group(more), icon(symbol))
}

func icon(name string) g.Node {
	symbol := figure.Symbols[name]
	return h.SVG(g.Attr("viewBox", "0 0 24 24"), h.Aria("hidden", "true"), g.If(symbol.Solid, h.Class("solid")), g.El("path", g.Attr("d", symbol.Path())))
}
