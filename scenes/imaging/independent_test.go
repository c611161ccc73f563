package imaging

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/nullstep-go/nullstep/solver"
)

// condatVu minimises the documented objective with dense matrices and the primal–dual method of Condat
// and Vũ. Of the package it uses only the filling of holes, which is part of the problem's statement.
func condatVu(p Picture, s Settings) (u []float64, objective float64) {
	w, h := p.Width, p.Height
	pixels, n := w*h, w*h*len(p.Planes)
	mu, data := min(s.Weight/10, 0.5), slices.Concat(p.Planes...)
	if s.Missing != nil {
		for plane := range slices.Chunk(data, pixels) {
			fillHoles(plane, s.Missing, w, h)
		}
	}
	fold := func(i, n int) int { i = (i%(2*n) + 2*n) % (2 * n); return min(i, 2*n-1-i) }
	k, g, target := mat.NewDense(2*n, n, nil), mat.NewDense(n, n, nil), make([]float64, n)
	for i := range n {
		x, y := i%w, i%pixels/w
		if x+1 < w {
			k.Set(i, i, -1)
			k.Set(i, i+1, 1)
		}
		if y+1 < h {
			k.Set(n+i, i, -1)
			k.Set(n+i, i+w, 1)
		}
		if s.Missing != nil && s.Missing[i%pixels] {
			continue
		}
		row, radius := g.RawRowView(i), int(math.Ceil(3*s.Blur))
		for dy := -radius; dy <= radius; dy++ {
			for dx := -radius; dx <= radius; dx++ {
				row[i-i%pixels+fold(y+dy, h)*w+fold(x+dx, w)] += math.Exp(-float64(dx*dx+dy*dy) / max(2*s.Blur*s.Blur, 1e-9))
			}
		}
		floats.Scale(1/floats.Sum(row), row)
		target[i] = data[i]
	}
	times := func(m mat.Matrix, v []float64) []float64 {
		var out mat.VecDense
		out.MulVec(m, mat.NewVecDense(len(v), v))
		return out.RawVector().Data
	}
	lengths := func(v []float64) []float64 {
		out := make([]float64, pixels)
		for i, e := range v {
			out[i%pixels] = math.Hypot(out[i%pixels], e)
		}
		return out
	}
	off := func() []float64 { return floats.SubTo(make([]float64, n), times(g, u), target) }
	const tau, sigma = 0.5, 0.15
	u, dual := slices.Clone(data), make([]float64, 2*n)
	for range 6000 {
		fit, push, ahead := times(g.T(), off()), times(k.T(), dual), make([]float64, n)
		for i, v := range u {
			u[i] = min(max(v-tau*((1-mu)*fit[i]+mu*(v-data[i])+push[i]), 0), 1)
			ahead[i] = 2*u[i] - v
		}
		floats.AddScaled(dual, sigma, times(k, ahead))
		sizes := lengths(dual)
		for i := range dual {
			dual[i] /= max(1, sizes[i%pixels]/s.Weight)
		}
	}
	return u, s.Weight*floats.Sum(lengths(times(k, u))) + (1-mu)/2*floats.Dot(off(), off()) + mu/2*math.Pow(floats.Distance(u, data, 2), 2)
}

func TestBothMethodsAgreeWithAnIndependentSolveAndTheGapIsTrue(t *testing.T) {
	grey, colour := drawing(9, 7, 1), drawing(4, 5, 3)
	for name, c := range map[string]struct {
		p Picture
		s Settings
	}{
		"noise":          {spoiled(grey, 0, 0.1), Settings{Weight: 0.08}},
		"colour":         {spoiled(colour, 0, 0.1), Settings{Weight: 0.1}},
		"blur":           {spoiled(grey, 0.8, 0.02), Settings{Weight: 0.005, Blur: 0.8}},
		"holes":          {spoiled(grey, 0, 0.02), Settings{Weight: 0.03, Missing: scratches(grey)}},
		"blur and holes": {spoiled(grey, 2.5, 0.02), Settings{Weight: 0.01, Blur: 2.5, Missing: scratches(grey)}},
	} {
		t.Run(name, func(t *testing.T) {
			want, least := condatVu(c.p, c.s)
			for _, method := range []solver.Method{nil, solver.DRT{}} {
				c.s.Method, c.s.Tol = method, 1e-7
				r := restored(t, c.p, c.s)
				if off := floats.Distance(slices.Concat(r.Picture.Planes...), want, math.Inf(1)); off > 1e-3 || math.Abs(r.Objective/least-1) > 1e-5 {
					t.Errorf("%T: a pixel is off by %g; the objective is %.10g, not %.10g", method, off, r.Objective, least)
				}
				for steps := 1; steps < 40; steps += 4 {
					early := c.s
					early.MaxIterations = steps
					if r, _ := Restore(t.Context(), c.p, early); !((1-r.Gap)*r.Objective <= least*(1+1e-12)) {
						t.Errorf("%T, step %d: objective %g with gap %g rules out %g", method, steps, r.Objective, r.Gap, least)
					}
				}
			}
		})
	}
}
