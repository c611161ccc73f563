package prox

import (
	"cmp"
	"math"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/internal/check"
)

// checkedResolvent keeps the package's rule for vectors of the wrong length, so that no formula has to.
type checkedResolvent struct {
	t solver.Resolvent
	// n is the dimension, or 0 if any will do.
	n int
}

func checkResolvent(t solver.Resolvent) *checkedResolvent { return &checkedResolvent{t, dim(t)} }

func (c *checkedResolvent) Dim() int { return c.n }

func (c *checkedResolvent) IsSubspace() bool {
	v, ok := c.t.(solver.Subspace)
	return ok && v.IsSubspace()
}

func (c *checkedResolvent) Resolve(dst, z []float64, gamma float64) {
	n := cmp.Or(c.n, len(z))
	if check.Fits(dst, n, z, n) && n > 0 {
		c.t.Resolve(dst, z, gamma)
	}
}

type checkedFunction struct {
	*checkedResolvent
	f Function
}

func checked(f Function) Function { return checkedFunction{checkResolvent(f), f} }

func (c checkedFunction) Value(x []float64) float64 {
	if c.n != 0 && len(x) != c.n {
		return math.NaN()
	}
	return c.f.Value(x)
}
