package cli_test

import (
	"bytes"
	"context"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"image/png"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/nullstep-go/nullstep/app/cli"
)

var photoBounds = image.Rect(0, 0, 32, 16)

func painted(canvas draw.Image, at func(x, y int) color.Color) draw.Image {
	for i := range canvas.Bounds().Dx() * canvas.Bounds().Dy() {
		x, y := i%canvas.Bounds().Dx(), i/canvas.Bounds().Dx()
		canvas.Set(x, y, at(x, y))
	}
	return canvas
}

// noisyHalves has a red of 0.25 on the left and 0.75 on the right.
func noisyHalves(canvas draw.Image) draw.Image {
	random := rand.New(rand.NewPCG(3, 4))
	return painted(canvas, func(x, _ int) color.Color {
		sample := func(mean float64) uint16 { return uint16(65535 * (mean + 0.05*random.NormFloat64())) }
		c := color.NRGBA64{sample(0.25 + 0.5*float64(x/16)), sample(0.5), sample(0.4), 65535}
		if m := canvas.ColorModel(); m == color.GrayModel || m == color.Gray16Model {
			return color.Gray16{c.R}
		}
		return c
	})
}

func errorInHalves(m image.Image) float64 {
	sum := 0.0
	for i := range 32 * 16 {
		r, _, _, _ := m.At(i%32, i/32).RGBA()
		sum += math.Pow(float64(r)/65535-0.25-0.5*float64(i%32/16), 2)
	}
	return math.Sqrt(sum / (32 * 16))
}

func pngBytes(m image.Image) []byte {
	var data bytes.Buffer
	must(0, png.Encode(&data, m))
	return data.Bytes()
}

func pngFile(t *testing.T, m image.Image) string { return written(t, "in.png", string(pngBytes(m))) }

func restoredPhoto(t *testing.T, input, name string, flags ...string) image.Image {
	t.Helper()
	output := filepath.Join(t.TempDir(), name)
	code, out, errs := nullstep(append([]string{"restore", input, output, "--json"}, flags...)...)
	if code != 0 || decoded(out)["status"] != "solved" || decoded(out)["gap"].(float64) > 1e-3 {
		t.Fatalf("exit %d, %s%s", code, out, errs)
	}
	m, _, err := image.Decode(bytes.NewReader(must(os.ReadFile(output))))
	return must(m, err)
}

func TestRestoreRemovesNoiseAndKeepsTheDepth(t *testing.T) {
	for _, canvas := range []draw.Image{image.NewGray(photoBounds), image.NewGray16(photoBounds), image.NewRGBA(photoBounds), image.NewRGBA64(photoBounds)} {
		input := pngFile(t, noisyHalves(canvas))
		for _, method := range []string{"practical", "drt"} {
			if m := restoredPhoto(t, input, "out.png", "--method", method); m.ColorModel() != canvas.ColorModel() || errorInHalves(m) > 0.02 {
				t.Errorf("%T, %s: got %T with error %g", canvas, method, m, errorInHalves(m))
			}
		}
	}
	if m := restoredPhoto(t, pngFile(t, noisyHalves(image.NewGray16(photoBounds))), "OUT.JPG"); errorInHalves(m) > 0.02 {
		t.Errorf("the JPEG has error %g", errorInHalves(m))
	}
}

func TestRestoreFillsHolesAndKeepsAlpha(t *testing.T) {
	orange := color.NRGBA{200, 100, 50, 255}
	withHole := func(hole, rest color.Color) string {
		return pngFile(t, painted(image.NewNRGBA(photoBounds), func(x, y int) color.Color {
			if x/4 == 2 && y/4 == 1 {
				return hole
			}
			return rest
		}))
	}
	faint, clear := color.NRGBA{200, 100, 50, 3}, color.NRGBA{0, 255, 0, 0}
	for name, c := range map[string]struct {
		args       []string
		hole, rest color.NRGBA
	}{
		"mask":        {[]string{withHole(color.Black, orange), "--mask", withHole(color.White, color.Black)}, orange, orange},
		"transparent": {[]string{withHole(clear, orange), "--fill-transparent"}, orange, orange},
		"alpha kept":  {[]string{withHole(clear, faint), "--weight", "1"}, color.NRGBA{200, 100, 50, 0}, faint},
	} {
		m := restoredPhoto(t, c.args[0], "out.png", c.args[1:]...)
		if hole, rest := color.NRGBAModel.Convert(m.At(9, 5)), color.NRGBAModel.Convert(m.At(7, 5)); hole != c.hole || rest != c.rest {
			t.Errorf("%s: the hole is %v and the rest %v", name, hole, rest)
		}
	}
}

func TestRestoreTurnsAJPEGUpright(t *testing.T) {
	var plain bytes.Buffer
	must(0, jpeg.Encode(&plain, painted(image.NewGray(photoBounds), func(x, y int) color.Color { return color.Gray{uint8(max(0, 255-255*(x/8+y/8)))} }), nil))
	// The stored picture is white in its top left corner only.
	for i, want := range []image.Point{{0, 0}, {31, 0}, {31, 15}, {0, 15}, {0, 0}, {15, 0}, {15, 31}, {0, 31}} {
		tiff := "MM\x00*\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00" + string(rune(i+1)) + "\x00\x00"
		if i%2 == 1 {
			tiff = "II*\x00\x08\x00\x00\x00\x01\x00\x12\x01\x03\x00\x01\x00\x00\x00" + string(rune(i+1)) + "\x00\x00\x00"
		}
		input := written(t, "in.jpg", "\xff\xd8\xff\xe1\x00\x05xmp\xff\xe1\x00\x1eExif\x00\x00"+tiff+plain.String()[2:])
		m := restoredPhoto(t, input, "out.png")
		if r, _, _, _ := m.At(want.X, want.Y).RGBA(); r < 60000 || m.Bounds().Dx() != 32>>(i/4) {
			t.Errorf("orientation %d: the size is %v, and %v is %d", i+1, m.Bounds(), want, r)
		}
	}
}

func TestRestoreRefusesBadInputAndSparesAnOlderFile(t *testing.T) {
	good := pngBytes(noisyHalves(image.NewGray(photoBounds)))
	huge := slices.Clone(good)
	binary.BigEndian.PutUint64(huge[16:], 50000<<32|50000)
	binary.BigEndian.PutUint32(huge[29:], crc32.ChecksumIEEE(huge[12:29]))
	input, old, clear := written(t, "in.png", string(good)), written(t, "old.png", "old"), pngFile(t, image.NewNRGBA(photoBounds))
	mask := written(t, "mask.png", string(good))
	for want, args := range map[string][]string{
		"OUT is missing":             {input},
		"neither a PNG nor a JPEG":   {written(t, "a.png", "GIF89a"), old},
		"cannot be decoded":          {written(t, "a.png", string(good[:100])), old},
		"is 50000×50000":             {written(t, "a.png", string(huge)), old},
		"must end in .png":           {input, old + ".bmp"},
		"in.png, which is also an":   {input, input},
		"mask.png, which is also an": {input, mask, "--mask", mask},
		"a JPEG cannot hold":         {clear, old + ".jpg"},
		"all 512 pixels are missing": {clear, old},
		"must be 32×16":              {input, old, "--mask", pngFile(t, image.NewGray(image.Rect(0, 0, 2, 2)))},
		"--weight is 0":              {input, old, "--weight", "0"},
		"blur is -1":                 {input, old, "--blur", "-1"},
		"practical or drt":           {input, old, "--method", "tos"},
	} {
		if code, _, errs := nullstep(append([]string{"restore"}, args...)...); code != 2 || !strings.Contains(errs, want) {
			t.Errorf("want %q; got exit %d, %s", want, code, errs)
		}
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	interrupted := cli.Main(cancelled, []string{"restore", input, old}, io.Discard, io.Discard)
	limited, _, _ := nullstep("restore", input, old, "--max-iter", "1")
	if left := must(os.ReadDir(filepath.Dir(old))); interrupted != 1 || limited != 1 || len(left) != 1 || string(must(os.ReadFile(old))) != "old" {
		t.Errorf("exits %d and %d left %v", interrupted, limited, left)
	}
	if code, out, _ := nullstep("restore", input, old+".png", "--max-iter", "1"); code != 1 || !strings.Contains(out, "wrote") {
		t.Errorf("a limited run to a new file: exit %d, %s", code, out)
	}
}
