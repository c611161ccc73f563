package qp

import (
	"context"
	"errors"
	"fmt"

	"github.com/nullstep-go/nullstep/scenes/internal/sparse"
)

// ErrNonConvex marks the error of a problem whose objective curves the wrong way.
var ErrNonConvex = errors.New("the problem is non-convex")

// allowance is the share of its diagonal by which P may be indefinite: files round to five digits or so.
const allowance = 5e-5

func (m *model) checkConvex(ctx context.Context, p *Problem) error {
	wanted := map[bool]string{false: "positive", true: "negative"}[p.Maximize]
	diagonal := make([]float64, m.n)
	for j, d := range m.curvature {
		if d < 0 {
			return fmt.Errorf("%w: the quadratic term of %s is %g; the matrix must be %s semidefinite", ErrNonConvex, p.Variables[j].Name, d*m.costMultiplier, wanted)
		}
		diagonal[j] = d*(1+allowance) + 1e-200
	}
	factors, err := sparse.Analyse(ctx, m.n, m.offDiagonal(nil), m.maxFill)
	if err != nil {
		return err
	}
	if wrong := factors.Factorize(ctx, diagonal); wrong > 0 {
		return fmt.Errorf("%w: its quadratic term is indefinite; the matrix must be %s semidefinite", ErrNonConvex, wanted)
	}
	return nil
}
