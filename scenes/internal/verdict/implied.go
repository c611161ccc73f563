package verdict

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/nullstep-go/nullstep/scenes/internal/convex"
)

// Implied returns equations that follow from constraints which leave only an edge of a round cone:
// ‖(x, y)‖ ≤ x and x²/y ≤ 0 each force a zero. Without them, such a problem may have a duality gap, and so
// no certificate. This is one step of facial reduction, for the two cases that can be seen at once.
func Implied(p *Problem) (equations []Part) {
	for _, part := range p.Parts {
		if part.Role != AtMostZero || len(part.Args) != 1 || part.Op != convex.OpSum || part.Weights[0] <= 0 {
			continue
		}
		var zeros []*convex.Expr
		switch cone := part.Args[0]; {
		case cone.Op == convex.OpRatio && part.Form.IsConstant() && part.Form.Constant == 0:
			zeros = cone.Args[1:]
		case cone.Op == convex.OpNorm:
			zeros = alongEdge(cone.Args, convex.Form{}.Plus(-1/part.Weights[0], part.Form), p.Dim)
		}
		for _, zero := range zeros {
			equations = append(equations, Part{Zero, zero})
		}
	}
	return equations
}

// alongEdge takes ‖t‖ ≤ limit. If limit is ⟨u, t⟩ for a unit vector u, then t = limit·u by Cauchy and
// Schwarz, and it returns the entries of t − limit·u.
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
	return zeros
}
