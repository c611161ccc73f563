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
func Parse(data []byte) (*Problem, error) {
	data, err := unpack(data)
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

func unpack(data []byte) (_ []byte, err error) {
	if len(data) <= MaxBytes && bytes.HasPrefix(data, []byte{0x1f, 0x8b}) {
		if data, err = gunzip(data); err != nil {
			return nil, fmt.Errorf("the gzip file is damaged: %w", err)
		}
	}
	if len(data) > MaxBytes {
		return nil, fmt.Errorf("the file is larger than %d MiB, which is the limit", MaxBytes>>20)
	}
	return data, nil
}

// gunzip stops one byte past the limit.
func gunzip(data []byte) ([]byte, error) {
	packed, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	// The file ends with its size. That is only a hint, since it may be cut short, but it saves a copy.
	const bestRatio = 1032
	size := min(int64(binary.LittleEndian.Uint32(data[len(data)-4:])), bestRatio*int64(len(data)), MaxBytes+1)
	unpacked := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err = unpacked.ReadFrom(io.LimitReader(packed, MaxBytes+1))
	return unpacked.Bytes(), err
}
