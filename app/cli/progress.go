package cli

import (
	"fmt"
	"io"
	"math"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/nullstep-go/nullstep/app/internal/bench"
	"github.com/nullstep-go/nullstep/solver"
)

// progressOn shows a bar on a terminal, and elsewhere a line every few seconds.
func progressOn(w io.Writer) (show func(bench.Progress), done func()) {
	if file, ok := w.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		const notches = 1000
		bar := progressbar.NewOptions(notches, progressbar.OptionSetWriter(w), progressbar.OptionSetWidth(16), progressbar.OptionShowDescriptionAtLineEnd(),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false), progressbar.OptionThrottle(50*time.Millisecond))
		return func(p bench.Progress) {
			bar.Describe(p.Words())
			_ = bar.Set(int(notches * p.Done))
		}, func() { _ = bar.Clear() }
	}
	last := time.Now()
	return func(p bench.Progress) {
		if time.Since(last) > 5*time.Second {
			last = time.Now()
			_, _ = fmt.Fprintln(w, strings.TrimPrefix(fmt.Sprintf("%3.0f%% %s", 100*p.Done, p.Words()), "  0% "))
		}
	}, func() {}
}

// meter shows a solve's progress by the clock, since set-up or a polish can take seconds between steps.
type meter struct {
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

// startMeter shows nothing of a run that is stopped within a moment.
func startMeter(w io.Writer, quiet bool, doing string) *meter {
	m := &meter{latest: bench.Progress{Doing: doing}, start: time.Now(), stop: func() {}}
	if quiet {
		return m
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
				show(m.current())
			case <-stopped:
				if shown {
					done()
				}
				return
			}
		}
	})
	m.stop = func() {
		close(stopped)
		shower.Wait()
	}
	return m
}

func (m *meter) current() bench.Progress {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	return m.latest
}

func (m *meter) set(done float64, doing string) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if !(done > m.latest.Done) {
		done = m.latest.Done
	}
	now := progressMark{time.Since(m.start), min(done, 0.99)}
	if now.elapsed > 2*m.newer.elapsed {
		m.older, m.newer = m.newer, now
	}
	left := float64(now.elapsed-m.older.elapsed) * (1 - now.done) / max(now.done-m.older.done, 0.001)
	m.latest = bench.Progress{Done: now.done, Doing: doing, Left: time.Duration(left)}
}

// towards measures progress in the digits of an error that must fall to tol, or with a tol of 0 only
// reports the error. Its result is for each step, and asks for the error now and then, since that may be dear.
func (m *meter) towards(tol float64, name string) func(k int, measure func() float64) {
	largest, last := 2*tol, m.start
	return func(k int, measure func() float64) {
		if k > 1 && time.Since(last) < time.Second/2 {
			return
		}
		value := measure()
		largest, last = max(largest, value), time.Now()
		m.set(math.Log(largest/value)/math.Log(largest/tol), fmt.Sprintf("step %d, %s %.2g", k, name, value))
	}
}

// residuals is towards for a run that ends by its residual.
func (m *meter) residuals(tol float64) func(*solver.Step) {
	note := m.towards(tol, "residual")
	return func(s *solver.Step) { note(s.K, func() float64 { return s.Residual }) }
}
