package convex

import "slices"

// Objective returns the sum of the summands, or nil if there are none.
func (m *Model) Objective() *Expr {
	var sum *Expr
	for _, t := range m.Terms {
		switch {
		case t.Convex == nil:
		case sum == nil:
			sum = t.Convex.times(1)
		default:
			sum.add(1, t.Convex)
		}
	}
	return sum
}

// Pieces returns regions whose edges are the straight kinks of e. Each is where some affine functions
// are all at most 0.
func (e *Expr) Pieces() (regions [][]*Expr) {
	const mostPieces = 12
	e.walk(func(part *Expr) {
		if slices.ContainsFunc(part.Args, func(arg *Expr) bool { return !arg.IsAffine() }) {
			return
		}
		switch {
		case part.Op == OpAtom && part.Atom == absolute:
			regions = append(regions, part.Args)
		case part.Op == OpMax && len(part.Args) <= mostPieces:
			// The last piece has no edge of its own.
			for i, top := range part.Args[:len(part.Args)-1] {
				var region []*Expr
				for _, other := range slices.Concat(part.Args[:i], part.Args[i+1:]) {
					region = append(region, other.plus(-1, top))
				}
				regions = append(regions, region)
			}
		}
	})
	return regions
}

// Center moves x to where the affine parts of a term are zero, or near there, by projecting onto each
// in turn. It reports whether there are any.
func (t *Term) Center(x []float64) bool {
	var forms []Form
	switch {
	case t.Convex != nil:
		for _, arg := range t.Convex.times(1).Args {
			forms = arg.appendForms(forms)
		}
	case t.Limits != nil:
		forms = t.Limits[0].Excess.appendForms(nil)
	}
	for _, component := range t.Field {
		forms = component.appendForms(forms)
	}
	const sweeps = 50
	for range sweeps {
		for _, f := range forms {
			f.addGradient(x, -f.At(x)/f.dot(f))
		}
	}
	return forms != nil
}

// appendForms appends the affine parts that vary. For a maximum it takes the differences between them.
func (e *Expr) appendForms(forms []Form) []Form {
	if !e.Form.IsConstant() {
		forms = append(forms, e.Form)
	}
	for _, arg := range e.Args {
		if isFlat := e.Args[0].IsAffine() && arg.IsAffine(); isFlat && (e.Op == OpMax || e.Op == OpLogSumExp) {
			arg = arg.plus(-1, e.Args[0])
		}
		forms = arg.appendForms(forms)
	}
	return forms
}
