package play

import (
	"fmt"
	"math"

	"github.com/nullstep-go/nullstep/solver"
)

// Theorem is a bound of the paper's section 3 beside what a run really did.
type Theorem struct {
	// Toggle is the key of the option that draws it, and Name labels its measured curve.
	Toggle, Name string
	// Formula is written as in package formula.
	Formula string
	// Measured and Bound have an entry for each finished step: NaN where the theorem says nothing.
	Measured, Bound []float64
}

// TheoremFormulas gives each theorem's statement about ‖x − y‖ and about ε.
var TheoremFormulas = map[string][2]string{
	"pointwise": {`\min ‖x − y‖ ≤ \frac{d_0}{\sqrt{j}} \sqrt{\frac{1 + σ}{1 − σ}}`, `\min ε ≤ \frac{σ^2 d_0^2}{2γ(1 − σ^2)j}`},
	"ergodic":   {`‖\bar{x} − \bar{y}‖ ≤ \frac{2d_0}{j}`, `\bar{ε} ≤ \frac{2d_0^2}{γj}(1 + \frac{σ}{\sqrt{1 − σ^2}})`},
	"nullbound": {`‖x − y‖ ≤ \frac{2\sqrt{τ_0 θ^β}}{σ}`, `ε ≤ \frac{τ_0 θ^β}{2γ}`},
}

// Theorems returns the three bounds for the run on show, or why there are none.
func (s *State) Theorems() (all []Theorem, why string) {
	r := s.Run
	bounds, known := r.Bounds()
	if !r.Spec.Chosen().HasTest() {
		return nil, "These theorems are about Algorithms 3 and 5. Choose one of them under Compare."
	}
	if !known {
		return nil, "The theorems need a solution, and none was found for this scene."
	}
	side := 0
	if s.OfEpsilon {
		side = 1
	}
	pick := func(residual, epsilon float64) float64 { return [2]float64{residual, epsilon}[side] }
	for _, t := range [][2]string{{"pointwise", "best"}, {"ergodic", "average"}, {"nullbound", "null steps"}} {
		all = append(all, Theorem{Toggle: t[0], Name: t[1], Formula: TheoremFormulas[t[0]][side]})
	}
	add := func(t *Theorem, applies bool, measured, bound float64) {
		if !applies {
			measured, bound = math.NaN(), math.NaN()
		}
		t.Measured, t.Bound = append(t.Measured, measured), append(t.Bound, bound)
	}
	best, j, beta := math.Inf(1), 0, 0
	for _, step := range r.Finished() {
		value, null := pick(step.Residual, step.Epsilon), step.Kind == solver.Null
		add(&all[2], null, value, pick(bounds.Null(beta)))
		if null {
			beta++
		} else {
			best, j = min(best, value), j+1
		}
		add(&all[0], j > 0, best, pick(bounds.Pointwise(j)))
		add(&all[1], j > 0, pick(step.MeanResidual, step.MeanEpsilon), pick(bounds.Ergodic(j)))
	}
	return all, ""
}

// Latest returns the theorem's two sides at the last step, up to step k, of which it speaks.
func (t Theorem) Latest(k int) (measured, bound float64, step int) {
	for step = min(k, len(t.Bound)); step > 0; step-- {
		if !math.IsNaN(t.Bound[step-1]) {
			return t.Measured[step-1], t.Bound[step-1], step
		}
	}
	return 0, 0, 0
}

// Words gives the theorem's two sides in numbers, as of step k.
func (t Theorem) Words(k int) string {
	measured, bound, step := t.Latest(k)
	if step == 0 {
		return "no such step yet"
	}
	return fmt.Sprintf("%s ≤ %s at step %d", Number(measured), Number(bound), step)
}

// TheoryKey explains the symbols of the formulas, with this run's d₀.
func (s *State) TheoryKey() string {
	bounds, _ := s.Run.Bounds()
	return "j counts extragradient steps, and β earlier null steps. d₀ = " + Number(bounds.D0) + " is the distance from z₀ to the limit of z."
}

// StepNumber returns the number of the step at the playhead, which is 0 at the start.
func (s *State) StepNumber() int {
	if m := s.Now(); m.Step != nil {
		return m.Index + 1
	}
	return 0
}
