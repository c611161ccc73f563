package web

import (
	"strconv"
	"time"

	"github.com/nullstep-go/nullstep/app/internal/bench"
)

// wireBenchmark runs the benchmark in a worker of its own, which a cancellation simply ends.
func (p *page) wireBenchmark() {
	running := func(on bool) {
		byID("bench-run").setFlag("disabled", on)
		byID("bench-cancel").setFlag("disabled", !on)
	}
	var worker *remote
	worker = newRemote(func(_ int, data []byte, done bool) {
		showBenchmark(*decode(data, new(bench.View)))
		if running(!done); done {
			worker.stop() // which gives its memory back
		}
	}, showTrouble)
	// It is silent while it generates an instance, which is slow on a phone.
	worker.patience = time.Minute

	p.onClick("bench-run", func() {
		config := bench.Config{Seed: 1, Instances: must(strconv.Atoi(byID("bench-instances").value()))}
		each("[name=bench-size]:checked", func(e *element) { config.Sizes = append(config.Sizes, must(strconv.Atoi(e.value()))) })
		each("[name=bench-family]:checked", func(e *element) { config.Families = append(config.Families, e.value()) })
		if len(config.Sizes) == 0 || len(config.Families) == 0 {
			byID("bench-words").setText("Choose at least one size and one family.")
			return
		}
		// Frames behind the dialog would only slow the runs that are being timed.
		p.state.Playing = false
		showBenchmark(bench.View{Words: "Starting…"})
		running(true)
		worker.send(1, jobBench, &config)
	})
	p.onClick("bench-cancel", func() {
		worker.stop()
		running(false)
		byID("bench-words").setText(bench.Cancelled)
	})
}

func showBenchmark(v bench.View) {
	byID("bench-progress").Set("value", v.Done)
	byID("bench-words").setText(v.Words)
	byID("bench-legend").setFlag("hidden", len(v.Tables) == 0)
	all := byID("bench-tables")
	all.empty()
	for _, t := range v.Tables {
		// The wrapper scrolls sideways on a phone, so the keyboard must be able to reach it.
		table := all.add("div", "").setAttribute("tabindex", "0").setAttribute("role", "group").setAttribute("aria-label", t.Title).add("table", "")
		table.add("caption", t.Title)
		for i, cells := range append([][]string{t.Header}, t.Rows...) {
			row := table.add("tr", "")
			for j, cell := range cells {
				row.add(map[bool]string{true: "th", false: "td"}[i == 0], cell).setClass("published", t.Header[j] == bench.PaperHeading)
			}
		}
	}
}
