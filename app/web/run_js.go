package web

import (
	"context"

	"github.com/nullstep-go/nullstep/app/internal/bench"
	"github.com/nullstep-go/nullstep/app/internal/run"
	"github.com/nullstep-go/nullstep/app/internal/wire"
)

// Run brings the page to life or, in a worker, answers the page's requests. It never returns.
func Run() {
	if !document.IsUndefined() {
		runPage()
	}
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
