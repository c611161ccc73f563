package convex

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver"
)

// Each has X and Y for the variables in some unit, and is least or holds somewhere near X = Y = 1.
var roughTerms = []string{
	"|X - 1|", "|X|^1.5", "|X - 1|^3 @A", "huber(X) @A", "2X^2 + X @A", "(X - 3)^4 @A", "exp(X) @A", "cosh(X)^1.5 @A",
	"softplus(X) @A", "pos(X - 1)", "hinge(X)", "max(X, 2X - 1, -X)", "max(2X^2 + X, 1)", "max(exp(X), |X|)",
	"-log(X)", "-sqrt(X)", "-X^0.3", "X^1.5", "1/X", "1/X^2", "X log(X)", "softplus(1/X)", "exp(1/X)",
	"norm(1/X, X)", "logsumexp(1/X, -log(X), X)", "max(1/X, X)^2", "-log(min(X, 3 - X))",
	"norm(X, Y - 1)", "norm(X + Y, X - 2Y, Y - 1)", "max(X, Y, 1 - X - Y)", "norminf(X, Y)", "X^2/Y", "-sqrt(X*Y)",
	"max(X^2, |Y|)", "exp(|X| + |Y|)", "logsumexp(|X|, Y)",
}

var sets = []string{
	"X^2 - 4X + 3 <= 0", "Y >= 2X^2 + X", "X^2 + Y^2 - 6X + 4 <= 0", "X^2 + X*Y + Y^2 - X <= 3", "(X - Y)^2 <= X",
	"(X - 1)^2 + 100Y^2 <= 101", "norm(X, Y) <= 2", "norm(X - 1, 1) <= Y", "|X| + |Y - 2| <= 3", "X^4 + Y^4 - X <= 2",
	"exp(X) + exp(Y) <= 6", "Y >= exp(X) - 2", "log(X) + log(Y) >= 0", "Y >= 1/X", "X log(X) <= Y", "X^1.1 <= 100X",
	"sqrt(X) + sqrt(Y) >= 1", "huber(X) + Y <= 3", "logsumexp(X, Y) <= 2", "X^2/Y <= 2", "softplus(1/X) <= 2Y",
}

func TestEveryResolventMeetsItsDefiningInequality(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, unit := range []float64{1e-6, 1, 1e6} {
		spell := strings.NewReplacer("X", fmt.Sprintf("(x/%g)", unit), "Y", fmt.Sprintf("(y/%g)", unit))
		var texts []string
		for _, term := range roughTerms {
			texts = append(texts, "min "+term+" s.t. x, y >= 0")
		}
		for _, set := range sets {
			texts = append(texts, "min x s.t. x, y >= 0, "+set)
		}
		for _, text := range texts {
			own := 0
			for _, resolvent := range resolventsOf(t, spell.Replace(text)) {
				if dim, value := definitionOf(resolvent); value != nil {
					own++
					checkResolvent(t, fmt.Sprintf("%s in units of %g", text, unit), resolvent, value, dim, unit, random)
				}
			}
			if own == 0 {
				t.Errorf("%s in units of %g has no resolvent, or was taken for empty", text, unit)
			}
		}
	}
}

func resolventsOf(t *testing.T, text string) (resolvents []solver.Resolvent) {
	t.Helper()
	tree, fault := Parse(text)
	if fault != nil {
		t.Fatalf("%s: %v", text, fault)
	}
	model, fault := NewModel(tree)
	if fault != nil {
		t.Fatalf("%s: %v", text, fault)
	}
	lowered, err := model.Lower()
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	for _, term := range lowered.Terms {
		resolvents = append(resolvents, term.Prox)
	}
	return resolvents
}

// definitionOf returns the function whose proximal map a resolvent is meant to be. Boxes are package prox's.
func definitionOf(r solver.Resolvent) (dim int, value func([]float64) float64) {
	switch r := r.(type) {
	case *scalar:
		return 1, func(s []float64) float64 {
			if s[0] < r.low || s[0] > r.high {
				return math.Inf(1)
			}
			return r.e.At(s)
		}
	case euclidean:
		return 3, r.Value
	case maximum:
		return 3, r.Value
	case *sublevel:
		return len(r.slopes), func(s []float64) float64 {
			excess := r.constant + floats.Dot(r.slopes, s)
			for _, b := range r.blocks {
				_, part := definitionOf(b.function)
				excess, s = excess+part(s[:len(b.rows)]), s[len(b.rows):]
			}
			if excess <= 0 {
				return 0
			}
			return math.Inf(1)
		}
	}
	return 0, nil
}

// checkResolvent tests φ(q) ≥ φ(p) + ⟨z − p, q − p⟩/γ for p = J(z), at points q near and far. p may be
// off by a rounding of the largest number at hand, so its best neighbour stands for it.
func checkResolvent(t *testing.T, name string, r solver.Resolvent, phi func([]float64) float64, dim int, unit float64, random *rand.Rand) {
	t.Helper()
	near := func(center []float64, radius float64) []float64 {
		point := slices.Clone(center)
		for i := range point {
			point[i] += radius * random.NormFloat64()
		}
		return point
	}
	decades := func(count float64) float64 { return math.Pow(10, count*(2*random.Float64()-1)) }
	for range 40 {
		z, gamma := near(make([]float64, dim), unit*decades(5)), unit*unit*decades(10)
		p := make([]float64, dim)
		r.Resolve(p, z, gamma)
		size := unit + floats.Norm(z, 2) + floats.Norm(p, 2)
		slip, atP := 1e-10*size, phi(p)
		for range 200 {
			atP = min(atP, phi(near(p, slip/4)))
		}
		if !(math.Abs(atP) < math.Inf(1)) {
			t.Errorf("%s: J(%v) at γ = %g is %v, where the function is %g", name, z, gamma, p, atP)
			return
		}
		pull := floats.SubTo(make([]float64, dim), z, p)
		for range 60 {
			q := near(p, size*decades(4)/1e3)
			step := floats.SubTo(make([]float64, dim), q, p)
			allowed := slip*(floats.Norm(pull, 2)+floats.Norm(step, 2)) + 1e-13*gamma*math.Abs(atP)
			if gamma*(phi(q)-atP) < floats.Dot(pull, step)-allowed {
				t.Errorf("%s: J(%v) at γ = %g is %v, but %v shows otherwise", name, z, gamma, p, q)
				return
			}
		}
	}
}
