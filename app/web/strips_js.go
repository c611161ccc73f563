package web

import (
	"strconv"
	"syscall/js"

	"github.com/nullstep-go/nullstep/app/internal/figure"
	"github.com/nullstep-go/nullstep/app/internal/play"
)

// wireStrips connects the timeline and the plot. Their pictures change only with the run; the
// playhead is an element that slides over them.
func (p *page) wireStrips() {
	s, timeline := p.state, byID("timeline")
	bars, plot := newCanvas(byID("bars")), newCanvas(byID("plot"))
	p.watchSize(bars)
	p.watchSize(plot)

	scrub := func(event js.Value) { figure.Scrub(s, bars.size, p.theme, bars.pointOf(event).X) }
	p.on(timeline.Value, "pointerdown", func(event js.Value) {
		timeline.Call("setPointerCapture", event.Get("pointerId"))
		scrub(event)
	})
	p.on(timeline.Value, "pointermove", func(event js.Value) {
		if timeline.Call("hasPointerCapture", event.Get("pointerId")).Bool() {
			scrub(event)
		}
	})

	p.views = append(p.views,
		when(&p.loop, s.Drawing, func() {
			byID("plot-strip").setStyle("--share", play.Exact(figure.PlotShare(s)))
			if bars.size.X > 0 {
				bars.paint(figure.Timeline(s, bars.size, p.theme))
			}
			if plot.size.X > 0 {
				plot.paint(figure.Plot(s, plot.size, p.theme))
			}
		}),
		func() {
			place := func(cursor string, c *canvas, share float64) {
				track := figure.Track(c.size, p.theme)
				byID(cursor).setStyle("translate", tenths(track.Min.X+share*track.Size().X)+"px")
			}
			place("timeline-cursor", bars, figure.Cursor(s))
			place("plot-cursor", plot, figure.PlotCursor(s))
			readout := s.Readout()
			timeline.setAttribute("aria-valuemax", strconv.Itoa(len(s.Run.Steps))).setAttribute("aria-valuenow", strconv.Itoa(s.StepNumber()))
			timeline.setAttribute("aria-valuetext", readout.Position+". "+readout.Action)
		})
}
