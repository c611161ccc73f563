package web

import (
	"github.com/nullstep-go/nullstep/app/internal/play"
	"github.com/nullstep-go/nullstep/app/internal/run"
)

// page joins the play state to the document.
type page struct {
	loop
	state  *play.State
	solver *remote
	// actions are the commands that play leaves to the front end, by ID.
	actions map[string]func()
}

// runPage brings the page to life. It never returns.
func runPage() {
	p := &page{state: play.New(), actions: map[string]func(){}}
	p.start(p.state.Tick, func() {
		if id, request, ok := p.state.Request(); ok {
			p.solver.send(id, jobRun, &request)
		}
	})
	p.solver = newRemote(func(id int, data []byte, _ bool) {
		p.state.Deliver(id, *decode(data, new(run.Runs)))
		p.update()
	}, showTrouble)
	p.watchMedia("(prefers-reduced-motion: reduce)", func(matches bool) { p.state.ReducedMotion = matches })

	// The views run in this order, so the layout is settled before the canvases are painted.
	for _, wire := range []func(){
		p.wireAppearance, p.wireControls, p.wirePanels, p.wireLesson, p.wireStage, p.wireStrips, p.wireStepPanel,
		p.wireCompare, p.wireTheory, p.wireMap, p.wireEditor, p.wireFiles, p.wireExport,
		p.wireDialogs, p.wireBenchmark, p.wireCommands, p.wireAddress,
	} {
		wire()
	}
	byID("loading").Set("hidden", true)
	p.update()
	select {}
}

func showTrouble(words string) {
	byID("trouble-words").setText(words)
	byID("trouble").setFlag("hidden", words == "")
}

// inPanel makes a view that runs only while a panel is open.
func (p *page) inPanel(panel play.Panel, view func()) func() {
	return func() {
		if p.state.Panel == panel {
			view()
		}
	}
}

// whenChanged makes a view that runs only if more than the playhead and the camera has changed.
func (p *page) whenChanged(view func()) func() {
	return when(&p.loop, p.state.Revision, view)
}
