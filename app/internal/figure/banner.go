package figure

import (
	"strings"

	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/play"
	"github.com/nullstep-go/nullstep/solver"
)

// banner is the words in the plane's corner that say what is happening.
type banner struct {
	box      geom.Box
	position string
	action   []string
	// kind is set while z jumps or τ shrinks.
	kind    solver.Kind
	failure bool
	font    Font
}

func (p *plane) layOutBanner() banner {
	s := p.state
	readout := s.Readout()
	b := banner{position: readout.Position, font: p.font(17, true)}
	if p.frame.Size().X < 640*p.Scale {
		b.font = p.font(13, true)
	}
	words := readout.Action
	if s.Now().Beat == play.Move && s.Now().Step.Inner > 0 {
		b.kind = readout.Kind
	}
	if outcome, solved := s.Outcome(); s.AtEnd() || len(s.Run.Steps) == 0 {
		b.kind, b.failure, words = "", !solved, outcome
	}
	room := 600 * p.Scale
	if s.AtEnd() && !b.failure {
		b.font, room = p.font(14, true), 250*p.Scale // the whole path is often in view by now
	}
	b.action = wrap(words, b.font, min(p.frame.Size().X-40*p.Scale, room))
	width := 0.0
	for _, line := range b.action {
		width = max(width, b.font.Extent(line).X)
	}
	b.box = geom.Rect(0, 0, width+36*p.Scale, 32*p.Scale+1.3*b.font.Size*float64(len(b.action)))
	return b
}

func (b banner) draw(p pen) {
	at := geom.V(14, 17).Mul(p.Scale)
	p.writeOver(p.Soft, p.font(13, false), Left, at, b.position)
	at.Y += 8*p.Scale + 0.75*b.font.Size
	ink := p.Ink
	if b.failure {
		ink = p.Warning
	}
	if b.kind != "" {
		ink = p.kindColor(b.kind)
		p.kindMark(b.kind, 7, at.Add(geom.V(8*p.Scale, 0)))
		at.X += 23 * p.Scale
	}
	for _, line := range b.action {
		p.writeOver(ink, b.font, Left, at, line)
		at.Y += 1.3 * b.font.Size
	}
}

// wrap breaks text into lines of at most a width.
func wrap(text string, font Font, width float64) (lines []string) {
	for _, word := range strings.Fields(text) {
		if last := len(lines) - 1; last >= 0 && font.Extent(lines[last]+" "+word).X <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}
