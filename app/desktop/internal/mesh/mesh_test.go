package mesh_test

import (
	"math"
	"testing"

	"github.com/nullstep-go/nullstep/app/desktop/internal/mesh"
	"github.com/nullstep-go/nullstep/app/internal/figure"
	"github.com/nullstep-go/nullstep/app/internal/geom"
)

// ink sums the opacity over all the triangles: the area that they cover.
func ink(m *mesh.Mesh) (total float64) {
	for _, b := range m.Batches {
		for i := 0; i < len(b.Indices); i += 3 {
			p, q, r := b.Vertices[b.Indices[i]], b.Vertices[b.Indices[i+1]], b.Vertices[b.Indices[i+2]]
			total += math.Abs(float64((q.X-p.X)*(r.Y-p.Y)-(r.X-p.X)*(q.Y-p.Y))) / 2 * float64(p.A+q.A+r.A) / 3
		}
	}
	return total
}

func TestShapesCoverTheirTrueAreaAtAnyDensity(t *testing.T) {
	var circle, trail []geom.Vec
	for i := range 201 {
		circle = append(circle, geom.Polar(100, -2*math.Pi*float64(i%200)/200))
	}
	// More vertices than one batch can index.
	for i := range 40_001 {
		trail = append(trail, geom.V(float64(i)/8, 0))
	}
	for name, c := range map[string]struct {
		line        []geom.Vec
		width, area float64
	}{
		"disc": {circle, 0, math.Pi * 1e4}, "box": {geom.Rect(0, 0, 30, 40).Corners(), 0, 1200},
		"ring": {circle, 3, 600 * math.Pi}, "hairline": {circle, 0.3, 60 * math.Pi}, "trail": {trail, 2, 10_000},
	} {
		for _, density := range []float64{1, 2.5} {
			m := mesh.New()
			m.Build(figure.Picture{Items: []figure.Item{{Color: figure.Light.Ink, Width: c.width, Lines: [][]geom.Vec{c.line}}}}, density)
			if got := ink(m) / (density * density); math.Abs(got/c.area-1) > 0.01 || name == "trail" && len(m.Batches) < 3 {
				t.Errorf("%s at %g covers %g in %d batches, want %g", name, density, got, len(m.Batches), c.area)
			}
		}
	}
}

func TestGlyphsAreDrawnAtTheDisplaysSizeAndTheAtlasIsReused(t *testing.T) {
	m := mesh.New()
	word := figure.Picture{Items: []figure.Item{{Color: figure.Light.Ink, Text: "‖γb + x − z‖²", Font: figure.Font{Size: 20}}}}
	// These sizes together fill the atlas several times.
	for density := 1.0; density < 12; density += 0.05 {
		m.Build(word, density)
		rows, _ := m.NewGlyphs()
		if v := m.Batches[0].Vertices; len(v) != 4*9 || rows.Empty() || v[2].V-v[0].V != v[2].Y-v[0].Y || float64(v[2].Y-v[0].Y) < 18*density {
			t.Fatalf("at %g there are %d vertices, starting %v", density, len(v), v[:4])
		}
		m.Build(word, density)
		if rows, _ = m.NewGlyphs(); !rows.Empty() {
			t.Fatal("glyphs were drawn twice")
		}
	}
}
