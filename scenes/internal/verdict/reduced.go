package verdict

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/nullstep-go/nullstep/scenes/internal/convex"
)

// Reduced returns the same problem with linear constraints in place of those which leave only an edge
// of a round cone, as ‖(x, y)‖ ≤ x and x²/y ≤ 0 do, or nil if there are none. With those it may have a
// duality gap, and so no certificate. This is facial reduction, for the two cases that show at once.
// The parts keep their indices, and the new equations come last.
func Reduced(p *Problem) *Problem {
	reduced := &Problem{Dim: p.Dim, Parts: slices.Clone(p.Parts)}
	for i, part := range p.Parts {
		if part.Role != AtMostZero || part.Op != convex.OpSum || len(part.Args) != 1 || part.Weights[0] <= 0 {
			continue
		}
		var zeros []*convex.Expr
		var length convex.Form // along the edge
		switch cone := part.Args[0]; {
		case cone.Op == convex.OpRatio && part.Form.IsConstant() && part.Form.Constant == 0:
			zeros, length = cone.Args[1:], cone.Args[0].Form
		case cone.Op == convex.OpNorm:
			length = length.Plus(-1/part.Weights[0], part.Form)
			zeros = alongEdge(cone.Args, length, p.Dim)
		}
		for _, zero := range zeros {
			reduced.Parts[i].Expr = &convex.Expr{Form: convex.Form{}.Plus(-1, length)}
			reduced.Parts = append(reduced.Parts, Part{Zero, zero})
		}
	}
	if len(reduced.Parts) == len(p.Parts) {
		return nil
	}
	return reduced
}

// alongEdge takes ‖t‖ ≤ limit. If limit is ⟨u, t⟩ for a unit vector u, then t = limit·u by Cauchy and
// Schwarz, and it returns the entries of t − limit·u, but for one that follows from the others.
func alongEdge(t []*convex.Expr, limit convex.Form, dim int) (zeros []*convex.Expr) {
	dense := func(f convex.Form) []float64 {
		column := make([]float64, dim+1)
		for _, s := range f.Slopes {
			column[s.Variable] = s.Value
		}
		column[dim] = f.Constant
		return column
	}
	forms := mat.NewDense(dim+1, len(t), nil)
	for k, arg := range t {
		if !arg.IsAffine() {
			return nil
		}
		forms.SetCol(k, dense(arg.Form))
	}
	var u mat.VecDense
	if len(t) > dim+1 || u.SolveVec(forms, mat.NewVecDense(dim+1, dense(limit))) != nil {
		return nil
	}
	rest := limit
	for k, arg := range t {
		share := u.AtVec(k)
		if math.Abs(share) < rounding {
			share = 0
		}
		rest = rest.Plus(-share, arg.Form)
		zeros = append(zeros, &convex.Expr{Form: arg.Form.Plus(-share, limit)})
	}
	if !rest.IsConstant() || rest.Constant != 0 || math.Abs(u.Norm(2)-1) > rounding {
		return nil
	}
	u.MulElemVec(&u, &u)
	follows := floats.MaxIdx(u.RawVector().Data)
	return slices.Delete(zeros, follows, follows+1)
}
