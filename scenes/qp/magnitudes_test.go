package qp_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/qp"
	"github.com/nullstep-go/nullstep/solver"
)

// plant is a problem in small whole numbers, so that its solution x and multipliers are exact.
type plant struct {
	*qp.Problem
	*rand.Rand
	x []float64
	// large is the size of its large numbers, or zero if each has its own.
	large float64
	// isLinked lets the planted variables share rows with far ones, and so be far at a vertex.
	isLinked bool
}

// newPlant makes a degenerate problem, which is linear for an even seed and singular for an odd one.
func newPlant(seed uint64) plant {
	p := plant{Problem: &qp.Problem{Name: fmt.Sprint("seed ", seed)}, Rand: rand.New(rand.NewPCG(seed, 20))}
	if p.IntN(3) > 0 {
		p.large = p.big()
	}
	p.isLinked = seed%4 < 2
	n := 2 + p.IntN([]int{4, 12, 40}[seed%3])
	for range n {
		value := p.small()
		lower, upper, multiplier := p.around(value)
		p.x = append(p.x, value)
		p.Variables = append(p.Variables, qp.Variable{Cost: -multiplier, Lower: lower, Upper: upper})
	}
	for range p.IntN(n + 2) {
		row, value := p.someRow()
		lower, upper, multiplier := p.around(value)
		p.addRow(row, lower, upper)
		for j, a := range row {
			p.Variables[j].Cost -= a * multiplier
		}
	}
	for range int(seed%2) * (1 + p.IntN(n/2)) {
		row, value := p.someRow()
		for j, a := range row {
			p.Variables[j].Cost -= a * value
			for i, b := range row[:j+1] {
				if a*b != 0 {
					p.P = append(p.P, qp.Entry{Row: j, Column: i, Value: a * b})
				}
			}
		}
	}
	return p
}

func (p plant) small() float64 { return float64(p.IntN(11) - 5) }

func (p plant) big() float64 {
	if p.large > 0 {
		return p.large
	}
	return math.Pow(10, float64(6+p.IntN(14)))
}

// around gives bounds on a value, and a multiplier that suits them.
func (p plant) around(value float64) (lower, upper, multiplier float64) {
	push := float64(p.IntN(4))
	switch p.IntN(7) {
	case 0:
		return value, value, p.small()
	case 1, 2, 3:
		return value, inf, -push
	case 4:
		return -inf, value, push
	case 5:
		return value - 1 - push, inf, 0
	}
	return -inf, inf, 0
}

func (p plant) someRow() (row []float64, value float64) {
	row = make([]float64, len(p.x))
	for range 2 + p.IntN(3) {
		row[p.IntN(len(row))] = p.small()
	}
	for j, a := range row {
		value += a * p.x[j]
	}
	return row, value
}

func (p plant) addRow(row []float64, lower, upper float64) {
	for j, a := range row {
		if a != 0 {
			p.A = append(p.A, qp.Entry{Row: len(p.Constraints), Column: j, Value: a})
		}
	}
	p.Constraints = append(p.Constraints, qp.Constraint{Lower: lower, Upper: upper})
}

// addVariable adds one that has the given entry in the last row.
func (p plant) addVariable(v qp.Variable, entry float64) {
	p.A = append(p.A, qp.Entry{Row: len(p.Constraints) - 1, Column: len(p.Variables), Value: entry})
	p.Variables = append(p.Variables, v)
}

// boundAll puts large bounds in place of the infinite ones.
func (p plant) boundAll() {
	for j, v := range p.Variables {
		p.Variables[j].Lower, p.Variables[j].Upper = max(v.Lower, -p.big()), min(v.Upper, p.big())
	}
	for i, c := range p.Constraints {
		if p.IntN(2) == 0 {
			p.Constraints[i].Lower, p.Constraints[i].Upper = max(c.Lower, -p.big()), min(c.Upper, p.big())
		}
	}
}

// soften lets the rows be violated, at penalties too large to be worth it.
func (p plant) soften() {
	for i := range p.Constraints {
		p.A = append(p.A, qp.Entry{Row: i, Column: len(p.Variables), Value: float64(1 - 2*p.IntN(2))})
		p.Variables = append(p.Variables, qp.Variable{Cost: p.big(), Upper: inf})
	}
}

// contradict adds two rows that are 2 apart.
func (p plant) contradict() {
	row, value := p.someRow()
	p.addRow(row, value+2, inf)
	p.addRow(row, -inf, value)
}

// link is the planted variables' part in a row with far values. Half of the plants have none.
func (p plant) link() []float64 {
	if !p.isLinked {
		return nil
	}
	row, _ := p.someRow()
	return row
}

// addRay adds a pair of variables that gain by growing together, up to a limit.
func (p plant) addRay(limit float64) {
	p.addRow(p.link(), -inf, 1)
	p.addVariable(qp.Variable{Cost: -1, Upper: limit}, 1)
	p.addVariable(qp.Variable{Upper: inf}, -1)
}

// smallObjective is that of the planted variables alone.
func (p plant) smallObjective(x []float64) (sum float64) {
	for j := range p.x {
		sum += p.Variables[j].Cost * x[j]
	}
	for _, e := range p.P {
		if e.Row >= len(p.x) {
			continue
		}
		term := e.Value * x[e.Row] * x[e.Column]
		if e.Row == e.Column {
			term /= 2
		}
		sum += term
	}
	return sum
}

// Each case changes a plant, and returns the right status and the values of any variables that follow
// the planted ones. NaN stands for any value.
var largeNumberCases = map[string]func(p plant) (solver.Status, []float64){
	"idle bounds": func(p plant) (solver.Status, []float64) {
		p.boundAll()
		return solver.Solved, nil
	},
	"idle penalties": func(p plant) (solver.Status, []float64) {
		p.soften()
		p.boundAll()
		return solver.Solved, make([]float64, len(p.Constraints))
	},
	"infeasible": func(p plant) (solver.Status, []float64) {
		p.soften()
		p.addRay(inf)
		p.contradict()
		p.boundAll()
		return solver.Infeasible, nil
	},
	"infeasible far out": func(p plant) (solver.Status, []float64) {
		far := p.big()
		p.addRow(nil, -inf, -2)
		p.addVariable(qp.Variable{Lower: far, Upper: inf}, 1)
		p.addVariable(qp.Variable{Upper: far}, -1)
		return solver.Infeasible, nil
	},
	"unbounded": func(p plant) (solver.Status, []float64) {
		p.soften()
		p.boundAll()
		p.addRay(p.big())
		p.addRay(inf)
		return solver.Unbounded, nil
	},
	"active bounds": func(p plant) (status solver.Status, rest []float64) {
		p.boundAll()
		for range 1 + p.IntN(3) {
			limit := p.big()
			p.addRay(limit)
			rest = append(rest, limit, math.NaN())
		}
		return solver.Solved, rest
	},
	"forced far out": func(p plant) (solver.Status, []float64) {
		far := p.big()
		p.addRow(p.link(), 1, 1)
		p.addVariable(qp.Variable{Cost: 1, Lower: far, Upper: inf}, 1)
		p.addVariable(qp.Variable{Upper: inf}, -1)
		return solver.Solved, []float64{far, math.NaN()}
	},
	// A row that the solution meets is drawn tighter by a demand, of which 3 cannot be met.
	"paid penalties": func(p plant) (status solver.Status, rest []float64) {
		for range 1 + p.IntN(3) {
			row, value := p.someRow()
			p.addRow(row, -inf, value)
			p.addRow(row, value+3, inf)
			p.addVariable(qp.Variable{Cost: p.big(), Upper: inf}, 1)
			rest = append(rest, 3)
		}
		p.boundAll()
		return solver.Solved, rest
	},
	"idle squares": func(p plant) (solver.Status, []float64) {
		p.soften()
		for j := len(p.x); j < len(p.Variables); j++ {
			p.P = append(p.P, qp.Entry{Row: j, Column: j, Value: max(p.Variables[j].Cost, 1e10)})
			p.Variables[j].Cost = 0
		}
		return solver.Solved, nil
	},
	"paid squares": func(p plant) (solver.Status, []float64) {
		row, value := p.someRow()
		p.addRow(row, -inf, value)
		p.addRow(row, value+3, inf)
		p.addVariable(qp.Variable{Lower: -inf, Upper: inf}, 1)
		p.P = append(p.P, qp.Entry{Row: len(p.x), Column: len(p.x), Value: p.big()})
		return solver.Solved, []float64{3}
	},
}

// A wrong verdict or optimum always fails. A few plants may end with no verdict, or at a needlessly far point.
func TestLargeBoundsAndPenaltiesLeaveThePlantedAnswer(t *testing.T) {
	const seeds = 200
	for name, change := range largeNumberCases {
		t.Run(name, func(t *testing.T) {
			var misses []uint64
			for seed := range uint64(seeds) {
				p := newPlant(seed)
				status, rest := change(p)
				r := solve(p.Problem)
				checkCertificate(t, p.Problem, r)
				switch {
				case r.Run.Status == solver.Stalled:
					misses = append(misses, seed)
				case r.Run.Status != status:
					t.Errorf("%s: %s (%s), want %s", p.Name, r.Run.Status, r.Run.Reason, status)
				case status != solver.Solved:
				case !p.isSensible(r.X):
					misses = append(misses, seed)
				default:
					p.checkPoint(t, r.X, rest)
				}
			}
			allowed := seeds / 200
			if strings.HasSuffix(name, "squares") {
				allowed = seeds / 40
			}
			t.Logf("missed the seeds %v", misses)
			if len(misses) > allowed {
				t.Errorf("that is more than %d", allowed)
			}
		})
	}
}

func (p plant) isSensible(x []float64) bool {
	const far = 1e6
	return floats.Norm(x[:len(p.x)], inf) <= far || p.isLinked && floats.Norm(x[len(p.x):], inf) >= far
}

func (p plant) checkPoint(t *testing.T, x, rest []float64) {
	t.Helper()
	got, want := p.smallObjective(x), p.smallObjective(p.x)
	// At a farther point the rounding of x alone changes it more.
	if floats.Norm(x[:len(p.x)], inf) < 1e4 && math.Abs(got-want) > 1e-5*max(1, math.Abs(want)) {
		t.Errorf("%s: the objective is %g, want %g", p.Name, got, want)
	}
	for k, want := range rest {
		if got := x[len(p.x)+k]; math.Abs(got-want) > 1e-9*max(1, want) {
			t.Errorf("%s: variable %d is %g, want %g", p.Name, len(p.x)+k, got, want)
		}
	}
}

func TestABoundFrom1e20UpIsInfinite(t *testing.T) {
	for bound, want := range map[float64]solver.Status{9e19: solver.Solved, 1e20: solver.Unbounded, 1e30: solver.Unbounded} {
		onVariable := &qp.Problem{Variables: []qp.Variable{{Cost: -1, Upper: bound}}}
		onRow := &qp.Problem{
			Variables:   []qp.Variable{{Cost: 1, Lower: -inf, Upper: inf}},
			Constraints: []qp.Constraint{{Lower: -bound}}, A: []qp.Entry{{Value: 1}},
		}
		for _, p := range []*qp.Problem{onVariable, onRow} {
			if r := solve(p); r.Run.Status != want || want == solver.Solved && r.Objective != -bound {
				t.Errorf("%g: %s at %g, want %s", bound, r.Run.Status, r.Objective, want)
			}
		}
		if onVariable.Variables[0].Upper != bound {
			t.Error("the problem was changed")
		}
	}
}
