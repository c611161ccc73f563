package screen

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	_ "image/gif"  // a picture may be one
	_ "image/jpeg" // or this
	"io/fs"
	"sync"

	"golang.org/x/image/draw"

	"github.com/nullstep-go/nullstep/app/internal/chroma"
	"github.com/nullstep-go/nullstep/app/internal/figure"
	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/lab"
	"github.com/nullstep-go/nullstep/app/internal/raster"
	"github.com/nullstep-go/nullstep/app/internal/safefile"
)

// maxPixels keeps a picture to some hundreds of megabytes while it is being shrunk.
const maxPixels = 50_000_000

// dataView is the views of the viewer's own data. While it is shown, the playground waits.
type dataView struct {
	shown  bool
	state  *lab.State
	panels *lab.Panels
	stage  cached[lab.Look]
	// solving keeps the parts of two runs from mixing. A newer request cancels the one that holds it.
	solving sync.Mutex
	cancel  context.CancelFunc
}

func (s *Screen) newDataView() *dataView {
	d := &dataView{state: lab.New(), cancel: func() {}}
	d.panels = lab.NewPanels(d.state, lab.Host{
		Open: func() { s.askToOpenA("a table, a LIBSVM file or a picture") },
		Save: func() {
			restored := d.state.Restored()
			s.askWhere("restored.png", ".png", func() []byte { return raster.PNG(restored) })
		},
		CopyLink: func(done func()) { s.copyText(s.address(), done) },
		Leave:    func() { d.shown = false },
	})
	return d
}

func (s *Screen) describeData() view {
	d := s.data
	if s.state.Notice != "" { // the window's own complaints go to the view on show
		d.state.Notice, s.state.Notice = s.state.Notice, ""
	}
	return view{
		Regions: d.panels.Regions(), stage: s.drawDataStage,
		player: &d.state.Playback, strips: d.state.Strips(), plotShare: lab.PlotShare,
	}
}

func (s *Screen) drawDataStage(box geom.Box) {
	state, at := s.data.state, s.mouse.Sub(box.Min)
	state.Resize(box.Size())
	t := s.sense("plane", box)
	switch {
	case t.pressed:
		state.Press(at)
	case t.held:
		state.Drag(at)
	case s.lifted:
		state.Release()
	}
	stage := func() figure.Picture { return state.Stage(s.Theme) }
	s.picture.Place(s.data.stage.get(state.Look(), box.Size(), s.Theme, stage), box.Min)
}

// feed starts the solve that the state is waiting for.
func (d *dataView) feed(j *jobs) {
	id, job, ok := d.state.Request()
	if !ok {
		return
	}
	d.cancel()
	ctx, cancel := context.WithCancel(j.ctx)
	d.cancel = cancel
	deliver := func(part *lab.Run) { j.post(func() { d.state.Deliver(id, part) }) }
	j.running.Go(func() {
		d.solving.Lock()
		defer d.solving.Unlock()
		if ctx.Err() == nil {
			deliver(job.Run(ctx, func() {}, deliver))
		}
	})
}

// readData opens a picture as a picture, and any other file as points.
func (s *Screen) readData(name string, file fs.File) {
	state := s.data.state
	data, err := safefile.ReadAndClose(file, lab.MaxFileBytes)
	if err != nil {
		state.Refuse(name, err)
		return
	}
	config, _, err := image.DecodeConfig(bytes.NewReader(data))
	switch {
	case errors.Is(err, image.ErrFormat):
		state.OpenPoints(name, data)
	case err != nil:
		state.Refuse(name, err)
	case config.Width*config.Height > maxPixels || config.Width*config.Height == 0:
		state.Refuse(name, fmt.Errorf("it is %d×%d, and this view takes from 1 to %d pixels",
			config.Width, config.Height, maxPixels))
	default:
		s.jobs.start(func() func() {
			shrunk, err := decodeShrunk(data)
			if err != nil {
				return func() { state.Refuse(name, err) }
			}
			return func() { state.OpenPicture(name, image.Pt(config.Width, config.Height), shrunk) }
		})
	}
}

func decodeShrunk(data []byte) (*image.NRGBA, error) {
	whole, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	shrunk := image.NewNRGBA(image.Rectangle{Max: lab.ShrunkSize(whole.Bounds().Size())})
	draw.BiLinear.Scale(shrunk, shrunk.Rect, chroma.Interpolated(whole), whole.Bounds(), draw.Src, nil)
	return shrunk, nil
}
