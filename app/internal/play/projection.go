package play

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/app/internal/geom"
)

// defaultTurn is the yaw and pitch from which a scene in three dimensions is first seen.
var defaultTurn = geom.V(0.45, 0.35)

// Projection maps the scene's space onto the plane along two orthonormal directions. Being
// orthogonal, it turns the three spheres of the acceptance test into circles of the same radii.
type Projection struct{ right, up []float64 }

// Of returns the place of a point in the plane.
func (p Projection) Of(v []float64) geom.Vec {
	if len(v) == 2 {
		return geom.V(v[0], v[1])
	}
	var image geom.Vec
	for i, x := range v {
		image.X += x * p.right[i]
		image.Y += x * p.up[i]
	}
	return image
}

// Moved returns the point nearest to v whose place in the plane is to.
func (p Projection) Moved(v []float64, to geom.Vec) []float64 {
	if len(v) == 2 {
		return []float64{to.X, to.Y}
	}
	shift := to.Sub(p.Of(v))
	moved := floats.AddScaledTo(make([]float64, len(v)), v, shift.X, p.right)
	floats.AddScaled(moved, shift.Y, p.up)
	return moved
}

// Projection returns the current view of the scene's space.
func (s *State) Projection() Projection {
	switch s.World.Dim() {
	case 1:
		return Projection{[]float64{1}, []float64{0}}
	case 2:
		return Projection{}
	case 3:
		sinYaw, cosYaw := math.Sincos(s.Turn.X)
		sinPitch, cosPitch := math.Sincos(s.Turn.Y)
		return Projection{[]float64{cosYaw, sinYaw, 0}, []float64{-sinYaw * sinPitch, cosYaw * sinPitch, cosPitch}}
	}
	return s.World.plane
}

// spanningPlane picks a plane in which a run makes its first, largest moves: that of z₀ and the force
// there or, if F₁ makes the path turn, that of two pushes in a row. It depends on the scene alone, so
// the picture holds still while parameters change.
func (w *World) spanningPlane() Projection {
	n, p := w.Dim(), w.Problem
	push := func(z []float64) []float64 {
		moved, force := slices.Clone(z), make([]float64, n)
		for _, f := range []interface{ Apply(dst, z []float64) }{p.F1, p.F2} {
			if f != nil {
				f.Apply(force, z)
				floats.Sub(moved, force)
			}
		}
		if p.A != nil {
			p.A.Resolve(force, moved, 1)
			moved = force
		}
		return floats.SubTo(moved, moved, z)
	}
	first := push(w.Scene.Z0)
	candidates := [][]float64{slices.Clone(w.Scene.Z0), first, make([]float64, n), make([]float64, n)}
	if p.F1 != nil {
		candidates[0] = push(floats.AddTo(make([]float64, n), w.Scene.Z0, first))
	}
	candidates[2][0], candidates[3][n-1] = 1, 1
	var basis [][]float64
	for _, v := range candidates {
		length := floats.Norm(v, 2)
		for _, b := range basis {
			floats.AddScaled(v, -floats.Dot(v, b), b)
		}
		if rest := floats.Norm(v, 2); rest > 1e-6*length {
			floats.Scale(1/rest, v)
			basis = append(basis, v)
		}
	}
	return Projection{basis[0], basis[1]}
}
