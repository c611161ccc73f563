package convex

import (
	"cmp"
	"math"
	"slices"

	"github.com/nullstep-go/nullstep/solver/composite"
	"github.com/nullstep-go/nullstep/solver/prox"
)

// interval is low ≤ ⟨along, x⟩ ≤ high.
type interval struct {
	along     Form
	low, high float64
}

func newInterval(excess Form, equal bool) interval {
	in := interval{along: excess.direction(), low: math.Inf(-1), high: math.Inf(1)}
	factor, _ := excess.multipleOf(in.along)
	edge := 0 - excess.Constant/factor
	if equal || factor < 0 {
		in.low = edge
	}
	if equal || factor > 0 {
		in.high = edge
	}
	return in
}

func (l *lowering) addInterval(in interval) {
	box, _ := prox.Box([]float64{in.low}, []float64{in.high}) // low ≤ high
	l.add(composite.Term{Prox: box}, []Form{in.along})
}

// constrain adds the limits of one constraint. The two ends of 0 ≤ x ≤ 5 make one term.
func (l *lowering) constrain(limits []Limit) {
	var intervals []interval
	for _, limit := range limits {
		switch {
		case limit.Excess.IsConstant() && limit.Equal:
			l.atMostZero(constant(math.Abs(limit.Excess.Form.Constant)))
		case limit.Excess.IsConstant(), !limit.Excess.IsAffine():
			l.atMostZero(limit.Excess)
		default:
			intervals = joinInterval(intervals, newInterval(limit.Excess.Form, limit.Equal))
		}
	}
	for _, in := range intervals {
		l.addInterval(in)
	}
}

func joinInterval(intervals []interval, in interval) []interval {
	for i, other := range intervals {
		low, high := max(in.low, other.low), min(in.high, other.high)
		if _, parallel := in.along.multipleOf(other.along); parallel && low <= high {
			intervals[i].low, intervals[i].high = low, high
			return intervals
		}
	}
	return append(intervals, in)
}

// atMostZero adds the constraint that a convex sum is at most 0.
func (l *lowering) atMostZero(e *Expr) {
	switch {
	case e.IsConstant() && e.Form.Constant > 0:
		l.contradict(e.Form.Constant)
	case e.IsConstant():
	case e.IsAffine():
		l.addInterval(newInterval(e.Form, false))
	case len(e.Args) == 1 && e.Args[0].Op == OpMax:
		for _, arg := range e.Args[0].Args {
			l.atMostZero(affine(e.Form).plus(e.Weights[0], arg))
		}
	default:
		l.addSublevel(e)
	}
}

func (l *lowering) addSublevel(e *Expr) {
	simple := affine(e.Form)
	for i, arg := range e.Args {
		simple.add(e.Weights[i], l.simplify(arg))
	}
	if simple.IsAffine() {
		l.atMostZero(simple)
		return
	}
	rest := simple.alongAxes()
	set, rows := newSublevel(joinBlocks(rest), rest.Form)
	if set.seemsEmpty() {
		l.contradict(cmp.Or(math.Abs(set.constant), 1))
		return
	}
	l.add(composite.Term{Prox: set}, rows)
}

// alongAxes rewrites the squares of a sum along the axes of their ellipsoid, whose projection is then
// direct. Very many squares stay as they are, and are lifted.
func (e *Expr) alongAxes() *Expr {
	squares, rest := e.separate((*Expr).isSecondDegree)
	if len(squares.Args) > fewRows {
		return e
	}
	axes, leftover := orthogonalize(squares.rows())
	rest.Form.Constant += leftover
	for _, axis := range axes {
		rest.add(1, squareOf(axis))
	}
	return rest
}

// joinBlocks returns a block for each summand, or for all those of one direction.
func joinBlocks(sum *Expr) []block {
	var parts []*Expr
	var directions []Form
	for i, arg := range sum.Args {
		part := arg.times(sum.Weights[i])
		along, isScalar := arg.direction()
		same := slices.IndexFunc(directions, func(other Form) bool {
			if !isScalar || other.IsConstant() {
				return false
			}
			_, parallel := along.multipleOf(other)
			return parallel
		})
		if same >= 0 {
			if _, ok := parts[same].plus(1, part).direction(); ok {
				parts[same].add(1, part)
				continue
			}
		}
		if !isScalar {
			along = Form{}
		}
		parts, directions = append(parts, part), append(directions, along)
	}
	blocks := make([]block, len(parts))
	for i, part := range parts {
		blocks[i] = newBlock(part)
	}
	return blocks
}

// contradict stands for a constraint that no point meets. An empty set has no projection, so it
// becomes two sets that lie a gap apart, which a run then shows.
func (l *lowering) contradict(gap float64) {
	along := l.newHelper(constant(0)).Form.direction()
	l.addInterval(interval{along, math.Inf(-1), 0})
	l.addInterval(interval{along, gap, math.Inf(1)})
}
