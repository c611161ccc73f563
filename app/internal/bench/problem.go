package bench

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/family"
	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/linop"
	"github.com/nullstep-go/nullstep/solver/prox"
)

// The paper's parameters.
const (
	sigma, theta = 0.99, 0.01
	tolerance    = 1e-6
)

// problem is an instance of a family, ready for the solver but for ‖Q‖.
type problem struct {
	*family.Instance
	family     Family
	q          *linop.Symmetric
	plane, box prox.Function
}

func newProblem(ctx context.Context, f Family, n int, seed uint64) (*problem, error) {
	in, err := family.New(ctx, n, f.definite, seed)
	if err != nil {
		return nil, err
	}
	p := &problem{Instance: in, family: f}
	if p.q, err = linop.NewSymmetric(in.Q); err != nil {
		return nil, err
	}
	if p.plane, err = prox.Hyperplane(in.K, 0); err != nil {
		return nil, err
	}
	p.box, err = prox.Box(make([]float64, n), slices.Repeat([]float64{family.Upper}, n))
	return p, err
}

// with returns the inclusion, with F₂ = Q· + e done by q.
func (p *problem) with(q solver.Affine, normOfQ float64) solver.Problem {
	inclusion := solver.Problem{A: p.plane, C: p.box, F2: solver.CocoerciveFunc(1/normOfQ, func(dst, z []float64) {
		q.ApplyLinear(dst, z)
		floats.AddConst(p.family.e, dst)
	})}
	if p.family.skew {
		inclusion.F1 = solver.MonotoneFunc(2, centralDifference)
	}
	return inclusion
}

// centralDifference is the skew operator (Sz)ᵢ = zᵢ₊₁ − zᵢ₋₁ on a ring. Its norm is at most 2.
func centralDifference(dst, z []float64) {
	last := len(z) - 1
	floats.SubTo(dst[1:last], z[2:], z[:last-1])
	dst[0], dst[last] = z[1]-z[last], z[0]-z[last-1]
}

// firstTolerance is the paper's τ₀ = ‖z₀ − P_X z₀ + Qz₀‖³ + 1, for a z₀ in the box.
func (p *problem) firstTolerance(q solver.Affine) float64 {
	product := make([]float64, len(p.Z0))
	q.ApplyLinear(product, p.Z0)
	return math.Pow(floats.Norm(product, 2), 3) + 1
}

// method returns a method with the paper's parameters; the step sizes are the solver's defaults.
func (p *problem) method(name string, q solver.Affine, restrictedNorm float64) solver.Method {
	switch name {
	case "drt":
		return solver.DRT{Sigma: sigma, Theta: theta, Tau0: p.firstTolerance(q)}
	case "rfdrs":
		return solver.RFDRS{Eta: 1 / restrictedNorm}
	case "tos":
		return solver.TOS{}
	}
	return solver.FRDR{}
}
