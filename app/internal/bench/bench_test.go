package bench

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestIterationsLandNearThePapers(t *testing.T) {
	compared := 0
	for _, r := range must(Run(context.Background(), Config{Sizes: []int{100, 500}, Instances: 10, Seed: 5}, Watcher{})) {
		if r.Solved != 10 || r.Stats[ErrorX].Max > 1e-5 {
			t.Errorf("%v: %d solved, with errors up to %g", r.Key, r.Solved, r.Stats[ErrorX].Max)
		}
		if paper, ok := Paper(r.Key, Iterations); ok {
			if compared++; math.Abs(r.Stats[Iterations].Mean/paper.Mean-1) > 0.3 {
				t.Errorf("%v: %g iterations, and the paper has %g", r.Key, r.Stats[Iterations].Mean, paper.Mean)
			}
		}
	}
	if compared != 14 {
		t.Errorf("compared %d rows", compared)
	}
}

func TestThePapersTablesAreReadWhole(t *testing.T) {
	for key, stats := range published() {
		for m, s := range stats {
			if s.Min <= 0 || s.Min > s.Mean || s.Mean > s.Max || m < 0 {
				t.Errorf("%v, measure %d: %v", key, m, s)
			}
		}
	}
	if got, _ := Paper(Key{"pd", solver.StopStep, 6000, "drt"}, Seconds); len(published()) != 35 || got.Mean != 101.6311 {
		t.Errorf("%d rows, and %v seconds", len(published()), got)
	}
}

func TestTheNewFamiliesPassTheOutsideCheck(t *testing.T) {
	for _, r := range must(Run(context.Background(), Config{Families: []string{"minus-e", "four-op"}, Sizes: []int{2, 61}, Instances: 3}, Watcher{})) {
		if r.Solved != 3 || r.Stats[ErrorX].Max > 1e-3 {
			t.Errorf("%v: %d solved, with errors up to %g", r.Key, r.Solved, r.Stats[ErrorX].Max)
		}
	}
}

func TestTheOutsideCheckFailsWrongAnswers(t *testing.T) {
	solutions := map[string]*trial{}
	for _, f := range Families[2:] {
		trial := &trial{problem: must(newProblem(context.Background(), f, 60, 1)), ctx: context.Background(), tick: func() {}}
		must(0, trial.estimate(&trial.whole, nil))
		must(0, trial.findSolution())
		nudged := slices.Clone(trial.solution)
		nudged[floats.MaxIdx(nudged)] += 1e-3
		if trial.naturalResidual(nudged) <= optimalEnough || trial.naturalResidual(make([]float64, 60)) < 1 {
			t.Errorf("%s: a nudged answer, or 0, passes", f.Name)
		}
		solutions[f.Name] = trial
	}
	if solutions["four-op"].naturalResidual(solutions["minus-e"].solution) < 0.1 {
		t.Error("the solution without F₁ passes for the one with it")
	}
}

// plain multiplies with no trick at all.
type plain struct{ *problem }

func (p plain) ApplyLinear(dst, v []float64) {
	for i := range dst {
		dst[i] = floats.Dot(p.Q.RawRowView(i), v)
	}
}

// rowsRead counts the rows that products need.
type rowsRead struct {
	q    solver.Affine
	rows int
}

func (r *rowsRead) ApplyLinear(dst, v []float64) {
	r.rows += floats.Count(func(x float64) bool { return x != 0 }, v)
	r.q.ApplyLinear(dst, v)
}

func TestSavingWorkChangesNoStep(t *testing.T) {
	for seed := range uint64(12) {
		p := must(newProblem(context.Background(), Families[seed%3], 150, seed))
		norm := p.Spectrum[149]
		for _, method := range p.family.Methods {
			steps := func(q solver.Affine) (all [][]float64) {
				must(solver.Solve(context.Background(), p.with(q, norm), p.Z0, p.method(method, q, norm), solver.Settings{MaxIterations: 40, OnStep: func(s *solver.Step) {
					all = append(all, slices.Concat(s.X, s.Z, []float64{float64(s.Inner), float64(len(s.Kind))}))
				}}))
				return all
			}
			saving, wasting := &rowsRead{q: p.q}, &rowsRead{q: plain{p}}
			if !slices.EqualFunc(steps(newReusing(saving, p.K)), steps(wasting), func(a, b []float64) bool { return floats.EqualApprox(a, b, 1e-11) }) {
				t.Errorf("%s on %s takes other steps", method, p.family.Name)
			}
			if method == "drt" && p.family.e > 0 && saving.rows >= wasting.rows {
				t.Errorf("reuse leaves %d rows of %d to read", saving.rows, wasting.rows)
			}
		}
	}
}

func TestASeedRepeatsItsCounts(t *testing.T) {
	counts := func(seed uint64) (all []Stat) {
		for _, r := range must(Run(context.Background(), Config{Sizes: []int{300}, Instances: 2, Seed: seed}, Watcher{})) {
			all = append(all, r.Stats[Iterations:]...)
		}
		return all
	}
	if first := counts(3); !slices.Equal(first, counts(3)) || slices.Equal(first, counts(4)) {
		t.Error("the seed does not decide the counts")
	}
}

func TestCancellingKeepsWhatIsFinished(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	started := 0
	rows, err := Run(ctx, Config{Sizes: []int{6000, 50}, Families: []string{"pd"}, Instances: 9}, Watcher{Progress: func(Progress) {
		if started++; started == 4 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) || len(rows) != 6 || rows[5].N != 50 || rows[5].Instances != 3 {
		t.Errorf("%v, with the rows %v", err, rows)
	}
}

func TestBadConfigsAreRefusedBeforeAnyWork(t *testing.T) {
	for want, c := range map[string]Config{
		"the size is 2000000;":          {Sizes: []int{100, 2_000_000}},
		"the size is 1;":                {Sizes: []int{1}},
		"the size is -5;":               {Sizes: []int{-5}},
		`the family is "nsd"`:           {Families: []string{"nsd"}},
		`the method is "dr"`:            {Methods: []string{"dr"}},
		"tos has no place for the F1":   {Families: []string{"four-op"}, Methods: []string{"tos"}},
		"the number of instances is -1": {Instances: -1},
	} {
		if rows, err := Run(context.Background(), c, Watcher{}); rows != nil || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestASizeMustFitTheMemory(t *testing.T) {
	if err := checkSize(20_000, 4e9); err == nil || !strings.Contains(err.Error(), "n = 20000 needs 4.06 GB of memory, and 4 GB") {
		t.Errorf("got %v", err)
	}
	if err := checkSize(19_000, 4e9); err != nil {
		t.Error(err)
	}
}
