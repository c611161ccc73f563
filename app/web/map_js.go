package web

import (
	"syscall/js"

	"github.com/nullstep-go/nullstep/app/internal/figure"
	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/play"
	"github.com/nullstep-go/nullstep/app/internal/run"
)

// mapper is a worker that fills in the parameter map. It is not the one that answers the sliders.
type mapper struct {
	*remote
	// batch is the ID of the one that it is solving, and generation that of its map, or 0 if it is idle.
	batch, generation int
}

func (p *page) wireMap() {
	s, heat := p.state, newCanvas(byID("map"))
	p.watchSize(heat)
	p.onChange("map-x", func(key string) { s.SetMapAxes(key, s.MapY) })
	p.onChange("map-y", func(key string) { s.SetMapAxes(s.MapX, key) })
	p.on(heat.Value, "click", func(event js.Value) {
		if at, ok := figure.MapPoint(heat.size, p.theme, heat.pointOf(event)); ok {
			s.GoToCell(at)
		}
	})
	p.on(heat.Value, "keydown", func(event js.Value) {
		if way, ok := arrowKeys[event.Get("key").String()]; ok {
			event.Call("preventDefault")
			s.StepOnMap(geom.V(way.X, -way.Y))
		}
	})

	mappers := make([]*mapper, min(max(window.Get("navigator").Get("hardwareConcurrency").Int()-1, 2), 4))
	feed := func() {
		for _, m := range mappers {
			if m.generation != s.MapGeneration() {
				if id, request, ok := s.MapBatch(); ok {
					m.batch, m.generation = id, s.MapGeneration()
					m.send(id, jobSweep, &request)
				}
			}
		}
	}
	for i := range mappers {
		m := &mapper{}
		m.remote = newRemote(func(id int, data []byte, _ bool) {
			if s.DeliverMap(id, *decode(data, new(run.Summaries))); id == m.batch {
				m.generation = 0
			}
			feed()
			p.update()
		}, showTrouble)
		mappers[i] = m
	}

	draw := when(&p.loop, s.MapStamp, func() {
		byID("map-x").setValue(s.MapX)
		byID("map-y").setValue(s.MapY)
		byID("map-words").setText(s.MapWords())
		heat.setAttribute("aria-busy", truth(s.MapProgress() < 1))
		if heat.size.X > 0 {
			heat.paint(figure.Map(s, heat.size, p.theme))
		}
	})
	p.views = append(p.views, p.inPanel(play.MapPanel, func() {
		feed()
		draw()
	}))
}
