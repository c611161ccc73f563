package cli

import (
	"fmt"
	"os"

	"github.com/nullstep-go/nullstep/app/internal/memory"
	"github.com/nullstep-go/nullstep/app/internal/safefile"
	"github.com/nullstep-go/nullstep/scenes"
	"github.com/nullstep-go/nullstep/scenes/qp"
)

// inputLimit is the most that a file may hold.
type inputLimit struct {
	bytes int64
	// byMemory says that it is less than the format allows.
	byMemory bool
}

// limitOf is for a format whose work takes growth bytes of memory for each byte of a file.
func limitOf(maxBytes int64, growth uint64) inputLimit {
	limit := int64(min(memory.Available()/growth, uint64(maxBytes)))
	return inputLimit{limit, limit < maxBytes}
}

func sceneLimit() inputLimit   { return limitOf(scenes.MaxBytes, 10) }
func programLimit() inputLimit { return limitOf(qp.MaxBytes, 40) } // for a chain or a grid, solve included
func svmLimit() inputLimit     { return limitOf(1e9, 40) }         // for a file of one-digit cells

// photoLimit is well over the size of the largest picture allowed, uncompressed.
func photoLimit() inputLimit { return limitOf(256<<20, 2) }

// read refuses a file by its size, where that is known, before reading it.
func (l inputLimit) read(path string) ([]byte, error) {
	if info, err := os.Stat(path); err != nil || info.Size() <= l.bytes {
		if data, err := safefile.Read(path, l.bytes); int64(len(data)) <= l.bytes {
			return data, err
		}
	}
	because := ""
	if l.byMemory {
		because = "with the memory available, "
	}
	return nil, fmt.Errorf("%s is too large; %sthe limit is %.0f MiB", path, because, float64(l.bytes)/(1<<20))
}
