package qp_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/nullstep-go/nullstep/scenes/qp"
	"github.com/nullstep-go/nullstep/solver"
)

// transport ships the supplies to meet the demands, at costs so few that many plans tie.
func transport(rng *rand.Rand, supplies, demands []float64, upper float64) *qp.Problem {
	p := &qp.Problem{}
	for _, amount := range slices.Concat(supplies, demands) {
		p.Constraints = append(p.Constraints, qp.Constraint{Lower: amount, Upper: amount})
	}
	for i := range supplies {
		for k := range demands {
			j := len(p.Variables)
			p.Variables = append(p.Variables, qp.Variable{Cost: float64(rng.IntN(5)), Upper: upper})
			p.A = append(p.A, qp.Entry{Row: i, Column: j, Value: 1}, qp.Entry{Row: len(supplies) + k, Column: j, Value: 1})
		}
	}
	return p
}

func isWhole(x []float64) bool {
	return !slices.ContainsFunc(x, func(value float64) bool { return value != math.Round(value) })
}

func TestATransportPlanIsInWholeNumbers(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 3))
	for k := range 200 {
		supplies, demands := make([]float64, 2+rng.IntN(20)), make([]float64, 2+rng.IntN(20))
		for range 60 {
			amount := float64(rng.IntN([]int{3, 100, 1_000_000}[k%3]))
			supplies[rng.IntN(len(supplies))] += amount
			demands[rng.IntN(len(demands))] += amount
		}
		p := transport(rng, supplies, demands, []float64{inf, 1e15}[k%2])
		r := solve(p)
		if checkFeasible(t, p, r.X); r.Run.Status != solver.Solved || !isWhole(r.X) {
			t.Errorf("plan %d: %s at %v", k, r.Run.Status, r.X)
		}
	}
}

func TestAnAssignmentIsNotUniqueJustIfTwoTie(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 4))
	for k := range 300 {
		n := 2 + k%5
		ones := slices.Repeat([]float64{1}, n)
		p := transport(rng, ones, ones, inf)
		best, ties := inf, 0
		for _, jobs := range combin.Permutations(n, n) {
			cost := 0.0
			for i, job := range jobs {
				cost += p.Variables[i*n+job].Cost
			}
			if cost < best {
				best, ties = cost, 0
			}
			if cost == best {
				ties++
			}
		}
		if r := solve(p); r.Objective != best || !isWhole(r.X) || r.NotUnique != (ties > 1) {
			t.Errorf("problem %d: %g at %v, not unique: %t; want %g, reached %d times", k, r.Objective, r.X, r.NotUnique, best, ties)
		}
	}
}

func TestATransportPlanHasWholeShadowPricesOfWhichOneIsZero(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 5))
	for k := range 50 {
		r := solve(transport(rng, []float64{35, 50, 40}, []float64{45, 20, 30, 30}, inf))
		saysSo := len(r.Notes) == 1 && strings.Contains(r.Notes[0], "shadow prices are not unique")
		if !isWhole(r.Duals) || !slices.Contains(r.Duals, 0) || !saysSo {
			t.Errorf("plan %d: %v, with the notes %q", k, r.Duals, r.Notes)
		}
	}
	if r := solve(parse("max 3 x + 5 y\nst x <= 4\n 2 y <= 12\n 3 x + 2 y <= 18\nend")); r.Notes != nil {
		t.Errorf("unique prices have the notes %q", r.Notes)
	}
}

func TestOnlyATrueTieIsNotUnique(t *testing.T) {
	for text, want := range map[string]bool{
		"min x + y\nst x + y >= 1":                                              true,
		"min x + 1.000000001 y\nst x + y >= 1":                                  false,
		"min x\nst x + y >= 1\n y <= 1\n x + y <= 1":                            false,
		"min x\nst x + 0 y >= 1":                                                true,
		"max x + y\nst x + y <= 1\nbounds x free\n y free":                      true,
		"min x + 2 y + 1e15 s\nst x + y + s >= 3\n x + y <= 2":                  false,
		"min 1e16 x + 10000000000000002 y + z\nst x + y >= 1":                   false,
		"min x + y + 1e15 s\nst x + y + s >= 3\n x + y <= 2":                    true,
		"min [ 2 x^2 + 4 x * y + 2 y^2 ] / 2 - 2 x - 2 y\nst":                   true,
		"min [ 2 x^2 + 4 x * y + 2.000001 y^2 ] / 2 - 2 x - 2 y\nst":            false,
		"min [ 2 x^2 + 4 x * y + 2 y^2 ] / 2\nst":                               false,
		"min [ 2 x^2 ] / 2\nst x + y <= 3":                                      true,
		"min [ 2 x^2 + 2 y^2 ] / 2 - x\nst x + y = 3\nbounds x free\n y <= 1e9": false,
	} {
		if r := solve(parse(text + "\nend")); r.Run.Status != solver.Solved || r.NotUnique != want {
			t.Errorf("%q: %s at %v, not unique: %t", text, r.Run.Status, r.X, r.NotUnique)
		}
	}
}
