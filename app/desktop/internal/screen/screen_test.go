package screen

import (
	"bytes"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/nullstep-go/nullstep/app/desktop/internal/mesh"
	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/lesson"
	"github.com/nullstep-go/nullstep/app/internal/play"
	"github.com/nullstep-go/nullstep/app/internal/raster"
	"github.com/nullstep-go/nullstep/scenes"
)

// user drives a screen a frame at a time.
type user struct {
	*Screen
	t     testing.TB
	in    Input
	frame Frame
}

func sitDown(tb testing.TB, link string) *user {
	u := &user{Screen: New(), t: tb, in: Input{Size: geom.V(1440, 900), Density: 1, Seconds: 0.05}}
	tb.Cleanup(u.Close)
	u.Open("v=1&" + link)
	u.settle()
	return u
}

func (u *user) step() bool {
	frame, changed := u.Update(u.in)
	if u.in.Keys, u.in.Dropped, u.in.Wheel = nil, nil, 0; changed {
		u.frame = frame
	}
	return changed
}

func (u *user) until(what string, holds func() bool) {
	u.t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); u.step() {
		if time.Sleep(time.Millisecond); time.Now().After(deadline) {
			u.t.Fatalf("gave up waiting for %s; the screen says %q", what, u.words())
		}
	}
}

func (u *user) settle() {
	u.t.Helper()
	u.step()
	u.until("the run", func() bool { return !u.state.Pending() })
	u.step()
	u.step()
}

func (u *user) words() (all string) {
	for _, item := range u.frame.Picture.Items {
		if item.Text != "" {
			all += item.Text + " "
		}
	}
	return all
}

func (u *user) waitText(want string) {
	u.t.Helper()
	u.until(want, func() bool { return strings.Contains(u.words(), want) })
}

func (u *user) click(id string) {
	u.t.Helper()
	box, ok := u.Where(id)
	if !ok {
		u.t.Fatalf("there is no widget %s", id)
	}
	u.in.Mouse = box.Center()
	for _, u.in.Down = range []bool{true, false} {
		u.step()
	}
	u.settle()
}

func (u *user) press(keys ...string) {
	for _, key := range keys {
		u.in.Keys = []string{key}
		u.settle()
	}
}

func (u *user) typeText(text string) { u.press(append(strings.Split(text, ""), "Enter")...) }

func TestTypedValuesMenusAndPins(t *testing.T) {
	u := sitDown(t, "play=0")
	u.click("sigma-typed")
	u.typeText("1.5")
	u.waitText("σ is 1.5; it must lie strictly between 0 and 1")
	u.click("sigma-typed")
	u.typeText("0,4")
	u.waitText("Past the bound")
	u.press("r", "p")
	u.click("method")
	u.click("method:dr")
	u.click("method:tos")
	u.waitText("now 59 0 59 solved TOS, γ = 0.9 pin 1 92 28 723")
	u.click("unpin-1")
	if len(u.state.Pins) != 0 || u.state.Spec.Sigma != 0.8 {
		t.Errorf("the pins are %v and σ is %g", u.state.Pins, u.state.Spec.Sigma)
	}
}

func TestTabReachesTheSlidersAndHandles(t *testing.T) {
	u := sitDown(t, "play=0&panel=edit")
	for _, id := range []string{"C-1", "gamma"} {
		for i := 0; u.focus != id && i < 100; i++ {
			u.press("Tab")
		}
		u.press("ArrowLeft")
	}
	if upper := u.state.World.Scene.C.Vector("upper"); upper[0] >= 10 || u.state.Spec.Gamma >= 0.9 || u.state.At != 0 {
		t.Errorf("the corner is %v, γ is %g and the playhead at %g", upper, u.state.Spec.Gamma, u.state.At)
	}
}

func TestGalleryLessonAndMap(t *testing.T) {
	u := sitDown(t, "play=0")
	u.click("gallery")
	u.click("scene-sets-apart")
	u.waitText("No solution in sight")
	u.press("e")
	u.click("lesson-sigma-theta")
	u.click("choice-1")
	u.click("lesson-show")
	u.waitText("As you predicted. 426 null steps")
	u.click("lesson-close")
	u.click("map-tab")
	u.waitText("Here: ")
	if u.click("map"); u.state.Spec.Sigma > 0.6 || u.state.Spec.Gamma == 0.9 {
		t.Errorf("a click in the middle gives %+v", u.state.Spec)
	}
	if u.press("f", "PageDown"); !u.frame.FullScreen || u.frame.Zoom < 1.2 || u.state.At == 0 {
		t.Errorf("projector mode: %t, zoom %g, playhead %g", u.frame.FullScreen, u.frame.Zoom, u.state.At)
	}
}

func TestFilesAreNeverOverwrittenInSilence(t *testing.T) {
	t.Chdir(t.TempDir())
	const name = "lasso.svg"
	content := func() string { data, _ := os.ReadFile(name); return string(data) }
	if err := os.WriteFile(name, []byte("mine"), 0o600); err != nil {
		t.Fatal(err)
	}
	u := sitDown(t, "scene=lasso&play=0&panel=export")
	u.click("export-svg")
	u.press("Enter", "Enter", "Enter")
	if u.waitText("That file exists"); content() != "mine" {
		t.Fatal("Enter overwrote the file")
	}
	u.click("accept")
	if u.until("the save", func() bool { return u.prompt == nil }); !strings.HasPrefix(content(), "<svg") {
		t.Errorf("the file holds %.20s", content())
	}
	u.press("Ctrl+s")
	u.typeText("no/such/folder.json")
	u.waitText("Cannot write no/such/folder.json")
}

func TestABadFileOrLinkLeavesTheScene(t *testing.T) {
	u := sitDown(t, "scene=lasso&play=0")
	u.in.Dropped = fstest.MapFS{"notes.json": {Data: []byte(`{"version": 1, "z0": [1, "x"]}`)}}
	u.waitText("notes.json cannot be opened: line 1: z0[1]: is text")
	for target, want := range map[string]string{"nowhere.json": "no such file", "https://example.org/#v=9": "link is broken", t.TempDir(): "is a directory"} {
		u.Open(target)
		u.waitText(want)
	}
	if u.state.World.Title() != "Lasso" {
		t.Fatalf("the scene is now %s", u.state.World.Title())
	}
	file, _ := scenes.Lookup("rotation").MarshalJSON()
	u.in.Dropped = fstest.MapFS{"good.json": {Data: file}}
	u.waitText("Solved in 310 steps")
	path := filepath.Join(t.TempDir(), "with#sign.json")
	if err := os.WriteFile(path, bytes.Replace(file, []byte("Rotation"), []byte("From a file"), 1), 0o600); err != nil {
		t.Fatal(err)
	}
	u.Open(path)
	u.waitText("From a file")
}

func TestTheBenchmarkFillsInAndIsCancelled(t *testing.T) {
	u := sitDown(t, "dialog=benchmark")
	u.click("bench-full")
	u.waitText("Table 1")
	u.waitText("15.2 (12–21)")
	u.click("bench-cancel")
	u.waitText("Cancelled")

	u.click("bench-large")
	u.waitText("projected from 6000 dimensions")
	u.settle()
	u.press("ArrowRight", "ArrowRight")
	if r := u.state.Run; r.Dim() != 6000 || r.Status != "solved" || r.Counts.Iterations < 13 || r.Counts.Iterations > 25 || u.state.StepNumber() != 2 || u.Link() != "" {
		t.Errorf("%s after %+v in %d dimensions, at step %d", r.Status, r.Counts, r.Dim(), u.state.StepNumber())
	}
	for range play.Panels {
		u.press("n")
	}
}

func TestAPausedScreenDrawsNothing(t *testing.T) {
	u := sitDown(t, "play=0&at=30")
	u.until("rest", func() bool { return !u.step() })
	for range 100 {
		if u.step() {
			t.Fatal("it drew with no cause")
		}
	}
	if u.press(" "); !u.step() {
		t.Error("it does not draw while playing")
	}
}

func TestNoGlyphIsMissingAndNoLessonIsCutShort(t *testing.T) {
	var links []string
	for _, scene := range gallery {
		links = append(links, "at=1.9&scene="+scene.Name, "at=9999&panel=compare&scene="+scene.Name)
	}
	for _, p := range play.Panels {
		links = append(links, "panel="+string(p), "epsilon=1&method=frdr&panel="+string(p))
	}
	for _, d := range play.Dialogs {
		links = append(links, "dialog="+string(d))
	}
	check := func(u *user, link string) {
		for _, item := range u.frame.Picture.Items {
			if i := strings.IndexFunc(item.Text, func(r rune) bool { return !raster.HasGlyph(item.Font, r) }); i >= 0 {
				t.Errorf("%s: no glyph at %q", link, item.Text[i:])
			}
		}
	}
	for _, link := range append(links, "panel=theory&epsilon=1") {
		check(sitDown(t, "play=0&"+link), link)
	}
	for _, l := range lesson.All() {
		for i := range l.Pages {
			for _, projector := range []string{"0", "1"} {
				link := "choice=1&lesson=" + l.ID + "&page=" + strconv.Itoa(i+1) + "&projector=" + projector
				u := sitDown(t, link)
				u.click("lesson-show")
				check(u, link)
				v := u.state.LessonView()
				for _, text := range append(v.Choices, v.Text, v.Question, v.Feedback) {
					if !strings.Contains(strings.Join(strings.Fields(u.words()), " "), strings.Join(strings.Fields(plain(text)), " ")) {
						t.Errorf("%s: %q is cut short", link, text)
					}
				}
			}
		}
	}
}

func TestRandomInputBreaksNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	random := rand.New(rand.NewPCG(1, 2))
	keys := []string{"Tab", "Enter", "Escape", "ArrowUp", "7", "Backspace"}
	for _, c := range play.Commands {
		keys = append(keys, c.Keys[0])
	}
	u, m := sitDown(t, ""), mesh.New()
	for i := range 4000 {
		switch random.IntN(40) {
		case 0:
			u.in.Size = geom.V(640+1500*random.Float64(), 420+800*random.Float64())
		case 1, 2, 3, 4, 5, 6:
			u.in.Keys = []string{keys[random.IntN(len(keys))]}
		case 7:
			u.in.Wheel = random.NormFloat64()
		default:
			if box, ok := u.Where(append(u.order, "")[random.IntN(len(u.order)+1)]); ok && random.IntN(3) == 0 {
				u.in.Mouse = box.Min.Lerp(box.Max, random.Float64())
			}
			u.in.Down = !u.in.Down
		}
		// The benchmark and the saving of animations have tests of their own, and take seconds.
		if u.state.Dialog == play.BenchmarkDialog || u.prompt != nil {
			u.state.Dialog, u.prompt = "", nil
		}
		if u.step(); i%20 == 0 {
			m.Build(u.frame.Picture, u.frame.Zoom)
			if err := play.New().OpenLink(u.Link()); err != nil {
				t.Fatalf("after %d inputs its own link is broken: %v\n%s", i, err, u.Link())
			}
		}
	}
}

// BenchmarkBudgetFrame times the layout and the triangles of a frame, which is all but Ebitengine's part.
func BenchmarkBudgetFrame(b *testing.B) {
	for name, link := range map[string]string{"following": "scene=paper-qp&gamma=0.01&at=1900", "whole": "scene=rotation&gamma=0.03&at=1900&view=whole"} {
		b.Run(name, func(b *testing.B) {
			u, m := sitDown(b, link+"&speed=4"), mesh.New()
			u.in.Seconds = 1.0 / 60
			var times []float64
			for range 600 {
				start := time.Now()
				if !u.step() || len(u.state.Run.Steps) != 2000 {
					b.Fatal("it is not playing 2000 steps")
				}
				m.Build(u.frame.Picture, 2)
				times = append(times, time.Since(start).Seconds()*1e3)
			}
			slices.Sort(times)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(times[570], "p95-ms")
			b.ReportMetric(times[570]/8, "of-budget")
		})
	}
}
