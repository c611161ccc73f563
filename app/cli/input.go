package cli

import (
	"fmt"
	"os"

	"github.com/nullstep-go/nullstep/app/internal/memory"
	"github.com/nullstep-go/nullstep/app/internal/safefile"
	"github.com/nullstep-go/nullstep/scenes"
	"github.com/nullstep-go/nullstep/scenes/qp"
)

// inputLimit is the most that a file may hold, if the work on it takes growth bytes of memory for each of its own.
type inputLimit struct {
	maxBytes int64
	growth   uint64
}

var (
	sceneLimit   = inputLimit{scenes.MaxBytes, 10}
	programLimit = inputLimit{qp.MaxBytes, 40} // for a chain or a grid, solve included
	svmLimit     = inputLimit{1e9, 40}         // for a file of one-digit cells
	// photoLimit is well over the size of the largest picture allowed, uncompressed.
	photoLimit = inputLimit{256 << 20, 2}
)

func (l inputLimit) bytes() int64 { return int64(min(memory.Available()/l.growth, uint64(l.maxBytes))) }

// read refuses a file by its size, where that is known, before reading it.
func (l inputLimit) read(path string) ([]byte, error) {
	limit := l.bytes()
	if info, err := os.Stat(path); err != nil || info.Size() <= limit {
		if data, err := safefile.Read(path, limit); int64(len(data)) <= limit {
			return data, err
		}
	}
	because := ""
	if limit < l.maxBytes {
		because = "with the memory available, "
	}
	return nil, fmt.Errorf("%s is too large; %sthe limit is %.0f MiB", path, because, float64(limit)/(1<<20))
}
