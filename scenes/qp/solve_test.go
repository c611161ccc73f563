package qp_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/nullstep-go/nullstep/scenes/qp"
	"github.com/nullstep-go/nullstep/solver"
)

// planted builds a sparse problem round a known solution. It is degenerate, P has a low rank, and
// rows and columns are scaled by up to 10^±spread.
func planted(seed uint64, n, m int, spread float64) (p *qp.Problem, optimum float64) {
	rng := rand.New(rand.NewPCG(seed, 1))
	scale := func() float64 { return math.Pow(10, spread*(2*rng.Float64()-1)) }
	near := func(j int) int { return (j + rng.IntN(30)) % n }
	p = &qp.Problem{Name: "planted", Variables: make([]qp.Variable, n)}
	x, unit, px, force := make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, n)
	// around gives bounds on a value, and a multiplier that suits them.
	around := func(value, unit float64) (lower, upper, multiplier float64) {
		push := float64(min(rng.IntN(4), 1)) * rng.Float64() / unit
		switch rng.IntN(6) {
		case 0:
			return value, value, rng.NormFloat64() / unit
		case 1, 2:
			return value, inf, -push
		case 3:
			return -inf, value, push
		case 4:
			return value - unit*rng.Float64(), inf, 0
		}
		return -inf, inf, 0
	}
	for j := range x {
		unit[j] = scale()
		x[j] = unit[j] * rng.NormFloat64()
		p.Variables[j].Lower, p.Variables[j].Upper, force[j] = around(x[j], unit[j])
	}
	for range rng.IntN(n / 2) {
		i := rng.IntN(n)
		j := (near(i) + 1) % n
		if u, v := rng.NormFloat64()/unit[i], rng.NormFloat64()/unit[j]; i != j {
			p.P = append(p.P, qp.Entry{Row: i, Column: i, Value: u * u}, qp.Entry{Row: j, Column: j, Value: v * v}, qp.Entry{Row: i, Column: j, Value: u * v})
			px[i], px[j] = px[i]+u*(u*x[i]+v*x[j]), px[j]+v*(u*x[i]+v*x[j])
		}
	}
	for i := range m {
		size, value, first, centre := scale(), 0.0, len(p.A), rng.IntN(n)
		for range 2 + rng.IntN(5) {
			j := near(centre)
			p.A = append(p.A, qp.Entry{Row: i, Column: j, Value: size * rng.NormFloat64() / unit[j]})
			value += p.A[len(p.A)-1].Value * x[j]
		}
		lower, upper, multiplier := around(value, size)
		p.Constraints = append(p.Constraints, qp.Constraint{Lower: lower, Upper: upper})
		for _, e := range p.A[first:] {
			force[e.Column] += e.Value * multiplier
		}
	}
	for j := range x {
		p.Variables[j].Cost = -px[j] - force[j]
		optimum += (px[j]/2 + p.Variables[j].Cost) * x[j]
	}
	return p, optimum
}

func solve(p *qp.Problem) qp.Result {
	return must(qp.Solve(context.Background(), p, qp.Settings{MaxIterations: 2000}))
}

func TestDegenerateBadlyScaledProblemsReachThePlantedOptimum(t *testing.T) {
	for seed := range uint64(120) {
		n := []int{5, 40, 300}[seed%3]
		if seed < 3 {
			n = 3000
		}
		p, want := planted(seed, n, n*int(1+seed%4)/2, float64(seed%5)*0.75)
		r := solve(p)
		if checkFeasible(t, p, r.X); r.Run.Status != solver.Solved || math.Abs(r.Objective-want) > 1e-5*max(1, math.Abs(want)) {
			t.Errorf("seed %d: %s at %g after %d steps, want %g", seed, r.Run.Status, r.Objective, r.Run.Iterations, want)
		}
	}
}

func TestANarrowGapIsInfeasibleAndNoGapIsSolved(t *testing.T) {
	for seed := range uint64(60) {
		for gap, want := range map[float64]solver.Status{1e-4: solver.Infeasible, 0: solver.Solved} {
			p, _ := planted(seed, 5+int(seed), int(seed), float64(seed%2))
			row := slices.Clone(solve(p).X[:3])
			at := floats.Sum(row)
			for k, c := range []qp.Constraint{{Lower: at + gap, Upper: inf}, {Lower: -inf, Upper: at}} {
				for j := range row {
					p.A = append(p.A, qp.Entry{Row: int(seed) + k, Column: j, Value: 1})
				}
				p.Constraints = append(p.Constraints, c)
			}
			r := solve(p)
			checkCertificate(t, p, r)
			if r.Run.Status != want {
				t.Errorf("seed %d, gap %g: %s after %d steps", seed, gap, r.Run.Status, r.Run.Iterations)
			}
		}
	}
}

func TestAFeasibleSetOfOnePointIsSolved(t *testing.T) {
	p := &qp.Problem{
		Variables:   []qp.Variable{{Cost: 1, Lower: 1, Upper: inf}, {Cost: -7, Lower: 2, Upper: inf}},
		Constraints: []qp.Constraint{{Lower: -inf, Upper: 3}},
		A:           []qp.Entry{{Column: 0, Value: 1}, {Column: 1, Value: 1}},
	}
	if r := solve(p); r.Run.Status != solver.Solved || !floats.EqualApprox(r.X, []float64{1, 2}, 1e-6) {
		t.Errorf("%s at %v", r.Run.Status, r.X)
	}
}

func TestARayIsUnboundedAndAFarBottomIsNot(t *testing.T) {
	for seed := range uint64(40) {
		for curvature, want := range map[float64]solver.Status{0: solver.Unbounded, 1e-7: solver.Solved} {
			n := 5 + int(seed)
			p, _ := planted(seed, n, n/2, 1)
			p.Variables = append(p.Variables, qp.Variable{Cost: -1, Upper: inf}, qp.Variable{Cost: 0.5, Upper: inf})
			p.Constraints = append(p.Constraints, qp.Constraint{Lower: -inf, Upper: 1})
			p.A = append(p.A, qp.Entry{Row: n / 2, Column: n, Value: 1}, qp.Entry{Row: n / 2, Column: n + 1, Value: -1}, qp.Entry{Row: n / 2, Value: 1})
			p.P = append(p.P, qp.Entry{Row: n, Column: n, Value: curvature})
			r := solve(p)
			checkCertificate(t, p, r)
			if r.Run.Status != want {
				t.Errorf("seed %d, curvature %g: %s after %d steps", seed, curvature, r.Run.Status, r.Run.Iterations)
			}
		}
	}
}

func TestThePapersMethodAgreesWithThePracticalMode(t *testing.T) {
	for seed := range uint64(5) {
		p, want := planted(seed, 8, 4, 0)
		r := must(qp.Solve(context.Background(), p, qp.Settings{Method: solver.DRT{}}))
		if r.Run.Status != solver.Solved || math.Abs(r.Objective-want) > 1e-5*max(1, math.Abs(want)) || r.PolishSteps > 0 {
			t.Errorf("seed %d: %s at %g, want %g", seed, r.Run.Status, r.Objective, want)
		}
	}
}

func TestBadProblemsAndEarlyEnds(t *testing.T) {
	free := qp.Variable{Lower: -inf, Upper: inf}
	saddle := &qp.Problem{Variables: []qp.Variable{free, free}, P: []qp.Entry{{Value: 1}, {Row: 1, Column: 1, Value: 1}, {Row: 1, Value: 1.01}}}
	if _, err := qp.Solve(context.Background(), saddle, qp.Settings{}); !errors.Is(err, qp.ErrNonConvex) {
		t.Errorf("a saddle gave %v", err)
	}
	for _, p := range []*qp.Problem{{}, {Variables: []qp.Variable{{Cost: math.NaN()}}}, {Variables: []qp.Variable{free}, A: []qp.Entry{{Value: 1}}}} {
		if _, err := qp.Solve(context.Background(), p, qp.Settings{}); err == nil {
			t.Errorf("%+v was accepted", p)
		}
	}
	if r := solve(&qp.Problem{Variables: []qp.Variable{{Name: "w", Lower: 2, Upper: 1}}}); r.Run.Status != solver.Infeasible {
		t.Errorf("crossed bounds are %s", r.Run.Status)
	}
	p, _ := planted(1, 300, 300, 2)
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	if r := must(qp.Solve(ctx, p, qp.Settings{OnStep: func(*solver.Step) { cancel() }})); r.Run.Status != solver.Cancelled {
		t.Errorf("a cancelled run is %s", r.Run.Status)
	}
	if r := must(qp.Solve(context.Background(), p, qp.Settings{MaxIterations: 3})); r.Run.Status != solver.IterationLimit {
		t.Errorf("a run of three steps is %s", r.Run.Status)
	}
}

func TestNilIsAnError(t *testing.T) {
	p := &qp.Problem{Variables: []qp.Variable{{Upper: 1}}}
	var warm qp.Solver
	var noSolver *qp.Solver
	var noContext context.Context
	must(warm.Solve(t.Context(), p))
	for name, call := range map[string]func() (qp.Result, error){
		"problem":      func() (qp.Result, error) { return qp.Solve(t.Context(), nil, qp.Settings{}) },
		"next problem": func() (qp.Result, error) { return warm.Solve(t.Context(), nil) },
		"solver":       func() (qp.Result, error) { return noSolver.Solve(t.Context(), p) },
		"context":      func() (qp.Result, error) { return qp.Solve(noContext, p, qp.Settings{}) },
		"inner solver": func() (qp.Result, error) {
			return qp.Solve(t.Context(), p, qp.Settings{WrapInner: func(solver.InnerSolver) solver.InnerSolver { return nil }})
		},
	} {
		if _, err := call(); err == nil || !strings.Contains(err.Error(), "nil") {
			t.Errorf("a nil %s gave %v", name, err)
		}
	}
}

func TestAVariableWhoseBoundsAreLeftOutIsNoted(t *testing.T) {
	r := solve(&qp.Problem{Variables: []qp.Variable{{Name: "x", Cost: -2}}, P: []qp.Entry{{Value: 2}}})
	if r.X[0] != 0 || len(r.Notes) != 1 || !strings.Contains(r.Notes[0], `fixes "x"`) {
		t.Errorf("%v with the notes %q", r.X, r.Notes)
	}
	if r = solve(parse("min x\nst\nbounds\n x = 0\nend")); r.Notes != nil {
		t.Errorf("a file's fixed variable has the notes %q", r.Notes)
	}
}

func TestAFarSolutionIsNeitherInfeasibleNorPassedOver(t *testing.T) {
	doubling := &qp.Problem{Variables: []qp.Variable{{Lower: 1, Upper: inf}}}
	for i := range 19 {
		doubling.Variables, doubling.Constraints = append(doubling.Variables, qp.Variable{Upper: inf}), append(doubling.Constraints, qp.Constraint{Upper: inf})
		doubling.A = append(doubling.A, qp.Entry{Row: i, Column: i, Value: -2}, qp.Entry{Row: i, Column: i + 1, Value: 1})
	}
	doubling.Variables[19].Cost = 1
	for want, p := range map[float64]*qp.Problem{
		1 << 19: doubling,
		1e5: {
			Variables:   []qp.Variable{{Cost: 1, Upper: inf}, {Upper: inf}},
			Constraints: []qp.Constraint{{Lower: 1, Upper: inf}}, A: []qp.Entry{{Value: 1e-5}, {Column: 1, Value: -1}},
		},
		-499: {Variables: []qp.Variable{{Cost: -5e-7, Upper: 1e9}, {Cost: 1, Lower: 1, Upper: 2}}},
	} {
		if r := solve(p); r.Run.Status != solver.Solved || math.Abs(r.Objective/want-1) > 1e-5 {
			t.Errorf("%s at %g, want %g", r.Run.Status, r.Objective, want)
		}
	}
}

// The nearest convex sequence to a concave one is its line of least squares. The rows are nearly dependent.
func TestALongChainOfSecondDifferencesIsSolved(t *testing.T) {
	const n = 10_000
	p, at, data := &qp.Problem{}, make([]float64, n), make([]float64, n)
	for j := range n {
		at[j] = float64(j) / n
		data[j] = math.Sqrt(at[j])
		p.Variables, p.P = append(p.Variables, qp.Variable{Cost: -data[j], Lower: -inf, Upper: inf}), append(p.P, qp.Entry{Row: j, Column: j, Value: 1})
		if j >= 2 {
			p.Constraints = append(p.Constraints, qp.Constraint{Upper: inf})
			p.A = append(p.A, qp.Entry{Row: j - 2, Column: j - 2, Value: 1}, qp.Entry{Row: j - 2, Column: j - 1, Value: -2}, qp.Entry{Row: j - 2, Column: j, Value: 1})
		}
	}
	start, _ := stat.LinearRegression(at, data, nil, false)
	for _, tol := range []float64{0, 1e-2} {
		r := must(qp.Solve(t.Context(), p, qp.Settings{Tol: tol}))
		if r.Run.Status != solver.Solved || math.Abs(r.X[0]-start) > max(1e-4, tol) {
			t.Errorf("tolerance %g: %s from %g, want %g", tol, r.Run.Status, r.X[0], start)
		}
	}
	// Splitting meets a loose tolerance at once, far from the answer.
	for _, settings := range []qp.Settings{{Method: solver.TOS{}}, {MaxMemory: 1}} {
		settings.Tol, settings.MaxIterations = 1e-3, 200
		if r := must(qp.Solve(t.Context(), p, settings)); r.Run.Status == solver.Solved {
			t.Errorf("%+v: solved from %g, want %g", settings, r.X[0], start)
		}
	}
}

func TestAProblemWhoseFactorDoesNotFitIsSolvedWithout(t *testing.T) {
	p := packing(400, 1, 20)
	want := solve(p).Objective
	for memory, factorises := range map[uint64]bool{30_000: false, 0: true} {
		r := must(qp.Solve(t.Context(), p, qp.Settings{MaxMemory: memory}))
		checkFeasible(t, p, r.X)
		if r.Run.Status != solver.Solved || math.Abs(r.Objective/want-1) > 1e-6 || r.PolishSteps > 0 != factorises {
			t.Errorf("in %d bytes: %s at %g, want %g; %d factorisations", memory, r.Run.Status, r.Objective, want, r.PolishSteps)
		}
	}
	_, err := qp.Solve(t.Context(), p, qp.Settings{MaxMemory: 30_000, Method: solver.DRT{}})
	if err == nil || !strings.Contains(err.Error(), "1000 entries, which is the limit with the memory") {
		t.Errorf("the method as printed needs the factor, but got %v", err)
	}
}

// The least polynomial over the sine has powers down to 10⁻⁵⁷ in its rows, which must not steer the scaling.
func TestTinyEntriesDoNotSpoilTheScaling(t *testing.T) {
	p := &qp.Problem{}
	for j := range 20 {
		p.Variables = append(p.Variables, qp.Variable{Cost: 1 / float64(j+1), Lower: -inf, Upper: inf})
		p.P = append(p.P, qp.Entry{Row: j, Column: j, Value: 1 / float64(j+1)})
	}
	for i := range 1001 {
		at := float64(i) / 1000
		p.Constraints = append(p.Constraints, qp.Constraint{Lower: math.Sin(at), Upper: inf})
		for j := range p.Variables {
			p.A = append(p.A, qp.Entry{Row: i, Column: j, Value: math.Pow(at, float64(j))})
		}
	}
	// This is KSIP of Maros and Mészáros's collection.
	if r := solve(p); r.Run.Status != solver.Solved || math.Abs(r.Objective-0.57579794) > 1e-6 {
		t.Errorf("%s at %g", r.Run.Status, r.Objective)
	}
}
