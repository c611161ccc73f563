package web

import (
	"context"
	"syscall/js"
	"time"

	"github.com/nullstep-go/nullstep/app/internal/bench"
	"github.com/nullstep-go/nullstep/app/internal/run"
	"github.com/nullstep-go/nullstep/app/internal/wire"
)

// The page sends {id, job, body}, and the worker answers {type, id, data}. Package wire packs both.
const (
	// typeReady says that Go is listening. A message sent before it would be lost.
	typeReady = "ready"
	// typeBusy is a sign of life during a long job.
	typeBusy = "busy"
	// typePart and typeDone carry results.
	typePart = "part"
	typeDone = "done"
	// typeDead comes from worker.js, when Go has exited.
	typeDead = "dead"
)

// The jobs.
const (
	jobRun     = "run"
	jobSweep   = "sweep"
	jobBench   = "bench"
	jobTrain   = "train"
	jobRestore = "restore"
)

// slice is how long a job runs between looks for a newer request. A quick one never has to look.
const slice = 40 * time.Millisecond

type message struct {
	id   int
	job  string
	body []byte
}

// worker does the newest job that it has been sent, and cancels an older one.
type worker struct {
	newest   message
	wake     chan struct{}
	cancel   context.CancelFunc
	lastLook time.Time
	answer   answerer
}

// RunWorker answers the page's requests. It never returns.
func RunWorker() {
	var runs run.Service
	serve(func(ctx context.Context, m message, tick func()) wire.Message {
		switch m.job {
		case jobRun:
			return new(runs.Answer(ctx, *decode(m.body, new(run.Request)), tick))
		case jobSweep:
			return new(runs.Sweep(ctx, *decode(m.body, new(run.SweepRequest)), tick))
		}
		return new(bench.Show(ctx, *decode(m.body, new(bench.Config)), tick, func(v bench.View) { post(typePart, m.id, wire.Encode(&v)) }))
	})
}

// answerer does a job. It calls tick often, which lets a newer request cancel the context.
type answerer func(ctx context.Context, m message, tick func()) wire.Message

func serve(answer answerer) {
	w := &worker{answer: answer, wake: make(chan struct{}, 1), cancel: func() {}}
	window.Set("onmessage", callback(w.receive))
	post(typeReady, 0, nil)
	var finished time.Time
	for range w.wake {
		// A request that comes straight after a job was queued during it, and more may be behind it.
		if time.Since(finished) < 2*time.Millisecond {
			w.listen()
			select {
			case <-w.wake:
			default:
			}
		}
		w.lastLook = time.Now()
		w.do(w.newest)
		finished = time.Now()
	}
}

func (w *worker) receive(event js.Value) {
	data := event.Get("data")
	w.newest = message{data.Get("id").Int(), data.Get("job").String(), bytesFromJS(data.Get("body"))}
	w.cancel()
	select {
	case w.wake <- struct{}{}:
	default:
	}
}

// listen lets messages in. Only a real sleep returns to the browser's event loop.
func (w *worker) listen() {
	time.Sleep(time.Millisecond)
	w.lastLook = time.Now()
}

func (w *worker) do(m message) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	w.cancel = cancel
	ticks := 0
	tick := func() {
		// Reading the clock is a call into JavaScript, dearer than a small step.
		if ticks++; (ticks < 64 || ticks%16 == 0 || m.job == jobRestore) && time.Since(w.lastLook) > slice {
			post(typeBusy, m.id, nil)
			w.listen()
		}
	}
	post(typeDone, m.id, wire.Encode(w.answer(ctx, m, tick)))
}

func post(kind string, id int, data []byte) {
	array := bytesToJS(data)
	window.Call("postMessage", map[string]any{"type": kind, "id": id, "data": array}, []any{array.Get("buffer")})
}

// must is for messages between the two halves of one binary, where an error is a bug.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func decode[M wire.Message](data []byte, into M) M { return must(into, wire.Decode(data, into)) }
