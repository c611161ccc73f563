package cli

import (
	"fmt"
	"io"
	"math"
	"sync"
	"time"

	"github.com/nullstep-go/nullstep/app/internal/bench"
	"github.com/nullstep-go/nullstep/scenes/svm"
	"github.com/nullstep-go/nullstep/solver"
)

// svmProgress shows progress by the clock, since a kernel or a polish can take seconds between steps.
type svmProgress struct {
	mutex  sync.Mutex
	latest bench.Progress
	start  time.Time
	// The time left goes by the pace since older, because the first digits come fastest.
	older, newer progressMark
	stop         func()
}

type progressMark struct {
	elapsed time.Duration
	done    float64
}

func watchSVM(w io.Writer, quiet bool, doing string) *svmProgress {
	p := &svmProgress{latest: bench.Progress{Doing: doing}, start: time.Now(), stop: func() {}}
	if quiet {
		return p
	}
	show, done := progressOn(w)
	stopped := make(chan struct{})
	var shower sync.WaitGroup
	shower.Go(func() {
		ticker := time.NewTicker(300 * time.Millisecond)
		defer ticker.Stop()
		for shown := false; ; shown = true {
			select {
			case <-ticker.C:
				show(p.current())
			case <-stopped:
				if shown {
					done()
				}
				return
			}
		}
	})
	p.stop = func() {
		close(stopped)
		shower.Wait()
	}
	return p
}

func (p *svmProgress) current() bench.Progress {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.latest
}

func (p *svmProgress) set(done float64, doing string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	done = max(p.latest.Done, min(done, 0.99))
	now := progressMark{time.Since(p.start), done}
	if now.elapsed > 2*p.newer.elapsed {
		p.older, p.newer = p.newer, now
	}
	left := float64(now.elapsed-p.older.elapsed) * (1 - done) / max(done-p.older.done, 0.001)
	p.latest = bench.Progress{Done: done, Doing: doing, Left: time.Duration(left)}
}

// stepsTowards measures progress in digits of the residual.
func (p *svmProgress) stepsTowards(tol float64) func(*solver.Step, func() *svm.Model) {
	first := 2 * tol
	return func(s *solver.Step, _ func() *svm.Model) {
		first = max(first, s.Residual)
		p.set(math.Log(first/s.Residual)/math.Log(first/tol), fmt.Sprintf("step %d, residual %.2g", s.K, s.Residual))
	}
}
