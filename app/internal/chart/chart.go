// Package chart draws a benchmark's rows with gonum/plot, which is too large for the wasm.
package chart

import (
	"bytes"
	"image/color"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/nullstep-go/nullstep/app/internal/bench"
	"github.com/nullstep-go/nullstep/app/internal/figure"
	"github.com/nullstep-go/nullstep/app/internal/run"
	"github.com/nullstep-go/nullstep/solver"
)

var styles = map[string]struct {
	color color.Color
	glyph draw.GlyphDrawer
}{
	"drt": {figure.Light.Ink, draw.CircleGlyph{}}, "rfdrs": {figure.Light.X, draw.SquareGlyph{}},
	"tos": {figure.Light.Y, draw.TriangleGlyph{}}, "frdr": {figure.Light.Accept, draw.CrossGlyph{}},
}

// SVG draws the mean of a measure against n under the first stop rule, in a panel for each family,
// with the paper's figures dashed.
func SVG(rows []bench.Row, measure bench.Measure, label string) ([]byte, error) {
	var panels []*plot.Plot
	for _, family := range bench.Families {
		chosen := slices.DeleteFunc(slices.Clone(rows), func(r bench.Row) bool { return r.Family != family.Name || r.Stop != solver.StopStep })
		if len(chosen) == 0 {
			continue
		}
		panel := newPanel(family.Title, label, chosen)
		for _, method := range family.Methods {
			if err := addMethod(panel, chosen, method, measure); err != nil {
				return nil, err
			}
		}
		// A margin, which also gives one point a range. Less than a decade reads better on a plain scale.
		panel.X.Min, panel.X.Max = panel.X.Min/1.15, panel.X.Max*1.15
		if y := &panel.Y; y.Max < 10*y.Min {
			y.Scale, y.Tick.Marker, y.Min, y.Max = plot.LinearScale{}, plot.DefaultTicks{}, 0, 1.15*y.Max
		} else {
			y.Min, y.Max = y.Min/1.5, y.Max*1.5
		}
		panels = append(panels, panel)
	}
	image := vgsvg.New(vg.Length(len(panels))*420, 400)
	canvas := draw.New(image)
	canvas.FillPolygon(color.White, []vg.Point{canvas.Min, {X: canvas.Max.X}, canvas.Max, {Y: canvas.Max.Y}})
	tiles := draw.Tiles{Rows: 1, Cols: len(panels), PadX: 24, PadLeft: 8, PadRight: 12, PadTop: 8, PadBottom: 8}
	for i, tile := range plot.Align([][]*plot.Plot{panels}, tiles, canvas)[0] {
		panels[i].Draw(tile)
	}
	var out bytes.Buffer
	_, err := image.WriteTo(&out)
	return out.Bytes(), err
}

func newPanel(title, label string, rows []bench.Row) *plot.Plot {
	p := plot.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = title, "n", label
	for _, f := range []*font.Font{&p.Title.TextStyle.Font, &p.X.Label.TextStyle.Font, &p.Y.Label.TextStyle.Font, &p.X.Tick.Label.Font, &p.Y.Tick.Label.Font, &p.Legend.TextStyle.Font} {
		f.Variant = "Sans"
	}
	p.Legend.TextStyle.Font.Size, p.Legend.Padding = 10, 2
	var sizes plot.ConstantTicks
	for _, r := range rows {
		if tick := (plot.Tick{Value: float64(r.N), Label: strconv.Itoa(r.N)}); !slices.Contains(sizes, tick) {
			sizes = append(sizes, tick)
		}
	}
	p.X.Scale, p.Y.Scale, p.X.Tick.Marker, p.Y.Tick.Marker = plot.LogScale{}, plot.LogScale{}, sizes, plot.LogTicks{Prec: -1}
	p.Legend.Top, p.Legend.Left = true, true
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = figure.Light.Rule, figure.Light.Rule
	p.Add(grid)
	return p
}

func addMethod(p *plot.Plot, rows []bench.Row, name string, measure bench.Measure) error {
	var ours, theirs plotter.XYs
	for _, r := range rows {
		if r.Method != name {
			continue
		}
		// A coarse clock can give a time of 0, which has no logarithm.
		ours = append(ours, plotter.XY{X: float64(r.N), Y: max(r.Stats[measure].Mean, 1e-6)})
		if stat, ok := bench.Paper(r.Key, measure); ok {
			theirs = append(theirs, plotter.XY{X: float64(r.N), Y: stat.Mean})
		}
	}
	method, err := run.MethodNamed(name)
	if err != nil {
		return err
	}
	for i, points := range []plotter.XYs{ours, theirs} {
		if len(points) == 0 {
			continue
		}
		line, marks, err := plotter.NewLinePoints(points)
		if err != nil {
			return err
		}
		line.Color, line.Width, marks.Color, marks.Shape, marks.Radius = styles[name].color, 1.4, styles[name].color, styles[name].glyph, 3
		if i == 1 {
			line.Dashes, line.Width, method.Title = []vg.Length{4, 3}, 0.8, method.Title+", paper"
		}
		p.Add(line, marks)
		p.Legend.Add(method.Title, line, marks)
	}
	return nil
}
