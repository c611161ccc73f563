package solver

// Automatic is the [InnerSolver] that picks the fastest of those that take any γ:
//
//	C itself        if it is an InnerSolver too, and so knows its own structure
//	[Exact]         for C alone, or for affine F₁ and F₂ in up to 200 dimensions
//	[CG]            for an F₂ alone that is affine or a [GradientFunc]
//	[Backtracking]  for all else
type Automatic struct{}

// exactUpTo is the largest dimension in which a factor costs less than the iterations it saves.
const exactUpTo = 200

// Start implements [InnerSolver].
func (Automatic) Start(p Problem, n int, gamma float64) (InnerLoop, error) {
	return startChecked(p, n, gamma, startAutomatic)
}

func startAutomatic(p Problem, n int, gamma float64) (InnerLoop, error) {
	if own, ok := p.C.(InnerSolver); ok {
		return own.Start(p, n, gamma)
	}
	_, affine1 := p.F1.(Affine)
	_, affine2 := p.F2.(Affine)
	affine := (affine1 || p.F1 == nil) && (affine2 || p.F2 == nil)
	switch {
	case !p.hasForward(), p.C == nil && affine && n <= exactUpTo:
		return Exact{}.Start(p, n, gamma)
	case p.C == nil && p.F1 == nil && (affine2 || p.needsSearch()):
		return CG{}.Start(p, n, gamma)
	}
	return Backtracking{}.Start(p, n, gamma)
}
