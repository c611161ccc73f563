package typed_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/nullstep-go/nullstep/scenes/typed"
	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/composite"
)

func parse(t *testing.T, text string) *typed.Problem {
	t.Helper()
	p, err := typed.Parse(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return p
}

func TestFormulasMeanWhatTheySayOnPaper(t *testing.T) {
	const x, y = 2.0, 3.0
	for formula, want := range map[string]float64{
		"max -x^2 - y²":                    -13,
		"min 1/2x^2 + ½y":                  3.5,
		"min 2^-x + 2**y":                  8.25,
		"min 2|x − 5| + 3|y|":              15,
		"min ||x| + |y||":                  5,
		"min 1e-1x + 2E+1y + .5":           60.7,
		"min e^x + e^(2y)":                 math.Exp(x) + math.Exp(2*y),
		"max 2 log x + ln(y) + √x":         2*math.Log(x) + math.Log(y) + math.Sqrt(x),
		"max log10(x) + log2(y)":           math.Log10(x) + math.Log2(y),
		"min x - -y":                       5,
		"min x - (y - 1) - 2(x - y)/4":     0.5,
		"MINIMISE: x\n + y # a note\n - 1": 4,
		"min f(x, y) = π x + y.":           math.Pi*x + y,
		"min\ufeff x +\r\n y\u00a0":        5,
		"min ‖x, y‖ + |(x, y)|":            2 * math.Hypot(x, y),
		"min norm1(x, -y) + norminf(x, y)": 8,
		"min huber(y) + huber(x, 3)":       9,
		"min softplus(x) + cosh(y)":        math.Log1p(math.Exp(x)) + math.Cosh(y),
		"min log(2exp(x) + exp(y) + 3)":    math.Log(2*math.Exp(x) + math.Exp(y) + 3),
		"max entropy(x) + min(x, y)":       x - x*math.Log(x),
		"min x⁻¹ + y^-0.5 s.t. x >= 1":     1/x + 1/math.Sqrt(y),
	} {
		p := parse(t, formula)
		if got, _ := p.Objective(vector{x, y}); !(math.Abs(got-want) < 1e-12) {
			t.Errorf("%s is %g; want %g", formula, got, want)
		}
	}
}

func TestVariablesAreInNaturalOrder(t *testing.T) {
	p := parse(t, "min x10 + θ + x2 + Beta + alpha + x_3 + x[4] + x₅ + e^2")
	if want := strings.Fields("alpha Beta e x2 x_3 x[4] x₅ x10 θ"); !slices.Equal(p.Variables, want) {
		t.Errorf("got %v; want %v", p.Variables, want)
	}
}

// faults has a text, the part that must be marked, and a part of the message.
var faults = [][3]string{
	{"", "", "begins with minimize"},
	{"x^2 + y^2", "x", "begins with minimize"},
	{"min x +", "+", "must follow"},
	{"min (x + 1", "(", "not closed"},
	{"min x + 1)", ")", "closes none"},
	{"min |x + 1", "|", "not closed"},
	{"min x 2", "2", "operator is missing"},
	{"min 1.2.3x", "1.2.3", "not a finite number"},
	{"min 1e999x", "1e999", "not a finite number"},
	{"min x + 1e40*1e40", "1e40*1e40", "outside 1e-60 to 1e60"},
	{"min x/(2 - 2)", "x/(2 - 2)", "divides by zero"},
	{"min x + log(-1)", "log(-1)", "not defined"},
	{"min x + sqrt(-1)", "sqrt(-1)", "not defined"},
	{"min sin(x)", "sin", "abs, square"},
	{"min log", "log", "needs an argument"},
	{"max log 2x", "log 2x", "put it in brackets"},
	{"min exp(x, y)", "exp(x, y)", "at most 1"},
	{"min huber(x, y)", "huber(x, y)", "positive number"},
	{"min (1,5)x", "(1,5)", "decimals with a point"},
	{"min 3", "min 3", "no variable"},
	{"min x^2 + xy + y^2", "xy", "x*y"},
	{"max z = x s.t. z <= 1", "z", "names the objective"},
	{"min x, x >= 0", "x", "subject to"},
	{"min x s.t.", "s.t.", "must follow"},
	{"min x s.t. x + 1", "x + 1", "no <=, >= or ="},
	{"min x s.t. x != 1", "!", "compares with"},
	{"min x s.t. x <= inf", "inf", "leave an infinite bound out"},
	{"min x s.t. x >= 0 y >= 1", "0 y", "comma"},
	{"min x @B", "B", "A, C, F1 and F2"},
	{"min |x| @F2", " @F2", "needs a resolvent"},
	{"field (y, -x) @F2", " @F2", "cocoercive"},
	{"min |x| @A + |x + y| @C + |y + 2x|", " @C", "lifted"},
	{"field (y, -x, 1)", "(y, -x, 1)", "3 components for 2"},
	{"field (2y, x)", "(2y, x)", "cannot be shown monotone"},
	{"field (y^3, -x)", "y^3", "cannot be shown monotone"},
	{"field (-x^3)", "x^3", "cannot be shown monotone"},

	{"min ‖Ax-b‖²", "Ax-b", "A and b are not defined"},
	{"min norm(y - Xβ)", "y - Xβ", "X and y are not defined"},
	{"min c'x s.t. Ax <= b", "c'x", "product of vectors"},
	{"min x1^2 s.t. x_i >= 0 for all i", "for", "bounds all of x1"},
	{"min (x - 1)^2 where x >= 2", "where", "subject to"},
	{"max x s.t. x <= 1,000", "000", "no comma in it"},
	{"min eˣ - x", "eˣ", "or a power"},
	{"max x+y s.t. 2x + 2y <= 3, x, y >= 0 integer", "integer", "relaxation"},
	{"max x s.t. x <= 2.5 (binary)", "binary", "relaxation"},
	{"min x + y s.t. x >= 0, y >= 1 free", "free", "leave the word out"},

	{"min 1e13(x-y)^2 - y^2", "y^2", "cannot be shown convex"},
	{"min 1e40(x-y)^2 + 1e20(y - z)^2 - z^2", "z^2", "cannot be shown convex"},
	{"min x s.t. 1e20(x + y)^2 + x*y <= 1", "x*y", "cannot be shown convex"},
	{"min y^2 - x^2", "x^2", `the term "- x^2" cannot be shown convex`},
	{"min x^2 + 3x*y + y^2", "3x*y", "eigenvalue"},
	{"min 1e9x^2 - 1e-9y^2", "y^2", "cannot be shown convex"},
	{"min x^2 + 2.000001x*y + y^2", "2.000001x*y", "cannot be shown convex"},
	{"min x*y", "x*y", "cannot be shown convex"},
	{"max x^2", "x^2", "cannot be shown concave"},
	{"min x^3", "x^3", "x >= 0"},
	{"min x + 1/x", "1/x", "x >= 0"},
	{"min 1/x^2", "1/x^2", "x >= 0"},
	{"min x^2/y", "x^2/y", "x >= 0"},
	{"max sqrt(x*y)", "sqrt(x*y)", "x, y >= 0"},
	{"min y^2 + log(x)", "log(x)", "subtract concave"},
	{"min sqrt(|x|)", "sqrt(|x|)", "linear or concave"},
	{"min sqrt(x^2 - 1)", "sqrt(x^2 - 1)", "cannot be shown convex"},
	{"min (x^2 - 1)^2", "(x^2 - 1)^2", "never negative"},
	{"min ||x| - 1|", "||x| - 1|", "never negative"},
	{"min exp(-x^2)", "exp(-x^2)", "linear or convex"},
	{"min x*exp(x)", "x*exp(x)", "factor must be a number"},
	{"min x^y", "x^y", "exponent"},
	{"min min(x, y)", "min(x, y)", "cannot be shown convex"},
	{"min log(exp(x) - exp(y))", "log(exp(x) - exp(y))", "sum of exponentials"},
	{"min x s.t.\n x^2 + y^2 >= 1", "x^2", `the constraint "x^2 + y^2 >= 1" cannot be shown convex`},
	{"min x s.t. x^2 + y^2 = 1", "x^2 + y^2 = 1", "must be linear"},
	{"min x s.t. x*y <= 1", "x*y", "cannot be shown convex"},

	{"min " + strings.Repeat("(", 60) + "x", "(", "nested more than 50"},
	{"min " + strings.Repeat("-", 60) + "x", "-", "nested more than 50"},
	{"min x" + strings.Repeat("+x", 10_000), "", "the limit is 20000"},
	{"min x\xff", "", "UTF-8"},
}

func TestAFaultIsMarkedAndSaysWhatWouldWork(t *testing.T) {
	for _, c := range faults {
		_, err := typed.Parse(c[0])
		var fault *typed.Error
		if !errors.As(err, &fault) {
			t.Errorf("%.60s: got %v", c[0], err)
		} else if marked := c[0][fault.Start:fault.End]; marked != c[1] || !strings.Contains(fault.Message, c[2]) {
			t.Errorf("%.60s: marked %q with %q; want %q and %q", c[0], marked, fault.Message, c[1], c[2])
		}
	}
}

func TestDeepNestsAreSolved(t *testing.T) {
	for _, function := range []string{"softplus(y + ", "max(y, ", "norm(y, "} {
		text := "min y^2 + " + strings.Repeat(function, 45) + "x^2" + strings.Repeat(")", 45)
		if _, answer := solve(t, text); answer.Status != solver.Solved {
			t.Errorf("%s…: %s, %s", function, answer.Status, answer.Reason)
		}
	}
}

func TestTooManyVariablesAreRefused(t *testing.T) {
	text := "min x"
	for i := range 200 {
		text += fmt.Sprintf(" + x%d", i)
	}
	if _, err := typed.Parse(text); err == nil || !strings.Contains(err.Error(), "more than 200 variables") {
		t.Errorf("got %v", err)
	}
}

func TestATermCanBeMovedAnywhereThatTakesIt(t *testing.T) {
	p := parse(t, "min x^2 + x*y + y^2 + exp(x - y) + |x - 1| s.t. x + y >= 3")
	want, _ := p.Solve(t.Context(), nil, solver.Settings{})
	for i, term := range p.Terms {
		for _, place := range []composite.Place{composite.A, composite.C, composite.F1, composite.F2} {
			moved, err := p.Move(i, place)
			if fits := term.Smooth || place == composite.A || place == composite.C; fits != (err == nil) {
				t.Fatalf("term %d to %s: %v", i, place, err)
			}
			if err != nil {
				continue
			}
			got, _ := moved.Solve(t.Context(), nil, solver.Settings{})
			if moved.Terms[i].Place != place || got.Status != solver.Solved || !near(got.X, want.X, 1e-6) {
				t.Errorf("%s: in %s, %s at %v; want %v", moved.Text, moved.Terms[i].Place, got.Status, got.X, want.X)
			}
			if back, _ := moved.Move(i, ""); back.Text != p.Text {
				t.Errorf("moved back, the text is %q", back.Text)
			}
		}
	}
}

func TestAShiftRewritesTheNumbers(t *testing.T) {
	for _, c := range []struct {
		text string
		term int
		want string
	}{
		{"min (x-3)^2 + |y|", 0, "min (x - 3.5)^2 + |y|"},
		{"min (x-3)^2 + |y|", 1, "min (x-3)^2 + |y + 1|"},
		{"min (x + 0.5)^2 + y", 0, "min (x)^2 + y"},
		{"min x^2 + x*y + y²", 1, "min (x - 0.5)^2 + (x - 0.5)*(y + 1) + (y + 1)²"},
		{"max log x + √y", 0, "max log (x - 0.5) + √y"},
		{"min norm(1 - x, 2y)", 0, "min norm(1.5 - x, 2y + 2)"},
		{"min x s.t. x + 2y <= 1", 1, "min x s.t. x + 2y <= -0.5"},
		{"min y s.t. -1 <= x <= 5", 1, "min y s.t. -0.5 <= x <= 5.5"},
		{"min x s.t. y >= x^2", 1, "min x s.t. y + 1 >= (x - 0.5)^2"},
		{"min x s.t. exp(x) + y <= 1", 1, "min x s.t. exp(x - 0.5) + y <= 0"},
		{"field (y, -x)", 0, "field (y + 1, -x + 0.5)"},
	} {
		moved, err := parse(t, c.text).Shift(c.term, vector{0.5, -1}, 0.01)
		if err != nil || moved.Text != c.want {
			t.Errorf("%s: got %+v, %v; want %s", c.text, moved, err, c.want)
		}
	}
}

// FuzzParse checks that a text is either refused at a place in it, or is convex where it is feasible.
func FuzzParse(f *testing.F) {
	for _, c := range solvedByHand {
		f.Add(c.text)
	}
	for _, c := range faults[:len(faults)-2] {
		f.Add(c[0])
	}
	f.Add("min x^1036") // its slope overflows before its value does
	f.Fuzz(func(t *testing.T, text string) {
		p, err := typed.Parse(text)
		if err != nil {
			var fault *typed.Error
			if !errors.As(err, &fault) || fault.Message == "" || fault.End > len(text) || fault.Marked() == "" {
				t.Fatalf("the error is %#v", err)
			}
			return
		}
		checkChords(t, p)
		delta := slices.Repeat(vector{0.5}, len(p.Variables))
		_, _ = p.Shift(len(p.Terms)-1, delta, 0.1) // it may be refused, but not panic
		settings := solver.Settings{MaxIterations: 70, MaxInner: 20}
		answer, err := p.Solve(context.Background(), nil, settings)
		if objective, _ := p.Objective(answer.X); err == nil && answer.Status == solver.Solved && math.IsNaN(objective) {
			t.Fatalf("solved at %v", answer.X)
		}
	})
}

// checkChords tests convexity between points that lie in every function's domain.
func checkChords(t *testing.T, p *typed.Problem) {
	n, sense := len(p.Variables), 1.0
	if p.Maximize {
		sense = -1
	}
	for k := range 10 {
		a, b, middle := make(vector, n), make(vector, n), make(vector, n)
		for j := range n {
			a[j], b[j] = 3*math.Sin(float64(7*k+j*j)), 3*math.Cos(float64(5*k*k+j))
			middle[j] = (a[j] + b[j]) / 2
		}
		outside := func(edge typed.Boundary) bool {
			return edge.IsDomain && !(max(edge.Excess.At(a), edge.Excess.At(b)) < 0)
		}
		if slices.ContainsFunc(p.Shapes().Boundaries, outside) {
			continue
		}
		bulge, size := 0.0, 0.0
		for i, term := range p.Terms {
			ends, inside := (p.Value(i, a)+p.Value(i, b))/2, p.Value(i, middle)
			if term.Role == typed.Summand {
				bulge += sense * (inside - ends)
				size += math.Abs(ends) + math.Abs(inside)
			} else if inside-ends > 1e-6*(1+math.Abs(ends)) {
				t.Fatalf("term %d is not convex between %v and %v", i, a, b)
			}
		}
		if bulge > 1e-6*(1+size) {
			t.Fatalf("the objective is not convex between %v and %v", a, b)
		}
	}
}
