package lab

import (
	"context"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/wire"
)

func opened() *State {
	s := New()
	s.Size = geom.V(900, 600)
	return s
}

// answer plays the worker, through the wire, and seeks to the end.
func answer(t *testing.T, s *State) *Frame {
	t.Helper()
	id, request, ok := s.Request()
	var job interface {
		wire.Message
		Run(context.Context, func(), func(*Frame)) Frame
	} = new(Training)
	if s.Pictures {
		job = new(Restoration)
	}
	if !ok || wire.Decode(wire.Encode(request), job) != nil {
		t.Fatal("there is no request")
	}
	s.Deliver(id, job.Run(context.Background(), func() {}, func(f *Frame) { s.Deliver(id, *f) }))
	s.Seek(len(s.Frames))
	return s.Last()
}

func TestBothMethodsSettleOnOneBoundary(t *testing.T) {
	s := opened()
	practical := *answer(t, s)
	s.Method = "drt"
	s.Changed()
	printed := answer(t, s)
	if practical.Ending != "solved" || printed.Ending != "solved" || len(s.Frames) < 20 || len(s.Frames) > 200 || !strings.Contains(printed.Words, "60 of 60") {
		t.Fatalf("%s and %s in %d frames: %s", practical.Ending, printed.Ending, len(s.Frames), printed.Words)
	}
	for i, value := range printed.Field {
		if math.Abs(value-practical.Field[i]) > 1e-2 {
			t.Fatalf("sample %d is %g and %g", i, value, practical.Field[i])
		}
	}
}

func TestTwoClicksGiveTheLineBetweenThem(t *testing.T) {
	s := opened()
	s.OpenExample("Empty")
	s.Kernel, s.Brush = "linear", 1
	s.Press(geom.V(600, 300))
	if s.Release(); answer(t, s).Step != 0 {
		t.Error("one class was trained on")
	}
	s.Brush = 0
	s.Press(geom.V(100, 100))
	s.Drag(geom.V(200, 300))
	s.Release()
	f := answer(t, s)
	for level, x := range map[float64]float64{1: 200, 0: 400, -1: 600} {
		lines := levelLines(f.Field, level, s.Size)
		if len(lines) != 1 || len(lines[0]) != GridHeight || math.Abs(lines[0][0].X-x) > 0.01 || math.Abs(lines[0][GridHeight-1].X-x) > 0.01 {
			t.Errorf("level %g is %v, want the line x = %g", level, lines, x)
		}
	}
	s.Brush = Eraser
	s.Press(geom.V(603, 300))
	erased := len(s.Cloud.Rows)
	if s.Undo(); erased != 1 || len(s.Cloud.Rows) != 2 {
		t.Errorf("%d points after erasing, and %d after Undo", erased, len(s.Cloud.Rows))
	}
}

func TestAFileOfManyFeaturesIsDrawnAlongItsSpread(t *testing.T) {
	s, file := opened(), "a,b,c,kind\n"
	for i := range 40 {
		file += fmt.Sprintf("%d,%d,%d,%s\n", i, 1000-2*i, i*7%5, map[bool]string{true: "young", false: "old"}[i < 20])
	}
	s.OpenPoints("trees.csv", []byte(file))
	if f := answer(t, s); s.Notice != "" || f.Ending != "solved" || s.Cloud.Flat() || s.Cloud.Place(0).X*s.Cloud.Place(39).X > -0.8 {
		t.Errorf("%s %s: the ends are at %v and %v", s.Notice, f.Ending, s.Cloud.Place(0), s.Cloud.Place(39))
	}
	for _, bad := range []string{"1 1:1\n1 1:2\n", "1 1:1\n2 1:x\n", "1 1:1\n2 99999:1\n", ""} {
		if s.OpenPoints("bad", []byte(bad)); s.Notice == "" || len(s.Cloud.Rows) != 40 {
			t.Errorf("%q gave the notice %q and left %d points", bad, s.Notice, len(s.Cloud.Rows))
		}
	}
}

func TestEachDamageIsUndone(t *testing.T) {
	const side = 32
	var pixels []byte
	for i := range side * side {
		pixels = append(pixels, byte(60+120*(i%side/16)), byte(60+120*(i/side/16)), 128, 255)
	}
	for _, damage := range Damages[:3] {
		s := opened()
		s.OpenPicture(side, side, pixels)
		s.Damage = damage
		f := answer(t, s)
		var after, before float64
		if _, err := fmt.Sscanf(f.Words, "signal to noise %f dB, from %f dB", &after, &before); err != nil || f.Ending != "solved" || after < before+5 || len(f.Pixels) != len(pixels) {
			t.Errorf("%s: %s, %s", damage, f.Ending, f.Words)
		}
	}
}

func TestAnOldAnswerIsIgnored(t *testing.T) {
	s := opened()
	old, _, _ := s.Request()
	s.Changed()
	want := answer(t, s).Step
	if s.Deliver(old, Frame{Step: 999, Ending: "solved", Field: []float64{0}}); s.Last().Step != want {
		t.Errorf("the run ends at step %d, want %d", s.Last().Step, want)
	}
}

func TestColumnsGoByTheirNames(t *testing.T) {
	s, rows := opened(), "\n1,1,2,0\n0,2,1,1\n1,3,9,1\n0,4,3,0\n"
	if s.OpenPoints("a.csv", []byte("passed,id,score,female"+rows)); !strings.Contains(s.Notice, `calling it "label"`) {
		t.Errorf("the notice is %q", s.Notice)
	}
	if s.OpenPoints("a.csv", []byte("id,w,label\np1,1,a\np2,,b\n")); !strings.Contains(s.Notice, "line 3") {
		t.Errorf("the notice is %q", s.Notice)
	}
	if s.OpenPoints("a", []byte("1 1:1\n-1 1:2\n")); s.Notice != "" {
		t.Errorf("LIBSVM's form gives the notice %q", s.Notice)
	}
	if s.OpenPoints("a.csv", []byte("label,ID,score,female"+rows)); s.Notice != "" || len(s.Cloud.Rows) != 4 || len(s.Cloud.Rows[0]) != 2 {
		t.Errorf("the notice is %q, and the points are %v", s.Notice, s.Cloud.Rows)
	}
}
