package outline_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/outline"
	"github.com/nullstep-go/nullstep/scenes"
)

func TestOutlinesLieOnTheirSets(t *testing.T) {
	for _, c := range []struct {
		keys    string
		corners int
	}{
		{`[0, 0], "A": {"type": "box", "lower": [1, 2], "upper": [3, 5]}`, 4},
		{`[0, 0], "A": {"type": "box", "lower": [1, 2], "upper": [null, null]}`, 1},
		{`[0, 0], "A": {"type": "halfspace", "normal": [1, 2], "offset": 3}`, 0},
		{`[0, 0], "A": {"type": "simplex", "total": 2}`, 2},
		{`[0, 0], "A": {"type": "subspace", "matrix": [[1, 1], [1, -1]], "rhs": [1, 2]}`, 1},
		{`[0, 0, 0], "A": {"type": "box", "lower": [1, 2, 0], "upper": [3, 5, 1]}`, 8},
		{`[0, 0, 0], "A": {"type": "box_hyperplane", "lower": [-1, -1, -1], "upper": [1, 1, 1], "normal": [1, 1, 1]}`, 6},
	} {
		scene, err := scenes.Parse([]byte(`{"version": 1, "z0": ` + c.keys + `}`))
		if err != nil {
			t.Fatal(err)
		}
		problem, _ := scene.Problem()
		set := outline.Of(scene.A, scene.Z0, 100)
		for _, point := range slices.Concat(slices.Concat(set.Faces...), slices.Concat(set.Edges...)) {
			nearest := make([]float64, len(point))
			if problem.A.Resolve(nearest, point, 1); floats.Distance(nearest, point, 2) > 1e-9 {
				t.Errorf("%s: %v is off the set", c.keys, point)
			}
		}
		var corners [][]float64
		for _, point := range set.Landmarks {
			if !slices.ContainsFunc(corners, func(p []float64) bool { return floats.Distance(p, point, 2) < 1e-9 }) {
				corners = append(corners, point)
			}
		}
		if len(corners) != c.corners || len(set.Edges) == 0 {
			t.Errorf("%s has %d edges and the corners %v, want %d", c.keys, len(set.Edges), corners, c.corners)
		}
	}
}

func TestContoursAreLevelSetsOfTheQuadratic(t *testing.T) {
	scene := scenes.Lookup("paper-qp")
	bowl, _ := outline.BowlOf(scene.F2)
	value := func(p geom.Vec) float64 { v, _ := scene.Objective([]float64{p.X, p.Y}); return v }
	for angle := range 7 {
		way := geom.Polar(3, float64(angle))
		p := bowl.Center.Add(bowl.U.Mul(way.X)).Add(bowl.V.Mul(way.Y))
		if rise := value(p) - value(bowl.Center); math.Abs(rise-4.5) > 1e-9 || math.Abs(bowl.Level(p)-3) > 1e-9 {
			t.Errorf("%v stands %g above the bottom, on the contour %g", p, rise, bowl.Level(p))
		}
	}
}
