package cli

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/jpeg"
	"slices"
	"strings"

	"github.com/nullstep-go/nullstep/app/internal/chroma"
	"github.com/nullstep-go/nullstep/app/internal/memory"
	"github.com/nullstep-go/nullstep/scenes/imaging"
)

// photo is a picture file's content, the right way up.
type photo struct {
	imaging.Picture
	photoInfo
	// alpha is nil if every pixel is opaque.
	alpha []float64
	// deep says that the file has 16 bits a sample.
	deep bool
}

// photoInfo is what a file holds besides its pixels.
type photoInfo struct {
	turn orientation
	// profile is an ICC profile.
	profile []byte
	// colourChunks are a PNG's other statements of what its values mean, such as gAMA.
	colourChunks []pngChunk
	// bareJPEG is a JPEG without its metadata, to be written again if the picture does not change.
	// It is nil unless the file could be followed to its end.
	bareJPEG []byte
	// undecodable explains a valid file that the decoder may fail on.
	undecodable string
	// dropped names the metadata that is not carried over.
	dropped []string
	notes   []string
}

func (i *photoInfo) drop(what string) {
	if !slices.Contains(i.dropped, what) {
		i.dropped = append(i.dropped, what)
	}
}

func (i *photoInfo) note(format string, arguments ...any) {
	i.notes = append(i.notes, fmt.Sprintf(format, arguments...))
}

// readPhoto is told the memory that the work will take for each sample.
func readPhoto(path string, bytesPerSample uint64) (*photo, error) {
	data, err := photoLimit().read(path)
	if err != nil {
		return nil, err
	}
	name := inputName(path)
	var info photoInfo
	switch {
	case bytes.HasPrefix(data, []byte(jpegStart)):
		info = jpegInfo(data)
	case bytes.HasPrefix(data, []byte(pngSignature)):
		info = pngInfo(data)
	default:
		return nil, fmt.Errorf("%s is neither a PNG nor a JPEG; convert it to one of them", name)
	}
	config, _, err := image.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		return nil, info.explain(name, err)
	}
	if err = checkPhotoSize(name, config, bytesPerSample); err != nil {
		return nil, err
	}
	decoded, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, info.explain(name, err)
	}
	p := newPhoto(chroma.Interpolated(decoded), info)
	p.settleColours(decoded.ColorModel())
	if p.turn != upright {
		p.note("the picture was turned upright, by its EXIF orientation %d", p.turn)
	}
	if len(p.dropped) > 0 {
		p.note("metadata is not copied: %s", strings.Join(p.dropped, ", "))
	}
	return p, nil
}

func (i *photoInfo) explain(name string, err error) error {
	why := i.undecodable
	if _, unsupported := errors.AsType[jpeg.UnsupportedError](err); unsupported && why == "" {
		why = fmt.Sprintf("a kind of JPEG that is not read (%v); convert it to PNG", err)
	}
	if why != "" {
		return fmt.Errorf("%s is %s", name, why)
	}
	return fmt.Errorf("%s cannot be decoded: %w", name, err)
}

// checkPhotoSize refuses a picture before its pixels are decoded.
func checkPhotoSize(name string, config image.Config, bytesPerSample uint64) error {
	pixels, planes := uint64(config.Width)*uint64(config.Height), uint64(3)
	if pixels > imaging.MaxPixels {
		return fmt.Errorf("%s is %d×%d; the limit is %d pixels, so crop it or scale it down",
			name, config.Width, config.Height, imaging.MaxPixels)
	}
	if isGrey(config.ColorModel) {
		planes = 1
	}
	need, available := bytesPerSample*pixels*planes, memory.Available()
	if need > available {
		return fmt.Errorf("%s is %d×%d, which needs about %.1f GB of memory, and %.1f GB is available; "+
			"crop it or scale it down", name, config.Width, config.Height, float64(need)/1e9, float64(available)/1e9)
	}
	return nil
}

func isGrey(m color.Model) bool { return m == color.GrayModel || m == color.Gray16Model }

// profileSpace is the kind of values that the profile is for: "RGB ", "GRAY" or "CMYK".
func (i *photoInfo) profileSpace() string {
	const start, end = 16, 20
	if len(i.profile) < end {
		return ""
	}
	return string(i.profile[start:end])
}

// settleColours keeps a profile only where it will still describe the values.
func (p *photo) settleColours(model color.Model) {
	if model == color.CMYKModel {
		p.note("CMYK was converted to RGB with no colour profile, so colours may shift")
		p.profile, p.bareJPEG = nil, nil
	}
	fits := p.profileSpace() == "RGB " || p.profileSpace() == "GRAY" && len(p.Planes) == 1
	if p.profile != nil && !fits {
		p.note("the colour profile does not fit the picture, and was dropped")
		p.profile = nil
	}
}

// bright reports whether a mask marks the pixel. Strokes of any bright colour count.
func (p *photo) bright(pixel int) bool {
	if p.alpha != nil && p.alpha[pixel] < 0.5 {
		return false
	}
	return slices.ContainsFunc(p.Planes, func(plane []float64) bool { return plane[pixel] >= 0.5 })
}
