//go:build !js

package web

import (
	"io"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/nullstep-go/nullstep/app/internal/play"
	"github.com/nullstep-go/nullstep/scenes"
)

// policy lets the page load only its own files, and run no inline script or style.
const policy = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; img-src 'self'; connect-src 'self'; worker-src 'self'; manifest-src 'self'; base-uri 'none'; form-action 'none'"

// WriteDocument writes the page. url gives the address of each of its files, by name.
func WriteDocument(w io.Writer, url func(name string) string) error {
	opening := play.New()
	return h.Doctype(h.HTML(h.Lang("en"),
		h.Head(
			h.Meta(h.Charset("utf-8")),
			h.Meta(g.Attr("http-equiv", "Content-Security-Policy"), h.Content(policy)),
			h.Meta(h.Name("viewport"), h.Content("width=device-width, initial-scale=1")),
			h.Meta(h.Name("generator"), h.Content("Nullstep")),
			h.Meta(h.Name("description"), h.Content("Watch and steer the inexact Douglas–Rachford methods of Alves and Geremia.")),
			h.TitleEl(g.Text("Nullstep: inexact Douglas–Rachford splitting")),
			h.Link(h.Rel("icon"), h.Href(url("icon.svg"))),
			h.Link(h.Rel("stylesheet"), h.Href(url("style.css"))),
			h.Script(h.Defer(), h.Src(url("boot.js")),
				h.Data("wasm", url("nullstep.wasm")), h.Data("runtime", url("wasm_exec.js")), h.Data("worker", url("worker.js"))),
		),
		h.Body(
			topBar(opening, url),
			h.Div(h.Role("alert"),
				h.Div(h.ID("notice"), h.Class("notice"), hidden, h.P(h.ID("notice-words")), iconButton("dismiss", "Dismiss", closeIcon, h.Class("quiet icon push"))),
				h.Div(h.ID("trouble"), h.Class("notice"), hidden, h.P(h.ID("trouble-words")))),
			h.Main(
				h.Section(h.Class("show"), h.Aria("label", "The run"),
					h.P(h.ID("caption"), g.Text(opening.World.Scene.Description)), stage(), transport(), strips()),
				h.Div(h.Class("side"), controls(opening), stepPanel(opening)),
			),
			h.Div(h.ID("narration"), h.Class("unseen"), h.Role("status")),
		),
	)).Render(w)
}

var hidden = g.Attr("hidden")

func topBar(opening *play.State, url func(string) string) g.Node {
	return h.Header(h.Class("bar"),
		h.H1(h.Img(h.Src(url("icon.svg")), h.Alt("")), h.Span(h.Class("wide-only"), g.Text("Nullstep"))),
		h.Select(h.ID("scene"), h.Aria("label", "Scene"), g.Map(scenes.Gallery(), func(scene *scenes.Scene) g.Node {
			return h.Option(h.Value(scene.Name), g.Text(scene.Title), g.If(scene.Name == opening.World.Scene.Name, h.Selected()))
		})),
		h.Button(h.ID("copy-link"), h.Class("push"), icon(linkIcon), h.Span(h.ID("copy-words"), h.Class("wide-only"), g.Text("Copy link"))),
	)
}

func stage() g.Node {
	return h.Div(h.ID("stage"), h.Class("stage"),
		h.Canvas(h.ID("plane"), h.Role("img"), h.Aria("label", "The plane")),
		h.Div(h.ID("handles")),
		h.Div(h.ID("loading"),
			h.P(g.Text("Douglas–Rachford splitting finds a zero of a sum of operators by handling one at a time. "+
				"Alves and Geremia's version solves each subproblem only roughly, and tests whether that was good enough.")),
			h.P(h.ID("loading-words"), h.Role("status"), g.Text("Loading the solver…")),
			h.NoScript(h.P(g.Text("The solver runs in the browser, and needs JavaScript turned on."))),
			h.A(h.ID("reload"), h.Href("./"), g.Text("Reload the page"))),
	)
}

func transport() g.Node {
	return h.Div(h.Class("transport row"),
		h.Div(h.Class("joined"), h.Role("group"), h.Aria("label", "Transport"),
			commandIcon("start", startIcon), commandIcon("back", backIcon), commandIcon("inner-back", innerBackIcon),
			h.Button(h.ID("play"), h.Class("primary"), h.Data("command", "play"), h.Aria("label", "Pause"), h.Title("Play or pause (Space)"), solidIcon(playIcon), solidIcon(pauseIcon)),
			commandIcon("inner-forward", innerForwardIcon), commandIcon("forward", forwardIcon), commandIcon("end", endIcon)),
		h.Select(h.ID("speed"), h.Aria("label", "Speed"), h.Title("Speed"), g.Map(play.Speeds, func(speed float64) g.Node {
			return h.Option(h.Value(play.Exact(speed)), g.Text(play.Exact(speed)+"×"), g.If(speed == 1, h.Selected()))
		})),
		h.Div(h.Class("joined push"), h.Role("group"), h.Aria("label", "Camera"),
			commandButton("follow-z", "Follow z"), commandButton("follow-x", "Follow x"), commandButton("follow-whole", "Whole scene")),
		h.Div(h.Class("joined"), commandIcon("zoom-out", minusIcon), commandIcon("zoom-in", plusIcon)),
	)
}

func strips() g.Node {
	return g.Group{
		h.Div(h.ID("timeline"), h.Class("strip"), h.Role("slider"), h.TabIndex("0"), h.Aria("label", "Timeline"),
			h.Aria("valuemin", "0"), h.Aria("valuemax", "0"), h.Aria("valuenow", "0"),
			h.Canvas(h.ID("bars")), h.Div(h.ID("timeline-cursor"), h.Class("cursor"))),
		h.Div(h.ID("plot-strip"), h.Class("strip"),
			h.Canvas(h.ID("plot"), h.Role("img"), h.Aria("label", "Logarithmic plot of ‖x − y‖, ε and √τ")), h.Div(h.ID("plot-cursor"), h.Class("cursor"))),
	}
}
