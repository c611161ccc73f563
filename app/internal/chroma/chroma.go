// Package chroma brings a JPEG's subsampled colour to full size as libjpeg does, and so as viewers
// show it. Go's decoder repeats each sample, which leaves blocks along coloured edges.
package chroma

import "image"

// leastWidth is that of the narrowest plane whose rows libjpeg interpolates.
const leastWidth = 3

// Interpolated takes a picture as it was decoded. It returns one of 4:2:0, 4:2:2 or 4:4:0 as 4:4:4,
// and any other as it is: libjpeg too repeats the samples of 4:1:1 and 4:1:0.
func Interpolated(decoded image.Image) image.Image {
	m, ok := decoded.(*image.YCbCr)
	if !ok {
		return decoded
	}
	f, ok := filters[m.SubsampleRatio]
	size := m.Rect.Size()
	if !ok || f.across > 1 && ceilDiv(size.X, f.across) < leastWidth {
		return decoded
	}
	return &image.YCbCr{
		Y: m.Y, YStride: m.YStride, Rect: m.Rect, SubsampleRatio: image.YCbCrSubsampleRatio444,
		Cb: f.enlarge(m.Cb, m.CStride, size), Cr: f.enlarge(m.Cr, m.CStride, size), CStride: size.X,
	}
}

// filter is libjpeg's "fancy upsampling": along each halved axis, a pixel takes three parts of the
// nearest sample and one of the next.
type filter struct {
	// across and down are the pixels to a sample.
	across, down int
	// bias, in sixteenths, rounds a pixel by the parity of its row and its column. It alternates so
	// that halves are not all rounded up.
	bias [2][2]int
}

var filters = map[image.YCbCrSubsampleRatio]filter{
	image.YCbCrSubsampleRatio420: {2, 2, [2][2]int{{8, 7}, {8, 7}}},
	image.YCbCrSubsampleRatio422: {2, 1, [2][2]int{{4, 8}, {4, 8}}},
	image.YCbCrSubsampleRatio440: {1, 2, [2][2]int{{4, 4}, {8, 8}}},
}

func (f filter) enlarge(plane []byte, stride int, size image.Point) []byte {
	full := make([]byte, size.X*size.Y)
	blended := make([]int, ceilDiv(size.X, f.across))
	for y := range size.Y {
		near, next := neighbours(y, f.down, ceilDiv(size.Y, f.down))
		for i := range blended {
			blended[i] = 3*int(plane[near*stride+i]) + int(plane[next*stride+i])
		}
		for x := range size.X {
			near, next := neighbours(x, f.across, len(blended))
			full[y*size.X+x] = byte((3*blended[near] + blended[next] + f.bias[y%2][x%2]) / 16)
		}
	}
	return full
}

// neighbours returns the two of count samples that are nearest to a pixel. At an edge, and along an
// axis that is not halved, they are the same one.
func neighbours(pixel, pixelsPerSample, count int) (near, next int) {
	if pixelsPerSample == 1 {
		return pixel, pixel
	}
	near = pixel / 2
	return near, min(max(near+2*(pixel%2)-1, 0), count-1)
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }
