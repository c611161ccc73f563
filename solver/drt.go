package solver

// DRT is Algorithm 5, the Douglas–Rachford–Tseng method: [InexactDR] around [Tseng].
// It takes all four operators and needs no resolvent but those of A and C.
type DRT struct {
	// Gamma is the scaling γ, at most [Problem.MaxGamma]. Zero means that bound, or 1 if there is none.
	Gamma float64
	// Sigma, in (0, 1), is the relative error that the acceptance test allows.
	Sigma float64
	// Theta, in (0, 1), is the factor by which a null step shrinks τ.
	Theta float64
	// Tau0 is the first tolerance of the inner loop.
	Tau0 float64
	// AllowLargeGamma accepts a γ over its bound, and gives up the guarantee.
	AllowLargeGamma bool
}

func (m DRT) asInexactDR() InexactDR {
	return InexactDR{Gamma: m.Gamma, Sigma: m.Sigma, Theta: m.Theta, Tau0: m.Tau0, Inner: Tseng{}, AllowLargeGamma: m.AllowLargeGamma}
}

func (m DRT) bound(p Problem) stepBound { return m.asInexactDR().bound(p) }

func (m DRT) start(r *run) (stepper, error) { return m.asInexactDR().start(r) }
