//go:build !linux && !js

package memory

import (
	"cmp"

	"github.com/pbnjay/memory"
)

// Available leaves a fifth of the machine's memory to the rest of it.
func Available() uint64 { return cmp.Or(memory.TotalMemory(), 8<<30) / 5 * 4 }
