package memory

import (
	"math"
	"os"
	"strconv"
	"strings"
	"syscall"
)

// Available returns the bytes that can still be had: the least that the machine, the control
// group and the process's own limits leave.
func Available() uint64 {
	available := uint64(math.MaxUint64)
	leave := func(limit, used uint64) { available = min(available, limit-min(used, limit)) }
	if free, ok := numberAfter("/proc/meminfo", "MemAvailable:"); ok {
		leave(free<<10, 0)
	}
	resident, _ := numberAfter("/proc/self/status", "VmRSS:")
	groups, _ := os.ReadFile("/proc/self/cgroup")
	_, own, _ := strings.Cut(string(groups), "0::")
	for _, path := range []string{strings.TrimSpace(own) + "/memory.max", "/memory.max", "/memory/memory.limit_in_bytes"} {
		if limit, ok := numberAfter("/sys/fs/cgroup"+path, ""); ok {
			leave(limit, resident<<10)
		}
	}
	for resource, key := range map[int]string{syscall.RLIMIT_AS: "VmSize:", syscall.RLIMIT_DATA: "VmData:"} {
		var limit syscall.Rlimit
		if used, ok := numberAfter("/proc/self/status", key); ok && syscall.Getrlimit(resource, &limit) == nil {
			// Go takes address space in steps of 64 MB.
			leave(limit.Cur, used<<10+128<<20)
		}
	}
	return available
}

func numberAfter(path, key string) (uint64, bool) {
	data, _ := os.ReadFile(path)
	_, rest, _ := strings.Cut(string(data), key)
	word, _, _ := strings.Cut(strings.Join(strings.Fields(rest), " "), " ")
	number, err := strconv.ParseUint(word, 10, 64)
	return number, err == nil
}
