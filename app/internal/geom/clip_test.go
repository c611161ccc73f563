package geom_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nullstep-go/nullstep/app/internal/geom"
)

var frame = geom.Rect(0, 0, 100, 100)

func TestClippingKeepsItsPrecisionAtDeepZoom(t *testing.T) {
	pieces := frame.ClipLine([]geom.Vec{{-1e12, 30 - 5e11}, {40, 50}, {40, 1e12}, {math.NaN(), 3}})
	if want := []geom.Vec{{0, 30}, {40, 50}, {40, 100}}; len(pieces) != 1 || !slices.EqualFunc(pieces[0], want, func(p, q geom.Vec) bool { return p.Dist(q) < 1e-6 }) {
		t.Errorf("got %v, want %v", pieces, want)
	}
	outline := frame.Ellipse(geom.V(50, 50).Add(geom.Polar(1e12, 1)), geom.V(1e12, 0), geom.V(0, 1e12))
	arc := slices.Concat(frame.ClipLine(outline)...)
	if len(outline) > 200 || len(arc) < 2 || math.Abs(arc[0].Sub(geom.V(50, 50)).Dot(geom.Polar(1, 1))) > 0.2 {
		t.Errorf("an outline of %d points crosses the frame at %v", len(outline), arc)
	}
	if corner := frame.ClipPolygon([]geom.Vec{{50, 50}, {1e12, 50}, {50, 1e12}}); len(corner) != 4 || !slices.Contains(corner, frame.Max) {
		t.Errorf("got %v", corner)
	}
}

func TestSimplifiedLinesStayWithinAPixel(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		points, heading, stride := []geom.Vec{{50, 50}}, 0.0, 0.2*random.Float64()
		for range 200 {
			heading += random.NormFloat64() * stride
			points = append(points, points[len(points)-1].Add(geom.Polar(stride, heading)))
		}
		line := frame.ClipLine(points)[0]
		for _, p := range points {
			nearest := math.Inf(1)
			for i := 1; i < len(line); i++ {
				way := line[i].Sub(line[i-1])
				nearest = min(nearest, p.Dist(line[i-1].Lerp(line[i], geom.Clamp(p.Sub(line[i-1]).Dot(way)/way.Dot(way), 0, 1))))
			}
			if nearest > 1 || len(line) > len(points)/3 {
				t.Fatalf("%v is %g from a line of %d points", p, nearest, len(line))
			}
		}
	}
}
