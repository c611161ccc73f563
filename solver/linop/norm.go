package linop

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/internal/check"
	"github.com/nullstep-go/nullstep/solver/internal/dense"
)

const (
	// normSlack is how far above ‖Q‖ an estimate may lie. Halving it takes 40% more products.
	normSlack = 0.04
	// normRisk is the chance, over the random start, that an estimate lies below ‖Q‖.
	normRisk = 1e-6
	// maxLanczosSteps is far more than any symmetric operator needs to close that gap.
	maxLanczosSteps = 300
)

// EstimateNorm bounds from above the norm of a symmetric positive semidefinite operator on vectors
// of n entries, so that 1/bound is a safe η. The bound is at most 4% too high. It takes about 40
// products, and is the same on every call.
//
// No method that sees only products can be certain. This one is too low for one starting vector in a
// million, whatever the spectrum: Lanczos's method approaches ‖Q‖ from below, and it goes on until
// an eigenvalue above the bound could have stayed hidden only from a start nearly orthogonal to it.
func EstimateNorm(ctx context.Context, q solver.Affine, n int) (float64, error) {
	if check.IsNil(q) {
		return 0, errors.New("the operator is missing")
	}
	if n < 1 {
		return 0, fmt.Errorf("the dimension is %d; it must be at least 1", n)
	}
	if s, ok := q.(solver.Sized); ok && s.Dim() != 0 && s.Dim() != n {
		return 0, fmt.Errorf("the operator acts on vectors of %d entries, not %d", s.Dim(), n)
	}
	return estimateNorm(ctx, q, n, 0, normRisk, fixedStart())
}

func fixedStart() *rand.Rand { return rand.New(rand.NewPCG(0x6e756c6c, 0x73746570)) }

// EstimateNorm is the function of that name for P·Q·P, where P projects onto a linear subspace, or
// is nil for the whole space. It also returns the number of products taken.
//
// On a large matrix it is faster than the function. It multiplies by a 16-bit copy,
// which takes an eighth more memory meanwhile, and adds the copy's error: up to 1% more.
func (s *Symmetric) EstimateNorm(ctx context.Context, p solver.Resolvent) (bound float64, products int, err error) {
	if s.Dim() == 0 {
		return 0, 0, errNoMatrix
	}
	if err = check.Optional("the projection", p); err != nil {
		return 0, 0, err
	}
	if v, ok := p.(solver.Subspace); p != nil && (!ok || !v.IsSubspace()) {
		return 0, 0, errors.New("the projection must be onto a linear subspace")
	}
	if sized, ok := p.(solver.Sized); ok && sized.Dim() != 0 && sized.Dim() != s.n {
		return 0, 0, fmt.Errorf("the projection acts on vectors of %d entries, not %d", sized.Dim(), s.n)
	}
	q := &restricted{q: s, p: p, work: make([]float64, s.n)}
	if vectorized && s.n >= coarseFrom {
		s.coarse = newCoarse(s)
		distance := s.coarse.distance
		bound, err = estimateNorm(ctx, q, s.n, distance, normRisk, fixedStart())
		s.coarse = nil
		if err != nil || distance <= bound/100 {
			return bound + distance, q.products, err
		}
	}
	// Where P takes away all of Q, what is left is rounding, of either sign.
	for i := 0; p != nil && i < s.n; i++ {
		q.shift += 1e-14 * math.Abs(s.data[i*s.stride+i])
	}
	bound, err = estimateNorm(ctx, q, s.n, 0, normRisk, fixedStart())
	return bound, q.products, err
}

// restricted is P·Q·P + shift·I.
type restricted struct {
	q        *Symmetric
	p        solver.Resolvent
	work     []float64
	shift    float64
	products int
}

func (r *restricted) ApplyLinear(dst, v []float64) {
	if r.products++; r.p == nil {
		r.q.ApplyLinear(dst, v)
		return
	}
	r.p.Resolve(dst, v, 1)
	r.q.ApplyLinear(r.work, dst)
	r.p.Resolve(dst, r.work, 1)
	floats.AddScaled(dst, r.shift, v)
}

// estimateNorm bounds the largest eigenvalue of an operator that has none below −dip.
func estimateNorm(ctx context.Context, q solver.Affine, n int, dip, risk float64, random *rand.Rand) (float64, error) {
	// A random unit vector has a component below δ along a given direction with a chance of at most δ√(2n/π).
	needed := 2 * float64(n) / (math.Pi * risk * risk)
	l := newLanczos(q, n, random)
	for range maxLanczosSteps {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		if err := l.step(); err != nil {
			return 0, err
		}
		k := len(l.alpha)
		t := dense.Tridiagonal{Diagonal: l.alpha, Beside: l.beta[:k-1]}
		low := t.Eigenvalue(k - 1)
		high := low * (1 + normSlack)
		exhausted := k == n || l.beta[k-1] == 0
		if !exhausted && l.visibility(high) < needed {
			continue
		}
		if least := t.Eigenvalue(0); least*l.scale < -1e-9*math.Abs(low)*l.scale-dip {
			return 0, fmt.Errorf("the operator has an eigenvalue of %.6g or less; it must be positive semidefinite", least*l.scale)
		}
		for range 40 {
			if middle := (low + high) / 2; exhausted || l.visibility(middle) >= needed {
				high = middle
			} else {
				low = middle
			}
		}
		// The last factor covers rounding in the products.
		return high * l.scale * (1 + 1e-10), nil
	}
	return 0, errors.New("the norm estimate does not settle; the operator must be symmetric and positive semidefinite")
}

// lanczos builds an orthonormal basis v₀, v₁, … with vⱼ = pⱼ(Q/scale)v₀ for polynomials pⱼ.
type lanczos struct {
	q     solver.Affine
	basis [][]float64
	// alpha and beta are the recurrence βⱼvⱼ₊₁ = (Q/scale − αⱼ)vⱼ − βⱼ₋₁vⱼ₋₁.
	alpha, beta []float64
	// scale is ‖Qv₀‖, which keeps squares in range.
	scale float64
}

func newLanczos(q solver.Affine, n int, random *rand.Rand) *lanczos {
	start := make([]float64, n)
	for i := range start {
		start[i] = random.NormFloat64()
	}
	floats.Scale(1/floats.Norm(start, 2), start)
	return &lanczos{q: q, basis: [][]float64{start}}
}

func (l *lanczos) step() error {
	v := l.basis[len(l.basis)-1]
	w := make([]float64, len(v))
	l.q.ApplyLinear(w, v)
	if len(l.alpha) == 0 {
		l.scale = floats.Norm(w, 2)
	}
	if l.scale > 0 {
		floats.Scale(1/l.scale, w)
	}
	alpha := floats.Dot(v, w)
	floats.AddScaled(w, -alpha, v)
	if k := len(l.beta); k > 0 {
		floats.AddScaled(w, -l.beta[k-1], l.basis[k-1])
	}
	// The bound rests on the basis being orthonormal, which the recurrence alone does not keep it.
	for _, earlier := range l.basis {
		floats.AddScaled(w, -floats.Dot(earlier, w), earlier)
	}
	beta := math.Sqrt(floats.Dot(w, w))
	if !check.IsFinite(alpha + beta + l.scale) {
		return errors.New("the operator returned NaN or Inf")
	}
	if beta > 0 {
		floats.Scale(1/beta, w)
	}
	l.alpha, l.beta, l.basis = append(l.alpha, alpha), append(l.beta, beta), append(l.basis, w)
	return nil
}

// visibility returns Σ pⱼ(x)². An eigenvector for x has the component c·pⱼ(x) along vⱼ, where c is its
// component along v₀, so by Bessel's inequality c² ≤ 1/visibility. It grows with x past the Ritz values.
func (l *lanczos) visibility(x float64) float64 {
	sum, p, before, coupling := 1.0, 1.0, 0.0, 0.0
	for j, alpha := range l.alpha {
		p, before, coupling = ((x-alpha)*p-coupling*before)/l.beta[j], p, l.beta[j]
		sum += p * p
		if sum > 1e200 {
			break
		}
	}
	return sum
}
