package figure

import (
	"image/color"
	"math"

	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/play"
	"github.com/nullstep-go/nullstep/app/internal/run"
)

// viridis, by van der Walt and Smith, runs evenly from light to dark for every kind of colour vision.
var viridis = [...]color.NRGBA{rgb(0xfde725), rgb(0x7ad151), rgb(0x22a884), rgb(0x2a788e), rgb(0x414487), rgb(0x440154)}

const shades = 25

func shade(i int) color.NRGBA {
	place := float64(i) / (shades - 1) * float64(len(viridis)-1)
	stop := min(int(place), len(viridis)-2)
	return Mix(viridis[stop], viridis[stop+1], place-float64(stop))
}

// mapArea returns the part of a parameter map's picture that holds the cells.
func mapArea(size geom.Vec, theme Theme) geom.Box {
	return geom.Box{Min: geom.V(54, 6).Mul(theme.Scale), Max: size.Sub(geom.V(66, 34).Mul(theme.Scale))}
}

// MapPoint turns a pixel of the parameter map into shares of its sides, if it lies on the cells.
func MapPoint(size geom.Vec, theme Theme, pixel geom.Vec) (geom.Vec, bool) {
	area := mapArea(size, theme)
	return geom.V((pixel.X-area.Min.X)/area.Size().X, (area.Max.Y-pixel.Y)/area.Size().Y), area.Grow(4).Has(pixel)
}

type heatMap struct {
	pen
	state *play.State
	area  geom.Box
	// least and most are the counts at the ends of the colour scale.
	least, most float64
}

// Map draws the parameter map, as far as it has been filled in.
func Map(s *play.State, size geom.Vec, theme Theme) Picture {
	m := heatMap{pen: newPen(size, theme), state: s, area: mapArea(size, theme), least: math.Inf(1), most: 1}
	m.fill(m.Paper, m.frame.Corners())
	s.MapGeneration()
	for cell := range play.MapSide * play.MapSide {
		if summary := s.MapCell(cell%play.MapSide, cell/play.MapSide); summary.Ending == run.Reached {
			m.least, m.most = min(m.least, m.count(summary)), max(m.most, m.count(summary))
		}
	}
	m.drawCells()
	m.drawAxes()
	m.drawKey()
	m.drawBound()
	x, y := s.MapAxes()
	here := m.at(x.Position(s.World, x.In(s.Spec)), y.Position(s.World, y.In(s.Spec)))
	m.stroke(Light.Paper, 4.5, m.stamps(disc, 6, here)...)
	m.stroke(Light.Ink, 2, m.stamps(disc, 6, here)...)
	return *m.picture
}

func (m heatMap) count(summary run.Summary) float64 {
	if m.state.MapNulls {
		return float64(summary.Null)
	}
	return float64(summary.Work)
}

// at rounds to whole pixels, so that no seams show between cells.
func (m heatMap) at(x, y float64) geom.Vec {
	return geom.V(math.Round(m.area.Min.X+x*m.area.Size().X), math.Round(m.area.Max.Y-y*m.area.Size().Y))
}

func (m heatMap) drawCells() {
	const slow, failed, waiting = shades, shades + 1, shades + 2
	class := func(column, row int) int {
		switch summary := m.state.MapCell(column, row); summary.Ending {
		case run.Reached:
			return int((shades - 0.01) * math.Log((1+m.count(summary))/(1+m.least)) / math.Log((1.001+m.most)/(1+m.least)))
		case run.TooSlow:
			return slow
		case run.Failed:
			return failed
		}
		return waiting
	}
	var strips [waiting + 1][][]geom.Vec
	for row := range play.MapSide {
		for start, end := 0, 1; start < play.MapSide; end++ {
			if c := class(start, row); end == play.MapSide || class(end, row) != c {
				box := geom.Box{Min: m.at(float64(start)/play.MapSide, float64(row+1)/play.MapSide), Max: m.at(float64(end)/play.MapSide, float64(row)/play.MapSide)}
				strips[c], start = append(strips[c], box.Corners()), end
			}
		}
	}
	for i := range shades {
		m.fill(shade(i), strips[i]...)
	}
	m.fill(m.slowColor(), strips[slow]...)
	m.fill(m.failedColor(), strips[failed]...)
	m.stroke(m.Soft, 1, outlineOf(geom.Box{Min: m.at(0, 1), Max: m.at(1, 0)}))
}

func (m heatMap) slowColor() color.NRGBA   { return Mix(m.Paper, m.Soft, 0.55) }
func (m heatMap) failedColor() color.NRGBA { return Mix(m.Paper, m.Warning, 0.16) }

func (m heatMap) drawAxes() {
	x, y := m.state.MapAxes()
	font, name := m.font(11, false), m.font(14, true)
	for _, value := range x.Ticks(m.state.World) {
		at := m.at(x.Position(m.state.World, value), 0)
		m.stroke(m.Soft, 1, segment(at, at.Add(geom.V(0, 3*m.Scale))))
		m.write(m.Soft, font, Middle, at.Add(geom.V(0, 11*m.Scale)), play.Number(value))
	}
	for _, value := range y.Ticks(m.state.World) {
		at := m.at(0, y.Position(m.state.World, value))
		m.stroke(m.Soft, 1, segment(at, at.Sub(geom.V(3*m.Scale, 0))))
		m.write(m.Soft, font, Right, at.Sub(geom.V(6*m.Scale, 0)), play.Number(value))
	}
	m.write(m.Ink, name, Middle, m.at(0.5, 0).Add(geom.V(0, 24*m.Scale)), x.Symbol)
	m.write(m.Ink, name, Left, geom.V(0, m.at(0, 0.42).Y), y.Symbol)
}

func (m heatMap) drawKey() {
	font, left, side := m.font(11, false), m.area.Max.X+9*m.Scale, 11*m.Scale
	words, height := left+side+4*m.Scale, m.area.Size().Y-44*m.Scale
	for i := range shades {
		m.fill(shade(i), geom.Rect(left, math.Floor(m.area.Min.Y+height*float64(shades-1-i)/shades), side, math.Ceil(height/shades)+1).Corners())
	}
	if m.least <= m.most {
		m.write(m.Soft, font, Left, geom.V(words, m.area.Min.Y+5*m.Scale), play.Number(m.most))
		m.write(m.Soft, font, Left, geom.V(words, m.area.Min.Y+height-5*m.Scale), play.Number(m.least))
	}
	for i, ink := range []color.NRGBA{m.slowColor(), m.failedColor()} {
		swatch := geom.Rect(left, m.area.Max.Y-side-17*m.Scale*float64(1-i), side, side)
		m.fill(ink, swatch.Corners())
		m.stroke(m.Soft, 0.7, outlineOf(swatch))
		m.write(m.Soft, font, Left, geom.V(words, swatch.Center().Y), []string{"slow", "fails"}[i])
	}
}

// drawBound draws where γ meets its bound, if γ is an axis.
func (m heatMap) drawBound() {
	s := m.state
	x, y := s.MapAxes()
	other, point := y, m.at
	if y.Key == play.Gamma.Key {
		other, point = x, func(gamma, along float64) geom.Vec { return m.at(along, gamma) }
	} else if x.Key != play.Gamma.Key {
		return
	}
	var line []geom.Vec
	for i := range 21 {
		along := float64(i) / 20
		if position := play.Gamma.Position(s.World, other.With(s.Spec, other.ValueAt(s.World, along)).MaxGamma(s.World.Problem)); position > 0 && position < 1 {
			line = append(line, point(position, along))
		}
	}
	if len(line) > 1 {
		m.stroke(fade(Light.Paper, 0.8), 3.5, line)
		m.dash(Light.Warning, 1.8, 5, line)
		m.writeOver(m.Warning, m.font(11, true), Middle, line[len(line)/3], "γ's bound")
	}
}
