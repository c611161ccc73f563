package certify

import (
	"slices"

	"github.com/nullstep-go/nullstep/scenes/internal/conic"
	"github.com/nullstep-go/nullstep/scenes/internal/convex"
	"github.com/nullstep-go/nullstep/scenes/internal/sparse"
)

// mostHelpers in one row keeps its dense block of the Newton equations small.
const mostHelpers = 16

// conicForm returns the program for the interior method, with its rows. An equation becomes two
// inequalities, which an embedding takes in its stride, even if they repeat others.
func (l *program) conicForm() (*conic.Program, []affine) {
	var rows []affine
	var cones []conic.Cone
	// Shortening a row adds constraints, which are short themselves.
	for _, c := range l.constraints {
		if c.Kind == conic.Nonnegative {
			c.rows[0] = l.shortened(c.rows[0])
		}
	}
	for _, c := range l.constraints {
		rows, cones = append(rows, c.rows...), append(cones, c.Cone)
		if c.isEquation {
			rows, cones = append(rows, c.rows[0].times(-1)), append(cones, c.Cone)
		}
	}
	form := &conic.Program{Cost: make([]float64, len(l.sizes)), Cones: cones, Sizes: l.sizes}
	for _, s := range l.cost.form.Slopes {
		form.Cost[s.Variable] = s.Value
	}
	for _, row := range rows {
		form.Offset = append(form.Offset, row.form.Constant)
	}
	form.A = sparse.Build(len(rows), len(l.sizes), func(add func(row, column int, value float64)) {
		for i, row := range rows {
			for _, s := range row.form.Slopes {
				add(i, s.Variable, s.Value)
			}
		}
	})
	return form, rows
}

// shortened replaces the many helpers of a nonnegative row with lower bounds on their partial sums.
func (l *program) shortened(row affine) affine {
	own := slices.IndexFunc(row.form.Slopes, func(s convex.Slope) bool { return s.Variable >= l.Dim })
	if own < 0 || len(row.form.Slopes)-own <= mostHelpers {
		return row
	}
	helpers := row.form.Slopes[own:]
	row.form.Slopes = row.form.Slopes[:own]
	for chunk := range slices.Chunk(helpers, mostHelpers-1) {
		sum := affine{form: convex.Form{Slopes: chunk}}
		partial := l.helper(l.sizeOf(sum))
		l.nonnegative(sum.plus(-1, partial))
		row = row.plus(1, partial)
	}
	return l.shortened(row)
}
