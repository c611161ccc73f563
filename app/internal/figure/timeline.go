package figure

import (
	"fmt"

	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/play"
	"github.com/nullstep-go/nullstep/app/internal/run"
	"github.com/nullstep-go/nullstep/solver"
)

// Track returns the part of a timeline or a plot that holds the steps. Both have the same margins,
// so that they line up.
func Track(size geom.Vec, theme Theme) geom.Box {
	left, right := 140.0, 96.0
	if isNarrow(size, theme) {
		left, right = 48, 74
	}
	return geom.Box{Min: geom.V(left*theme.Scale, 0), Max: geom.V(size.X-right*theme.Scale, size.Y)}
}

func isNarrow(size geom.Vec, theme Theme) bool { return size.X < 560*theme.Scale }

// Timeline draws a bar for each step, as tall as its inner loop is long: solid and upwards for an
// extragradient step, hollow and downwards for a null step. It does not depend on the playhead.
func Timeline(s *play.State, size geom.Vec, theme Theme) Picture {
	p := newPen(size, theme)
	p.fill(p.Paper, p.frame.Corners())
	track, steps, counts := Track(size, theme), s.Run.Steps, s.Run.Counts
	axis := size.Y / 2
	width := track.Size().X / float64(max(len(steps), 1))
	longest := 1
	for i := range s.Run.Finished() {
		longest = max(longest, steps[i].Inner)
	}

	bars := map[solver.Kind][][]geom.Vec{}
	drawnTo := map[solver.Kind]float64{}
	font := p.font(10, false)
	numbered := width > font.Extent(fmt.Sprint(longest)).X+5
	room := axis - 3*p.Scale
	if numbered {
		room -= font.Size
	}
	for i := range steps {
		step := &steps[i]
		left := track.Min.X + float64(i)*width
		if left < drawnTo[step.Kind] {
			continue // a bar a pixel is as many as can be seen
		}
		drawnTo[step.Kind] = left + 0.9
		height := -room * (0.25 + 0.75*min(float64(step.Inner)/float64(longest), 1))
		if step.Kind == solver.Null {
			height = -height
		}
		bar := geom.Around(geom.V(left+0.14*width, axis), 0).With(geom.V(left+0.14*width+max(0.72*width, 1), axis+height))
		bars[step.Kind] = append(bars[step.Kind], outlineOf(bar))
		if numbered && step.Inner > 0 {
			p.write(p.Soft, font, Middle, geom.V(left+width/2, axis+height*(1+0.65*font.Size/max(height, -height))), fmt.Sprint(step.Inner))
		}
	}
	p.fill(p.Accept, bars[solver.Extragradient]...)
	p.fill(p.Soft, bars[solver.Plain]...)
	p.fill(p.Warning, bars[run.Unfinished]...)
	p.stroke(p.Reject, min(1.4, max(width/4, 0.5)), bars[solver.Null]...)
	p.stroke(p.Soft, 1, segment(geom.V(track.Min.X, axis), geom.V(track.Max.X, axis)))

	if counts.Extragradient+counts.Null == 0 {
		p.write(p.Soft, p.font(12, false), Left, geom.V(10*p.Scale, axis), "steps")
		return *p.picture
	}
	p.legendRow(solver.Extragradient, counts.Extragradient, axis-10*p.Scale)
	p.legendRow(solver.Null, counts.Null, axis+10*p.Scale)
	if counts.Inner > 0 {
		words := []string{"height: inner", fmt.Sprintf("loop, 1 to %d", longest)}
		if isNarrow(size, theme) {
			words = []string{"inner", fmt.Sprintf("≤ %d", longest)}
		}
		for i, line := range words {
			p.write(p.Soft, p.font(11, false), Left, geom.V(track.Max.X+8*p.Scale, axis+(14*float64(i)-7)*p.Scale), line)
		}
	}
	return *p.picture
}

func (p pen) legendRow(kind solver.Kind, count int, y float64) {
	words := fmt.Sprint(count)
	if !isNarrow(p.picture.Size, p.Theme) {
		words += " " + string(kind)
	}
	p.kindMark(kind, 4.5, geom.V(10*p.Scale, y))
	p.write(p.kindColor(kind), p.font(12, false), Left, geom.V(19*p.Scale, y), words)
}

// Cursor returns where the playhead stands along a track, from 0 to 1.
func Cursor(s *play.State) float64 { return min(s.At/max(s.End(), 1), 1) }

// Scrub moves the playhead to a pixel along a timeline of some size.
func Scrub(s *play.State, size geom.Vec, theme Theme, x float64) {
	track := Track(size, theme)
	s.Seek(s.End() * (x - track.Min.X) / max(track.Size().X, 1))
}
