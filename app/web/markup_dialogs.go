//go:build !js

package web

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/nullstep-go/nullstep/app/internal/bench"
	"github.com/nullstep-go/nullstep/app/internal/lesson"
	"github.com/nullstep-go/nullstep/app/internal/play"
	"github.com/nullstep-go/nullstep/scenes"
)

func dialogs(url func(string) string) g.Node {
	return g.Group{
		dialog(play.GalleryDialog, "Gallery", h.Div(h.Class("tiles"), g.Map(scenes.Gallery(), func(scene *scenes.Scene) g.Node {
			return tile("scene", scene.Name, scene.Title, scene.Description, h.Img(h.Src(url(scene.Name+".svg")), h.Alt(""), h.Loading("lazy"), h.Width("300"), h.Height("170")))
		}))),
		dialog(play.LessonsDialog, "Lessons", h.Div(h.Class("tiles"), g.Map(lesson.All(), func(l *lesson.Lesson) g.Node {
			return tile("lesson", l.ID, l.Title, l.Summary)
		}))),
		dialog(play.BenchmarkDialog, "The paper's benchmark, in this browser", benchmark()),
		dialog(play.KeysDialog, "Keys", keyList(play.Commands),
			h.H3(g.Text("A clicker, in projector mode")), keyList(play.ClickerCommands),
			h.P(h.Class("hint"), g.Text("Tab reaches z₀, the scene's handles and the parameter map. The arrow keys then move them; Shift moves a handle further."))),
	}
}

func dialog(d play.Dialog, title string, content ...g.Node) g.Node {
	id := string(d) + "-dialog"
	return h.Dialog(h.ID(id), h.Aria("labelledby", id+"-title"),
		h.Div(h.Class("dialog-head row"), h.H2(h.ID(id+"-title"), g.Text(title)), iconButton(id+"-close", "Close", "close", h.Class("quiet icon push"))),
		h.Div(h.Class("dialog-body"), h.TabIndex("0"), h.Role("group"), h.Aria("labelledby", id+"-title"), g.Group(content)))
}

func tile(kind, id, title, words string, picture ...g.Node) g.Node {
	return h.Button(h.Class("tile"), h.Data(kind, id), g.Group(picture), h.B(g.Text(title)), h.Span(h.Class("hint"), g.Text(words)))
}

func keyList(commands []play.Command) g.Node {
	return h.Dl(h.Class("keys"), g.Map(commands, func(c play.Command) g.Node {
		return h.Div(h.Dt(g.Text(c.Label)), h.Dd(g.Map(c.Keys, func(key string) g.Node { return h.Kbd(g.Text(play.KeyName(key))) })))
	}))
}

func benchmark() g.Node {
	sizes := slices.DeleteFunc(slices.Clone(bench.PaperSizes), func(n int) bool { return n > 1000 })
	return g.Group{
		h.P(g.Text("Random quadratic programs over a box and a hyperplane, solved by Algorithm 5 and its rivals with the paper's parameters. " +
			"The command nullstep bench runs the same code up to n = 6000.")),
		h.Div(h.Class("row settings"),
			h.FieldSet(h.Legend(g.Text("Sizes")), g.Map(sizes, func(n int) g.Node {
				return checkbox(strconv.Itoa(n), h.Name("bench-size"), h.Value(strconv.Itoa(n)), h.Checked())
			})),
			h.FieldSet(h.Legend(g.Text("Families")), g.Map(bench.Families, func(f bench.Family) g.Node {
				return checkbox(f.Name, h.Name("bench-family"), h.Value(f.Name), h.Title(f.Title), g.If(f.Name == "pd" || f.Name == "psd", h.Checked()))
			})),
			choice("bench-instances", "Instances", g.Map([]string{"1", "3", "10", "100"}, func(n string) g.Node { return h.Option(g.Text(n), g.If(n == "3", h.Selected())) })),
			h.Button(h.ID("bench-run"), h.Class("primary"), g.Text("Run")), h.Button(h.ID("bench-cancel"), h.Disabled(), g.Text("Cancel"))),
		h.Div(h.Class("row"), h.Progress(h.ID("bench-progress"), h.Value("0"), h.Aria("label", "Progress")), h.P(h.ID("bench-words"), h.Class("hint"))),
		h.Div(h.ID("bench-tables")),
		h.P(h.ID("bench-legend"), h.Class("hint"), hidden, g.Text(bench.Legend)),
	}
}
