package convex

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver"
)

// function is a convex function with a proximal map. At γ = 0 the map projects onto its domain.
type function interface {
	solver.Resolvent
	Value(s []float64) float64
}

// block is a function of some affine forms.
type block struct {
	function
	rows []Form
}

// newBlock takes a function of one direction, or a multiple of a norm or a maximum of affine arguments.
// Its rows have lengths of at most 1.
func newBlock(e *Expr) block {
	if along, ok := e.direction(); ok {
		return block{newScalar(e, along), []Form{along}}
	}
	weight, inner := e.single()
	longest := 0.0
	for _, arg := range inner.Args {
		longest = max(longest, arg.Form.length())
	}
	var rows []Form
	for _, arg := range inner.Args {
		rows = append(rows, arg.Form.times(1/longest))
	}
	if inner.Op == OpNorm {
		return block{euclidean(weight * longest), rows}
	}
	return block{maximum(weight * longest), rows}
}

// euclidean is that multiple of the Euclidean norm.
type euclidean float64

func (w euclidean) Value(s []float64) float64 { return float64(w) * floats.Norm(s, 2) }

func (w euclidean) Resolve(dst, z []float64, gamma float64) {
	clear(dst)
	if length, pull := floats.Norm(z, 2), gamma*float64(w); length > pull {
		floats.ScaleTo(dst, 1-pull/length, z)
	}
}

// maximum is that multiple of the largest entry.
type maximum float64

func (w maximum) Value(s []float64) float64 { return float64(w) * floats.Max(s) }

// Resolve cuts the entries off at the level above which they hold γw in all.
func (w maximum) Resolve(dst, z []float64, gamma float64) {
	level := math.Inf(-1)
	for range z {
		sum, count := -gamma*float64(w), 0.0
		for _, entry := range z {
			if entry > level {
				sum += entry
				count++
			}
		}
		if !(count > 0 && sum/count > level) {
			break
		}
		level = sum / count
	}
	for i, entry := range z {
		dst[i] = min(entry, level)
	}
}
