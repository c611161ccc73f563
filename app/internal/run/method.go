// Package run turns a scene and a choice of method into a recorded run, which is what the page, the
// window and the exported figures all replay.
package run

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/nullstep-go/nullstep/scenes"
	"github.com/nullstep-go/nullstep/solver"
)

// Spec is everything but the problem that decides a run. Zero numbers are the solver's defaults.
type Spec struct {
	Method string
	// Inner names the inner solver of "idr". Empty means the first that fits: cg, exact, tseng.
	Inner                             string
	Gamma, Sigma, Theta, Tau0, Lambda float64
	AllowLargeGamma                   bool
	Z0                                []float64
}

// SpecFor returns the run that a scene suggests for a method.
func SpecFor(scene *scenes.Scene, method Method) Spec {
	p := scene.Params
	s := Spec{
		Method: method.Name, Z0: slices.Clone(scene.Z0), Gamma: p.Gamma, AllowLargeGamma: p.AllowLargeGamma,
		Sigma: cmp.Or(p.Sigma, solver.DefaultSigma), Theta: cmp.Or(p.Theta, solver.DefaultTheta), Tau0: cmp.Or(p.Tau0, solver.DefaultTau0),
	}
	// A γ is chosen for a method. That of Algorithm 5 suits the others that share its fixed points.
	if intended := cmp.Or(p.Method, Methods[0].Name); intended != method.Name && (method.ownGamma || intended != Methods[0].Name) {
		s.Gamma = 0
	}
	return s
}

// MethodOf returns the method that a scene suggests.
func MethodOf(scene *scenes.Scene) (Method, error) {
	m, err := MethodNamed(cmp.Or(scene.Params.Method, Methods[0].Name))
	if err != nil {
		err = fmt.Errorf("params.method: %w", err)
	}
	return m, err
}

// Method is a method as users choose it.
type Method struct {
	Name, Title string
	// Params are the keys of the parameters that it takes.
	Params []string
	// Playable says that the playground offers it.
	Playable bool
	// ownGamma says that its step size is not the Douglas–Rachford γ that a scene suggests.
	ownGamma bool
	build    func(s Spec, p solver.Problem) solver.Method
	// bound returns the limit on γ. Nil means none.
	bound func(s Spec, p solver.Problem) float64
}

// Methods lists the methods, the default first.
var Methods = []Method{
	{Name: "drt", Title: "Algorithm 5", Params: []string{"gamma", "sigma", "theta", "tau0"}, Playable: true, bound: tsengBound,
		build: func(s Spec, _ solver.Problem) solver.Method {
			return solver.DRT{Gamma: s.Gamma, Sigma: s.Sigma, Theta: s.Theta, Tau0: s.Tau0, AllowLargeGamma: s.AllowLargeGamma}
		}},
	{Name: "idr", Title: "Algorithm 3", Params: []string{"gamma", "sigma", "theta", "tau0", "inner"}, Playable: true, bound: innerBound,
		build: func(s Spec, p solver.Problem) solver.Method {
			return solver.InexactDR{Gamma: s.Gamma, Sigma: s.Sigma, Theta: s.Theta, Tau0: s.Tau0, AllowLargeGamma: s.AllowLargeGamma, Inner: innerSolvers[s.InnerFor(p)]}
		}},
	{Name: "dr", Title: "Exact DR", Params: []string{"gamma", "lambda"}, Playable: true,
		build: func(s Spec, _ solver.Problem) solver.Method { return solver.DR{Gamma: s.Gamma, Lambda: s.Lambda} }},
	{Name: "tos", Title: "TOS", Params: []string{"gamma", "lambda"}, Playable: true, bound: forwardBound,
		build: func(s Spec, _ solver.Problem) solver.Method {
			return solver.TOS{Gamma: s.Gamma, Lambda: s.Lambda, AllowLargeGamma: s.AllowLargeGamma}
		}},
	{Name: "rfdrs", Title: "rFDRS", Params: []string{"gamma", "lambda"}, Playable: true, bound: forwardBound,
		build: func(s Spec, _ solver.Problem) solver.Method {
			return solver.RFDRS{Gamma: s.Gamma, Lambda: s.Lambda, AllowLargeGamma: s.AllowLargeGamma}
		}},
	{Name: "frdr", Title: "FRDR", Params: []string{"gamma"}, Playable: true, ownGamma: true, bound: reflectedBound,
		build: func(s Spec, _ solver.Problem) solver.Method {
			return solver.FRDR{Gamma: s.Gamma, AllowLargeGamma: s.AllowLargeGamma}
		}},
	{Name: "hpe", Title: "Algorithm 1", Params: []string{"gamma", "sigma"}, bound: tsengBound,
		build: func(s Spec, _ solver.Problem) solver.Method { return solver.HPE{Lambda: s.Gamma, Sigma: s.Sigma} }},
	{Name: "ppm", Title: "Proximal point", Params: []string{"gamma"},
		build: func(s Spec, _ solver.Problem) solver.Method { return solver.ProximalPoint{Lambda: s.Gamma} }},
}

var innerSolvers = map[string]solver.InnerSolver{"tseng": solver.Tseng{}, "cg": solver.CG{}, "exact": solver.Exact{}}

// MethodNamed finds a method, or lists those there are.
func MethodNamed(name string) (Method, error) {
	var names []string
	for _, m := range Methods {
		if m.Name == name {
			return m, nil
		}
		names = append(names, m.Name)
	}
	return Method{}, fmt.Errorf("the method is %.40q; it must be one of %s", name, strings.Join(names, ", "))
}

// Takes reports whether the method has the parameter with this key.
func (m Method) Takes(key string) bool { return slices.Contains(m.Params, key) }

// Misfit returns why the method cannot run on a problem in n dimensions, or nil if it can.
func (m Method) Misfit(p solver.Problem, n int) error {
	ctx, cancel := context.WithCancel(context.Background())
	cancel() // set-up is all that is wanted
	_, err := Solve(ctx, p, Spec{Method: m.Name, Z0: make([]float64, n)}, solver.Settings{})
	return err
}

// HasTest reports whether the method has an inner loop, an acceptance test and null steps.
func (m Method) HasTest() bool { return m.Takes("theta") }

// Build returns the solver's method for the spec.
func (s Spec) Build(p solver.Problem) (solver.Method, error) {
	m, err := MethodNamed(s.Method)
	if err != nil {
		return nil, err
	}
	if s.Inner != "" && innerSolvers[s.Inner] == nil {
		return nil, fmt.Errorf("the inner solver is %.40q; it must be cg, exact or tseng", s.Inner)
	}
	return m.build(s, p), nil
}

// InnerFor names the inner solver that the spec uses on a problem, if it uses one.
func (s Spec) InnerFor(p solver.Problem) string {
	switch {
	case s.Method == "drt":
		return "tseng"
	case s.Method != "idr":
		return ""
	case s.Inner != "":
		return s.Inner
	case p.C == nil && p.F1 == nil && p.F2 != nil:
		return "cg"
	case p.C == nil, p.F1 == nil && p.F2 == nil:
		return "exact"
	}
	return "tseng"
}

// MaxGamma returns the largest γ that the method's proof covers, or +Inf. Where the proof's bound is
// strict it stays a hair below.
func (s Spec) MaxGamma(p solver.Problem) float64 {
	if m, err := MethodNamed(s.Method); err == nil && m.bound != nil {
		return m.bound(s, p)
	}
	return math.Inf(1)
}

// UsualShare returns the share of its bound at which a method's γ does well. FRDR's needs an ever
// larger β towards the bound, and at two thirds of it has its default β = 1/μ.
func (s Spec) UsualShare() float64 {
	if s.Method == "frdr" {
		return 0.66
	}
	return 1
}

const justUnder = 1 - 1e-9

func tsengBound(s Spec, p solver.Problem) float64 { return p.MaxGamma(s.Sigma) }

func innerBound(s Spec, p solver.Problem) float64 {
	if s.InnerFor(p) == "tseng" {
		return tsengBound(s, p)
	}
	return math.Inf(1)
}

func forwardBound(_ Spec, p solver.Problem) float64 {
	if p.F2 == nil {
		return math.Inf(1)
	}
	return justUnder * 2 * p.F2.Cocoercivity()
}

// reflectedBound is 1/(2μ), which FRDR's bound approaches as its β grows to suit γ.
func reflectedBound(s Spec, p solver.Problem) float64 {
	mu := 2 / forwardBound(s, p)
	if p.F1 != nil {
		mu += p.F1.Lipschitz()
	}
	return justUnder / (2 * mu)
}
