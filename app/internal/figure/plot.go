package figure

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/play"
	"github.com/nullstep-go/nullstep/app/internal/run"
)

// series is a curve of the plot. Its points are (position, log₁₀ value).
type series struct {
	name   string
	color  color.NRGBA
	width  float64
	dash   float64
	points []geom.Vec
}

// curve takes a value from each finished step. Zeros have no logarithm and are left out.
func curve(r *run.Run, value func(i int, step *run.Step) float64) []geom.Vec {
	steps := r.Finished()
	points := make([]geom.Vec, 0, len(steps))
	for i := range steps {
		if v := value(i, &steps[i]); v > 0 && v <= math.MaxFloat64 {
			points = append(points, geom.V(float64(i+1), math.Log10(v)))
		}
	}
	return points
}

func measured(s *play.State, t Theme) []series {
	r := s.Run
	return []series{
		{"√τ", t.Soft, 1.5, 4, curve(r, func(_ int, s *run.Step) float64 { return math.Sqrt(s.Tau) })},
		{"ε", t.Reject, 1.3, 0, curve(r, func(_ int, s *run.Step) float64 { return s.Epsilon })},
		{"‖x − y‖", t.Ink, 2.2, 0, curve(r, func(_ int, s *run.Step) float64 { return s.Residual })},
	}
}

// Plot draws ‖x − y‖, ε and √τ on a logarithmic scale. It does not depend on the playhead.
func Plot(s *play.State, size geom.Vec, theme Theme) Picture {
	p := newPen(size, theme)
	p.fill(p.Paper, p.frame.Corners())
	all := slices.DeleteFunc(measured(s, theme), func(c series) bool { return len(c.points) == 0 })
	area := Track(size, theme)
	area.Min.Y, area.Max.Y = 8*p.Scale, size.Y-20*p.Scale
	chart := chart{pen: p, area: area, length: max(s.End(), 1), low: -1, high: 1}
	for _, c := range all {
		for _, point := range c.points {
			chart.low, chart.high = min(chart.low, point.Y), max(chart.high, point.Y)
		}
	}
	// Below this lies only rounding, which would squeeze the rest.
	chart.low = max(chart.low, -22)
	chart.drawAxes("step")
	for _, c := range all {
		chart.drawSeries(c)
	}
	chart.drawNames(all)
	return *p.picture
}

// chart maps positions from 0 to length, and logarithms from low to high, into an area.
type chart struct {
	pen
	area              geom.Box
	length, low, high float64
}

func (c chart) at(point geom.Vec) geom.Vec {
	size := c.area.Size()
	return geom.V(c.area.Min.X+point.X/c.length*size.X, c.area.Min.Y+(c.high-geom.Clamp(point.Y, c.low, c.high))/(c.high-c.low)*size.Y)
}

func (c chart) drawAxes(unit string) {
	font := c.font(11, false)
	decades := math.Ceil(roundStep((c.high - c.low) * 20 * c.Scale / c.area.Size().Y))
	var rules [][]geom.Vec
	for _, k := range multiples(c.low, c.high, decades) {
		left := c.at(geom.V(0, k*decades))
		rules = append(rules, segment(left, geom.V(c.area.Max.X, left.Y)))
		c.write(c.Soft, font, Right, left.Sub(geom.V(6*c.Scale, 0)), play.PowerOfTen(int(k*decades)))
	}
	c.stroke(fade(c.Rule, 0.8), 1, rules...)
	y := c.area.Max.Y + 11*c.Scale
	step := math.Ceil(roundStep(c.length * 60 * c.Scale / c.area.Size().X))
	for _, k := range multiples(0, c.length, step) {
		if x := c.at(geom.V(k*step, 0)).X; x < c.area.Max.X-10*c.Scale {
			c.write(c.Soft, font, Middle, geom.V(x, y), play.Number(k*step))
		}
	}
	c.write(c.Soft, font, Left, geom.V(c.area.Max.X+8*c.Scale, y), unit)
}

func (c chart) drawSeries(s series) {
	line := make([]geom.Vec, len(s.points))
	for i, point := range s.points {
		line[i] = c.at(point)
	}
	switch {
	case len(line) == 1:
		c.fill(s.color, c.stamps(disc, 2.5, line[0])...)
	case s.dash > 0:
		c.dash(s.color, s.width, s.dash, line)
	default:
		c.stroke(s.color, s.width, line)
	}
}

// drawNames writes each curve's name level with its end, pushed apart where ends are close.
func (c chart) drawNames(all []series) {
	all = slices.Clone(all)
	end := func(s series) float64 { return c.at(s.points[len(s.points)-1]).Y }
	slices.SortStableFunc(all, func(a, b series) int { return cmp.Compare(end(a), end(b)) })
	gap, y := 14*c.Scale, math.Inf(-1)
	for i, s := range all {
		y = min(max(end(s), y+gap), c.area.Max.Y-3*c.Scale-gap*float64(len(all)-1-i))
		c.write(s.color, c.font(12, s.width > 2), Left, geom.V(c.area.Max.X+8*c.Scale, y), s.name)
	}
}
