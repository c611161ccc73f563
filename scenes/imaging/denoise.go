package imaging

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/nullstep-go/nullstep/scenes/internal/interrupt"
	"github.com/nullstep-go/nullstep/solver"
)

const (
	// denoiseSigma is near 1 because a sweep costs about as much as an outer step.
	denoiseSigma = solver.DefaultSigma
	// denoiseTheta asks for about one more sweep after a null step.
	denoiseTheta = 0.5
	// bestSlackRatio is the slack over the imbalance at which runs were measured to be shortest.
	bestSlackRatio = 4
	// maxGammaChanges lets the paper's proof hold from the last change on.
	maxGammaChanges = 100
)

// denoiser runs Algorithm 3 on a [dual]. It stands in for [solver.Solve], whose two dozen vectors would
// take twenty times the memory, and whose passes over them would take most of the time.
type denoiser struct {
	*dual
	ctx      context.Context
	settings Settings
	// level is the largest value in the picture, and flat says that it has no other.
	level float64
	flat  bool

	step         solver.Step
	run          solver.Result
	nextGamma    float64
	gammaChanges int
	// usualSweeps is a running mean of the inner loops' lengths.
	usualSweeps float64
	// gap is of the present u and y, if it has been measured.
	gap *dualityGap
}

func denoise(ctx context.Context, p Picture, s Settings, values valueRange) Result {
	d := &denoiser{
		dual: newDual(p, s, firstGamma(s, values)),
		ctx:  ctx, settings: s, level: values.level, flat: values.flat(),
	}
	// τ₀ is so large that the first test comes at once. Null steps then find τ's scale.
	d.step.Tau = float64(d.samples()) * values.level * values.level
	d.step.Epsilon, d.nextGamma = math.Inf(1), d.gamma
	d.run.Ergodic = solver.Certificate{Residual: math.Inf(1), Epsilon: math.Inf(1)}
	d.step.Ergodic = &d.run.Ergodic
	for d.goesOn() {
		d.takeStep()
	}
	return d.result()
}

// firstGamma is 1 unless the weight is tiny. The first step blurs the picture by about γ, and later ones
// would only have to undo that. The sweeps that a hole needs grow with γ/μ, so with holes γ starts lower.
func firstGamma(s Settings, values valueRange) float64 {
	tiny := 1e-3
	if s.Missing != nil {
		tiny = 0.05
	}
	return s.Weight / max(s.Weight, tiny*values.spread)
}

// goesOn reports whether the run has neither ended nor met a limit.
func (d *denoiser) goesOn() bool {
	if d.run.Status == "" {
		d.run.Status, d.run.Reason = interrupt.Status(d.ctx)
	}
	limit := cmp.Or(d.settings.MaxIterations, solver.DefaultMaxIterations)
	if d.run.Status == "" && d.step.K >= limit {
		d.run.Status = solver.IterationLimit
		d.run.Reason = fmt.Sprintf("the limit of %d iterations was reached", d.step.K)
	}
	return d.run.Status == ""
}

// takeStep leaves z as it was until the next step begins, so that the certificate can still be read.
func (d *denoiser) takeStep() {
	s := &d.step
	if s.Kind == solver.Extragradient {
		d.advance(d.nextGamma)
	}
	s.Kind, s.Inner, d.gap = solver.Null, 0, nil

	// (1) b ∈ B^ε(x) with ‖γb + x − z‖² + 2γε ≤ τ, where the first term is zero.
	rounding := d.roundingError()
	for s.Inner == 0 || s.Error > max(s.Tau, rounding) {
		if s.Inner > 0 && !d.goesOn() {
			return
		}
		s.Epsilon = d.sweep(max(d.usualSweeps, float64(s.Inner)))
		s.Error = 2 * d.gamma * s.Epsilon
		s.Inner++
		d.run.InnerIterations++
	}
	if !d.goesOn() {
		return
	}
	d.usualSweeps = (d.usualSweeps + float64(s.Inner)) / 2

	// (2) and (3): y, and the acceptance test, in which γb + y − z = y − x. The test is settled as soon as
	// the sum is large enough.
	const sigma2 = denoiseSigma * denoiseSigma
	allowed := sigma2 * d.project(max(s.Error, rounding)/sigma2)
	s.K++
	if s.Error <= allowed {
		s.Kind = solver.Extragradient
		d.run.ExtragradientSteps++
	} else {
		// Null steps that would find the same triple again are passed over.
		s.Tau = denoiseTheta * s.Error
		d.run.NullSteps++
	}
	if d.settings.OnStep != nil {
		d.completeStep()
		d.settings.OnStep(s, d.current)
	}
	d.judge(max(s.Error, allowed) <= rounding)
}

// roundingError is the inner error that rounding alone may leave.
func (d *denoiser) roundingError() float64 {
	const unit = 0x1p-52
	residual := unit * d.level * (1 + 8*d.gamma)
	sum := float64(d.samples()) * residual * residual
	if d.missing != nil {
		inHole := unit * d.level * 8 * d.gamma
		sum += float64(d.samples()) * inHole * inHole / d.pull
	}
	return d.gamma * sum
}

// judge ends the run if the gap is small enough. A share of the rows shows whether it is worth
// measuring, and how to tune γ.
func (d *denoiser) judge(atRest bool) {
	if d.step.Kind == solver.Null && !atRest {
		return
	}
	// The stride is odd, so as not to fall in with a JPEG's blocks.
	const longestStride, leastRows = 31, 32
	isDue := d.run.ExtragradientSteps%judgeEvery == 0
	sample := d.measureGap(min(d.height/leastRows|1, longestStride))
	estimate := d.relative(sample)
	d.settings.OnGap(d.step.K, estimate)
	// Now and then it is measured regardless, in case those rows are unlike the rest.
	const regardlessEvery = 10 * judgeEvery
	worthMeasuring := estimate <= d.settings.Tol || d.run.ExtragradientSteps%regardlessEvery == 0 || atRest
	switch {
	case worthMeasuring && d.relativeGap() <= d.settings.Tol:
		d.run.Status = solver.Solved
	case atRest:
		d.run.Status = solver.Stalled
		d.run.Reason = "the steps have come to rest, and rounding leaves the duality gap over the tolerance"
	case isDue && worthMeasuring:
		d.tuneGamma(*d.gap)
	case isDue:
		d.tuneGamma(sample)
	}
}

// tuneGamma follows the ratio of the gap's parts gently, since it reacts strongly to γ and some steps late.
func (d *denoiser) tuneGamma(gap dualityGap) {
	const least, most, worthChanging = 0.7, 1.6, 0.1
	factor := math.Pow(gap.slack/gap.imbalance/bestSlackRatio, 0.25)
	if math.Abs(factor-1) > worthChanging && d.gammaChanges < maxGammaChanges {
		d.nextGamma = d.gamma * min(max(factor, least), most)
		d.gammaChanges++
	}
}

func (d *denoiser) relative(gap dualityGap) float64 {
	return relativeGap(gap.slack+gap.imbalance, gap.objective, d.flat)
}

// relativeGap is that of the whole picture.
func (d *denoiser) relativeGap() float64 {
	if d.gap == nil {
		d.gap = new(d.measureGap(1))
	}
	return d.relative(*d.gap)
}

func (d *denoiser) current() (Picture, float64) { return d.picture(slices.Clone(d.u)), d.relativeGap() }

// completeStep works out what the method itself has no need of.
func (d *denoiser) completeStep() {
	s := &d.step
	squared := d.project(math.Inf(1))
	s.Residual, s.Allowed = math.Sqrt(squared), denoiseSigma*denoiseSigma*squared
	s.Evaluations = d.run.InnerIterations
	if !d.settings.OmitVectors && d.samples() <= MaxSamples {
		d.writeVectors(s)
	}
}

func (d *denoiser) result() Result {
	d.completeStep()
	gap := d.relativeGap()
	run := d.run
	run.Certificate, run.Z, run.Gamma = d.step.Certificate, d.step.Z, d.gamma
	run.Iterations, run.Evaluations = d.step.K, run.InnerIterations
	if run.InnerIterations == 0 {
		run.Residual = math.Inf(1)
	}
	return Result{Run: run, Picture: d.picture(d.u), Objective: d.gap.objective, Gap: gap}
}
