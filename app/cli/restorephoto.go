package cli

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"image/png"
	"io"
	"math"
	"slices"

	"github.com/nullstep-go/nullstep/scenes/imaging"
)

const jpegQuality = 95

// photo is a picture file's content, the right way up.
type photo struct {
	imaging.Picture
	// alpha is nil if every pixel is opaque.
	alpha []float64
	// deep says that the file has 16 bits a sample.
	deep bool
}

func readPhoto(path string) (*photo, error) {
	data, err := photoLimit().read(path)
	if err != nil {
		return nil, err
	}
	isJPEG := bytes.HasPrefix(data, []byte("\xff\xd8"))
	if !isJPEG && !bytes.HasPrefix(data, []byte("\x89PNG")) {
		return nil, fmt.Errorf("%s is neither a PNG nor a JPEG; convert it to one of them", path)
	}
	config, _, err := image.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		return nil, fmt.Errorf("%s cannot be decoded: %w", path, err)
	}
	if pixels := int64(config.Width) * int64(config.Height); pixels > imaging.MaxSamples || pixels > imaging.MaxSamples/3 && !isGrey(config.ColorModel) {
		return nil, fmt.Errorf("%s is %d×%d; the limit is %d pixels in colour and %d in grey, so crop it or scale it down",
			path, config.Width, config.Height, imaging.MaxSamples/3, imaging.MaxSamples)
	}
	decoded, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, fmt.Errorf("%s cannot be decoded: %w", path, err)
	}
	turn := upright
	if isJPEG {
		turn = jpegOrientation(data)
	}
	return newPhoto(decoded, turn), nil
}

func isGrey(m color.Model) bool { return m == color.GrayModel || m == color.Gray16Model }

func newPhoto(decoded image.Image, turn orientation) *photo {
	size, model := decoded.Bounds().Size(), decoded.ColorModel()
	p := &photo{deep: model == color.Gray16Model || model == color.RGBA64Model || model == color.NRGBA64Model}
	p.Width, p.Height = turn.size(size)
	var channels [4][]float64
	for c := range channels {
		channels[c] = make([]float64, size.X*size.Y)
	}
	for i := range size.X * size.Y {
		for c, v := range straight(decoded.At(turn.source(i%p.Width, i/p.Width, size))) {
			channels[c][i] = float64(v) / math.MaxUint16
		}
	}
	if p.Planes = channels[:3]; slices.Equal(channels[0], channels[1]) && slices.Equal(channels[0], channels[2]) {
		p.Planes = [][]float64{channels[0]}
	}
	if slices.Min(channels[3]) < 1 {
		p.alpha = channels[3]
	}
	return p
}

// straight returns red, green, blue and alpha. Going through premultiplied values would lose the colour of faint pixels.
func straight(c color.Color) [4]uint16 {
	if n, ok := c.(color.NRGBA); ok {
		return [4]uint16{0x101 * uint16(n.R), 0x101 * uint16(n.G), 0x101 * uint16(n.B), 0x101 * uint16(n.A)}
	}
	n := color.NRGBA64Model.Convert(c).(color.NRGBA64)
	return [4]uint16{n.R, n.G, n.B, n.A}
}

// bright reports whether a mask marks the pixel. Strokes of any bright colour count.
func (p *photo) bright(pixel int) bool {
	return (p.alpha == nil || p.alpha[pixel] >= 0.5) && slices.ContainsFunc(p.Planes, func(plane []float64) bool { return plane[pixel] >= 0.5 })
}

func (p *photo) encode(w io.Writer, extension string) error {
	if extension == ".png" {
		return png.Encode(w, p.image(p.deep))
	}
	return jpeg.Encode(w, p.image(false), &jpeg.Options{Quality: jpegQuality})
}

func (p *photo) image(deep bool) image.Image {
	bounds, grey := image.Rect(0, 0, p.Width, p.Height), len(p.Planes) == 1 && p.alpha == nil
	var out draw.Image
	switch {
	case grey && deep:
		out = image.NewGray16(bounds)
	case grey:
		out = image.NewGray(bounds)
	case deep:
		out = image.NewNRGBA64(bounds)
	default:
		out = image.NewNRGBA(bounds)
	}
	for i := range p.Width * p.Height {
		r, g, b, a := p.Planes[0][i], p.Planes[1%len(p.Planes)][i], p.Planes[2%len(p.Planes)][i], 1.0
		if p.alpha != nil {
			a = p.alpha[i]
		}
		if deep {
			out.Set(i%p.Width, i/p.Width, color.NRGBA64{level[uint16](r), level[uint16](g), level[uint16](b), level[uint16](a)})
		} else {
			out.Set(i%p.Width, i/p.Width, color.NRGBA{level[uint8](r), level[uint8](g), level[uint8](b), level[uint8](a)})
		}
	}
	return out
}

// level rounds a value in 0..1 to the full range of T.
func level[T uint8 | uint16](v float64) T { return T(math.Round(v * float64(^T(0)))) }
