package solver_test

import (
	"context"
	"flag"
	"math"
	"os"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/linop"
	"github.com/nullstep-go/nullstep/solver/prox"
)

// TestMain seeds the property tests. Pass -rapid.seed to try others.
func TestMain(m *testing.M) {
	must(0, flag.Set("rapid.seed", "1"))
	must(0, flag.Set("rapid.nofailfile", "true"))
	os.Exit(m.Run())
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func square(entries ...float64) *mat.Dense {
	n := int(math.Sqrt(float64(len(entries))))
	return mat.NewDense(n, n, entries)
}

func solve(p solver.Problem, z0 []float64, m solver.Method, s solver.Settings) solver.Result {
	return must(solver.Solve(context.Background(), p, z0, m, s))
}

func cloneCertificate(c solver.Certificate) solver.Certificate {
	c.X, c.Y, c.A, c.B = slices.Clone(c.X), slices.Clone(c.Y), slices.Clone(c.A), slices.Clone(c.B)
	return c
}

// record runs the method and keeps every step.
func record(p solver.Problem, z0 []float64, m solver.Method, s solver.Settings) ([]solver.Step, solver.Result) {
	var steps []solver.Step
	s.OnStep = func(step *solver.Step) {
		kept := *step
		ergodic := cloneCertificate(*step.Ergodic)
		kept.Certificate, kept.Z, kept.Ergodic = cloneCertificate(step.Certificate), slices.Clone(step.Z), &ergodic
		steps = append(steps, kept)
	}
	result := solve(p, z0, m, s)
	return steps, result
}

func dist(u, v []float64) float64 { return floats.Distance(u, v, 2) }

func minus(u, v []float64) []float64 { return floats.SubTo(make([]float64, len(u)), u, v) }

func plusScaled(u []float64, alpha float64, v []float64) []float64 {
	return floats.AddScaledTo(make([]float64, len(u)), u, alpha, v)
}

func resolved(t solver.Resolvent, z []float64, gamma float64) []float64 {
	out := slices.Clone(z)
	if t != nil {
		t.Resolve(out, z, gamma)
	}
	return out
}

func applied(f interface{ Apply(dst, z []float64) }, z []float64) []float64 {
	out := make([]float64, len(z))
	if f != nil {
		f.Apply(out, z)
	}
	return out
}

// boxQP has its solution at (120/23, 120/23).
func boxQP() solver.Problem {
	return solver.Problem{
		A:  must(prox.Hyperplane([]float64{1, -1}, 0)),
		C:  must(prox.Box([]float64{0, 0}, []float64{10, 10})),
		F2: must(linop.NewGradient(square(2, 0.8, 0.8, 1), []float64{-18, -6})),
	}
}

// instance is a random problem that has a solution, with valid parameters for Algorithm 5.
type instance struct {
	solver.Problem
	z0     []float64
	method solver.DRT
	// q is F₂'s matrix.
	q *mat.Dense
}

// drawVector draws from a grid: rapid's own floats crowd at extreme magnitudes.
func drawVector(t *rapid.T, n int, size float64) []float64 {
	v := make([]float64, n)
	for i := range v {
		v[i] = size * float64(rapid.IntRange(0, 200).Draw(t, "entry")*37%201-100) / 100
	}
	return v
}

// drawResolvent draws an operator whose domain has the origin inside it, or runs through the origin.
func drawResolvent(t *rapid.T, n int) solver.Resolvent {
	normal := drawVector(t, n, 1)
	normal[0] += 2
	switch rapid.IntRange(0, 5).Draw(t, "type") {
	case 0:
		return must(prox.Box(slices.Repeat([]float64{-1}, n), slices.Repeat([]float64{2}, n)))
	case 1:
		return must(prox.Hyperplane(normal, 0))
	case 2:
		return must(prox.Halfspace(normal, 1))
	case 3:
		return must(prox.Ball(drawVector(t, n, 0.3), 1.5))
	case 4:
		return must(prox.L1(0.5))
	}
	return must(prox.L2(0.7))
}

func drawInstance(t *rapid.T) instance {
	n := rapid.IntRange(1, 5).Draw(t, "n")
	in := instance{z0: drawVector(t, n, 6), q: mat.NewDense(n, n, nil)}
	in.A, in.C = drawResolvent(t, n), drawResolvent(t, n)

	g := mat.NewDense(n, n, drawVector(t, n*n, 1))
	in.q.Mul(g.T(), g)
	for i := range n {
		in.q.Set(i, i, in.q.At(i, i)+0.3)
	}
	in.F2 = must(linop.NewGradient(in.q, drawVector(t, n, 4)))
	if rapid.Bool().Draw(t, "has F1") {
		k := mat.NewDense(n, n, drawVector(t, n*n, 1))
		var skew mat.Dense
		skew.Sub(k, k.T())
		in.F1 = must(linop.NewMonotone(&skew, drawVector(t, n, 1)))
	}

	sigma := rapid.SampledFrom([]float64{0.3, 0.6, 0.9, 0.99}).Draw(t, "sigma")
	in.method = solver.DRT{
		Sigma: sigma,
		Gamma: in.MaxGamma(sigma) * rapid.SampledFrom([]float64{1, 0.5}).Draw(t, "share"),
		Theta: rapid.SampledFrom([]float64{0.01, 0.3, 0.8}).Draw(t, "theta"),
		Tau0:  rapid.SampledFrom([]float64{1e-3, 1, 500}).Draw(t, "tau0"),
	}
	return in
}
