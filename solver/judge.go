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
)

// judge decides from the finished steps when a run is over.
type judge struct {
	settings Settings
	// scale is the size of the start, against which growth is measured.
	scale float64
	// noise is the rounding error in the residual of the step last admitted.
	noise     float64
	best      float64
	sinceBest int
	gamma     float64
	// imbalance is ‖a + b‖ if that alone keeps the last step from being a solution, and peak its largest.
	imbalance, peak float64
	// averaged says that the answer is the ergodic certificate.
	averaged bool
}

func newJudge(settings Settings, z0 []float64, gamma float64) *judge {
	return &judge{settings: settings, gamma: gamma, averaged: settings.Stop == StopErgodic, scale: 1 + norm(z0), best: math.Inf(1)}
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
	if s.Residual > blowUp*j.scale {
		return ended(Diverged, fmt.Sprintf("the residual grew to %.3g", s.Residual))
	}
	stuck := j.stuck(s)
	met := j.meets(&s.Certificate)
	if j.averaged {
		// The average goes on improving after the steps have settled, as long as they count.
		stuck = stuck && s.Kind == Null
		if average := j.meets(s.Ergodic); stuck && met && !average {
			j.averaged = false
		} else {
			met = average
		}
	}
	if j.settings.Stop == StopStep && !stuck {
		met = met && s.Kind != Null && distance(s.Z, zBefore) <= j.settings.Tol
	}
	switch {
	// A residual below its own rounding error proves nothing: at z = 1e20, x = y by accident.
	case met && j.noise <= j.settings.Tol:
		return ended(Solved, "")
	case stuck:
		return ended(Stalled, fmt.Sprintf("rounding errors of about %.1g in the iterates leave no way to the tolerance", j.noise)+j.remark())
	}
	return nil
}

// meets tests the tolerances. A tiny γ makes the residual small at any point, so ‖a + b‖ must then be
// what it would have to be at smallGamma, or have fallen by thirteen digits.
func (j *judge) meets(c *Certificate) bool {
	met := c.Residual <= j.settings.Tol && c.Epsilon <= j.settings.TolEpsilon
	if j.imbalance = 0; j.gamma >= smallGamma || !check.IsFinite(c.Residual) {
		return met
	}
	sum := normOfSum(c.A, c.B)
	j.peak = max(j.peak, sum)
	if sum = max(sum, j.noise/j.gamma); met && sum > j.settings.Tol/smallGamma && sum > 1e-13*j.peak {
		j.imbalance = sum
	}
	return met && j.imbalance == 0
}

// remark explains a run that is not solved although its residual is small.
func (j *judge) remark() string {
	if j.imbalance == 0 {
		return ""
	}
	return fmt.Sprintf("; the residual is small only because γ is %.3g", j.gamma)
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
