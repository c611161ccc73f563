package typed_test

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/nullstep-go/nullstep/scenes/typed"
	"github.com/nullstep-go/nullstep/solver"
)

// awkward has problems that rounding, a scale or a tie makes hard to judge, with their optimal values.
var awkward = map[string]float64{
	"min x s.t. x^2 - 4x + 3 <= 0":                                                                    1,
	"min y s.t. y >= 2x^2 + x":                                                                        -0.125,
	"min x s.t. x^2 + y^2 - 6x + 8 <= 0":                                                              2,
	"min max(2x^2 + x, y^2)":                                                                          0,
	"min x s.t. x^2 - 2000000x + 999999999999 <= 0":                                                   999999,
	"minimize x + y subject to y >= 1, 100000y <= x":                                                  100001,
	"minimize x + y subject to y >= 1, 1e12y <= x":                                                    1e12 + 1,
	"maximize x subject to x^1.1 <= 100x":                                                             1e20,
	"min x + 2y + 1e8s s.t. x+y+s>=3, x,y,s>=0, x<=2":                                                 4,
	"min x + 2y + 1e19s + exp(x) s.t. x+y+s>=3, x,y,s>=0, x<=2":                                       7,
	"min exp(x) + exp(y) + 1e19|x + y - 0.3|":                                                         2 * math.Exp(0.15),
	"min x1 - 2x2 s.t. -4x1 + 3x2 = -4, 0 <= x <= 1e19":                                               -1.25e19,
	"min x2 s.t. sqrt(x1^2 + x2^2) <= x1":                                                             0,
	"min 7y s.t. norm(4x, y - 1) <= 4x":                                                               7,
	"min 4x - 3y + 1 s.t. 5norm(x, y) <= 3x + 4y":                                                     1,
	"min x - y + 1 s.t. sqrt(2x^2 + 2y^2) <= x + y":                                                   1,
	"min exp(-y) s.t. norm(x, y) <= x":                                                                1,
	"min y s.t. norm(x, y) <= x, y >= -1":                                                             0,
	"min exp(-x) s.t. x^2/y <= 0, y >= 0":                                                             1,
	"max 56sqrt(K*L) - 49K - 16L + 1 s.t. K, L >= 0":                                                  1,
	"min 200norm(pos(-y - 1), u - 3) + z s.t. 3u^2 + 2z^2 + z <= 30, (y + 1)^2 + 2u^2 + z^2 <= 20.25": -1.5,
	"min x + 1e17 s s.t. x + s >= 2, 0 <= x <= 1, s >= 0":                                             1e17,
	"min -x s.t. x <= 1e30":                                                                           -1e30,
	"min (a+20240101b-3)^2+(a+20240102b-5)^2":                                                         0,
	"min 1e20(x - y)^2 + x*y - y":                                                                     -0.25,
	"min (x-1)^2 + 2|x|":                                                                              1,
	"min cosh(w/2) s.t. w, x, u >= 0, x + u + w <= 11, x^2/u <= 6":                                    1,
	"min softplus(1/x) + x s.t. x>=0":                                                                 2.294642021947,
	"min cosh(x)^1.5 - x":                                                                             0.6903640180709,
	"min exp(1000 - x) + x":                                                                           1001,
	"min y s.t. y >= exp(x), x >= 20":                                                                 math.Exp(20),
	"min y s.t. y >= exp(x), x >= 100":                                                                math.Exp(100),
	"min x s.t. y >= 1/x, x >= 1e-12":                                                                 1e-12,
	"min exp(x) s.t. x + y >= 0.3, x <= 0.1, y <= 0.2":                                                math.Exp(0.1),
	"min exp(x) s.t. 0.1x + 0.2y = 0.3, x + 2y = 3, y <= 1":                                           math.E,
	"min exp(z) - z + 0.1x + 0.3y s.t. x + 3y >= 1":                                                   1.1,
	"min x + y^2 s.t. x^2 <= y, exp(z) <= 5":                                                          -0.75 * math.Cbrt(0.25),
	"max -(x + 2z - 3)^2/(u + 2) - (u + 3)^2 - x^2 s.t. u + 2 >= 0":                                   -1,
}

func TestAwkwardProblemsAreSolved(t *testing.T) {
	for text, want := range awkward {
		p, answer := solve(t, text)
		if got, _ := p.Objective(answer.X); answer.Status != solver.Solved || !(math.Abs(got-want) <= 1e-11*math.Abs(want)) {
			t.Errorf("%s: %s at %g; want %g", text, answer.Status, got, want)
		}
	}
}

func TestAFarBoundDoesNotHideASmallTerm(t *testing.T) {
	_, answer := solve(t, "min exp(x) - y s.t. y <= 1e19, -1 <= x <= 1e19")
	if !slices.Equal(answer.X, vector{-1, 1e19}) {
		t.Errorf("%s at %v", answer.Status, answer.X)
	}
}

func TestAFeasibleProblemThatBarelyIsSoIsNotCalledInfeasible(t *testing.T) {
	if _, answer := solve(t, "min x s.t. y >= sqrt(x^2 + 1), y <= x + 1e-8"); answer.Status == solver.Infeasible {
		t.Errorf("%s, although x = y = 1e8 is feasible", answer.Reason)
	}
}

func TestTheSurfaceOfAConeGivesNoFalseVerdict(t *testing.T) {
	for text, wrong := range map[string]solver.Status{
		"max x - y s.t. sqrt(x*y) >= (x + y)/2, x, y >= 0": solver.Unbounded,
		"max x - y s.t. x^2/y + y <= 2x, y >= 0":           solver.Unbounded,
		"min y + 1e7(norm(x, y) - x)":                      solver.Solved,
		"min y + 1e8(norm(x, y) - x)":                      solver.Solved,
		"min y + 1e12(norm(x, y) - x)":                     solver.Solved,
	} {
		if _, answer := solve(t, text); answer.Status == wrong {
			t.Errorf("%s: %s %s at %v", text, wrong, answer.Reason, answer.X)
		}
	}
}

func TestARunShowsItsFeasiblePoint(t *testing.T) {
	p := parse(t, "max log(x) + log(y) s.t. x + 100y <= 2")
	r, _ := solver.Solve(t.Context(), p.Operators(), p.Lift(nil), solver.DRT{}, solver.Settings{})
	if answer := p.Review(t.Context(), r); answer.Status != solver.Solved || p.Value(2, answer.X) > 1e-14 {
		t.Errorf("%s at %v", answer.Status, answer.X)
	}
}

func TestActiveConstraintsHaveTheirMultipliers(t *testing.T) {
	for _, c := range []struct {
		text, active string
		want         vector
	}{
		{"minimize (u-3)^2 + 2(v+1)^2 + |u| subject to u + v <= 1, v <= 4", "u + v <= 1", vector{2.0 / 3}},
		{"max 3x + 5y s.t. x <= 4, 2y <= 12, 3x + 2y <= 18, x, y >= 0", "2y <= 12; 3x + 2y <= 18", vector{1.5, 1}},
		{"min x^2 + y^2 s.t. x + y = 2", "x + y = 2", vector{-2}},
		{"max log(x) + log(y) s.t. x + y = 4", "x + y = 4", vector{0.5}},
		{"min x + y s.t. x^2 + y^2 <= 2, x, y >= -1.5", "x^2 + y^2 <= 2", vector{0.5}},
		{"min exp(x) + y s.t. 0 <= x <= 1, 4y >= 8", "0 <= x; 4y >= 8", vector{1, 0.25}},
		{"min cosh(x) s.t. x >= 0", "x >= 0", vector{0}},
		{"field (x - 3, y) s.t. x <= 1", "x <= 1", vector{2}},
	} {
		_, answer := solve(t, c.text)
		if strings.Join(answer.Active, "; ") != c.active || !near(answer.Multipliers, c.want, 1e-9) {
			t.Errorf("%s: %q with %v; want %s with %v", c.text, answer.Active, answer.Multipliers, c.active, c.want)
		}
	}
}

func TestConstraintsThatOnlyTouchHaveNoMultipliers(t *testing.T) {
	for _, text := range []string{
		"min x s.t. x^2+y^2<=1, y>=1", "min x s.t. x^2 <= 0", "max sqrt(x) s.t. x <= 0", "max x^0.9 s.t. x <= 0",
		"min x log(x) s.t. x <= 0", "max entropy(p) + entropy(q) s.t. p + q = 1, p + 2q = 2", "min x s.t. norm(x, y) <= y",
	} {
		_, answer := solve(t, text)
		saysSo := len(answer.Notes) > 0 && strings.HasPrefix(answer.Notes[0], "no multiplier exists")
		if answer.Status != solver.Solved || answer.X[0] != 0 || answer.Multipliers != nil || !saysSo {
			t.Errorf("%s: %s at %v with %v and %q", text, answer.Status, answer.X, answer.Multipliers, answer.Notes)
		}
	}
}

func TestALinearProgramEndsOnAVertexAndSaysIfThereAreOthers(t *testing.T) {
	for text, isUnique := range map[string]bool{
		"min a + b + c + d s.t. a + b = 1, c + d = 1, a + c = 1, b + d = 1, a, b, c, d >= 0": false,
		"max x + y s.t. x + y <= 3, x, y >= 0":                                               false,
		"min |x - 1| + |x - 4|":                                                              false,
		"max 2x + y s.t. x + y <= 3, x, y >= 0":                                              true,
		"min x s.t. |x| + |y| <= 9, y = 0, |y| <= 5":                                         true,
	} {
		_, answer := solve(t, text)
		isFraction := func(x float64) bool { return x != math.Round(x) }
		if slices.ContainsFunc(answer.X, isFraction) || isUnique != (answer.Notes == nil) {
			t.Errorf("%s: %v, with the notes %q", text, answer.X, answer.Notes)
		}
	}
}

func TestAConflictLeavesOutWhatItCanSpare(t *testing.T) {
	for text, want := range map[string]string{
		"min x s.t. x^2 + y^2 <= 1, y <= 5, x >= -7, x + y >= 3, exp(x) <= 9": "x^2 + y^2 <= 1; x + y >= 3",
		"min x s.t. x, y, z >= 0, x + y <= 1, z <= 4, y >= 2, x + z <= 9":     "x >= 0; x + y <= 1; y >= 2",
	} {
		if _, answer := solve(t, text); strings.Join(answer.Conflict, "; ") != want {
			t.Errorf("%s: %s, %q", text, answer.Status, answer.Conflict)
		}
	}
}

func TestARunIsJudgedByItsPointAndNotByItsWord(t *testing.T) {
	for _, c := range []struct {
		text       string
		x          vector
		said, want solver.Status
	}{
		{"min (x - 1)^2 + 2|x|", vector{0}, solver.Stalled, solver.Solved},
		{"min (x - 1)^2 + 2|x|", vector{0}, solver.IterationLimit, solver.Solved},
		{"min (x - 1)^2 + 2|x|", vector{1e-3}, solver.Stalled, solver.Stalled},
		{"min (x - 1)^2 + 2|x|", vector{0.1}, solver.Solved, solver.Stalled},
		{"min 1e-9(x - 1)^2", vector{0}, solver.Solved, solver.Stalled},
		{"min x s.t. x >= 1", vector{1 - 1e-9}, solver.Solved, solver.Solved},
		{"min x s.t. x >= 1", vector{0.999}, solver.Solved, solver.Stalled},
		{"min x + 1e8s s.t. x + s >= 3, s >= 0", vector{0, 3.5}, solver.Solved, solver.Stalled},
		{"min x + 1e8s s.t. x + s >= 3, s >= 0", vector{-1e-8, 3}, solver.Solved, solver.Stalled},
		{"min x s.t. x >= 100000001, x <= 100000000", vector{1e8}, solver.Solved, solver.Infeasible},
		{"min 1e-9x", vector{0}, solver.Solved, solver.Unbounded},
		{"field (y - 1, 2 - x)", vector{2, 1}, solver.Solved, solver.Solved},
		{"field (y - 1, 2 - x)", vector{2, 1.01}, solver.Solved, solver.Stalled},
	} {
		p := parse(t, c.text)
		z := p.Lift(c.x)
		run := solver.Result{Status: c.said, Certificate: solver.Certificate{X: z, Y: z, Residual: 1e-8}, Z: z}
		if got := p.Review(t.Context(), run); got.Status != c.want {
			t.Errorf("%s, %s at %v: %s %s; want %s", c.text, c.said, c.x, got.Status, got.Reason, c.want)
		}
	}
}

func TestASearchHeedsItsLimits(t *testing.T) {
	const text = "min exp(x) - 2x + y log(y)"
	steps := 0
	answer, _ := parse(t, text).Solve(t.Context(), nil, solver.Settings{MaxIterations: 3, OnStep: func(*solver.Step) { steps++ }})
	if answer.Status != solver.IterationLimit || answer.Iterations != 3 || steps != 3 {
		t.Errorf("%s after %d steps, of which %d were seen", answer.Status, answer.Iterations, steps)
	}
	ctx, cancel := context.WithCancel(t.Context())
	answer, _ = parse(t, text).Solve(ctx, nil, solver.Settings{OnStep: func(*solver.Step) { cancel() }})
	if answer.Status != solver.Cancelled || answer.Iterations != 1 {
		t.Errorf("%s after %d steps", answer.Status, answer.Iterations)
	}
}

func TestAMissingProblemOrAShortPointIsNoPanic(t *testing.T) {
	for _, p := range []*typed.Problem{nil, {}, parse(t, "min x^2 + y^2 s.t. x <= 1")} {
		short := vector{1}
		_, solveErr := p.Solve(t.Context(), short, solver.Settings{})
		_, moveErr := p.Move(7, "A")
		_, shiftErr := p.Shift(0, short, 1)
		_, hasObjective := p.Objective(short)
		_, hasAnchor := p.Anchor(0, short)
		if solveErr == nil || moveErr == nil || shiftErr == nil || hasObjective || hasAnchor || !math.IsNaN(p.Value(0, short)) {
			t.Errorf("%v took a point of one entry", p)
		}
		if answer := p.Review(t.Context(), solver.Result{Status: solver.Solved}); answer.Status == solver.Solved {
			t.Errorf("%v took a run with no point for solved", p)
		}
		if isParsed := p.Lift(nil) != nil; isParsed != (p.Shapes().Objective != nil) || isParsed != (p.Operators().F2 != nil) {
			t.Errorf("%v has some parts and not others", p)
		}
	}
}
