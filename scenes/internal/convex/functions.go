package convex

import (
	"math"
	"slices"

	"github.com/nullstep-go/nullstep/scenes/internal/syntax"
)

// Function is one that may be called in a typed problem. Its entry is all that the parser, the rules
// and the help know of it.
type Function struct {
	syntax.Function
	// Usage shows a call, and Meaning says what it is.
	Usage, Meaning string
	// Rule says how it curves, and of which arguments.
	Rule string
	// build applies the rule, and writes the function in the operations of [Expr].
	build func(b *builder, s syntax.Span, args []*Expr) *Expr
}

const (
	ofMagnitude = "convex, of what is linear, or convex and never negative"
	ofConvex    = "convex, of what is convex"
	ofConcave   = "concave, of what is concave"
	ofLinear    = "convex, of what is linear"
	many        = math.MaxInt
)

func named(mostArguments int, name string, synonyms ...string) syntax.Function {
	return syntax.Function{Name: name, Synonyms: synonyms, MostArguments: mostArguments}
}

// Functions lists them all. Synonyms are other programs' names.
var Functions = []Function{
	{named(1, "abs"), "abs(t)", "|t|", ofMagnitude,
		func(b *builder, s syntax.Span, t []*Expr) *Expr { return b.symmetric(s, absolute, t[0]) }},
	{named(1, "square"), "square(t)", "t²", ofMagnitude,
		func(b *builder, s syntax.Span, t []*Expr) *Expr { return b.power(s, t[0], constant(2)) }},
	{named(2, "huber"), "huber(t, M)", "t² up to |t| = M, then 2M|t| − M²; M is 1 unless given", ofMagnitude,
		(*builder).huber},
	{named(many, "norm", "norm2"), "norm(a, b, …)", "√(a² + b² + …)", ofMagnitude, (*builder).norm},
	{named(many, "norm1"), "norm1(a, b, …)", "|a| + |b| + …", ofMagnitude, (*builder).norm1},
	{named(many, "norminf", "norm_inf"), "norminf(a, b, …)", "max(|a|, |b|, …)", ofMagnitude, (*builder).normInf},

	{named(many, "max", "maximum"), "max(a, b, …)", "the largest", ofConvex,
		func(b *builder, s syntax.Span, t []*Expr) *Expr { return b.rising(s, OpMax, 1, t) }},
	{named(1, "pos", "relu"), "pos(t)", "max(t, 0)", ofConvex,
		func(b *builder, s syntax.Span, t []*Expr) *Expr { return b.rising(s, OpMax, 1, withZero(t[0])) }},
	{named(1, "exp"), "exp(t)", "eᵗ", ofConvex,
		func(b *builder, s syntax.Span, t []*Expr) *Expr { return b.exp(s, t[0]) }},
	{named(many, "logsumexp", "log_sum_exp", "lse"), "logsumexp(a, b, …)", "log(eᵃ + eᵇ + …)", ofConvex,
		func(b *builder, s syntax.Span, t []*Expr) *Expr { return b.rising(s, OpLogSumExp, 1, t) }},
	{named(1, "softplus"), "softplus(t)", "log(1 + eᵗ)", ofConvex,
		func(b *builder, s syntax.Span, t []*Expr) *Expr { return b.rising(s, OpLogSumExp, 1, withZero(t[0])) }},

	{named(1, "hinge"), "hinge(t)", "max(1 − t, 0)", "convex, of what is concave",
		func(b *builder, s syntax.Span, t []*Expr) *Expr {
			return b.rising(s, OpMax, 1, withZero(constant(1).plus(-1, t[0])))
		}},
	{named(1, "cosh"), "cosh(t)", "(eᵗ + e⁻ᵗ)/2", ofLinear,
		func(b *builder, s syntax.Span, t []*Expr) *Expr {
			return b.exp(s, t[0]).plus(1, b.exp(s, t[0].times(-1))).times(0.5)
		}},

	{named(many, "min", "minimum"), "min(a, b, …)", "the least", ofConcave,
		func(b *builder, s syntax.Span, t []*Expr) *Expr { return b.rising(s, OpMax, -1, t) }},
	{named(1, "sqrt"), "sqrt(t)", "√t, for t ≥ 0", ofConcave,
		func(b *builder, s syntax.Span, t []*Expr) *Expr { return b.power(s, t[0], constant(0.5)) }},
	{named(1, "log"), "log(t)", "the natural logarithm, for t > 0", ofConcave, logTimes(1)},
	{named(1, "ln"), "ln(t)", "the same as log(t)", ofConcave, logTimes(1)},
	{named(1, "log2", "log_2", "log₂"), "log2(t)", "the logarithm to base 2", ofConcave, logTimes(math.Log2E)},
	{named(1, "log10", "log_10", "log₁₀"), "log10(t)", "the logarithm to base 10", ofConcave, logTimes(math.Log10E)},

	{named(1, "entropy", "entr"), "entropy(t)", "−t log t, for t ≥ 0", "concave, of what is linear", (*builder).entropy},
}

func withZero(e *Expr) []*Expr { return []*Expr{e, constant(0)} }

func logTimes(factor float64) func(*builder, syntax.Span, []*Expr) *Expr {
	return func(b *builder, s syntax.Span, t []*Expr) *Expr { return b.log(s, t[0]).times(factor) }
}

// Parse reads a text that may call the [Functions].
func Parse(text string) (*syntax.Problem, *syntax.Error) {
	known := make([]syntax.Function, len(Functions))
	for i, f := range Functions {
		known[i] = f.Function
	}
	return syntax.Parse(text, known)
}

// functionNamed takes a name that the parser has found in the table.
func functionNamed(name string) Function {
	return Functions[slices.IndexFunc(Functions, func(f Function) bool { return f.Name == name })]
}
