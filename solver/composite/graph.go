package composite

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/internal/check"
	"github.com/nullstep-go/nullstep/solver/linop"
)

// stack is the map M that gives each lifted term its own copy of what it acts on, weight·Kx.
type stack struct {
	maps    []Linear
	weights []float64
	rows    int
	work    []float64
}

// add puts a map below the others, at a norm of 1, and returns its weight.
func (m *stack) add(k Linear) float64 {
	weight := 1.0
	if norm := k.Norm(); norm > 0 {
		// A power of two costs no rounding.
		weight = math.Exp2(-math.Round(math.Log2(norm)))
	}
	rows, _ := k.Dims()
	m.maps, m.weights, m.rows = append(m.maps, k), append(m.weights, weight), m.rows+rows
	return weight
}

const (
	// From manyMaps on, with up to mergeUpTo entries in all, a stack is faster as one sparse matrix.
	manyMaps, mergeUpTo = 8, 1 << 22
)

// merge replaces many small maps with one, since each costs a pass over all of x.
func (m *stack) merge() error {
	if len(m.maps) < manyMaps || m.rows > mergeUpTo/len(m.work) {
		return nil
	}
	var entries []linop.Entry
	row := 0
	for i, k := range m.maps {
		rows, _ := k.Dims()
		unit := make([]float64, rows)
		for r := range unit {
			unit[r] = m.weights[i]
			k.ApplyTranspose(m.work, unit)
			unit[r] = 0
			for column, value := range m.work {
				if value != 0 {
					entries = append(entries, linop.Entry{Row: row, Column: column, Value: value})
				}
			}
			row++
		}
	}
	merged, err := linop.NewSparse(m.rows, len(m.work), entries)
	m.maps, m.weights = []Linear{merged}, []float64{1}
	return err
}

func (m *stack) Dims() (rows, columns int) { return m.rows, len(m.work) }

func (m *stack) Norm() float64 {
	norm := 0.0
	for i, k := range m.maps {
		norm = math.Hypot(norm, m.weights[i]*k.Norm())
	}
	return norm
}

func (m *stack) Apply(dst, x []float64) {
	for i, k := range m.maps {
		rows, _ := k.Dims()
		k.Apply(dst[:rows], x)
		floats.Scale(m.weights[i], dst[:rows])
		dst = dst[rows:]
	}
}

func (m *stack) ApplyTranspose(dst, y []float64) {
	clear(dst)
	for i, k := range m.maps {
		rows, _ := k.Dims()
		k.ApplyTranspose(m.work, y[:rows])
		floats.AddScaled(dst, m.weights[i], m.work)
		y = y[rows:]
	}
}

// gram returns x ↦ MᵀMx/γ.
func (m *stack) gram(gamma float64) part {
	divide := func(dst, s []float64) { floats.ScaleTo(dst, 1/gamma, s) }
	return part{apply: divide, linear: divide, slope: 1 / gamma}.after(m, nil)
}

// fold sets dst = zₓ + Mᵀzₛ.
func (m *stack) fold(dst, z []float64) {
	m.ApplyTranspose(dst, z[len(dst):])
	floats.Add(dst, z[:len(dst)])
}

// graph is the subspace {(x, s) : s = Mx}, on which the copies agree.
type graph struct {
	m *stack
	// normal solves (I + MᵀM)x = folded.
	normal *implicit
	folded []float64
}

func newGraph(m *stack) *graph {
	_, n := m.Dims()
	normal := newImplicit(solver.Problem{F2: asF2(m.gram(1))}, n)
	return &graph{m: m, normal: normal, folded: make([]float64, n)}
}

func (g *graph) Dim() int       { return len(g.folded) + g.m.rows }
func (*graph) IsSubspace() bool { return true }

func (g *graph) Resolve(dst, z []float64, _ float64) {
	if !check.Fits(dst, g.Dim(), z, g.Dim()) {
		return
	}
	n := len(g.folded)
	g.m.fold(g.folded, z)
	g.normal.Resolve(dst[:n], g.folded, 1)
	g.m.Apply(dst[n:], dst[:n])
}

// Start makes the graph, as C, an inner solver that never projects. On the graph, the resolvent of B is
// a smooth problem in x alone, γF(x) + MᵀMx + x = zₓ + Mᵀzₛ, and any x gives a triple. So a large K
// costs a few products a step, with Algorithm 3's test to say how many.
func (g *graph) Start(p solver.Problem, _ int, gamma float64) (solver.InnerLoop, error) {
	n := len(g.folded)
	padded := head{g.Dim(), n}
	var reduced solver.Problem
	if p.F1 != nil {
		reduced.F1 = asF1(fieldPart(p.F1).after(padded, nil))
	}
	smooth := g.m.gram(gamma)
	if p.F2 != nil {
		smooth = smooth.plus(gradientPart(p.F2).after(padded, nil), n)
	}
	reduced.F2 = asF2(smooth)
	loop, err := solver.Automatic{}.Start(reduced, n, gamma)
	return &graphLoop{m: g.m, gamma: gamma, reduced: loop, folded: make([]float64, n)}, err
}

type graphLoop struct {
	m         *stack
	gamma     float64
	reduced   solver.InnerLoop
	z, folded []float64
	// triple is the reduced problem's part of the caller's.
	triple solver.Triple
}

func (l *graphLoop) Reset(z []float64) {
	if l.z == nil {
		// A loop starts from its first z, and zₓ is far nearer to x than the folded point is.
		l.reduced.Reset(z[:len(l.folded)])
	}
	l.z = z
	l.m.fold(l.folded, z)
	l.reduced.Reset(l.folded)
}

// Next gives b = (F(x) − Mᵀv, v) with v = (zₛ − Mx)/γ. (−Mᵀv, v) is normal to the graph for any v.
func (l *graphLoop) Next(t *solver.Triple) {
	n := len(l.folded)
	l.triple = solver.Triple{X: t.X[:n], V: t.V[:n]}
	l.reduced.Next(&l.triple)
	l.m.Apply(t.X[n:], t.X[:n])
	for i := range n {
		t.V[i] -= (l.folded[i] - l.z[i]) / l.gamma
	}
	for i := n; i < len(t.V); i++ {
		t.V[i] = (l.z[i] - t.X[i]) / l.gamma
	}
	t.Epsilon = l.triple.Epsilon
}
