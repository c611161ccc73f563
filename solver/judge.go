package solver

import (
	"fmt"
	"math"

	"github.com/nullstep-go/nullstep/solver/internal/check"
)

const (
	// blowUp is the growth of the residual that counts as divergence.
	blowUp = 1e20
	// noiseBand is how many roundoffs of the iterates a quantity may be and still be mere noise.
	noiseBand = 1e3
	// outerPatience is how many steps a residual within the noise band gets to improve.
	outerPatience = 200
	// smallGamma is the γ below which the residual γ‖a + b‖ says too little about ‖a + b‖.
	smallGamma = 1e-3
	// allDigits is the fall in ‖a + b‖ past which float64 has little more to give.
	allDigits = 1e-13
)

// judge decides from the finished steps when a run is over.
type judge struct {
	settings Settings
	units    *units
	gamma    float64
	// scale is the size of the start, against which growth is measured.
	scale float64
	// noise is the rounding error in the residual of the step last admitted.
	noise     float64
	best      float64
	sinceBest int
	// peakImbalance is the largest ‖a + b‖ so far.
	peakImbalance float64
	// doubt says why the last step is no solution although its residual is small.
	doubt doubt
	// averaged says that the answer is the ergodic certificate.
	averaged bool
}

type doubt int

const (
	noDoubt doubt = iota
	gammaIsTiny
	pointsAreTiny
	gradientsAreTiny
)

func newJudge(r *run, method Method) *judge {
	return &judge{
		settings: r.settings,
		units:    newUnits(r, method),
		gamma:    r.residualScale,
		scale:    1 + norm(r.result.Z),
		best:     math.Inf(1),
		averaged: r.settings.Stop == StopErgodic,
	}
}

// admit keeps a step that is not finite out of the result.
func (j *judge) admit(s *Step) *ending {
	var points, values float64
	for i, z := range s.Z {
		points += z*z + s.X[i]*s.X[i] + s.Y[i]*s.Y[i]
		values += 0 * (s.A[i] + s.B[i]) // NaN unless both are finite
	}
	size := math.Sqrt(points / 3)
	if size < 1/largest {
		size = norm(s.Z)
	}
	if !(size < largest) || !check.IsFinite(s.Residual+s.Epsilon+s.Error+s.Allowed+values) {
		return ended(Diverged, fmt.Sprintf("step %d overflowed or was not a number", s.K))
	}
	j.noise = roundoff * size / s.lambda
	if s.K == 1 {
		j.scale += s.Residual
	}
	return nil
}

// verdict returns nil while the run should go on. zBefore is the iterate that the step began at.
func (j *judge) verdict(s *Step, zBefore []float64) *ending {
	stuck := j.stuck(s)
	if j.averaged {
		// The average goes on improving after the steps have settled, as long as they count.
		stuck = stuck && s.Kind == Null
	}
	if j.settings.Verdict != nil {
		if status, reason := j.settings.Verdict(s); status != "" {
			return ended(status, reason)
		}
	} else if j.solves(s, zBefore, stuck) {
		return ended(Solved, "")
	}
	if s.Residual > blowUp*j.scale {
		return ended(Diverged, fmt.Sprintf("the residual grew to %.3g", s.Residual))
	}
	if stuck {
		const why = "rounding errors of about %.1g in the iterates leave no way to the tolerance"
		return ended(Stalled, fmt.Sprintf(why, j.noise)+j.remark())
	}
	return nil
}

// solves applies the stop rule.
func (j *judge) solves(s *Step, zBefore []float64, stuck bool) bool {
	if j.settings.RelTol > 0 {
		j.units.observe(s)
	}
	met := j.meets(&s.Certificate, s.lambda)
	// The direct test takes evaluations, so it waits until there will be no more steps.
	isLast := stuck || s.K == j.settings.MaxIterations
	failsRelTol := j.doubt == pointsAreTiny || j.doubt == gradientsAreTiny
	if isLast && failsRelTol && j.noise <= j.settings.Tol && j.units.confirm() {
		j.averaged = false
		return true
	}
	if j.averaged {
		average := j.meets(s.Ergodic, s.lambda)
		if stuck && met && !average {
			j.averaged = false
		} else {
			met = average
		}
	}
	if j.settings.Stop == StopStep && !stuck {
		met = met && s.Kind != Null && distance(s.Z, zBefore) <= j.settings.Tol
	}
	// A residual below its own rounding error proves nothing: at z = 1e20, x = y by accident.
	return met && j.noise <= j.settings.Tol
}

// meets tests the tolerances on a certificate from steps of size lambda.
func (j *judge) meets(c *Certificate, lambda float64) bool {
	j.doubt = noDoubt
	if !check.IsFinite(c.Residual) {
		return false
	}
	hidden := j.gammaHidesImbalance(c)
	if c.Residual > j.settings.Tol || c.Epsilon > j.settings.TolEpsilon {
		return false
	}
	if hidden {
		j.doubt = gammaIsTiny
	} else if j.settings.RelTol > 0 {
		j.doubt = j.units.doubt(c, j.noise, lambda)
	}
	return j.doubt == noDoubt
}

// gammaHidesImbalance guards against a tiny γ, which makes the residual small at any point.
// ‖a + b‖ must then be what it would have to be at smallGamma, or have lost all its digits.
func (j *judge) gammaHidesImbalance(c *Certificate) bool {
	if j.gamma >= smallGamma {
		return false
	}
	imbalance := normOfSum(c.A, c.B)
	j.peakImbalance = max(j.peakImbalance, imbalance)
	imbalance = max(imbalance, j.noise/j.gamma)
	return imbalance > j.settings.Tol/smallGamma && imbalance > allDigits*j.peakImbalance
}

// remark explains a run that is not solved although its residual is small.
func (j *judge) remark() string {
	switch j.doubt {
	case gammaIsTiny:
		return fmt.Sprintf("; the residual is small only because γ is %.3g", j.gamma)
	case pointsAreTiny:
		return "; the residual is small, but not beside x itself: try a smaller γ, or other units"
	case gradientsAreTiny:
		return "; the residual is small only because the objective is: try a larger γ, or other units"
	}
	return ""
}

// stuck reports that rounding has ended the progress.
func (j *judge) stuck(s *Step) bool {
	if s.Kind == Null {
		// A smaller τ cannot improve the triple, so every later step would be this null step again.
		return s.atRounding
	}
	j.sinceBest++
	if s.Residual < j.best {
		j.best, j.sinceBest = s.Residual, 0
	}
	return s.Residual <= noiseBand*j.noise && j.sinceBest >= outerPatience
}
