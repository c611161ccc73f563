package bench

// availableMemory is what a phone's browser can be trusted to give a worker.
func availableMemory() uint64 { return 256 << 20 }
