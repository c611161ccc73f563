package solver_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/composite"
	"github.com/nullstep-go/nullstep/solver/linop"
	"github.com/nullstep-go/nullstep/solver/prox"
)

// These tests cover the packages under solver too, since they share the rules.

func errorOf[T any](_ T, err error) error { return err }

func isAllNaN(v []float64) bool {
	return !slices.ContainsFunc(v, func(x float64) bool { return !math.IsNaN(x) })
}

type noLoop struct{}

func (noLoop) Start(solver.Problem, int, float64) (solver.InnerLoop, error) { return nil, nil }

func TestWhatIsNilOrOfTheWrongLengthIsAnError(t *testing.T) {
	var (
		resolvent solver.ResolventFunc
		gradient  solver.GradientFunc
		sparse    *linop.Sparse
		symmetric *linop.Symmetric
		noSplit   *composite.Split
	)
	ctx, z, l1, k := t.Context(), []float64{1, 2}, must(prox.L1(1)), must(linop.Differences(2))
	solve := func(p solver.Problem, m solver.Method) error {
		return errorOf(solver.Solve(ctx, p, z, m, solver.Settings{}))
	}
	minimize := func(term composite.Term) error {
		return errorOf(composite.Minimize(ctx, z, solver.Settings{}, term))
	}
	split, smooth := must(composite.NewSplit(3, composite.Term{Prox: l1})), boxQP().F2
	_, _, approximate := solver.ApproximateResolvent(ctx, solver.Problem{C: resolvent}, z, nil, 1, 1)
	_, _, estimate := symmetric.EstimateNorm(ctx, nil)
	for i, c := range []struct {
		err  error
		want string
	}{
		{solve(solver.Problem{A: resolvent}, nil), "A is a nil solver.ResolventFunc"},
		{solve(solver.Problem{Omega: resolvent}, solver.HPE{}), "Omega is a nil"},
		{solve(solver.Problem{F1: solver.MonotoneFunc(1, nil)}, nil), "F1 is a nil"},
		{solve(solver.Problem{F2: solver.CocoerciveFunc(1, nil)}, solver.Practical{}), "F2 is a nil"},
		{solve(solver.Problem{F2: smooth}, solver.InexactDR{Inner: solver.CG{Preconditioner: resolvent}}),
			"preconditioner is a nil"},
		{solve(solver.Problem{}, solver.InexactDR{Inner: noLoop{}}), "neither a loop nor an error"},
		{approximate, "C is a nil"},
		{errorOf(solver.Exact{}.Start(solver.Problem{F2: smooth}, 3, 1)), "vectors of 2 entries"},
		{errorOf(solver.Tseng{}.Start(solver.Problem{}, -1, 1)), "dimension is -1"},
		{errorOf(solver.Automatic{}.Start(solver.Problem{F2: gradient}, 2, 1)), "F2 is a nil"},
		{errorOf(prox.Conjugate(resolvent)), "missing"},
		{errorOf(prox.Product(prox.Block{Size: 1, Operator: resolvent})), "blocks[0] is a nil"},
		{errorOf(linop.EstimateNorm(ctx, nil, 2)), "missing"},
		{errorOf(linop.EstimateNorm(ctx, symmetric, 2)), "missing"},
		{estimate, "missing"},
		{errorOf(symmetric.Gradient(nil, 1)), "missing"},
		{errorOf(linop.NewSymmetric(linop.NewSquare(0))), "missing"},
		{errorOf(linop.LeastSquares(new(linop.Sparse), nil)), "0×0"},
		{minimize(composite.Term{Prox: resolvent}), "its Prox is a nil"},
		{minimize(composite.Term{Gradient: gradient}), "its Gradient is a nil"},
		{minimize(composite.Term{Prox: l1, K: sparse}), "its K is a nil"},
		{errorOf(composite.Sum{Phi: l1, K: sparse}.Problem()), "needs both"},
		{errorOf(composite.Sum{Phi: l1, K: k, H: gradient}.Problem()), "H is a nil"},
		{errorOf(split.Solve(ctx, z, solver.Practical{}, solver.Settings{})), "it must have 3"},
		{errorOf(noSplit.Solve(ctx, z, solver.Practical{}, solver.Settings{})), "missing"},
	} {
		if c.err == nil || !strings.Contains(c.err.Error(), c.want) {
			t.Errorf("case %d: want %q, got %v", i, c.want, c.err)
		}
	}
	if noSplit.Dim() != 0 || noSplit.Lift(z) != nil || noSplit.String() != "" ||
		split.Point(nil) != nil || split.Point(&solver.Certificate{X: z, Y: z}) != nil {
		t.Error("a nil split or a short certificate gave something")
	}
	if got := (solver.Problem{F2: gradient}).MaxGamma(0.5); !math.IsInf(got, 1) {
		t.Errorf("a nil F2 bounds γ by %g", got)
	}
}

// Every operator here is for vectors of 4 entries, or of any one length.
func TestAVectorOfTheWrongLengthGivesNaN(t *testing.T) {
	ones, l1 := []float64{1, 1, 1, 1}, must(prox.L1(1))
	identity := mat.NewDiagDense(4, ones)
	symmetric := must(linop.NewSymmetric(mat.DenseCopyOf(identity)))
	dense, gradient := must(linop.NewDense(identity)), must(linop.NewGradient(identity, nil))
	products := []func(dst, x []float64){
		gradient.Apply, gradient.(solver.Affine).ApplyLinear, must(linop.LeastSquares(dense, nil)).Apply,
		symmetric.ApplyLinear, must(symmetric.Gradient(nil, 1)).Apply, (*linop.Symmetric)(nil).ApplyLinear,
		solver.GradientFunc(nil).Apply, solver.FieldFunc(nil).Apply,
	}
	for _, k := range []linop.Linear{
		dense, must(linop.NewSparse(4, 4, nil)), must(linop.Differences(2, 2)), (*linop.Sparse)(nil),
	} {
		products = append(products, k.Apply, k.ApplyTranspose)
	}

	resolvents := []solver.Resolvent{
		l1, must(prox.Affine(identity, nil)), must(prox.Conjugate(l1)), solver.ResolventFunc(nil),
		must(prox.Product(prox.Block{Size: 2}, prox.Block{Size: 2, Operator: l1})),
	}
	for _, f := range []prox.Function{
		must(prox.Box(ones, ones)), must(prox.Ball(ones, 1)), must(prox.Simplex(4, 1)),
		must(prox.Hyperplane(ones, 0)), must(prox.Hinge(1, ones)), must(prox.SemidefiniteCone(2)),
		must(prox.NuclearNorm(2, 2, 1)), must(prox.Quadratic(identity, nil)), must(prox.Shift(l1, ones)),
		must(prox.Consensus(4, 2)), must(prox.GroupNorm(4, 1, [][]int{{0, 3}})),
	} {
		resolvents = append(resolvents, f)
		if value := f.Value(ones[:3]); !math.IsNaN(value) {
			t.Errorf("resolvent %d has the value %g at a short vector", len(resolvents)-1, value)
		}
	}
	pair, smooth := must(linop.Differences(2)), composite.Term{Gradient: solver.GradientFunc(gradient.Apply)}
	direct := must(composite.NewSplit(4, composite.Term{Prox: l1, Offset: ones}, smooth, smooth)).Problem
	lifted := must(composite.NewSplit(2, composite.Term{Prox: l1, K: pair},
		composite.Term{Prox: l1}, composite.Term{Prox: l1, K: pair})).Problem
	resolvents = append(resolvents, direct.A, lifted.A, lifted.C)
	products = append(products, direct.F2.Apply,
		must(composite.Sum{Phi: l1, K: must(linop.NewSparse(2, 2, nil))}.Problem()).F1.Apply)
	for _, r := range resolvents {
		products = append(products, func(dst, z []float64) { r.Resolve(dst, z, 1) })
	}

	for _, inner := range []solver.InnerSolver{solver.Tseng{}, solver.CG{}, solver.Automatic{}} {
		loop := must(inner.Start(solver.Problem{F2: gradient}, 4, 1))
		products = append(products, func(dst, z []float64) {
			loop.Reset(z)
			loop.Next(nil)
			loop.Next(&solver.Triple{X: dst, V: make([]float64, 4)})
		})
	}
	for i, product := range products {
		for _, lengths := range [][2]int{{4, 0}, {4, 3}, {3, 4}, {4, 5}, {5, 4}, {0, 4}} {
			dst := make([]float64, lengths[0])
			if product(dst, make([]float64, lengths[1])); !isAllNaN(dst) {
				t.Errorf("operator %d gives %v for the lengths %v", i, dst, lengths)
			}
		}
	}
}
