package web

import (
	"syscall/js"

	"github.com/nullstep-go/nullstep/app/internal/figure"
	"github.com/nullstep-go/nullstep/app/internal/play"
	"github.com/nullstep-go/nullstep/app/internal/run"
)

// page joins the play state to the document. Events change the state; each frame shows it.
type page struct {
	state  *play.State
	solver *remote
	theme  figure.Theme
	// views each bring one part of the document up to date.
	views []func()
	// actions are the commands that play leaves to the front end, by ID.
	actions map[string]func()
	// epoch grows when the size or the theme changes, and all must be drawn again.
	epoch int

	onFrame      js.Func
	framePending bool
	// lastFrame is in milliseconds, and 0 when the page has been at rest.
	lastFrame float64
}

// RunPage brings the page to life. It never returns.
func RunPage() {
	p := &page{state: play.New(), theme: figure.Light, actions: map[string]func(){}}
	p.onFrame = callback(p.frame)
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

// on handles an event, and then shows whatever the handler changed.
func (p *page) on(target js.Value, name string, handle func(event js.Value)) {
	target.Call("addEventListener", name, callback(func(event js.Value) {
		handle(event)
		p.update()
	}), map[string]any{"passive": false})
}

func (p *page) onClick(id string, handle func()) {
	p.on(byID(id).Value, "click", func(js.Value) { handle() })
}

func (p *page) onChange(id string, handle func(value string)) {
	p.on(byID(id).Value, "change", func(js.Value) {
		// The state may refuse the change, and must then be able to put the control back.
		byID(id).forgetValue()
		handle(byID(id).value())
	})
}

// inPanel makes a view that runs only while a panel is open.
func (p *page) inPanel(panel play.Panel, view func()) func() {
	return func() {
		if p.state.Panel == panel {
			view()
		}
	}
}

func (p *page) watchMedia(query string, changed func(matches bool)) {
	list := window.Call("matchMedia", query)
	changed(list.Get("matches").Bool())
	p.on(list, "change", func(js.Value) { changed(list.Get("matches").Bool()) })
}

// watchSize keeps a canvas measured, so that no frame has to ask for the layout.
func (p *page) watchSize(c *canvas) {
	c.measure()
	window.Get("ResizeObserver").New(callback(func(js.Value) {
		c.measure()
		p.epoch++
		p.update()
	})).Call("observe", c.Value)
}

// when makes a view that runs only if its key, the size or the theme has changed.
func when[K comparable](p *page, key func() K, view func()) func() {
	var shown K
	epoch := -1
	return func() {
		if now := key(); now != shown || epoch != p.epoch {
			shown, epoch = now, p.epoch
			view()
		}
	}
}

// whenChanged makes a view that runs only if more than the playhead and the camera has changed.
func (p *page) whenChanged(view func()) func() {
	return when(p, p.state.Revision, view)
}

// update sends a solve at once if one is wanted, and asks for a frame.
func (p *page) update() {
	if id, request, ok := p.state.Request(); ok {
		p.solver.send(id, jobRun, &request)
	}
	if !p.framePending {
		p.framePending = true
		window.Call("requestAnimationFrame", p.onFrame)
	}
}

func (p *page) frame(timestamp js.Value) {
	p.framePending = false
	now, seconds := timestamp.Float(), 1.0/60
	if p.lastFrame > 0 {
		seconds = (now - p.lastFrame) / 1000
	}
	moving := p.state.Tick(seconds)
	for _, view := range p.views {
		view()
	}
	if p.lastFrame = 0; moving {
		p.lastFrame = now
		p.update()
	}
}
