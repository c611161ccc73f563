package conic

import (
	"math"

	"github.com/nullstep-go/nullstep/scenes/internal/dd"
)

// triple has an entry for each row of a cone.
type triple = [3]dd.Float

// logarithm is a summand −weight·log ψ of a barrier, where ψ is concave.
type logarithm struct {
	weight dd.Float
	// slope is ∇ψ/ψ, and inverse is 1/ψ if ψ holds the cone's mean, or else 0.
	slope   triple
	inverse dd.Float
}

// barrier holds the derivatives of a cone's barrier F at a point.
//
// A cone of three rows lies under a concave mean f(y, z). Its barrier is −log(f − x) − log y − log z,
// or Chares's −log(f² − x²) − (1 − α)·log y − α·log z if it is symmetric. Both means have
// ∇²f = −bend·vvᵀ, with v = (0, 1/y, −1/z).
type barrier struct {
	Cone
	logarithms []logarithm
	gradient   triple
	// hessian is a sum of rank-one parts. Added up, the small ones would be lost near the boundary.
	hessian []rankOne

	v, bendSlope triple
	bend         dd.Float
}

// rankOne is weight·vector·vectorᵀ.
type rankOne struct {
	weight dd.Float
	vector triple
}

// moveTo evaluates the barrier, and reports whether s is inside the cone.
func (b *barrier) moveTo(s []dd.Float) bool {
	b.logarithms, b.hessian, b.gradient = b.logarithms[:0], b.hessian[:0], triple{}
	if b.Kind == Nonnegative {
		b.add(logarithm{weight: dd.One, slope: triple{dd.One.Div(s[0])}})
		return s[0].Float64() > 0
	}
	x, y, z := s[0], s[1], s[2]
	if !(y.Float64() > 0 && z.Float64() > 0) {
		return false
	}
	f, slope := b.mean(y, z)
	signs, yWeight, zWeight := []float64{-1}, dd.One, dd.One
	if b.Kind == SymmetricPower {
		signs, yWeight, zWeight = []float64{-1, 1}, dd.One.Sub(dd.Of(b.Alpha)), dd.Of(b.Alpha)
	}
	var inverses dd.Float
	for _, sign := range signs {
		psi := f.Add(x.Scale(sign))
		if !(psi.Float64() > 0) {
			return false
		}
		inverse := dd.One.Div(psi)
		inverses = inverses.Add(inverse)
		relative := triple{inverse.Scale(sign), slope[1].Mul(inverse), slope[2].Mul(inverse)}
		b.add(logarithm{dd.One, relative, inverse})
	}
	b.add(logarithm{weight: yWeight, slope: triple{1: b.v[1]}})
	b.add(logarithm{weight: zWeight, slope: triple{2: b.v[2].Neg()}})
	b.hessian = append(b.hessian, rankOne{b.bend.Mul(inverses), b.v})
	return true
}

func (b *barrier) add(l logarithm) {
	b.logarithms = append(b.logarithms, l)
	b.hessian = append(b.hessian, rankOne{l.weight, l.slope})
	dd.AddScaled(b.gradient[:], l.weight.Neg(), l.slope[:b.Rows()])
}

// mean returns f and its gradient, and sets v, bend and bend's gradient.
func (b *barrier) mean(y, z dd.Float) (f dd.Float, slope triple) {
	overY, overZ := dd.One.Div(y), dd.One.Div(z)
	b.v = triple{1: overY, 2: overZ.Neg()}
	if b.Kind == Exponential {
		log := z.Mul(overY).Log()
		b.bend, b.bendSlope = y, triple{1: dd.One}
		return y.Mul(log), triple{1: log.Sub(dd.One), 2: y.Mul(overZ)}
	}
	beta := dd.One.Sub(dd.Of(b.Alpha))
	f = z.Mul(y.Mul(overZ).Pow(b.Alpha))
	slope = triple{1: f.Mul(overY).Scale(b.Alpha), 2: f.Mul(overZ).Mul(beta)}
	share := beta.Scale(b.Alpha)
	b.bend, b.bendSlope = f.Mul(share), triple{1: slope[1].Mul(share), 2: slope[2].Mul(share)}
	return f, slope
}

// addHessianTimes adds weight·∇²F·d to dst.
func (b *barrier) addHessianTimes(dst []dd.Float, weight dd.Float, d []dd.Float) {
	for i := range b.hessian {
		part := &b.hessian[i]
		vector := part.vector[:len(d)]
		dd.AddScaled(dst, weight.Mul(part.weight).Mul(dd.Dot(vector, d)), vector)
	}
}

// addThirdDerivative adds weight·∇³F[d, d] to dst. With p = ⟨∇ψ, d⟩/ψ, a summand −log ψ gives
//
//	(⟨∇²ψ·d, d⟩/ψ − 2p²)·∇ψ/ψ + (2p·∇²ψ·d − ∇³ψ[d, d])/ψ.
func (b *barrier) addThirdDerivative(dst []dd.Float, weight dd.Float, d []dd.Float) {
	var across dd.Float
	var meanThird triple // −∇³f[d, d]
	if b.Kind != Nonnegative {
		across = dd.Dot(b.v[:], d)
		turn := triple{1: d[1].Mul(b.v[1]).Mul(b.v[1]).Neg(), 2: d[2].Mul(b.v[2]).Mul(b.v[2])}
		dd.AddScaled(meanThird[:], across.Mul(across), b.bendSlope[:])
		dd.AddScaled(meanThird[:], across.Mul(b.bend).Scale(2), turn[:])
	}
	rows := len(d)
	for _, l := range b.logarithms {
		p := dd.Dot(l.slope[:rows], d)
		curve := b.bend.Mul(across).Mul(l.inverse)
		along := p.Mul(p).Scale(2).AddMul(curve, across)
		dd.AddScaled(dst, weight.Mul(l.weight).Mul(along).Neg(), l.slope[:rows])
		if l.inverse != (dd.Float{}) {
			dd.AddScaled(dst, weight.Mul(p).Mul(curve).Scale(-2), b.v[:])
			dd.AddScaled(dst, weight.Mul(l.inverse), meanThird[:])
		}
	}
}

// proximity returns ‖z/μ + ∇F‖ in the norm of ∇²F⁻¹. It is 0 on the central path, and below 1 it shows
// that z is inside the dual cone. Gram–Schmidt on the rank-one parts keeps the digits that a Cholesky
// factorisation of their sum would lose.
func (b *barrier) proximity(z []dd.Float, mu dd.Float) float64 {
	var room [5]rankOne
	parts := append(room[:0], b.hessian...)
	miss := b.gradient
	dd.AddScaled(miss[:], dd.One.Div(mu), z)
	total := 0.0
	for i := range z {
		var row triple
		for _, part := range parts {
			dd.AddScaled(row[i:], part.weight.Mul(part.vector[i]), part.vector[i:])
		}
		total += miss[i].Mul(miss[i]).Div(row[i]).Float64()
		for j := i + 1; j < len(z); j++ {
			factor := row[j].Div(row[i]).Neg()
			miss[j] = miss[j].AddMul(factor, miss[i])
			for k := range parts {
				parts[k].vector[j] = parts[k].vector[j].AddMul(factor, parts[k].vector[i])
			}
		}
	}
	return math.Sqrt(total)
}

// interiorPoint returns a point well inside the cone, with entries of about the given sizes.
func (c Cone) interiorPoint(sizes []float64) []float64 {
	if c.Kind == Nonnegative {
		return sizes
	}
	x, y, z := sizes[0], sizes[1], sizes[2]
	if c.Kind == Exponential {
		return []float64{y*math.Log(z/y) - max(x, y), y, z}
	}
	return []float64{0, y, z}
}
