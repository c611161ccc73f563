package prox

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver/internal/check"
)

// ElasticNet is f(z) = lasso·‖z‖₁ + (ridge/2)·‖z‖₂², in any dimension.
func ElasticNet(lasso, ridge float64) (Function, error) {
	err := cmp.Or(check.NonNegative("lasso", lasso), check.NonNegative("ridge", ridge))
	if err != nil {
		return nil, err
	}
	return checked(elasticNet{l1(lasso), ridge}), nil
}

type elasticNet struct {
	l1
	ridge float64
}

func (f elasticNet) Value(x []float64) float64 {
	return f.l1.Value(x) + f.ridge/2*floats.Dot(x, x)
}

func (f elasticNet) Resolve(dst, z []float64, gamma float64) {
	f.l1.Resolve(dst, z, gamma)
	floats.Scale(1/(1+gamma*f.ridge), dst)
}

// Huber is f(z) = weight·Σh(zᵢ), in any dimension, where h(t) is t²/2 for |t| ≤ delta and
// delta·(|t| − delta/2) beyond.
func Huber(weight, delta float64) (Function, error) {
	err := cmp.Or(check.NonNegative("weight", weight), check.Positive("delta", delta))
	if err != nil {
		return nil, err
	}
	return checked(huber{weight, delta}), nil
}

type huber struct{ weight, delta float64 }

func (huber) Dim() int { return 0 }

func (f huber) Value(x []float64) float64 {
	sum := 0.0
	for _, t := range x {
		slope := clamp(t, f.delta)
		sum += slope * (t - slope/2)
	}
	return f.weight * sum
}

func (f huber) Resolve(dst, z []float64, gamma float64) {
	step := gamma * f.weight
	for i, t := range z {
		dst[i] = t / (1 + step)
		if math.Abs(dst[i]) > f.delta {
			dst[i] = t - math.Copysign(step*f.delta, t)
		}
	}
}

// Entropy is the negative entropy f(z) = weight·Σzᵢ log zᵢ on z ≥ 0, in any dimension.
// As a set does, its Value passes over entries outside the domain.
func Entropy(weight float64) (Function, error) {
	if err := check.Positive("weight", weight); err != nil {
		return nil, err
	}
	return checked(entropy(weight)), nil
}

type entropy float64

func (entropy) Dim() int { return 0 }

func (w entropy) Value(x []float64) float64 {
	sum := 0.0
	for _, t := range x {
		if t > 0 {
			sum += t * math.Log(t)
		}
	}
	return float64(w) * sum
}

// Resolve solves x + s(1 + log x) = z for s = γ·weight, which is ω + log ω = z/s − 1 − log s
// for ω = x/s.
func (w entropy) Resolve(dst, z []float64, gamma float64) {
	step := gamma * float64(w)
	shift := 1 + math.Log(step)
	for i, t := range z {
		if ratio := t / step; check.IsFinite(ratio) {
			dst[i] = step * wrightOmega(ratio-shift)
		} else {
			dst[i] = max(t, 0) // the step is too small to matter
		}
	}
}

// wrightOmega solves ω + log ω = t by Newton's method, which climbs to the root from below
// because the left side is concave.
func wrightOmega(t float64) float64 {
	omega := sigmoid(t)
	if t > 1 {
		omega = t - math.Log(t)
	}
	for omega > 0 {
		next := omega + (t-omega-math.Log(omega))*(omega/(1+omega))
		if !(next > omega) {
			break
		}
		omega = next
	}
	return omega
}
