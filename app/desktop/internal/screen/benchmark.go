package screen

import (
	"context"
	"math"

	"github.com/nullstep-go/nullstep/app/internal/bench"
	"github.com/nullstep-go/nullstep/app/internal/figure"
	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/play"
	"github.com/nullstep-go/nullstep/app/internal/raster"
	"github.com/nullstep-go/nullstep/scenes"
)

// largeSize is the paper's largest n.
const largeSize = 6000

// benchmark is the state of the benchmark's dialog.
type benchmark struct {
	view bench.View
	// cancel is set while something runs.
	cancel context.CancelFunc
	// scroll counts the lines that are above the view.
	scroll float64
}

func (s *Screen) drawBenchmark(box *area) {
	b, row := &s.benchmark, box.top(controlHeight)
	busy := b.cancel != nil
	if s.buttonLeft(row, "bench-run", look{label: "Run, in about a minute", lit: !busy, blocked: busy}) {
		s.runBenchmark(0)
	}
	if s.buttonLeft(row, "bench-full", look{label: "Run all 100 instances a size", blocked: busy}) {
		s.runBenchmark(bench.PaperInstances)
	}
	if s.buttonLeft(row, "bench-cancel", look{label: "Cancel", blocked: !busy}) {
		b.cancel()
	}
	if s.buttonRight(row, "bench-large", look{label: "Step through one run at n = 6000", blocked: busy}) {
		s.openLarge()
	}
	status := box.top(36)
	bar := status.left(180).inset(0, 14)
	s.fill(s.Rule, rounded(bar.Box, 4))
	if b.view.Done > 0 {
		s.fill(s.Accept, rounded(bar.left(max(180*b.view.Done, 8)).Box, 4))
	}
	s.write(status.inset(12, 0).Box, figure.Left, small, s.Soft, b.view.Words)
	if len(b.view.Tables) == 0 {
		s.paragraph(box, body, s.Ink, "Random quadratic programs over a box and a hyperplane, from n = 100 to 6000, solved by Algorithm 5 and its rivals with the paper's parameters.")
		return
	}
	s.write(box.bottom(22).Box, figure.Left, figure.Font{Size: 11.5}, s.Soft, bench.Legend)
	s.card(box.Box, 9, s.Paper, s.Rule)
	s.drawTables(box.inset(12, 6))
}

// drawTables scrolls by whole lines, so nothing needs clipping.
func (s *Screen) drawTables(box *area) {
	const height = 21
	b, total := &s.benchmark, 0.0
	for _, t := range b.view.Tables {
		total += float64(len(t.Rows) + 3)
	}
	fitting := math.Floor(box.Size().Y / height)
	b.scroll += s.takeArrow().Y - 3*s.wheel
	for key, pages := range map[string]float64{"PageDown": 1, "PageUp": -1} {
		if s.take(key) {
			b.scroll += pages * (fitting - 2)
		}
	}
	b.scroll = geom.Clamp(b.scroll, 0, max(total-fitting, 0))
	if gutter := box.right(5); total > fitting {
		s.fill(s.Soft, rounded(geom.Rect(gutter.Min.X+3, gutter.Min.Y+gutter.Size().Y*b.scroll/total, 5, gutter.Size().Y*fitting/total), 2.5))
	}
	line := -math.Round(b.scroll)
	next := func() (*area, bool) {
		line++
		return &area{geom.Rect(box.Min.X, box.Min.Y+(line-1)*height, box.Size().X, height)}, line > 0 && line <= fitting
	}
	for _, t := range b.view.Tables {
		if row, shown := next(); shown {
			s.write(row.Box, figure.Left, strong, s.Ink, t.Title)
		}
		rows := append([][]string{t.Header}, t.Rows...)
		widths := columnWidths(rows, box.Size().X)
		for i, cells := range rows {
			if row, shown := next(); shown {
				s.drawCells(row, cells, widths, t.Header, i == 0)
			}
		}
		next()
	}
}

var cellFont = figure.Font{Size: 12}

func columnWidths(rows [][]string, room float64) []float64 {
	widths := make([]float64, len(rows[0]))
	for j := range widths {
		for _, cells := range rows {
			widths[j] = max(widths[j], raster.Width(figure.Font{Size: cellFont.Size, Bold: true}, cells[j]))
		}
		room -= widths[j]
	}
	for j := range widths {
		widths[j] = math.Floor(widths[j] + room/float64(len(widths)))
	}
	return widths
}

func (s *Screen) drawCells(row *area, cells []string, widths []float64, header []string, isHeader bool) {
	whole := row.Box
	for j, text := range cells {
		cell, ink := row.left(widths[j]), s.Ink
		if header[j] == bench.PaperHeading {
			ink = s.Soft
			s.fill(s.Panel, cell.Corners())
		}
		cell.left(4)
		s.write(cell.Box, figure.Left, figure.Font{Size: cellFont.Size, Bold: isHeader}, ink, text)
	}
	s.rule(whole)
}

// busyWith runs one of the dialog's jobs, which Cancel can end.
func (s *Screen) busyWith(words string, work func(ctx context.Context) (finish func())) {
	ctx, cancel := context.WithCancel(s.jobs.ctx)
	s.benchmark.cancel, s.benchmark.view.Words = cancel, words
	s.state.Playing = false // frames would slow the runs that are being timed
	s.jobs.start(func() func() {
		finish := work(ctx)
		return func() {
			cancel()
			s.benchmark.cancel = nil
			finish()
		}
	})
}

func (s *Screen) runBenchmark(instances int) {
	s.benchmark = benchmark{}
	show := func(v bench.View) func() { return func() { s.benchmark.view = v } }
	s.busyWith("Starting…", func(ctx context.Context) func() {
		return show(bench.Show(ctx, bench.Config{Seed: 1, Instances: instances}, nil, func(v bench.View) { s.jobs.post(show(v)) }))
	})
}

func (s *Screen) openLarge() {
	s.busyWith("Generating a 6000×6000 matrix…", func(ctx context.Context) func() {
		in, err := bench.Prepare(ctx, largeSize)
		if err != nil {
			return func() { s.benchmark.view.Words = "No run: " + err.Error() + "." }
		}
		world := play.NativeWorld(&scenes.Scene{
			Name: "paper-6000", Title: "The paper's family, n = 6000", Z0: in.Z0, Params: in.Params,
			Description: "One of the paper's largest problems, with its parameters: the same three circles, in 6000 dimensions.",
		}, in.Problem)
		return func() {
			s.state.Open(world)
			s.state.Playing, s.state.Dialog, s.benchmark.view.Words = false, "", ""
		}
	})
}
