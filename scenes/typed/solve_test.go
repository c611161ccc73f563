package typed_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/nullstep-go/nullstep/scenes/typed"
	"github.com/nullstep-go/nullstep/solver"
)

type vector = []float64

var (
	root2, root3, root5 = math.Sqrt2, math.Sqrt(3), math.Sqrt(5)
	ln2, ln3            = math.Ln2, math.Log(3)
)

// solvedByHand has answers from the optimality conditions. A nil x is not unique.
var solvedByHand = []struct {
	text      string
	x         vector
	objective float64
}{
	{"minimize (u-3)^2 + 2(v+1)^2 + |u| subject to u + v <= 1", vector{13.0 / 6, -7.0 / 6}, 35.0 / 12},
	{"minimize (u - 3)^2 + 2(v + 1)^2 + |u|\nsubject to u + v <= 1, 0 <= u <= 5", vector{13.0 / 6, -7.0 / 6}, 35.0 / 12},
	{"min (x − 1)² + 2·(y + 2)² s.t. x ≥ 2; y ≤ −3", vector{2, -3}, 3},
	{"min x^2 + x*y + y^2 - 3x", vector{2, -1}, -3},
	{"min x^2 - 2x y + y^2 + (y - 1)^2", vector{1, 1}, 0},
	{"min (x + y)(x + y) + 2(x - 1)^2 - (x - 1)^2", vector{1, -1}, 0},
	{"max 3x + 5y s.t. x <= 4, 2y <= 12, 3x + 2y <= 18, x, y >= 0", vector{2, 6}, 36},
	{"maximize z = 2a + 3b + c\nsubject to\n  a + b + c = 1\n  a, b, c >= 0\n  -b >= -0.5", vector{0.5, 0.5, 0}, 2.5},
	{"min x + y s.t. x^2 + y^2 <= 2", vector{-1, -1}, -2},
	{"min x + y s.t. x^2 + x*y + y^2 <= 3", vector{-1, -1}, -2},
	{"max x s.t. (x - 1)^2/4 + 9(y + 2)^2 <= 1", vector{3, -2}, 3},
	{"min y - x s.t. y >= x^2", vector{0.5, 0.25}, -0.25},
	{"min y s.t. x^2 + y^2 <= 1, (x - 1)^2 + y^2 <= 1", vector{0.5, -root3 / 2}, -root3 / 2},
	{"max x + y s.t. exp(x) + exp(y) <= 4", vector{ln2, ln2}, 2 * ln2},
	{"max x + y s.t. log(exp(x) + exp(y)) <= 1", vector{1 - ln2, 1 - ln2}, 2 - 2*ln2},
	{"min log(exp(x) + exp(-x + 2))", vector{1}, 1 + ln2},
	{"min log(exp(x + y) + exp(x - y) + 4exp(-x))", vector{ln2 / 2, 0}, math.Log(4 * root2)},
	{"min log(1 + e^x) - x/4", vector{-ln3}, math.Log(4.0/3) + ln3/4},
	{"min exp(x) - 2x", vector{ln2}, 2 - 2*ln2},
	{"min exp(x - 30) - x + 2^y - y*log(2)", vector{30, 0}, -28},
	{"max log(x) + 2 log(y) s.t. x + y <= 3", vector{1, 2}, 2 * ln2},
	{"min -log(x) - log(y) - log(1 - x - y)", vector{1.0 / 3, 1.0 / 3}, 3 * ln3},
	{"min x - log(1 - x^2 - y^2)", vector{1 - root2, 0}, 1 - root2 - math.Log(2*root2-2)},
	{"min p log p + q log q + r*log(r) s.t. p + q + r = 1", vector{1.0 / 3, 1.0 / 3, 1.0 / 3}, -ln3},
	{"max sqrt(x) + 2sqrt(y) s.t. x + y <= 5", vector{1, 4}, 5},
	{"max sqrt(x*y) s.t. x + 4y <= 8, x, y >= 0", vector{4, 1}, 2},
	{"min x + 4/x s.t. x >= 0", vector{2}, 4},
	{"min x + 4/x^2 s.t. x > 0", vector{2}, 3},
	{"min x^2/y + y s.t. x >= 2, y >= 0", vector{2, 2}, 4},
	{"min x^3 - 3x s.t. x >= 0", vector{1}, -2},
	{"min x^1.5 + x", vector{0}, 0},
	{"min |x - 2|^1.5 + 1.5x", vector{1}, 2.5},
	{"min x^4 - 4x + (y - x)^2", vector{1, 1}, -3},
	{"min |x - 1| + |x - 2| + |x - 7|", vector{2}, 6},
	{"min |x| + |y| + |x + y - 1| + |x - y| + (x - 2)^2", vector{1, 0}, 3},
	{"min |x| + |y| + |x + y| + x/2", vector{0, 0}, 0},
	{"min (x - 3)^2 + y^2 + 2|x - y| + 0.5(|x| + |y|)", vector{1.75, 0.75}, 5.375},
	{"min max(x + y, x - y, 2 - x)", vector{1, 0}, 1},
	{"min max(x^2 + y^2, (x - 2)^2 + y^2)", vector{1, 0}, 1},
	{"max min(x, y, 3 - x - y)", vector{1, 1}, 1},
	{"min norm(x - 3, y - 4) s.t. norm(x, y) <= 1", vector{0.6, 0.8}, 4},
	{"min norm(x, y - 1) + norm(x - 1, y) + norm(x + 1, y)", vector{0, 1 / root3}, 1 + root3},
	{"min sqrt(x^2 + y^2) s.t. x + 2y >= 5", vector{1, 2}, root5},
	{"min sqrt(x^2 - 2x + 2) + norm(2y, y - 5)", vector{1, 1}, 1 + 2*root5},
	{"min ‖(x - 1, y)‖^2 s.t. |x| + |y - 2| <= 1", vector{0, 1}, 2},
	{"min t s.t. norm(x - 1, y + 1) <= t, x <= y", vector{root2, 0, 0}, root2},
	{"min (x - 3)^2 + (y - 3)^2 s.t. norminf(x, y - 1) <= 1", vector{1, 2}, 5},
	{"min huber(x - 10) + huber(x) + huber(x, 2)", vector{0.5}, 18.5},
	{"min max(1 - x, 0)^2 + x^2 + hinge(y) + y^2", vector{0.5, 0.5}, 1.25},
	{"min exp(|x - 1| + |y - x|) + y/2", vector{1, 1}, 1.5},
	{"min (|x| + |y|)^2 s.t. x + 2y >= 2", vector{0, 1}, 1},
	{"min (x^2 + y^2)^2 - 4x", vector{1, 0}, -3},
	{"min x s.t. (x - 1)^2 <= 0", vector{1}, 1},
	{"min (x - 1)^2 + 1000000(y - x)^2 s.t. y <= 0.5, x + 3y <= 7", vector{500001.0 / 1000001, 0.5}, 250000.0 / 1000001},
	{"min (x + y)^8 + x - y s.t. x^2 + y^2 <= 2", vector{-1, 1}, -2},
	{"min x + y s.t. x + y >= 1, x, y >= 0", nil, 1},
	{"min max(x, 0)", nil, 0},
	{"min 7 + 0x", nil, 7},
	{"subject to x + y = 3, x - y = 1", vector{2, 1}, math.NaN()},
	{"field (y - 1, 2 - x)", vector{2, 1}, math.NaN()},
	{"field (x, y) -> (y + x^3, 1 - x)", vector{1, -1}, math.NaN()},
	{"min (x - 1)^2/2 + |y| field (y, -x) s.t. x >= 0.5", vector{1, 0}, math.NaN()},
	{"field (p, q) -> (5q - 2, 2 - 5p) s.t. 0 <= p <= 1, 0 <= q <= 1", vector{0.4, 0.4}, math.NaN()},
}

func solve(t *testing.T, text string) (*typed.Problem, typed.Answer) {
	t.Helper()
	p := parse(t, text)
	answer, err := p.Solve(t.Context(), nil, solver.Settings{MaxIterations: 10_000})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return p, answer
}

func near(got, want vector, tol float64) bool {
	return want == nil || slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) <= tol })
}

func TestAnswersFoundByHand(t *testing.T) {
	for _, c := range solvedByHand {
		p, answer := solve(t, c.text)
		objective, has := p.Objective(answer.X)
		right := near(answer.X, c.x, 1e-6) && has != math.IsNaN(c.objective) && !(math.Abs(objective-c.objective) > 1e-7)
		if answer.Status != solver.Solved || !right || answer.Iterations > 2000 {
			t.Errorf("%s: %s %s at %v with %g after %d steps", c.text, answer.Status, answer.Reason, answer.X, objective, answer.Iterations)
		}
	}
}

func TestAlgorithm5FindsTheSameAnswers(t *testing.T) {
	for _, c := range solvedByHand {
		if strings.Contains(c.text, "1000000") {
			continue // its bound on γ would take millions of steps
		}
		p, _ := typed.Parse(c.text)
		r, err := solver.Solve(t.Context(), p.Operators(), p.Lift(nil), solver.DRT{}, solver.Settings{MaxIterations: 20_000})
		answer := p.Review(t.Context(), r)
		if err != nil || answer.Status != solver.Solved || !near(answer.X, c.x, 1e-3) {
			t.Errorf("%s: %v, %s %s at %v after %d steps", c.text, err, answer.Status, answer.Reason, answer.X, answer.Iterations)
		}
	}
}

// withNoSolution has the status and a part of the reason. An empty status is any but solved.
var withNoSolution = []struct {
	text   string
	status solver.Status
	reason string
}{
	{"min x s.t. x >= 1, x <= 0", solver.Infeasible, "x >= 1; x <= 0"},
	{"min x^2 s.t. 2 <= x <= 1", solver.Infeasible, ": 2 <= x; x <= 1"},
	{"min x + y s.t. x^2 + y^2 <= 1, x + y >= 3", solver.Infeasible, "x + y >= 3"},
	{"min -z s.t. x + y <= 1, x >= 1, y >= 1", solver.Infeasible, "x + y <= 1; x >= 1; y >= 1"},
	{"min x s.t. x^2 + 1 <= 0", solver.Infeasible, "x^2 + 1 <= 0"},
	{"min x^2 s.t. exp(x) <= 0", solver.Infeasible, "exp(x) <= 0"},
	{"min x^2 s.t. x - x >= 1", solver.Infeasible, "x - x >= 1"},
	{"max log(x) s.t. x <= -1", solver.Infeasible, "the domain of log(x)"},
	{"min x^2 s.t. x + y = 1, x + y = 2, |x| <= 5", solver.Infeasible, "x + y = 1; x + y = 2"},
	{"min x", solver.Unbounded, "as x falls"},
	{"min (y - 1)^2 - x", solver.Unbounded, "as x rises"},
	{"min (x - 3y)^2 - x", solver.Unbounded, "along (x, y) = (1, 0.333)"},
	{"max x + y s.t. x - 2y <= 1, y - 2x <= 1, x >= 0", solver.Unbounded, "without bound"},
	{"max log(x)", solver.Unbounded, "as x rises"},
	{"min |x| - 2x", solver.Unbounded, "as x rises"},
	{"min 1e-9x + y^2", solver.Unbounded, "as x falls"},
	{"min exp(x)", solver.Diverged, "never reached"},
	{"min exp(x) + (y - 1)^2", solver.Diverged, "as x falls"},
	{"min 1/x s.t. x >= 1", solver.Diverged, "as x rises"},
	{"min log(1 + exp(-x - y)) + log(1 + exp(-2x))", solver.Diverged, "never reached"},
	{"min x s.t. y >= 1/x, x >= 0", solver.Diverged, "the best value, 0, is never reached"},
	{"min exp(x) + y s.t. y >= 1", solver.Diverged, "the best value, 1, is never reached"},
	{"min sqrt(x^2 + 1) - x", solver.Diverged, "the best value, 0, is never reached"},
	{"min softplus(x + y) + softplus(-x - y) + softplus(x - y)", solver.Diverged, "the best value, 1.386294361,"},
	{"max x s.t. y >= x^2", solver.Unbounded, "as x rises, provided that the point also goes far enough as y rises"},
	{"max y s.t. y <= log(x)", solver.Unbounded, "far enough as x rises"},
	{"max sqrt(x*y) s.t. x, y >= 0, y <= 1", solver.Unbounded, "as x rises"},
	{"max log(x) s.t. x <= 0", solver.Infeasible, "the domain of log(x); x <= 0"},
	{"min x s.t. x >= 100000001, x <= 100000000", solver.Infeasible, "x >= 100000001; x <= 100000000"},
	{"min x s.t. x^2 - 2000000x + 1000000000001 <= 0", solver.Infeasible, "no point meets x^2"},
	{"min x^2 s.t. x - y >= 1, x - y <= 0, exp(-x) <= z, y <= 1e19", solver.Infeasible, "x - y >= 1; x - y <= 0"},
	{"min x s.t. x^3 <= -1, x >= 0", solver.Infeasible, "x^3 <= -1; x >= 0"},
	{"field (y, -x) s.t. x^2 + y^2 <= 1, x >= 2", solver.Infeasible, "x^2 + y^2 <= 1; x >= 2"},
	{"field (1, x - x + y)", "", "drift"},
}

func TestProblemsWithNoSolutionSayWhatTheySee(t *testing.T) {
	for _, c := range withNoSolution {
		_, answer := solve(t, c.text)
		if answer.Status == solver.Solved || c.status != "" && answer.Status != c.status || !strings.Contains(answer.Reason, c.reason) {
			t.Errorf("%s: %s, %s at %v", c.text, answer.Status, answer.Reason, answer.X)
		}
	}
}
