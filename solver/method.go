package solver

import (
	"errors"
	"fmt"
	"math"

	"github.com/nullstep-go/nullstep/solver/internal/check"
)

// The parameters that a zero field stands for. σ and θ are those of the paper's experiments.
const (
	DefaultSigma = 0.99
	DefaultTheta = 0.01
	DefaultTau0  = 1.0
)

// nearBound is the share of a strict bound that a default step size takes: 1.99η for γ < 2η.
const nearBound = 0.995

var (
	// ErrUnsuited marks the error of a method that does not fit the problem.
	ErrUnsuited = errors.New("the method does not fit this problem")
	// ErrLargeGamma marks the error of a step size beyond what the method's proof covers.
	ErrLargeGamma = errors.New("convergence is not guaranteed")
)

// Method is one of this package's algorithms with its parameters.
type Method interface {
	// start checks the parameters against the run's problem and sets the run's γ.
	start(r *run) (stepper, error)
}

// stepper is a method under way.
type stepper interface {
	// step does one iteration in place on s, whose Z is the current iterate.
	// It returns a non-nil ending if it could not finish the iteration.
	step(s *Step) *ending
}

func unsuited(why string) error { return fmt.Errorf("%w: %s", ErrUnsuited, why) }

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

// relaxedForward chooses γ < 2η and λ < 2 − γ/(2η), the range that TOS and rFDRS share.
func relaxedForward(gamma, lambda, inverseEta float64, allowLarge bool) (float64, float64, error) {
	bound := stepBound{name: "gamma", limit: 2 / inverseEta, strict: true, rule: "less than 2η"}
	gamma, err := bound.choose(gamma, allowLarge)
	if err != nil {
		return 0, 0, err
	}
	if lambda == 0 {
		return gamma, 1, nil
	}
	limit := 2 - gamma*inverseEta/2
	if allowLarge {
		limit = 2
	}
	return gamma, lambda, check.Between("lambda", lambda, 0, limit)
}
