package bench

import (
	"context"
	"encoding/json"
	"fmt"
	"os/exec"
	"runtime"
	"slices"
	"strconv"
	"testing"
)

// `make bench` runs these.

func median(samples []float64) float64 {
	slices.Sort(samples)
	return samples[len(samples)/2]
}

// BenchmarkAgainstNumPy takes turns with testdata/numpy_drt.py, which also stops on the residual.
func BenchmarkAgainstNumPy(b *testing.B) {
	for _, n := range PaperSizes {
		b.Run(fmt.Sprint("n=", n), func(b *testing.B) {
			instances := 9
			if n > 2000 {
				instances = 2
			}
			var ours, theirs, ratios []float64
			for turn := range uint64(5) {
				output, err := exec.Command("/usr/bin/python3", "testdata/numpy_drt.py", strconv.Itoa(n), strconv.Itoa(instances)).Output()
				if err != nil {
					b.Fatalf("%v; install it with: sudo apt-get install python3-scipy libopenblas0-pthread", err)
				}
				var peer struct{ Seconds float64 }
				must(0, json.Unmarshal(output, &peer))
				rows := must(Run(context.Background(), Config{Families: []string{"pd"}, Methods: []string{"drt"}, Sizes: []int{n}, Instances: instances, Seed: turn}, Watcher{}))
				seconds := rows[1].Stats[Seconds].Mean
				ours, theirs, ratios = append(ours, seconds), append(theirs, peer.Seconds), append(ratios, peer.Seconds/seconds)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(1e3*median(ours), "ms")
			b.ReportMetric(1e3*median(theirs), "NumPy-ms")
			b.ReportMetric(median(ratios), "×faster")
		})
	}
}

// BenchmarkGrowth divides time and memory by n², so steady figures mean growth as n².
func BenchmarkGrowth(b *testing.B) {
	for _, n := range []int{3000, 6000, 12_000, 19_000} {
		b.Run(fmt.Sprint("n=", n), func(b *testing.B) {
			config := Config{Families: []string{"pd"}, Methods: []string{"drt"}, Sizes: []int{n}, Instances: 1}
			if err := config.Check(); err != nil {
				b.Skip(err)
			}
			// All that is allocated, which is at least the peak.
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			seconds := must(Run(context.Background(), config, Watcher{}))[1].Stats[Seconds].Mean
			runtime.ReadMemStats(&after)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(seconds, "s")
			b.ReportMetric(1e9*seconds/float64(n*n), "ns/n²")
			b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/float64(n*n), "bytes/n²")
		})
	}
}
