package solver

import (
	"fmt"
	"math"

	"github.com/nullstep-go/nullstep/solver/internal/check"
)

// nearBound is the share of a strict bound that a default step size takes: 1.99η for γ < 2η.
const nearBound = 0.995

// MaxGamma returns the largest γ for which Algorithms 4 and 5 are proven to converge,
//
//	4σ² / (1/η + √(1/η² + 16L²σ²)),
//
// which is +Inf without F₁ and F₂. It is 0 where L or η is unknown; see [Backtracking].
// Here an operator that holds a nil pointer or a nil function counts as zero.
func (p Problem) MaxGamma(sigma float64) float64 {
	return 4 * sigma * sigma / (p.inverseEta() + math.Hypot(p.inverseEta(), 4*p.lipschitz()*sigma))
}

// MaxGammaFor returns the largest step size that the method's proof covers, given its other
// parameters, or +Inf if any will do. Where the proof's bound is strict it stays a hair below.
func (p Problem) MaxGammaFor(method Method) float64 {
	if check.IsNil(method) {
		method = DRT{}
	}
	m, ok := method.(bounded)
	if !ok {
		return math.Inf(1)
	}
	b := m.bound(p)
	if b.strict {
		return (1 - 1e-9) * b.limit
	}
	return b.limit
}

// bounded is a method whose proof limits its step size.
type bounded interface {
	bound(p Problem) stepBound
}

// stepBound is the limit that a method's proof puts on its step size.
type stepBound struct {
	name   string
	limit  float64
	strict bool
	// rule says where the limit comes from.
	rule string
}

// choose returns the step size asked for, or for zero the largest that the bound allows.
func (b stepBound) choose(asked float64, allowLarge bool) (float64, error) {
	if asked == 0 {
		switch {
		case math.IsInf(b.limit, 1):
			return 1, nil
		case b.strict:
			asked = nearBound * b.limit
		default:
			asked = b.limit
		}
	}
	if err := check.Positive(b.name, asked); err != nil {
		return 0, err
	}
	// The slack lets through a bound that was computed by another formula.
	over := asked > b.limit*(1+1e-12) || b.strict && asked >= b.limit
	if over && !allowLarge {
		return 0, fmt.Errorf("%s is %g, over its bound %.6g (%s): %w", b.name, asked, b.limit, b.rule, ErrLargeGamma)
	}
	return asked, nil
}

func unbounded(name string) stepBound { return stepBound{name: name, limit: math.Inf(1)} }

func tsengBound(name string, p Problem, sigma float64) stepBound {
	return stepBound{name: name, limit: p.MaxGamma(sigma),
		rule: fmt.Sprintf("at most 4σ²/(1/η + √(1/η² + 16L²σ²)) with σ = %g, L = %.6g, 1/η = %.6g", sigma, p.lipschitz(), p.inverseEta())}
}

// forwardBound is γ < 2η, which TOS and rFDRS share.
func forwardBound(inverseEta float64) stepBound {
	return stepBound{name: "gamma", limit: 2 / inverseEta, strict: true, rule: "less than 2η"}
}

// relaxedForward chooses γ within forwardBound, and λ < 2 − γ/(2η).
func relaxedForward(bound stepBound, gamma, lambda float64, allowLarge bool) (float64, float64, error) {
	gamma, err := bound.choose(gamma, allowLarge)
	if err != nil {
		return 0, 0, err
	}
	if lambda == 0 {
		return gamma, 1, nil
	}
	limit := 2 - gamma/bound.limit
	if allowLarge {
		limit = 2
	}
	return gamma, lambda, check.Between("lambda", lambda, 0, limit)
}
