//go:build !js

package web_test

import (
	"bytes"
	"fmt"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/nullstep-go/nullstep/app/internal/run"
	"github.com/nullstep-go/nullstep/app/internal/site"
	"github.com/nullstep-go/nullstep/scenes"
)

// `make budgets` runs these. Each reports its figure and that figure's share of the budget.

const downloadBudget = 2_500_000

func report(b *testing.B, value, budget float64, unit string) {
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(value, unit)
	b.ReportMetric(value/budget, "of-budget")
	if value > budget {
		b.Errorf("%g %s is over the budget of %g", value, unit, budget)
	}
}

func percentile95(samples []float64) float64 {
	slices.Sort(samples)
	return samples[len(samples)*95/100]
}

// download counts the page and all that it names, but the gallery's pictures and tools.wasm, which
// it loads when they are wanted.
func download() int {
	page := builtSite()["index.html"]
	total := len(site.Brotli(page))
	for name, data := range builtSite() {
		onDemand := path.Ext(name) == ".svg" || strings.HasPrefix(path.Base(name), "tools.")
		if bytes.Contains(page, []byte(name)) && !onDemand {
			total += len(site.Brotli(data))
		}
	}
	return total
}

func TestTheSiteFitsItsDownloadBudget(t *testing.T) {
	if total := download(); total > downloadBudget {
		t.Errorf("the site is %d bytes in Brotli, over %d", total, downloadBudget)
	}
}

func BenchmarkBudgetDownload(b *testing.B) {
	report(b, float64(download()), downloadBudget, "brotli-bytes")
}

// sweepSlider moves a slider from end to end, and times each move from its input event to the end of
// the frame that paints its run.
func sweepSlider(page *tab, key string) []float64 {
	return evaluate[[]float64](page, fmt.Sprintf(`(async () => {
		const slider = el(%q), plane = el("plane"), times = [];
		for (let notch = 3; notch <= slider.max; notch += 12) {
			const before = plane.ariaLabel;
			const painted = new Promise(done => new MutationObserver((_, watch) => {
				if (plane.ariaBusy === "false" && plane.ariaLabel !== before) { watch.disconnect(); done(performance.now()); }
			}).observe(plane, {attributes: true}));
			await new Promise(r => setTimeout(r, notch %% 17));
			const start = performance.now();
			slider.value = notch;
			slider.dispatchEvent(new Event("input", {bubbles: true}));
			times.push(await painted - start);
		}
		return times })()`, key))
}

func BenchmarkBudgetSliderToPath(b *testing.B) {
	for _, scene := range scenes.Gallery() {
		b.Run(scene.Name, func(b *testing.B) {
			page := open(b, "scene="+scene.Name, setup{})
			var times []float64
			for _, p := range run.SceneParams {
				if evaluate[bool](page, fmt.Sprintf("!el(%q)", p.Key)) {
					continue // the scene's method has no such parameter
				}
				times = append(times, sweepSlider(page, p.Key)...)
				page.click("#reset")
				page.settle()
			}
			report(b, percentile95(times), 50, "p95-ms")
		})
	}
}

const timeFrames = `
window.frameTimes = [];
const request = requestAnimationFrame;
window.requestAnimationFrame = f => request(now => { const start = performance.now(); f(now); frameTimes.push(performance.now() - start); });`

func BenchmarkBudgetFrame(b *testing.B) {
	for name, link := range map[string]string{
		"field/following":    "scene=rotation&gamma=0.03&at=1900",
		"field/whole":        "scene=rotation&gamma=0.03&at=1900&view=whole",
		"contours/following": "scene=paper-qp&gamma=0.01&at=1900",
		"contours/whole":     "scene=paper-qp&gamma=0.01&at=1900&view=whole",
	} {
		b.Run(name, func(b *testing.B) {
			page := open(b, link+"&speed=4", setup{script: timeFrames})
			page.expect(`el("timeline").ariaValueMax === "2000"`)
			page.run(`await new Promise(r => setTimeout(r, 1000)); frameTimes.length = 0; await new Promise(r => setTimeout(r, 4000))`)
			report(b, percentile95(evaluate[[]float64](page, "frameTimes")), 8, "p95-ms")
		})
	}
}

// BenchmarkBudgetMap times a map from the click on its tab, with the start of its workers.
func BenchmarkBudgetMap(b *testing.B) {
	for _, scene := range scenes.Gallery() {
		if len(scene.Z0) == 2 {
			b.Run(scene.Name, func(b *testing.B) {
				page := open(b, "scene="+scene.Name, setup{})
				report(b, evaluate[float64](page, `(async () => {
					const start = performance.now();
					el("map-tab").click();
					while (el("map")?.ariaBusy !== "false") await new Promise(requestAnimationFrame);
					return performance.now() - start })()`), 2000, "ms")
			})
		}
	}
}

// BenchmarkBudgetSliderDuringMap moves a slider that sends the map back to its start each time.
func BenchmarkBudgetSliderDuringMap(b *testing.B) {
	page := open(b, "panel=map", setup{})
	report(b, percentile95(slices.Concat(sweepSlider(page, "theta"), sweepSlider(page, "tau0"))), 50, "p95-ms")
}
