package lab

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/wire"
	"github.com/nullstep-go/nullstep/scenes/svm"
)

// The page's limits. The command line has far wider ones.
const (
	MaxFileBytes = 32 << 20
	maxPoints    = 1500
	maxFeatures  = 300
)

// Cloud is points of two classes, with each feature within [−1, 1].
type Cloud struct {
	Rows [][]float64
	// Class is 0 or 1 for each row.
	Class []int
	Names [2]string
	// The plane that is drawn is origin + x·axes[0] + y·axes[1]. Two features are that plane themselves.
	origin []float64
	axes   [2][]float64
}

func (c *Cloud) transfer(codec *wire.Codec) {
	wire.List(codec, &c.Rows, func(row *[]float64) { codec.Vectors(row) })
	wire.List(codec, &c.Class, func(class *int) { codec.Ints(class) })
	codec.Vectors(&c.origin, &c.axes[0], &c.axes[1])
}

// Flat reports that the points have two features, so that they can be edited in the plane.
func (c *Cloud) Flat() bool { return len(c.origin) == 2 }

// Place returns where a point is drawn.
func (c *Cloud) Place(i int) geom.Vec {
	along := func(axis []float64) float64 {
		return (floats.Dot(c.Rows[i], axis) - floats.Dot(c.origin, axis)) / floats.Dot(axis, axis)
	}
	return geom.V(along(c.axes[0]), along(c.axes[1]))
}

func (c *Cloud) lift(dst []float64, at geom.Vec) {
	floats.AddScaledTo(dst, c.origin, at.X, c.axes[0])
	floats.AddScaled(dst, at.Y, c.axes[1])
}

func (c *Cloud) add(at geom.Vec, class int) {
	c.Rows, c.Class = append(c.Rows, []float64{at.X, at.Y}), append(c.Class, class)
}

func (c *Cloud) clone() Cloud {
	copied := *c
	copied.Rows, copied.Class = slices.Clone(c.Rows), slices.Clone(c.Class)
	return copied
}

func emptyCloud() Cloud {
	return Cloud{Names: [2]string{"circles", "squares"}, origin: []float64{0, 0}, axes: [2][]float64{{1, 0}, {0, 1}}}
}

// Examples names the generated clouds.
var Examples = []string{"Moons", "Rings", "Overlap", "Empty"}

func example(name string) Cloud {
	c, random := emptyCloud(), rand.New(rand.NewPCG(7, 11))
	const each = 30
	for i := 0; i < 2*each && name != "Empty"; i++ {
		class, share := i%2, float64(i/2)/(each-1)
		side, jitter := float64(1-2*class), geom.V(random.NormFloat64(), random.NormFloat64())
		switch name {
		case "Rings":
			c.add(geom.Polar(0.55+0.27*side, 2*math.Pi*share).Add(jitter.Mul(0.07)), class)
		case "Overlap":
			c.add(geom.V(-0.35, 0.2).Mul(side).Add(jitter.Mul(0.3)), class)
		default:
			c.add(geom.Polar(0.75, math.Pi*share).Sub(geom.V(0.38, 0.15)).Mul(side).Add(jitter.Mul(0.1)), class)
		}
	}
	return c
}

// readCloud reads a LIBSVM or CSV file.
func readCloud(file []byte) (Cloud, error) {
	// The page has no way to choose columns, so it goes by their names.
	data, err := svm.Parse(file, svm.ParseOptions{Ignore: []string{"id"}})
	if err != nil && (strings.Contains(err.Error(), `no column "id"`) || strings.Contains(err.Error(), "no columns")) {
		data, err = svm.Parse(file, svm.ParseOptions{})
	}
	if err != nil {
		if strings.HasSuffix(err.Error(), "say which is the label column") {
			err = fmt.Errorf(`%w, by calling it "label" in the header`, err)
		}
		return Cloud{}, err
	}
	if data.Len() > maxPoints || data.Features() > maxFeatures {
		return Cloud{}, fmt.Errorf("it has %d points of %d features, and the page takes %d of %d; `nullstep svm train` takes more", data.Len(), data.Features(), maxPoints, maxFeatures)
	}
	c, names := emptyCloud(), []string{}
	for i := range data.Len() {
		if !slices.Contains(names, data.Label(i)) {
			names = append(names, data.Label(i))
		}
		row := make([]float64, max(2, data.Features()))
		copy(row, data.Point(i))
		c.Rows, c.Class = append(c.Rows, row), append(c.Class, slices.Index(names, data.Label(i)))
	}
	if len(names) != 2 {
		return Cloud{}, fmt.Errorf("it must have two classes, and its labels are %.20q", names[:min(len(names), 5)])
	}
	copy(c.Names[:], names)
	if c.scale(); data.Features() > 2 {
		c.findPlane()
	}
	return c, nil
}

func (c *Cloud) scale() {
	for j := range c.Rows[0] {
		low, high := math.Inf(1), math.Inf(-1)
		for _, row := range c.Rows {
			low, high = min(low, row[j]/2), max(high, row[j]/2) // halved, so that the width is finite
		}
		for _, row := range c.Rows {
			if row[j] = 2*((row[j]/2-low)/(high-low)) - 1; high == low {
				row[j] = 0
			}
		}
	}
}

// findPlane takes the two principal axes, by power iteration, and stretches them to hold the points.
func (c *Cloud) findPlane() {
	n, random := len(c.Rows[0]), rand.New(rand.NewPCG(1, 1))
	c.origin = make([]float64, n)
	for _, row := range c.Rows {
		floats.AddScaled(c.origin, 1/float64(len(c.Rows)), row)
	}
	centred := make([]float64, n)
	for k := range c.axes {
		axis := make([]float64, n)
		for j := range axis {
			axis[j] = random.NormFloat64()
		}
		for range 25 {
			next := floats.ScaleTo(make([]float64, n), 1e-6, axis) // keeps an axis where the points have no spread
			for _, row := range c.Rows {
				floats.SubTo(centred, row, c.origin)
				floats.AddScaled(next, floats.Dot(centred, axis), centred)
			}
			if k == 1 {
				floats.AddScaled(next, -floats.Dot(next, c.axes[0]), c.axes[0])
			}
			floats.ScaleTo(axis, 1/floats.Norm(next, 2), next)
		}
		c.axes[k] = axis
	}
	reach := 1e-3
	for i := range c.Rows {
		reach = max(reach, math.Abs(c.Place(i).X), math.Abs(c.Place(i).Y))
	}
	floats.Scale(reach, c.axes[0])
	floats.Scale(reach, c.axes[1])
}
