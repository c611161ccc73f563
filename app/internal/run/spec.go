package run

import (
	"cmp"
	"context"
	"fmt"
	"slices"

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
	if intended := cmp.Or(p.Method, Methods[0].Name); intended != method.Name && (method.ownShare != 0 || intended != Methods[0].Name) {
		s.Gamma = 0
	}
	return s
}

// Chosen returns the spec's method. If there is none of that name, it takes no parameter.
func (s Spec) Chosen() Method {
	m, _ := MethodNamed(s.Method)
	return m
}

// Build returns the solver's method for the spec.
func (s Spec) Build(p solver.Problem) (solver.Method, error) {
	m, err := MethodNamed(s.Method)
	if err != nil {
		return nil, err
	}
	if s.Inner != "" && innerSolvers[s.Inner] == nil {
		return nil, fmt.Errorf("the inner solver is %.40q; it must be cg, exact or tseng", s.Inner)
	}
	return m.with(s, innerSolvers[s.InnerFor(p)]), nil
}

// InnerFor names the inner solver that the spec uses on a problem, if it uses one.
func (s Spec) InnerFor(p solver.Problem) string {
	switch m := s.Chosen(); {
	case !m.HasTest():
		return ""
	case !m.Takes("inner"):
		return "tseng"
	case s.Inner != "":
		return s.Inner
	case p.C == nil && p.F1 == nil && p.F2 != nil:
		return "cg"
	case p.C == nil, p.F1 == nil && p.F2 == nil:
		return "exact"
	}
	return "tseng"
}

// MaxGamma returns the largest γ that the proof of a valid spec's method covers, or +Inf.
func (s Spec) MaxGamma(p solver.Problem) float64 {
	method, _ := s.Build(p)
	return p.MaxGammaFor(method)
}

// Solve runs the spec on a problem.
func Solve(ctx context.Context, p solver.Problem, spec Spec, settings solver.Settings) (solver.Result, error) {
	method, err := spec.Build(p)
	if err != nil {
		return solver.Result{}, err
	}
	return solver.Solve(ctx, p, spec.Z0, method, settings)
}
