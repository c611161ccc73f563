package qp_test

import (
	"math"
	"testing"
	"time"

	"github.com/nullstep-go/nullstep/scenes/qp"
	"github.com/nullstep-go/nullstep/solver"
)

// packing has a variable for each edge of a graph, and limits the sum at each node. Every node is
// joined to those that are some strides further on.
func packing(nodes int, strides ...int) *qp.Problem {
	p := &qp.Problem{}
	for i := range nodes {
		p.Constraints = append(p.Constraints, qp.Constraint{Lower: -inf, Upper: 1})
		for _, stride := range strides {
			if j := len(p.Variables); i+stride < nodes {
				p.Variables, p.P = append(p.Variables, qp.Variable{Cost: -1, Upper: inf}), append(p.P, qp.Entry{Row: j, Column: j, Value: 1})
				p.A = append(p.A, qp.Entry{Row: i, Column: j, Value: 1}, qp.Entry{Row: i + stride, Column: j, Value: 1})
			}
		}
	}
	return p
}

// BenchmarkGrowth reports how many times as long 100,000 nodes take as 10,000.
func BenchmarkGrowth(b *testing.B) {
	for name, build := range map[string]func(nodes int) *qp.Problem{
		"chain": func(nodes int) *qp.Problem { return packing(nodes, 1) },
		"grid":  func(nodes int) *qp.Problem { return packing(nodes, 1, int(math.Sqrt(float64(nodes)))) },
	} {
		b.Run(name, func(b *testing.B) {
			var spent [2]time.Duration
			problems := [2]*qp.Problem{build(10_000), build(100_000)}
			for b.Loop() {
				for k, p := range problems {
					start := time.Now()
					if r := solve(p); r.Run.Status != solver.Solved {
						b.Fatal(r.Run.Status)
					}
					spent[k] += time.Since(start)
				}
			}
			b.ReportMetric(float64(spent[1])/float64(spent[0]), "ratio")
		})
	}
}
