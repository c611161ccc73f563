package imaging

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/nullstep-go/nullstep/scenes/internal/interrupt"
	"github.com/nullstep-go/nullstep/solver"
)

const (
	defaultTol = 1e-3
	// Outside these weights the answer is the data, or one flat colour.
	minWeight, maxWeight = 1e-15, 1e3
	// judgeEvery spaces out the duality gaps, since one costs a good part of a step.
	judgeEvery = 3
)

// Settings say what is wrong with a picture, and control the run. The zero value removes noise.
type Settings struct {
	// Weight is λ, from 1e-15 to 1000; more gives a flatter picture. Zero means an estimate from the noise.
	Weight float64
	// Blur is the standard deviation, up to 20 pixels, of a Gaussian blur to undo. Zero means none.
	Blur float64
	// Missing marks the pixels to fill in, in the order of a plane. Their values are ignored. Nil means none.
	Missing []bool
	// Tol bounds the Gap of a solved [Result]. Zero means 1e-3.
	Tol float64
	// MaxIterations is as in [solver.Settings]. TimeLimit is for all the work, but the pass over the
	// picture that is under way is finished, and one more measures the gap.
	MaxIterations int
	TimeLimit     time.Duration
	// Method, if set, runs as it stands in place of the practical mode, with its own σ, θ and τ₀. It must
	// take all four operators, as [solver.DRT] and [solver.FRDR] do.
	Method solver.Method
	// OnStep is as in [solver.Settings]. Until it returns, it may call current for a copy of that
	// step's picture and its gap.
	OnStep func(step *solver.Step, current func() (picture Picture, gap float64))
	// OnGap sees the relative gap, or an estimate of it, every few steps or more often. Unlike OnStep it costs nothing.
	OnGap func(steps int, gap float64)
	// OmitVectors lets the steps and [Result.Run] leave their vectors nil, which saves most of a
	// denoising's memory. Over [MaxSamples] they always do.
	OmitVectors bool
}

func (s Settings) validate() error {
	switch {
	case s.Weight != 0 && !(s.Weight >= minWeight && s.Weight <= maxWeight):
		return fmt.Errorf("the weight is %g; it must lie between %g and %g", s.Weight, minWeight, maxWeight)
	case !(s.Blur >= 0 && s.Blur <= maxBlur):
		return fmt.Errorf("the blur is %g; it must lie between 0 and %d pixels", s.Blur, maxBlur)
	case !(s.Tol >= 0) || math.IsInf(s.Tol, 1):
		return fmt.Errorf("the tolerance is %g; it must be positive and finite", s.Tol)
	case s.MaxIterations < 0:
		return fmt.Errorf("the iteration limit is %d; it must not be negative", s.MaxIterations)
	case s.TimeLimit < 0:
		return fmt.Errorf("the time limit is %v; it must not be negative", s.TimeLimit)
	}
	return nil
}

// usesFourOperators reports whether the run needs the general solver, in place of the denoiser.
func (s Settings) usesFourOperators() bool { return s.Blur > 0 || s.Method != nil }

// Result is the outcome of a restoration.
type Result struct {
	// Run has the status, the counts and the last step's certificate. Its vectors hold the planes end
	// to end, and then the dual variable.
	Run solver.Result
	// Picture is that of the last step, whatever the status.
	Picture   Picture
	Objective float64
	// Gap is the duality gap over Objective: no picture has an objective below (1 − Gap)·Objective.
	Gap float64
	// Weight is the λ used.
	Weight float64
	// Noise is the standard deviation that an estimated weight rests on. It is zero if the weight was
	// given, or if no noise stands out from the picture's own detail.
	Noise float64
}

// Restore restores the picture, which it leaves as it is. The run is [solver.Solved] only if the gap is
// within the tolerance. An error means bad input.
func Restore(ctx context.Context, p Picture, s Settings) (Result, error) {
	ctx, cancel := interrupt.After(ctx, s.TimeLimit)
	defer cancel()
	if err := cmp.Or(s.validate(), p.validate(s.Missing)); err != nil {
		return Result{}, err
	}
	if s.usesFourOperators() && p.Width*p.Height*len(p.Planes) > MaxSamples {
		return Result{}, fmt.Errorf("the picture is %d×%d; to undo a blur, or with a method as printed, "+
			"the limit is %d pixels", p.Width, p.Height, MaxSamples/len(p.Planes))
	}
	if !slices.Contains(s.Missing, true) {
		s.Missing = nil
	}
	if s.OnGap == nil {
		s.OnGap = func(int, float64) {}
	}
	s.Tol = cmp.Or(s.Tol, defaultTol)
	values, noise := rangeOf(p, s.Missing), 0.0
	if s.Weight == 0 {
		s.Weight, noise = estimateWeight(p, s, values)
	}
	result, err := solve(ctx, p, s, values)
	if err != nil {
		return Result{}, err
	}
	if result.Gap <= s.Tol && result.Run.Iterations > 0 {
		result.Run.Status, result.Run.Reason = solver.Solved, ""
	}
	result.Weight, result.Noise = s.Weight, noise
	return result, nil
}

func solve(ctx context.Context, p Picture, s Settings, values valueRange) (Result, error) {
	if s.usesFourOperators() {
		return solveFourOperators(ctx, p, s, values)
	}
	return denoise(ctx, p, s, values), nil
}

// relativeGap has no unit, so neither has the verdict. A flat picture is its own answer, and its gap
// and objective are both mere rounding.
func relativeGap(gap, objective float64, flat bool) float64 {
	if flat || gap <= 0 {
		return 0
	}
	return gap / objective
}

// pullOf returns μ.
func pullOf(weight float64) float64 { return min(weight/10, 0.5) }
