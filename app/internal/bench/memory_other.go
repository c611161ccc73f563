//go:build !linux && !js

package bench

import (
	"cmp"

	"github.com/pbnjay/memory"
)

// availableMemory leaves a fifth of the machine's memory to the rest of it.
func availableMemory() uint64 { return cmp.Or(memory.TotalMemory(), 8<<30) / 5 * 4 }
