package cli_test

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image"
	"image/color"
	"image/jpeg"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

const pictures = "testdata/pictures/"

// restoredFile returns the file that was written, and the report.
func restoredFile(t *testing.T, input, name string) ([]byte, map[string]any) {
	t.Helper()
	output := filepath.Join(t.TempDir(), name)
	code, out, errs := nullstep("restore", input, output, "--json")
	if code != 0 {
		t.Fatalf("exit %d, %s%s", code, out, errs)
	}
	return must(os.ReadFile(output)), decoded(out)
}

func pixelsOf(file []byte) image.Image {
	m, _, err := image.Decode(bytes.NewReader(file))
	return must(m, err)
}

// withChunk puts a chunk after a PNG's header.
func withChunk(file []byte, kind, data string) string {
	const headerEnd = 33
	chunk := append(binary.BigEndian.AppendUint32(nil, uint32(len(data))), kind+data...)
	chunk = binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE([]byte(kind+data)))
	return string(file[:headerEnd]) + string(chunk) + string(file[headerEnd:])
}

func chunkOf(file []byte, kind string) []byte {
	at := bytes.Index(file, []byte(kind))
	if at < 0 {
		return nil
	}
	return file[at+len(kind):][:binary.BigEndian.Uint32(file[at-4:])]
}

func TestPicturesThatWereOnceSpoiledComeOutRight(t *testing.T) {
	given := func(name string) []byte { return must(os.ReadFile(pictures + name)) }
	if out, _ := restoredFile(t, pictures+"dim-16bit.png", "a.png"); !reflect.DeepEqual(pixelsOf(out), pixelsOf(given("dim-16bit.png"))) {
		t.Error("the dim 16-bit picture was changed")
	}
	if _, report := restoredFile(t, pictures+"noisy-on-white-canvas.png", "a.png"); fmt.Sprintf("%.2f", report["weight"]) != "0.05" {
		t.Errorf("on a white canvas the weight is %v", report["weight"])
	}
	if out, _ := restoredFile(t, pictures+"png-exif-rotated.png", "a.png"); pixelsOf(out).Bounds().Max != image.Pt(48, 64) || chunkOf(out, "eXIf") != nil {
		t.Errorf("the turned picture is %v, or would be turned again", pixelsOf(out).Bounds())
	}
	gamma := chunkOf(given("linear-gamma.png"), "gAMA")
	if out, _ := restoredFile(t, pictures+"linear-gamma.png", "a.png"); gamma == nil || !bytes.Equal(chunkOf(out, "gAMA"), gamma) {
		t.Errorf("gAMA went from %v to %v", gamma, chunkOf(out, "gAMA"))
	}
	if _, report := restoredFile(t, pictures+"linear-gamma.png", "a.jpg"); !strings.Contains(fmt.Sprint(report["notes"]), "gAMA, which was dropped") {
		t.Errorf("as a JPEG, the notes are %v", report["notes"])
	}
	code, _, errs := nullstep("restore", pictures+"progressive-restart.jpg", filepath.Join(t.TempDir(), "a.png"))
	if code != 2 || !strings.Contains(errs, "progressive JPEG with restart markers") || !strings.Contains(errs, "jpegtran") {
		t.Errorf("exit %d, %s", code, errs)
	}
}

func TestAColourProfileSurvivesBothFormats(t *testing.T) {
	grey, colour := noisyHalves(image.NewGray(photoBounds)), noisyHalves(image.NewRGBA(photoBounds))
	for _, c := range []struct {
		picture image.Image
		space   string
		model   color.Model
	}{{colour, "RGB ", color.RGBAModel}, {grey, "GRAY", color.GrayModel}, {grey, "RGB ", color.RGBAModel}} {
		// The profile needs three of a JPEG's segments.
		profile := strings.Repeat("\x00", 16) + c.space + strings.Repeat("a curve ", 20_000)
		var packed bytes.Buffer
		packer := zlib.NewWriter(&packed)
		must(packer.Write([]byte(profile)))
		must(0, packer.Close())
		input := written(t, "in.png", withChunk(pngBytes(c.picture), "iCCP", "mine\x00\x00"+packed.String()))
		between, _ := restoredFile(t, input, "a.jpg")
		out, _ := restoredFile(t, written(t, "a.jpg", string(between)), "b.png")
		_, kept, _ := bytes.Cut(chunkOf(out, "iCCP"), []byte{0, 0})
		if string(must(io.ReadAll(must(zlib.NewReader(bytes.NewReader(kept)))))) != profile || pixelsOf(out).ColorModel() != c.model {
			t.Errorf("%T with a %q profile came back as %T, or with another profile", c.picture, c.space, pixelsOf(out))
		}
	}
}

func TestWhatAPictureLosesIsNoted(t *testing.T) {
	plain := pngBytes(noisyHalves(image.NewGray(photoBounds)))
	for want, file := range map[string]string{
		"an animation of 12 frames": withChunk(plain, "acTL", "\x00\x00\x00\x0c\x00\x00\x00\x00"),
		"profile is damaged":        withChunk(plain, "iCCP", "mine\x00\x00not packed"),
		"not copied: text":          withChunk(plain, "tEXt", "Title\x00halves"),
		"chosen for noise of 0.0":   string(plain),
	} {
		code, out, errs := piped(t, gzipped(file), "restore", "-", filepath.Join(t.TempDir(), "a.png"))
		if code != 0 || !strings.Contains(out, want) {
			t.Errorf("want %q; got exit %d, %s%s", want, code, out, errs)
		}
	}
}

func TestACleanJPEGIsNotCodedAgain(t *testing.T) {
	var coded bytes.Buffer
	must(0, jpeg.Encode(&coded, painted(image.NewRGBA(image.Rect(0, 0, 64, 64)), func(x, y int) color.Color {
		return color.RGBA{uint8(4 * x), uint8(x * y / 16), 90, 255}
	}), nil))
	const comment = "\xff\xfe\x00\x08secret"
	out, _ := restoredFile(t, written(t, "in.jpg", "\xff\xd8"+comment+coded.String()[2:]), "out.jpg")
	if !bytes.Equal(out, coded.Bytes()) {
		t.Errorf("%d bytes became %d", coded.Len(), len(out))
	}
}

func TestAJPEGThatIsLeftAsItIsHasTheColoursOfLibjpeg(t *testing.T) {
	const given, mostLevels = "../internal/chroma/testdata/chroma-420", 3
	out, _ := restoredFile(t, given+".jpg", "a.png")
	got, ppm := pixelsOf(out).(*image.RGBA).Pix, must(os.ReadFile(given+".ppm"))
	for i, want := range ppm[len(ppm)-len(got)/4*3:] {
		if off := int(got[i/3*4+i%3]) - int(want); max(off, -off) > mostLevels {
			t.Fatalf("pixel %d is %d levels from djpeg's", i/3, off)
		}
	}
}
