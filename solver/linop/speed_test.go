package linop

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"
)

func medianSeconds(task func()) float64 {
	var samples []float64
	for start := time.Now(); time.Since(start) < 300*time.Millisecond; {
		before := time.Now()
		task()
		samples = append(samples, time.Since(before).Seconds())
	}
	return median(samples)
}

func median(samples []float64) float64 {
	slices.Sort(samples)
	return samples[len(samples)/2]
}

// streamers move the triangle's bytes through the cores, and do as little else as they can.
func streamers(s *Symmetric) []func(part, count int) {
	return []func(part, count int){
		func(part, count int) {
			for i := s.firstRow(part, count); i < s.firstRow(part+1, count); i++ {
				s.sums[part][0] += floats.Sum(s.row(i)[i:])
			}
		},
		// One word of each cache line, from a band of rows at once.
		func(part, count int) {
			sum := 0.0
			for i := s.firstRow(part, count); i+band <= s.firstRow(part+1, count); i += band {
				d, k := s.data[i*s.stride:], s.stride
				for j := i; j < s.n; j += 8 {
					sum += (d[j] + d[j+k] + (d[j+2*k] + d[j+3*k])) + (d[j+4*k] + d[j+5*k] + (d[j+6*k] + d[j+7*k]))
				}
			}
			s.sums[part][0] = sum
		},
	}
}

const timeDsymv = `
import sys, time, numpy as np
from scipy.linalg.blas import dsymv
n = int(sys.argv[1]); q = np.asfortranarray(np.random.rand(n, n)); v = np.random.rand(n)
samples, start = [], time.perf_counter()
while time.perf_counter() - start < 0.3:
    before = time.perf_counter(); dsymv(1.0, q, v); samples.append(time.perf_counter() - before)
print(np.median(samples))`

// BenchmarkProduct takes turns between the three, since the memory's speed drifts, and gives the
// median of the turns' ratios.
func BenchmarkProduct(b *testing.B) {
	for _, n := range []int{500, 1000, 2000, 6000} {
		b.Run(fmt.Sprint("n=", n), func(b *testing.B) {
			random := rand.New(rand.NewPCG(1, 2))
			_, s := randomSymmetric(b, random, n)
			v, dst := randomVector(random, n, 1), make([]float64, n)
			var times, toStream, toBLAS []float64
			for range 9 {
				stream := math.Inf(1)
				for _, do := range streamers(s) {
					c := &crew{do: do}
					stream = min(stream, medianSeconds(func() { c.run(min(parts, n/125)) }))
				}
				ours := medianSeconds(func() { s.ApplyLinear(dst, v) })
				output, err := exec.Command("/usr/bin/python3", "-c", timeDsymv, strconv.Itoa(n)).Output()
				if err != nil {
					b.Fatalf("%v; install it with: sudo apt-get install python3-scipy libopenblas0-pthread", err)
				}
				blas, _ := strconv.ParseFloat(strings.TrimSpace(string(output)), 64)
				times, toStream, toBLAS = append(times, ours), append(toStream, ours/stream), append(toBLAS, ours/blas)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(1e3*median(times), "ms")
			b.ReportMetric(median(toStream), "×streaming")
			b.ReportMetric(median(toBLAS), "×dsymv")
		})
	}
}
