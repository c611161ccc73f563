package prox

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/nullstep-go/nullstep/solver/internal/check"
)

// Polygon is the convex polygon in the plane with these vertices, listed in order around it in
// either direction.
func Polygon(vertices [][2]float64) (Function, error) {
	if len(vertices) < 3 {
		return nil, fmt.Errorf("vertices has %d points; a polygon needs at least 3", len(vertices))
	}
	p := &polygon{set: 2}
	for i, v := range vertices {
		if err := check.Vector(fmt.Sprintf("vertices[%d]", i), v[:]); err != nil {
			return nil, err
		}
		if v == vertices[(i+1)%len(vertices)] {
			return nil, fmt.Errorf("vertices[%d] and vertices[%d] are the same point; list each corner once", i, (i+1)%len(vertices))
		}
		p.corners = append(p.corners, complex(v[0], v[1]))
	}
	total := 0.0
	for i := range p.corners {
		total += p.turn(i)
	}
	if !(math.Abs(math.Abs(total)-2*math.Pi) < 1e-6) {
		return nil, errors.New("the vertices do not go once around the polygon; list them in order around a convex polygon")
	}
	for i := range p.corners {
		if turn := p.turn(i) * math.Copysign(1, total); turn < -1e-12 || turn > math.Pi-1e-12 {
			return nil, fmt.Errorf("the outline turns back at vertices[%d]; the polygon must be convex", (i+1)%len(vertices))
		}
	}
	if total < 0 {
		slices.Reverse(p.corners)
	}
	for i := range p.corners {
		p.inverses, p.lengths = append(p.inverses, 1/p.edge(i)), append(p.lengths, cmplx.Abs(p.edge(i)))
	}
	return checked(p), nil
}

// polygon keeps its corners anticlockwise, as complex numbers.
type polygon struct {
	set
	corners []complex128
	// inverses and lengths are those of the edges.
	inverses []complex128
	lengths  []float64
}

func (p *polygon) edge(i int) complex128 {
	n := len(p.corners)
	return p.corners[(i+1)%n] - p.corners[i%n]
}

// turn is the angle from edge i to the next.
func (p *polygon) turn(i int) float64 { return cmplx.Phase(p.edge(i+1) / p.edge(i)) }

// Resolve starts at the edge that z lies furthest beyond and walks along the outline towards z.
// Comparing distances to the edges would fail near a corner, where two agree to every digit.
func (p *polygon) Resolve(dst, z []float64, _ float64) {
	point := complex(z[0], z[1])
	// local is z in units of edge i: the real part runs along it, the imaginary part inwards.
	local := func(i int) complex128 { return (point - p.corners[i]) * p.inverses[i] }
	edge, furthest := -1, 0.0
	for i := range p.corners {
		if beyond := -imag(local(i)) * p.lengths[i]; beyond > furthest {
			edge, furthest = i, beyond
		}
	}
	if edge < 0 {
		copy(dst, z)
		return
	}
	n := len(p.corners)
	for range n {
		next, previous := (edge+1)%n, (edge+n-1)%n
		if along := real(local(edge)); along > 1 && real(local(next)) > 0 {
			edge = next
		} else if along < 0 && real(local(previous)) < 1 {
			edge = previous
		} else {
			break
		}
	}
	nearest := p.corners[edge] + complex(min(max(real(local(edge)), 0), 1), 0)*p.edge(edge)
	dst[0], dst[1] = real(nearest), imag(nearest)
}
