package memory

// Available is what a phone's browser can be trusted to give a worker.
func Available() uint64 { return 256 << 20 }
