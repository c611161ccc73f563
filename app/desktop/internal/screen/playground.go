package screen

import (
	"math"
	"strconv"

	"github.com/nullstep-go/nullstep/app/internal/figure"
	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/play"
)

const (
	gap       = 13
	sideWidth = 384
)

// drawPlayground lays out the window as the page is laid out.
func (s *Screen) drawPlayground() {
	all := &area{geom.Box{Max: geom.V(math.Floor(s.picture.Size.X), math.Floor(s.picture.Size.Y))}}
	s.fill(s.Panel, all.Grow(3).Corners())
	all = all.inset(gap, 0)
	all.bottom(gap)
	s.drawBar(all.top(48).inset(0, 8))
	s.drawNotice(all)
	side := all.right(sideWidth)
	all.right(gap)

	s.card(all.Box, 9, s.Paper, s.Rule)
	show := all.inset(1, 5)
	if s.state.Lesson.Lesson != nil {
		show.top(s.drawLesson(show.Box))
	} else {
		caption := wrapped(s.state.World.Caption(), body, show.Size().X-2*gap, 2)
		s.paragraph(show.top(float64(len(caption))*lineHeight(body)+11).inset(gap, 3), body, s.Ink, s.state.World.Caption())
	}
	plot, timeline, transport := show.bottom(math.Round(figure.PlotShare(s.state)*s.picture.Size.Y)), show.bottom(57), show.bottom(46)
	s.drawStage(show.Box)
	s.drawTransport(transport.inset(9, 7))
	s.drawStrips(timeline.Box, plot.Box)
	for _, part := range []*area{show, transport, timeline} {
		s.rule(part.Box)
	}

	s.drawControls(side)
	side.top(10)
	s.drawPanels(side)
}

// command draws a button for one of play.Commands at the left of a row.
func (s *Screen) command(row *area, id string, l look) {
	if s.buttonLeft(row, id, l) {
		s.do(play.CommandByID(id))
	}
}

func (s *Screen) commandRight(row *area, id string, l look) {
	if s.buttonRight(row, id, l) {
		s.do(play.CommandByID(id))
	}
}

var galleryOptions = func() (options []option) {
	for _, scene := range gallery {
		options = append(options, option{value: scene.Name, label: scene.Title})
	}
	return options
}()

func (s *Screen) drawBar(row *area) {
	s.picture.Place(figure.Icon().Scaled(24.0/64), row.left(32).Min.Add(geom.V(0, 4)))
	s.write(row.left(100).Box, figure.Left, large, s.Ink, "Nullstep")
	options, chosen := galleryOptions, s.state.World.Scene.Name
	if !s.state.World.Gallery {
		options, chosen = append([]option{{label: s.state.World.Title(), blocked: true}}, options...), ""
	}
	s.choice("scene", row.left(230).Box, options, chosen, func(name string) { s.state.OpenGallery(name) })
	row.left(8)
	for _, id := range []string{"gallery", "lessons", "benchmark"} {
		s.command(row, id, look{label: play.CommandByID(id).Label, icon: id, quiet: true})
	}
	for _, id := range []string{"keys", "projector", "theme"} {
		s.commandRight(row, id, look{icon: id, quiet: true, lit: id == "projector" && s.state.Projector})
	}
}

func (s *Screen) drawNotice(all *area) {
	words := s.state.Notice
	if words == "" {
		return
	}
	box := all.top(float64(len(wrapped(words, body, all.Size().X-70, 3)))*lineHeight(body) + 16)
	all.top(8)
	s.card(box.Box, 6, s.Paper, s.Warning)
	if s.button("dismiss", box.right(40).top(36).inset(3, 3).Box, look{icon: "close", quiet: true}) {
		s.state.Notice = ""
	}
	s.paragraph(box.inset(12, 8), body, s.Ink, words)
}

func (s *Screen) drawStage(box geom.Box) {
	state, at := s.state, s.mouse.Sub(box.Min)
	state.Size = geom.V(max(box.Size().X, 50), max(box.Size().Y, 50))
	switch t := s.sense("plane", box); {
	case t.pressed:
		state.PointerDown(0, at, 18)
	case t.held:
		state.PointerMove(0, at, s.shift)
	case s.lifted:
		state.PointerUp(0)
	case t.hovered && s.wheel != 0:
		state.Zoom(at, math.Exp(geom.Clamp(s.wheel, -2, 2)*0.28))
	}
	for _, h := range state.Handles() {
		// The plane has taken the mouse; this is for the keyboard.
		place := state.View().Frame.Grow(-16).Nearest(state.View().ToScreen(h.At))
		if s.sense(h.ID, geom.Around(place.Add(box.Min), 12)).focused {
			if way := s.takeArrow(); way != (geom.Vec{}) {
				state.Nudge(h.ID, way.Mul(6))
			}
		}
	}
	s.picture.Place(figure.Plane(state, s.Theme), box.Min)
}

func (s *Screen) drawTransport(row *area) {
	state := s.state
	for _, id := range []string{"start", "back", "inner-back", "play", "inner-forward", "forward", "end"} {
		l, width := look{icon: id}, 35.0
		if id == "play" {
			if l.lit, width = true, 51; state.Playing {
				l.icon = "pause"
			}
		}
		if s.button(id, row.left(width).Box, l) {
			s.do(play.CommandByID(id))
		}
		row.left(2)
	}
	var speeds []option
	for _, speed := range play.Speeds {
		speeds = append(speeds, option{value: play.Exact(speed), label: play.Exact(speed) + "×"})
	}
	row.left(4)
	s.choice("speed", row.left(84).Box, speeds, play.Exact(state.Speed), func(text string) { state.Speed, _ = strconv.ParseFloat(text, 64) })
	// Where room is short the zoom buttons give way, since the wheel and the keys do the same.
	needed := 2 * (look{icon: "zoom-in"}.width() + 4)
	for _, f := range play.Follows {
		needed += look{label: f.Label()}.width() + 4
	}
	if row.Size().X >= needed {
		s.commandRight(row, "zoom-in", look{icon: "zoom-in"})
		s.commandRight(row, "zoom-out", look{icon: "zoom-out"})
	}
	for i := range play.Follows {
		f := play.Follows[len(play.Follows)-1-i]
		s.commandRight(row, "follow-"+string(f), look{label: f.Label(), lit: state.Follow == f})
	}
}

func (s *Screen) drawStrips(timeline, plot geom.Box) {
	state := s.state
	if s.sense("timeline", timeline).held {
		figure.Scrub(state, timeline.Size(), s.Theme, s.mouse.X-timeline.Min.X)
	}
	s.picture.Place(s.timeline.get(state.Drawing(), timeline.Size(), s.Theme, func() figure.Picture { return figure.Timeline(state, timeline.Size(), s.Theme) }), timeline.Min)
	s.picture.Place(s.plot.get(state.Drawing(), plot.Size(), s.Theme, func() figure.Picture { return figure.Plot(state, plot.Size(), s.Theme) }), plot.Min)

	track := figure.Track(timeline.Size(), s.Theme)
	x := func(share float64) float64 { return timeline.Min.X + track.Min.X + share*track.Size().X }
	s.stroke(figure.Mix(s.Paper, s.Ink, 0.35), 2, []geom.Vec{geom.V(x(figure.PlotCursor(state)), plot.Min.Y), geom.V(x(figure.PlotCursor(state)), plot.Max.Y-20)})
	knob := geom.V(x(figure.Cursor(state)), timeline.Center().Y)
	s.stroke(s.Ink, 2, []geom.Vec{geom.V(knob.X, timeline.Min.Y+1), geom.V(knob.X, timeline.Max.Y)})
	s.fill(s.Paper, rounded(geom.Around(knob, 8), 8))
	s.fill(s.Ink, rounded(geom.Around(knob, 6), 6))
}
