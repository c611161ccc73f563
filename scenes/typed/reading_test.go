package typed_test

import (
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/nullstep-go/nullstep/scenes/typed"
	"github.com/nullstep-go/nullstep/solver"
)

func TestADoubtfulTextSaysHowItWasRead(t *testing.T) {
	noValue := math.NaN()
	for _, c := range []struct {
		text, warning string
		optimum       float64
	}{
		{"min (x1+1)^2 + (x2-1)^2 s.t. x >= 0", "the bound on x was read as one on each of x1, x2", 1},
		{"max x_1 + 2x_2 + y s.t. 0 <= x_i <= 5, y <= 1", "the bound on x_i", 16},
		{"min x1 + x2 + y1 s.t. x, y >= 1", "the bound on y", 3},
		{"min (x1-2)^2 s.t. x_1 <= 1", "x_1 was read as another spelling of x1", 1},
		{"min (x[1]-2)^2 s.t. x₁ <= 1", "x₁ was read as another spelling of x[1]", 1},
		{"min 𝑥^2 - 2x", "𝑥 was read as another spelling of x", -1},
		{"min (x-3)^2 s.t. x <= 1 (2)", "(2) was read as the number of an equation", 4},
		{"min (x-3)^2   (3.1)\ns.t. x <= 1", "(3.1) was read as the number", 4},
		{"min x + y s.t.\n(2) x >= 1\n(3a) y >= 1", "(3a) was read as the number", 2},
		{"min x + y s.t.\n2. x >= 1\n3. y >= 1", "3. was read as the number", 2},
		{"max x s.t. x <= 10 (0.5)", "was read as a product", 5},
		{"min (x+1)^2+(y+1)^2 s.t. 0 <= x, y <= 1", "two constraints, 0 <= x and y <= 1", 1},
		{"min (x-3)^2 + norm(x, 1)", "Euclidean length", 2.941335075741},
		{"max 2d+3e+1 s.t. d<=1, e<=1", "3e+1 was read as the number 30", 32},
		{"max 2e1 + e2 s.t. e1 + e2 <= 1, e1 >= 0", "2e1 was read as the number 20", 21},
		{"min |-3|x s.t. x >= 1", "|-3| was read as the absolute value of a number", 3},
		{"max x^1/2 s.t. x <= 4", "for a root, write x^(1/2)", 2},
		{"min x(1) + x(2) s.t. x >= 1", "for an entry of a vector, write x2", 3},
		{"min (Ax - b)^2", "Ax was read as one variable", 0},
		{"min λx + y^2 s.t. λx >= 0", "λx was read as one variable", 0},
		{"min b^2 + ab s.t. ab >= b", "ab was read as one variable", -0.25},
		{"min xlogx s.t. x >= 0", "xlogx was read as one variable; a function", noValue},
		{"min (cost - 1)^2 s.t. cots >= 2", "cots stands only in its own bound", 0},
		{"min (x - 1)^2 s.t. x >= a", "a was read as a variable, which is free", 0},
		{"max x s.t. x <= 100 hours", "hours was read as a variable that multiplies", noValue},
		{"min x^2 + (X - 1)^2", "X and x were read as two variables", 0},
		{"min theta^2 + (θ - 1)^2", "theta and θ", 0},
		{"min x^2 + (х - 1)^2", "differ only in spelling", 0},
		{"min ‖x‖ s.t. x1 + x2 = 1", "x was read as a variable of its own, beside x1, x2", 0},
		{"min (x - e)^2 + x^2", "Euler's number is exp(1)", 0},
		{"max x s.t.\n(2.1) x <= 4", "(2.1) was read as the number", 4},
		{"max x s.t. (2) x <= 4\n(3) x <= 5", "(2) was read as the number", 4},
		{"max x + y s.t. (2) x + (3) y <= 6, x, y >= 0", "(2) was read as a factor", 3},
		{"max pi s.t. pi <= 10q - q^2", "pi was read as the number", math.Pi},
		{"min (1-x)+ + 0.1x^2", "pos(t)", -1.5},
		{"max x s.t. x <= 2 × 10−3", "write 10^-3", 17},
		{"max 3x1+2x2 s.t. x1+x2<=4 −x1+x2<=3, x1,x2>=0", "one chain", 8},
		{"min x21 + x22 s.t. x1 + x2 = 1", "x21 was read as a variable of its own", noValue},
		{"min 100/2Q + Q s.t. Q >= 1", "(100/2)*Q", 51},
		{"min x s.t. x > 1", "< and > were read as ≤ and ≥", 1},
	} {
		p, answer := solve(t, c.text)
		if !slices.ContainsFunc(p.Warnings, func(w string) bool { return strings.Contains(w, c.warning) }) {
			t.Errorf("%q: the warnings are %q; want %q", c.text, p.Warnings, c.warning)
		}
		got, _ := p.Objective(answer.X)
		if (answer.Status == solver.Solved) == math.IsNaN(c.optimum) || math.Abs(got-c.optimum) > 1e-9 {
			t.Errorf("%q: %s at %g; want %g", c.text, answer.Status, got, c.optimum)
		}
	}
}

func TestAPlainTextHasNoWarning(t *testing.T) {
	texts := []string{
		"min |2|x|+1|", "min 2 (x - 1)^2 + log (2)", "min 1e-3x^2 + d^2 + e^2 + f^2", "min norm(x, 3) + x^2/2",
		"max 3tables + 2chairs s.t. tables + chairs <= 4, tables, chairs >= 0", "min mu^2 + u^2",
		"min x1 s.t. x1 + x2 + s = 5, x1, x2, s >= 0", "min x + y s.t. 0 <= x, 0 <= y", "min (dx-1)^2 + (dy-2)^2",
		"max q1 + q2 s.t. q = q1 + q2, q <= 5", "min 2πr^2 + 2/r s.t. r >= 0", "max log_2(x) - 3/4x",
	}
	for _, c := range solvedByHand {
		if !strings.Contains(c.text, "x > 0") {
			texts = append(texts, c.text)
		}
	}
	for _, text := range texts {
		if p := parse(t, text); p.Warnings != nil {
			t.Errorf("%s: %q", text, p.Warnings)
		}
	}
}

func TestBarsNestAfterANumber(t *testing.T) {
	for text, want := range map[string]float64{"min |2|x|+1|": 7, "min |1 + 2|x - 1||": 9, "min |x - 1|(2) + |x|": 11} {
		if got, _ := parse(t, text).Objective(vector{-3}); got != want {
			t.Errorf("%s is %g at -3; want %g", text, got, want)
		}
	}
}

func TestEachFunctionMeansWhatItsHelpSays(t *testing.T) {
	const a, b = 2.0, 3.0
	values := map[string]float64{
		"abs": a, "square": a * a, "huber": a * a, "norm": math.Hypot(a, b), "norm1": a + b, "norminf": b, "max": b,
		"pos": a, "exp": math.Exp(a), "logsumexp": math.Log(math.Exp(a) + math.Exp(b)), "softplus": math.Log1p(math.Exp(a)),
		"hinge": 0, "cosh": math.Cosh(a), "min": a, "sqrt": math.Sqrt(a), "log": ln2, "ln": ln2, "log2": 1,
		"log10": math.Log10(a), "entropy": -a * ln2,
	}
	manual, err := os.ReadFile("../../docs/typed-problems.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range typed.Builtins() {
		call := strings.NewReplacer("(t, M)", "(a, 3)", "(t)", "(a)", ", …", "").Replace(f.Usage)
		sense := map[bool]string{true: "min ", false: "max "}[strings.HasPrefix(f.Rule, "convex")]
		want, isKnown := values[f.Name]
		if got, _ := parse(t, sense+call).Objective(vector{a, b}); !isKnown || math.Abs(got-want) > 1e-14 {
			t.Errorf("%s is %g; want %g", call, got, want)
		}
		if !strings.Contains(string(manual), "`"+f.Usage+"`") {
			t.Errorf("the manual does not list %s", f.Usage)
		}
	}
}
