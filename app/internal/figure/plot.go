package figure

import (
	"image/color"
	"math"
	"slices"
	"sort"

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
func curve(s *play.State, r *run.Run, value func(i int, step *run.Step) float64) []geom.Vec {
	steps := r.Finished()
	points := make([]geom.Vec, 0, len(steps))
	for i := range steps {
		if v := value(i, &steps[i]); v > 0 && v <= math.MaxFloat64 {
			points = append(points, geom.V(position(s, r, i+1), math.Log10(v)))
		}
	}
	return points
}

// position returns where the end of step k lies along the plot.
func position(s *play.State, r *run.Run, k int) float64 {
	if s.ByWork && k > 0 {
		return float64(r.Steps[k-1].Work)
	}
	return float64(k)
}

func plotLength(s *play.State) float64 {
	length := max(position(s, s.Run, len(s.Run.Steps)), 1)
	for _, pin := range s.Pins {
		if pin.Run != nil {
			length = max(length, position(s, pin.Run, len(pin.Run.Steps)))
		}
	}
	return length
}

// PlotCursor returns where the playhead stands along the plot's track, from 0 to 1.
func PlotCursor(s *play.State) float64 {
	at := min(s.At, s.End())
	from, to := position(s, s.Run, int(at)), position(s, s.Run, int(math.Ceil(at)))
	return (from + (at-math.Floor(at))*(to-from)) / plotLength(s)
}

// PlotShare returns the share of a window's height that the plot deserves.
func PlotShare(s *play.State) float64 {
	switch {
	case !s.ShowsBounds() && len(s.Pins) == 0:
		return 0.15
	case s.Lesson.Lesson != nil:
		return 0.19 // the lesson has taken room from the plane too
	}
	return 0.27
}

func allSeries(s *play.State, t Theme) (all []series) {
	r := s.Run
	name, quantity := "‖x − y‖", func(_ int, step *run.Step) float64 { return step.Residual }
	epsilon := func(_ int, step *run.Step) float64 { return step.Epsilon }
	theorems := theoremSeries(s, t)
	if len(theorems) > 0 && s.OfEpsilon {
		name, quantity = "ε", epsilon
	}
	for i, pin := range s.Pins {
		if ink, dash := t.PinStyle(i); pin.Run != nil {
			all = append(all, series{play.PinName(i), ink, 2, dash, curve(s, pin.Run, quantity)})
		}
	}
	// With pins or bounds, one quantity is as much as can be read.
	if len(all)+len(theorems) == 0 {
		all = []series{
			{"√τ", t.Soft, 1.5, 4, curve(s, r, func(_ int, step *run.Step) float64 { return math.Sqrt(step.Tau) })},
			{"ε", t.Reject, 1.3, 0, curve(s, r, epsilon)},
		}
	}
	all = slices.Concat(all, []series{{name, t.Ink, 2.2, 0, curve(s, r, quantity)}}, theorems)
	return slices.DeleteFunc(all, func(c series) bool { return len(c.points) == 0 })
}

// theoremSeries gives each chosen theorem a dashed bound and a solid measured curve, in one colour.
func theoremSeries(s *play.State, t Theme) (all []series) {
	if !s.ShowsBounds() {
		return nil
	}
	theorems, _ := s.Theorems()
	for i, theorem := range theorems {
		if *play.ToggleNamed(theorem.Toggle).In(s) {
			ink := t.TheoremColor(i)
			all = append(all,
				series{theorem.Name, ink, 1.3, 0, curve(s, s.Run, func(i int, _ *run.Step) float64 { return theorem.Measured[i] })},
				series{[...]string{"pointwise", "ergodic", "null bound"}[i], ink, 1.8, 6, curve(s, s.Run, func(i int, _ *run.Step) float64 { return theorem.Bound[i] })})
		}
	}
	return all
}

// TheoremColor returns the colour of one of play's Theorems.
func (t Theme) TheoremColor(i int) color.NRGBA { return [...]color.NRGBA{t.X, t.Accept, t.Reject}[i] }

// Plot draws ‖x − y‖, ε and √τ on a logarithmic scale, or what is being compared.
// It does not depend on the playhead.
func Plot(s *play.State, size geom.Vec, theme Theme) Picture {
	p := newPen(size, theme)
	p.fill(p.Paper, p.frame.Corners())
	all := allSeries(s, theme)
	area := Track(size, theme)
	area.Min.Y, area.Max.Y = 8*p.Scale, size.Y-20*p.Scale
	chart := chart{pen: p, area: area, length: plotLength(s), low: -1, high: 1}
	for _, c := range all {
		for _, point := range c.points {
			if point.Y < chart.low || point.Y > chart.high {
				chart.low, chart.high = min(chart.low, point.Y), max(chart.high, point.Y)
			}
		}
	}
	// Below this lies only rounding, which would squeeze the rest.
	chart.low = max(chart.low, -22)
	chart.drawAxes(map[bool]string{false: "step", true: "evaluations"}[s.ByWork])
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
	sort.SliceStable(all, func(i, j int) bool { return end(all[i]) < end(all[j]) })
	gap, y := 14*c.Scale, math.Inf(-1)
	for i, s := range all {
		y = min(max(end(s), y+gap), c.area.Max.Y-3*c.Scale-gap*float64(len(all)-1-i))
		c.write(s.color, c.font(12, s.width > 2), Left, geom.V(c.area.Max.X+8*c.Scale, y), s.name)
	}
}
