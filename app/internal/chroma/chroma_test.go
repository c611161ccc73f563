package chroma_test

import (
	"bytes"
	"image/color"
	"image/jpeg"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/nullstep-go/nullstep/app/internal/chroma"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Each NAME.ppm is what libjpeg-turbo's djpeg makes of NAME.jpg.
func TestPixelsAreThoseOfLibjpeg(t *testing.T) {
	// The two decoders' inverse cosine transforms may differ by a level in each of Y, Cb and Cr.
	const mostLevels = 3
	names := must(filepath.Glob("testdata/*.jpg"))
	if len(names) == 0 {
		t.Fatal("there are no pictures")
	}
	for _, name := range names {
		m := chroma.Interpolated(must(jpeg.Decode(bytes.NewReader(must(os.ReadFile(name))))))
		size, ppm := m.Bounds().Size(), must(os.ReadFile(strings.TrimSuffix(name, "jpg")+"ppm"))
		want, worst := ppm[len(ppm)-3*size.X*size.Y:], 0
		for pixel := range size.X * size.Y {
			c := m.At(pixel%size.X, pixel/size.X).(color.YCbCr)
			r, g, b := color.YCbCrToRGB(c.Y, c.Cb, c.Cr)
			for k, level := range [...]byte{r, g, b} {
				off := int(level) - int(want[3*pixel+k])
				worst = max(worst, off, -off)
			}
		}
		if worst > mostLevels {
			t.Errorf("%s is up to %d levels from libjpeg", name, worst)
		}
	}
}
