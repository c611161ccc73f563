package cli

import (
	"encoding/binary"
	"fmt"
	"os"

	"github.com/nullstep-go/nullstep/app/internal/memory"
	"github.com/nullstep-go/nullstep/app/internal/safefile"
)

// readInput reads a file of at most maxBytes. The work on it takes growth bytes for each of its own,
// which must be available.
func readInput(path string, maxBytes int64, growth uint64) ([]byte, error) {
	limit := int64(min(memory.Available()/growth, uint64(maxBytes)))
	tooLarge := fmt.Errorf("%s is too large; the limit is %s", path, megabytes(limit))
	if limit < maxBytes {
		tooLarge = fmt.Errorf("%s is too large; with the memory available, the limit is %s", path, megabytes(limit))
	}
	if info, err := os.Stat(path); err == nil && info.Size() > limit {
		return nil, tooLarge
	}
	data, err := safefile.Read(path, limit)
	if int64(len(data)) > limit || unpackedSize(data) > limit {
		return nil, tooLarge
	}
	return data, err
}

// unpackedSize returns what a gzip file says of its content, and 0 for any other.
func unpackedSize(data []byte) int64 {
	const bestRatio = 1032
	if len(data) < 18 || data[0] != 0x1f || data[1] != 0x8b {
		return 0
	}
	// A file that was cut short ends in noise, which is for its parser to explain.
	if size := int64(binary.LittleEndian.Uint32(data[len(data)-4:])); size <= bestRatio*int64(len(data)) {
		return size
	}
	return 0
}

func megabytes(size int64) string {
	if size%(1<<20) == 0 {
		return fmt.Sprintf("%d MiB", size>>20)
	}
	return fmt.Sprintf("%.0f MB", float64(size)/1e6)
}
