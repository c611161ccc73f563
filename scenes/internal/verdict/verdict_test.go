package verdict

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/nullstep-go/nullstep/scenes/internal/convex"
)

type vector = []float64

func problemOf(t *testing.T, text string) *Problem {
	t.Helper()
	tree, fault := convex.Parse(text)
	if fault != nil {
		t.Fatal(text, fault)
	}
	model, fault := convex.NewModel(tree)
	if fault != nil {
		t.Fatal(text, fault)
	}
	p := &Problem{Dim: model.Dim}
	for _, term := range model.Terms {
		if term.Convex != nil {
			p.Parts = append(p.Parts, Part{Minimized, term.Convex})
		}
		for _, limit := range term.Limits {
			p.Parts = append(p.Parts, Part{map[bool]Role{false: AtMostZero, true: Zero}[limit.Equal], limit.Excess})
		}
	}
	return p
}

var functions = []string{
	"|x|", "x^2", "|x|^1.5", "pos(x)^3", "huber(x, 2)", "huber(pos(x))", "exp(x)", "-log(x)", "x log(x)", "x^1.5", "-x^0.3",
	"1/x", "x^-2.5", "max(x, y)", "logsumexp(x, y)", "norm(x, y)", "y^2/x", "-sqrt(x*y)",
}

// functionOf returns a function of x and y with the weight that makes it convex.
func functionOf(t *testing.T, text string) (*convex.Expr, float64) {
	sum := problemOf(t, "min "+text+" s.t. x, y >= 0").Parts[0]
	return sum.Args[0], sum.Weights[0]
}

func inDomain(e *convex.Expr, x vector) bool {
	return Broken(&Problem{Parts: []Part{{Minimized, e}}}, x, Exact) < 0
}

func TestConjugatesAreBoundsAndAreTightAtTheGradient(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	point := func() vector { return vector{3 * random.NormFloat64(), 3 * random.NormFloat64()} }
	for _, text := range functions {
		e, sign := functionOf(t, text)
		arguments := func(x vector) (values vector) {
			for _, arg := range e.Args {
				values = append(values, arg.At(x))
			}
			return values
		}
		gap := func(weight float64, y, x vector) float64 {
			sum := weight*e.At(x) + conjugate(e, weight, y).value
			for k, value := range arguments(x) {
				sum -= y[k] * value
			}
			return sum
		}
		for range 2000 {
			x, weight := point(), sign*float64(random.IntN(3))
			if !inDomain(e, x) {
				continue
			}
			if y := point()[:len(e.Args)]; !(gap(weight, y, x) >= -1e-12) {
				t.Fatalf("%g·%s is below its bound with slopes %v at %v", weight, text, y, x)
			}
			_, partial := apply(e, arguments(x))
			y := make(vector, len(e.Args))
			for k := range y {
				y[k] = weight * partial(k)
			}
			if e.Op == convex.OpRatio {
				y[0] = -y[0]
			}
			if off := gap(weight, y, x); !(math.Abs(off) <= 1e-9*(1+math.Abs(e.At(x)))) {
				t.Fatalf("%g·%s is %g from its tangent at %v", weight, text, off, x)
			}
			if s := conjugate(e, -sign, y); !math.IsInf(s.value, 1) {
				t.Fatalf("%s has a bound with the wrong sign", text)
			}
		}
	}
}

func TestATrendBoundsTheFunctionAlongItsRay(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, text := range functions {
		e, sign := functionOf(t, text)
		for range 200 {
			x := vector{1 + random.Float64(), 1 + random.Float64()}
			d := vector{float64(random.IntN(5) - 2), float64(random.IntN(5) - 2)}
			along := func(step float64) vector { return vector{x[0] + step*d[0], x[1] + step*d[1]} }
			above := func(step, slope float64) float64 { return sign*(e.At(along(step))-e.At(x)) - step*slope }
			switch trend := (&rayFrom{x: x, direction: d}).trend(e, sign); {
			case math.IsInf(trend.value, 1):
				if inDomain(e, along(1e12)) && above(1e12, 20) < 0 {
					t.Fatalf("%s is said to rise without a bound on its slope along %v", text, d)
				}
			case !inDomain(e, along(1e6)), above(1e6, trend.value) > 1e-6, trend.sinks != (above(1e10, trend.value) < above(1e4, trend.value)-5):
				t.Fatalf("%s does not keep to %+v along %v", text, trend, d)
			}
		}
	}
}

func TestOnlyATrueCertificateProvesASolution(t *testing.T) {
	const disc = "min x s.t. x^2 + y^2 <= 4"
	for _, c := range []struct {
		text  string
		x     vector
		duals []Dual
		want  bool
	}{
		{disc, vector{-2, 0}, []Dual{{}, {0.25, vector{-1, 0}}}, true},
		{disc, vector{-1.9999, 0}, []Dual{{}, {0.25, vector{-1, 0}}}, false},
		{disc, vector{-2.0001, 0}, []Dual{{}, {0.25, vector{-1, 0}}}, false},
		{disc, vector{-2, 0}, []Dual{{}, {0.3, vector{-1, 0}}}, false},
		{disc, vector{-2, 0}, []Dual{{}, {0.25, vector{-1, 1e-9}}}, false},
		{disc, vector{-2, 0}, []Dual{{}, {0.25, vector{-1}}}, false},
		{disc, vector{-2, 0}, nil, false},
		{disc, vector{math.NaN(), 0}, []Dual{{}, {0.25, vector{-1, 0}}}, false},
		{"min x s.t. x <= 1", vector{1}, []Dual{{}, {Multiplier: -1}}, false},
		{"min x s.t. x = 1", vector{1}, []Dual{{}, {Multiplier: -1}}, true},
		// Huge multipliers must not swallow a cost, nor a far point a constant.
		{"min x s.t. x >= y, x <= y", vector{0, 0}, []Dual{{}, {Multiplier: 1e17}, {Multiplier: 1e17}}, false},
		{"min z^2 s.t. x >= y + 1, x <= y", vector{1e17, 1e17, 0}, []Dual{{Slopes: vector{0}}, {}, {}}, false},
		// Nor may a penalty widen the gap that is allowed.
		{"min x + 1e15|y - 1| s.t. x >= 0", vector{0.5, 1}, []Dual{{}, {Slopes: vector{0}}, {Multiplier: 1}}, false},
	} {
		if _, got := Solved(problemOf(t, c.text), c.x, c.duals, Exact); got != c.want {
			t.Errorf("%s at %v with %v: %v", c.text, c.x, c.duals, got)
		}
	}
}

func TestOnlyATrueCertificateProvesAContradiction(t *testing.T) {
	for _, c := range []struct {
		text  string
		duals []Dual
		want  bool
	}{
		{"s.t. x >= 2, x <= 1", []Dual{{Multiplier: 1}, {Multiplier: 1}}, true},
		{"s.t. x >= 1, x <= 1", []Dual{{Multiplier: 1}, {Multiplier: 1}}, false},
		{"s.t. x >= 1, x <= 2", []Dual{{Multiplier: -1}, {Multiplier: -1}}, false},
		{"s.t. x >= 0.1 + 0.2, x <= 0.3", []Dual{{Multiplier: 1}, {Multiplier: 1}}, false},
		{"s.t. y >= 1, 1e20y <= x", []Dual{{Multiplier: 1}, {Multiplier: 1e-20}}, false},
		{"s.t. exp(x) <= 0", []Dual{{1, vector{0}}}, true},
		{"s.t. x^2 <= 0", []Dual{{1, vector{0}}}, false},
		{"s.t. log(x) >= -5, x <= 0", []Dual{{0, vector{-1}}, {Multiplier: 1}}, true},
		{"s.t. sqrt(x) >= -5, x <= 0", []Dual{{0, vector{-1}}, {Multiplier: 1}}, false},
		{"s.t. norm(x, 1) <= x + 1e-8", []Dual{{1, vector{1, 1e-7}}}, false},
	} {
		if got := Infeasible(problemOf(t, c.text), c.duals); got != c.want {
			t.Errorf("%s with %v: %v", c.text, c.duals, got)
		}
	}
}

func TestOnlyATrueCertificateProvesARay(t *testing.T) {
	for _, c := range []struct {
		text string
		x    vector
		rays []vector
		want bool
	}{
		{"max x s.t. x <= y", vector{0, 0}, []vector{{1, 1}}, true},
		{"max x s.t. x <= y", vector{1, 0}, []vector{{1, 1}}, false},
		{"max x s.t. x <= y", vector{0, 0}, []vector{{1, 1 - 1e-9}}, false},
		{"max x s.t. x = y", vector{0, 0}, []vector{{1, 2}}, false},
		{"max x s.t. x <= y", vector{0, 0}, []vector{{0, 1}}, false},
		{"max x s.t. x^1.1 <= 100x", vector{1}, []vector{{1}}, false},
		{"min y s.t. norm(x, y) <= x", vector{1, 0}, []vector{{1, -1e-9}}, false},
		{"max x - y s.t. x^2/y + y <= 2x, y >= 0", vector{1, 1}, []vector{{1 + 1e-9, 1}}, false},
		{"max x s.t. norm(x, y) <= x", vector{1, 0}, []vector{{1, 0}}, true},
		{"max log(x)", vector{1}, []vector{{1}}, true},
		{"max log(x) - 1e-30x", vector{1}, []vector{{1}}, false},
		{"min exp(x)", vector{1}, []vector{{-1}}, false},
		{"max x s.t. y >= x^2", vector{0, 0}, []vector{{0, 1}, {1, 0}}, true},
		{"max x - y s.t. y >= x^2", vector{0, 0}, []vector{{0, 1}, {1, 0}}, false},
		{"max x s.t. y + log(1 - x) >= 0", vector{0, 0}, []vector{{0, 1}, {1, 0}}, false},
	} {
		if got := Unbounded(problemOf(t, c.text), c.x, c.rays); got != c.want {
			t.Errorf("%s from %v along %v: %v", c.text, c.x, c.rays, got)
		}
	}
}
