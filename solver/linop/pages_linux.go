package linop

import (
	"os"
	"syscall"
	"unsafe"
)

// adviseHugePages asks for 2 MB pages, which Go does not by itself. It is only advice.
func adviseHugePages(data []float64) {
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(&data[0])), 8*len(data))
	if skip := int(-uintptr(unsafe.Pointer(&data[0])) % uintptr(os.Getpagesize())); len(bytes) >= 2<<20 {
		_ = syscall.Madvise(bytes[skip:], syscall.MADV_HUGEPAGE)
	}
}
