package svm_test

import (
	"testing"
	"time"

	"github.com/nullstep-go/nullstep/scenes/svm"
)

// BenchmarkGrowth reports how many times as long a linear kernel takes on 100,000 points as on 10,000.
func BenchmarkGrowth(b *testing.B) {
	var spent [2]time.Duration
	sets := [2]*svm.Data{cloud(1, 10_000, 13, 1), cloud(1, 100_000, 13, 1)}
	for b.Loop() {
		for k, data := range sets {
			start := time.Now()
			trained(b, data, svm.Settings{Kernel: svm.Linear})
			spent[k] += time.Since(start)
		}
	}
	b.ReportMetric(float64(spent[1])/float64(spent[0]), "ratio")
}
