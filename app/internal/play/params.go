package play

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/run"
)

// Param is one of the four parameters. This table drives the sliders and the links.
type Param struct {
	// Key is its name in links, scene files and flags.
	Key, Symbol, Name, Help string
	// low and high are the ends of its slider. Any valid value may be typed.
	low, high float64
	linear    bool
	// fraction says that it must stay below 1.
	fraction bool
	field    func(*run.Spec) *float64
}

// Params lists γ, σ, θ and τ₀.
var Params = []Param{
	{Key: "gamma", Symbol: "γ", Name: "gamma", Help: "Step size: how hard the operators push in one step.",
		low: 1.0 / 20, high: 8, field: func(s *run.Spec) *float64 { return &s.Gamma }},
	{Key: "sigma", Symbol: "σ", Name: "sigma", Help: "Error allowed: larger accepts rougher inner solves.",
		low: 0.1, high: 0.99, linear: true, fraction: true, field: func(s *run.Spec) *float64 { return &s.Sigma }},
	{Key: "theta", Symbol: "θ", Name: "theta", Help: "A null step multiplies the tolerance τ by θ.",
		low: 0.001, high: 0.95, fraction: true, field: func(s *run.Spec) *float64 { return &s.Theta }},
	{Key: "tau0", Symbol: "τ₀", Name: "tau", Help: "First tolerance: the inner loop runs until its error ≤ τ.",
		low: 1e-6, high: 1e6, field: func(s *run.Spec) *float64 { return &s.Tau0 }},
}

// Gamma is the parameter that has a bound.
var Gamma = Params[0]

// In returns the parameter's value in a spec.
func (p Param) In(spec run.Spec) float64 { return *p.field(&spec) }

// With returns the spec with the parameter changed.
func (p Param) With(spec run.Spec, value float64) run.Spec {
	*p.field(&spec) = value
	return spec
}

// Parse reads a typed value, with a point or a decimal comma.
func (p Param) Parse(text string) (float64, error) {
	text = strings.TrimSpace(text)
	if whole, decimals, ok := strings.Cut(text, ","); ok && len(decimals) == 3 && strings.Trim(whole, "0") != "" && !p.fraction {
		return 0, fmt.Errorf("%s is %.20q, which can be read two ways; write it with a point or without the comma", p.Symbol, text)
	}
	value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	switch {
	case err != nil || math.IsNaN(value):
		return 0, fmt.Errorf("%s is %.20q; it must be a number, such as 0.5 or 1e-3", p.Symbol, text)
	case p.fraction && (value <= 0 || value >= 1):
		return 0, fmt.Errorf("%s is %g; it must lie strictly between 0 and 1", p.Symbol, value)
	case value <= 0 || math.IsInf(value, 1):
		return 0, fmt.Errorf("%s is %g; it must be positive and finite", p.Symbol, value)
	}
	return value, nil
}

// ends returns the range of the slider. That of γ is fixed for a scene, about the bound at σ = 1,
// so that the bound can be seen to move along it with σ.
func (p Param) ends(w *World) (low, high float64) {
	if p.Key != Gamma.Key {
		return p.low, p.high
	}
	widest := w.Problem.MaxGamma(1)
	if widest > 1e100 || widest < 1e-100 {
		return 0.01, 100
	}
	return p.low * widest, p.high * widest
}

// Position returns where a value lies along the slider, from 0 to 1.
func (p Param) Position(w *World, value float64) float64 {
	low, high := p.ends(w)
	if p.linear {
		return geom.Clamp((value-low)/(high-low), 0, 1)
	}
	return geom.Clamp(math.Log(value/low)/math.Log(high/low), 0, 1)
}

// ValueAt returns the value, to three digits, at a position along the slider.
func (p Param) ValueAt(w *World, position float64) float64 {
	low, high := p.ends(w)
	position = geom.Clamp(position, 0, 1)
	if p.linear {
		return RoundDigits(low+position*(high-low), 3)
	}
	return RoundDigits(low*math.Pow(high/low, position), 3)
}

// Ticks returns a few round values along the slider.
func (p Param) Ticks(w *World) (ticks []float64) {
	if p.linear {
		return []float64{0.2, 0.4, 0.6, 0.8}
	}
	low, high := p.ends(w)
	stride := math.Ceil(math.Log10(high/low) / 4)
	for power := stride * math.Ceil(math.Log10(low)/stride-1e-9); power <= math.Log10(high)+1e-9; power += stride {
		ticks = append(ticks, math.Pow(10, power))
	}
	return ticks
}
