package solver

import "github.com/nullstep-go/nullstep/solver/internal/check"

// Resolvent is a maximal monotone operator T, known through J = (I + γT)⁻¹.
// For T = ∂f that is the proximal map of γf; for a normal cone, the projection onto the set.
type Resolvent interface {
	// Resolve sets dst = (I + γT)⁻¹(z). It leaves z as it is; the slices do not overlap.
	Resolve(dst, z []float64, gamma float64)
}

// ResolventFunc makes a function a [Resolvent].
type ResolventFunc func(dst, z []float64, gamma float64)

// Resolve calls f. If f is nil it fills dst with NaN.
func (f ResolventFunc) Resolve(dst, z []float64, gamma float64) {
	if f == nil {
		check.FillNaN(dst)
		return
	}
	f(dst, z, gamma)
}

// Monotone is a monotone operator with ‖F(z) − F(z′)‖ ≤ L‖z − z′‖ on Ω.
type Monotone interface {
	// Apply sets dst = F(z). It leaves z as it is; the slices do not overlap.
	Apply(dst, z []float64)
	// Lipschitz returns L.
	Lipschitz() float64
}

// Cocoercive is an operator with ⟨F(z) − F(z′), z − z′⟩ ≥ η‖F(z) − F(z′)‖².
// The gradient of a convex function is one, with η the inverse of its Lipschitz constant.
type Cocoercive interface {
	// Apply sets dst = F(z). It leaves z as it is; the slices do not overlap.
	Apply(dst, z []float64)
	// Cocoercivity returns η, which is +Inf for a constant operator.
	Cocoercivity() float64
}

// MonotoneFunc makes a function a [Monotone] operator. The caller vouches for the constant.
// A nil function gives a nil [FieldFunc], which [Solve] refuses.
func MonotoneFunc(lipschitz float64, apply func(dst, z []float64)) Monotone {
	if apply == nil {
		return FieldFunc(nil)
	}
	return funcOperator{apply, lipschitz}
}

// CocoerciveFunc makes a function a [Cocoercive] operator. The caller vouches for the constant.
// A nil function gives a nil [GradientFunc], which [Solve] refuses.
func CocoerciveFunc(eta float64, apply func(dst, z []float64)) Cocoercive {
	if apply == nil {
		return GradientFunc(nil)
	}
	return funcOperator{apply, eta}
}

type funcOperator struct {
	apply    func(dst, z []float64)
	constant float64
}

func (f funcOperator) Apply(dst, z []float64) { f.apply(dst, z) }
func (f funcOperator) Lipschitz() float64     { return f.constant }
func (f funcOperator) Cocoercivity() float64  { return f.constant }

// Sized is an operator that acts on vectors of one size. [Solve] checks it against z₀.
type Sized interface {
	// Dim returns that size, or 0 if any size will do.
	Dim() int
}

// Affine is an F₁ or F₂ of the form z ↦ Mz + q. [Exact] needs it, and [CG] is faster with it.
type Affine interface {
	// ApplyLinear sets dst = Mv.
	ApplyLinear(dst, v []float64)
}

// Subspace is a [Resolvent] that may be the projection onto a linear subspace. [RFDRS] needs it.
type Subspace interface {
	// IsSubspace reports whether it is.
	IsSubspace() bool
}

// resolve treats a missing operator as zero, whose resolvent is the identity.
func resolve(t Resolvent, dst, z []float64, gamma float64) {
	if t == nil {
		copy(dst, z)
		return
	}
	t.Resolve(dst, z, gamma)
}

// forward is what Monotone and Cocoercive share.
type forward interface{ Apply(dst, z []float64) }

// applyF1 and applyF2 treat a missing operator as zero.
func (p *Problem) applyF1(dst, z []float64) {
	if p.F1 == nil {
		clear(dst)
		return
	}
	p.F1.Apply(dst, z)
}

func (p *Problem) applyF2(dst, z []float64) {
	if p.F2 == nil {
		clear(dst)
		return
	}
	p.F2.Apply(dst, z)
}

// countedF2 counts the evaluations of F₂, so that no method has to.
type countedF2 struct {
	Cocoercive
	calls *int
}

func (f *countedF2) Apply(dst, z []float64) {
	*f.calls++
	f.Cocoercive.Apply(dst, z)
}

type countedAffineF2 struct {
	countedF2
	linear Affine
}

func (f *countedAffineF2) ApplyLinear(dst, v []float64) {
	*f.calls++
	f.linear.ApplyLinear(dst, v)
}

func counted(f Cocoercive, calls *int) Cocoercive {
	if f == nil {
		return nil
	}
	if linear, ok := f.(Affine); ok {
		return &countedAffineF2{countedF2{f, calls}, linear}
	}
	return &countedF2{f, calls}
}
