package qp_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/nullstep-go/nullstep/scenes/qp"
	"github.com/nullstep-go/nullstep/solver"
)

// sums adds up terms by index, and knows how much of each sum could be rounding.
type sums struct{ values, sizes, counts []float64 }

func newSums(n int) sums { return sums{make([]float64, n), make([]float64, n), make([]float64, n)} }

func (s sums) add(i int, term float64) {
	s.values[i] += term
	s.sizes[i] += math.Abs(term)
	s.counts[i]++
}

func (s sums) firstNonZero() int {
	for i, value := range s.values {
		if math.Abs(value) > 2*(s.counts[i]+2)*0x1p-52*s.sizes[i] {
			return i
		}
	}
	return -1
}

// checkCertificate tests the proof of an infeasible or unbounded result on the problem as given.
func checkCertificate(t *testing.T, p *qp.Problem, r qp.Result) {
	t.Helper()
	if r.Run.Status != solver.Infeasible && r.Run.Status != solver.Unbounded {
		return
	}
	c, exact := r.Certificate, new(big.Float).SetPrec(256)
	press := func(value, lower, upper float64) {
		bound := upper
		if value < 0 {
			bound = lower
		}
		if value != 0 && !math.IsInf(bound, 0) {
			exact.Add(exact, new(big.Float).SetPrec(256).Mul(big.NewFloat(value), big.NewFloat(bound)))
		}
		if value != 0 && math.IsInf(bound, 0) != (r.Run.Status == solver.Unbounded) {
			t.Errorf("%s: %s, but the certificate has %g for the bounds %g and %g", p.Name, r.Run.Status, value, lower, upper)
		}
	}
	for j, v := range p.Variables {
		press(c.Variables[j], v.Lower, v.Upper)
	}
	for i, row := range p.Constraints {
		press(c.Constraints[i], row.Lower, row.Upper)
	}
	support, _ := exact.Float64()
	columns, rows := newSums(len(p.Variables)), newSums(len(p.Constraints))
	if r.Run.Status == solver.Infeasible {
		for j, value := range c.Variables {
			columns.add(j, value)
		}
		for _, e := range p.A {
			columns.add(e.Column, e.Value*c.Constraints[e.Row])
		}
	} else {
		checkFeasible(t, p, r.X)
		support = 0
		for j, v := range p.Variables {
			support += v.Cost * c.Variables[j]
		}
		for i, value := range c.Constraints {
			rows.add(i, -value)
		}
		for _, e := range p.A {
			rows.add(e.Row, e.Value*c.Variables[e.Column])
		}
		for _, e := range p.P {
			columns.add(e.Row, e.Value*c.Variables[e.Column])
			if e.Row != e.Column {
				columns.add(e.Column, e.Value*c.Variables[e.Row])
			}
		}
	}
	if i, j := rows.firstNonZero(), columns.firstNonZero(); !(support < 0) || i >= 0 || j >= 0 {
		t.Errorf("%s: %s, but the certificate gives %g, and fails in row %d or column %d", p.Name, r.Run.Status, support, i, j)
	}
}

func parse(text string) *qp.Problem { return must(qp.Parse([]byte(text))) }

func TestACertificateNamesWhatMatters(t *testing.T) {
	conflict := parse("minimize x + y + z\nsubject to\n spare: y + z <= 9\n demand: x + y >= 5\n supply: 2 x <= 4\nbounds\n y <= 1\nend\n")
	open := parse("minimize y - 2 z\nsubject to\n fixed: x = 3\n tied: z - y <= 1\nend\n")
	for _, settings := range []qp.Settings{{}, {MaxMemory: 150}, {Method: solver.TOS{}}} {
		r := must(qp.Solve(t.Context(), conflict, settings))
		checkCertificate(t, conflict, r)
		if r.Run.Status != solver.Infeasible || !slices.Contains(r.Certificate.LeadingVariables, 1) ||
			!strings.Contains(r.Run.Reason, "demand") || !strings.Contains(r.Run.Reason, "supply") || strings.Contains(r.Run.Reason, "spare") {
			t.Errorf("%+v: %s (%s)", settings, r.Run.Status, r.Run.Reason)
		}
		r = must(qp.Solve(t.Context(), open, settings))
		checkCertificate(t, open, r)
		if r.Run.Status != solver.Unbounded || !slices.Equal(slices.Sorted(slices.Values(r.Certificate.LeadingVariables)), []int{0, 1}) {
			t.Errorf("%+v: %s (%s)", settings, r.Run.Status, r.Run.Reason)
		}
	}
}

// leastSquares fits a polynomial of the degree to the values at start, start + 1 and so on.
func leastSquares(start float64, degree int, values []float64) *qp.Problem {
	p := &qp.Problem{Variables: slices.Repeat([]qp.Variable{{Lower: -inf, Upper: inf}}, degree+1)}
	for k, value := range values {
		power := func(j int) float64 { return math.Pow(start+float64(k), float64(j)) }
		p.Constant += value * value
		for i := range p.Variables {
			p.Variables[i].Cost -= 2 * value * power(i)
			for j := range i + 1 {
				p.P = append(p.P, qp.Entry{Row: i, Column: j, Value: 2 * power(i+j)})
			}
		}
	}
	return p
}

func TestAFitOverDatesHasItsMinimumOrNoVerdict(t *testing.T) {
	values := []float64{2, 4, 5, 4, 9, 7, 12, 11}
	for degree := 1; degree <= 3; degree++ {
		want := solve(leastSquares(0, degree, values)).Objective
		for _, start := range []float64{100, 2015, 45000, 2_460_000, 1.7e9} {
			r := solve(leastSquares(start, degree, values))
			right := r.Run.Status == solver.Solved && math.Abs(r.Objective/want-1) < 1e-4
			// Beyond this the normal equations have lost most of the digits that matter.
			solvable := math.Pow(start, float64(degree)) < 1e5
			if !right && (solvable || r.Run.Status != solver.Stalled) {
				t.Errorf("degree %d from %g: %s at %g, want %g", degree, start, r.Run.Status, r.Objective, want)
			}
		}
	}
}

func TestNearlyParallelRowsMeetFarAway(t *testing.T) {
	for _, apart := range []float64{1e-3, 1e-5, 1e-7, 1e-9, 1e-11, 1e-13} {
		slope := 1 + apart
		p := &qp.Problem{
			Variables:   []qp.Variable{{Cost: 1, Upper: inf}, {Upper: inf}},
			Constraints: []qp.Constraint{{Lower: 1, Upper: 1}, {}},
			A:           []qp.Entry{{Value: 1}, {Column: 1, Value: -1}, {Row: 1, Value: 1}, {Row: 1, Column: 1, Value: -slope}},
		}
		r, want := solve(p), slope/(slope-1)
		right := r.Run.Status == solver.Solved && math.Abs(r.Objective/want-1) < 1e-5+1e-15/apart
		if !right && (apart >= 1e-7 || r.Run.Status != solver.Stalled) {
			t.Errorf("%g apart: %s at %g, want %g", apart, r.Run.Status, r.Objective, want)
		}
	}
}

// Small whole numbers make every kind of degeneracy: empty and repeated rows, fixed and free variables.
func TestEverySmallProblemGetsAVerdictThatHolds(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	small := func() float64 { return float64(rng.IntN(7) - 3) }
	bounds := func() (lower, upper float64) {
		lower = small()
		upper = lower + float64(rng.IntN(4))
		if rng.IntN(3) == 0 {
			lower = -inf
		}
		if rng.IntN(2) == 0 {
			upper = inf
		}
		return lower, upper
	}
	counts := map[solver.Status]int{}
	for k := range 3000 {
		n, m := 1+rng.IntN(8), rng.IntN(8)
		p := &qp.Problem{Name: fmt.Sprint("problem ", k), Variables: make([]qp.Variable, n), Constraints: make([]qp.Constraint, m)}
		for j := range n {
			p.Variables[j].Cost = small()
			p.Variables[j].Lower, p.Variables[j].Upper = bounds()
		}
		for i := range m {
			p.Constraints[i].Lower, p.Constraints[i].Upper = bounds()
			for range rng.IntN(5) {
				p.A = append(p.A, qp.Entry{Row: i, Column: rng.IntN(n), Value: small()})
			}
		}
		for range rng.IntN(3) * min(n-1, 1) {
			j := rng.IntN(n - 1)
			i, u, v := j+1+rng.IntN(n-1-j), small(), small()
			p.P = append(p.P, qp.Entry{Row: i, Column: i, Value: u * u}, qp.Entry{Row: j, Column: j, Value: v * v}, qp.Entry{Row: i, Column: j, Value: u * v})
		}
		r := solve(p)
		checkCertificate(t, p, r)
		counts[r.Run.Status]++
		if r.Run.Status == solver.Solved {
			checkFeasible(t, p, r.X)
		} else if r.Certificate == nil {
			t.Errorf("%s: %s (%s) on %+v", p.Name, r.Run.Status, r.Run.Reason, *p)
		}
	}
	if min(counts[solver.Solved], counts[solver.Infeasible], counts[solver.Unbounded]) < 300 {
		t.Errorf("the problems are not varied enough: %v", counts)
	}
}
