package qp

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"io"
	"strings"

	"github.com/nullstep-go/nullstep/scenes/internal/text"
)

// MaxBytes limits a file, after decompression too.
const MaxBytes = 256 << 20

// maxLineBytes keeps a file with no line ends from being cut into millions of fields.
const maxLineBytes = 1 << 20

// Parse reads a QPS or MPS file in free or fixed form, plain or gzipped. An error names the line.
// docs/programs.md says how each section is read.
func Parse(data []byte) (*Problem, error) { return ParseWithin(data, MaxBytes) }

// ParseWithin is [Parse] with a lower limit on the size, which holds after decompression too.
// Reading and solving a sparse problem takes about 40 times that size in memory.
func ParseWithin(data []byte, maxBytes int) (*Problem, error) {
	data, err := unpack(data, min(max(maxBytes, 0), MaxBytes))
	if err != nil {
		return nil, err
	}
	lines, err := text.Lines(data, maxLineBytes)
	if err != nil {
		return nil, err
	}
	// A fixed-form file reads as a free-form one unless a name has a space in it.
	free := newOutline(strings.Fields)
	p, err := free.read(lines)
	line := free.line
	if err != nil && free.inData {
		fixed := newOutline(fixedFields)
		if other, otherErr := fixed.read(lines); otherErr == nil || fixed.line > line {
			p, line, err = other, fixed.line, otherErr
		}
	}
	if err != nil {
		return nil, fmt.Errorf("line %d: %w", line, err)
	}
	return p, nil
}

func unpack(data []byte, limit int) (_ []byte, err error) {
	if len(data) <= limit && bytes.HasPrefix(data, []byte{0x1f, 0x8b}) {
		if data, err = gunzip(data, int64(limit)); err != nil {
			return nil, fmt.Errorf("the gzip file is damaged: %w", err)
		}
	}
	if len(data) > limit {
		return nil, fmt.Errorf("the text is larger than %.4g MiB, which is the limit", float64(limit)/(1<<20))
	}
	return data, nil
}

// gunzip stops one byte past the limit.
func gunzip(data []byte, limit int64) ([]byte, error) {
	packed, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	// The file ends with its size. That is only a hint, since it may be cut short, but it saves a copy.
	const bestRatio = 1032
	size := min(int64(binary.LittleEndian.Uint32(data[len(data)-4:])), bestRatio*int64(len(data)), limit+1)
	unpacked := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err = unpacked.ReadFrom(io.LimitReader(packed, limit+1))
	return unpacked.Bytes(), err
}
