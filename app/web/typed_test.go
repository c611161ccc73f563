//go:build !js

package web_test

import (
	"fmt"
	"slices"
	"testing"
)

func TestAProblemIsTypedSplitAndShared(tt *testing.T) {
	t := open(tt, "play=0", setup{})
	t.click("#type")
	t.waitText("answer", "u = 2.1667, v = −1.1667. Objective 2.9167. Active: u + v ≤ 1 (multiplier 0.66667).")
	t.expect(`document.activeElement === el("source")`)
	t.expect(`el("formula").querySelector(".tone-y math").textContent === "|u|"`)

	t.typeInto("source", "max 2b - b^2 - |a| - log(a)")
	t.waitText("source-words", "cannot be shown concave")
	t.expect(`document.querySelector(".area mark").textContent === "log(a)"`)
	t.checkAccessible("a typed problem with a fault")
	t.typeInto("source", "max 2b - b^2 - |a - 5|")
	t.waitText("answer", "a = 5, b = 1. Objective 1.")

	t.click("#place-1-C")
	t.waitText("split-cost", "in F₂")
	t.expect(`el("source").value.includes("b^2 @C")`)

	t.click("#end")
	shared := open(tt, t.link().Encode(), setup{})
	shared.waitText("answer", "a = 5, b = 1.")
}

func TestADoubtfulTextIsFlaggedBesideItsAnswer(tt *testing.T) {
	t := open(tt, "play=0", setup{})
	t.click("#type")
	t.typeInto("source", "min (x1-2)^2 s.t. x_1 <= 1")
	t.waitText("answer", "x1 = 1. Objective 1.")
	t.waitText("warnings", "x_1 was read as another spelling of x1")
	t.checkAccessible("a typed problem with a warning")

	t.typeInto("source", "min x s.t. x^2 + y^2 <= 1, y <= 5, x + y >= 3")
	t.waitText("answer", "contradict each other: x² + y² ≤ 1; x + y ≥ 3.")
	t.expect(`!el("warnings")`)
}

// BenchmarkKeystroke reports the median and the longest time from a keystroke to the frame that shows its run.
func BenchmarkKeystroke(b *testing.B) {
	t := open(b, "play=0", setup{})
	t.click("#type")
	t.settle()
	var times []float64
	for i := 0; b.Loop(); i++ {
		text := fmt.Sprintf("minimize (u-3)^2 + 2(v+1)^2 + |u| subject to u + v <= 0.%d", 1+i%9)
		times = append(times, evaluate[float64](t, fmt.Sprintf(`(async () => {
			const start = performance.now(), before = el("answer").textContent;
			el("source").value = %q;
			el("source").dispatchEvent(new Event("input", {bubbles: true}));
			do await new Promise(requestAnimationFrame); while (el("answer").textContent === before);
			return performance.now() - start })()`, text)))
	}
	slices.Sort(times)
	b.ReportMetric(times[len(times)/2], "median-ms")
	b.ReportMetric(times[len(times)-1], "longest-ms")
}
