// Package run turns a scene and a choice of method into a recorded run, which is what the page, the
// window and the exported figures all replay.
package run

import "github.com/nullstep-go/nullstep/solver"

// Methods lists the methods, the default first. A line here puts one on the command line and, with
// Lines or an acceptance test, in the page and the window.
var Methods = []Method{
	{Name: "drt", Title: "Algorithm 5", zero: solver.DRT{}},
	{Name: "idr", Title: "Algorithm 3", zero: solver.InexactDR{}},
	{Name: "dr", Title: "Exact DR", zero: solver.DR{}, Lines: Lines{"x ← B's resolvent at z", "y ← A's resolvent at 2x − z", "z ← z + y − x"}},
	{Name: "tos", Title: "TOS", zero: solver.TOS{}, Lines: Lines{"x ← C's resolvent at z", "y ← A's resolvent at 2x − z − γF₂x", "z ← z + y − x"}},
	{Name: "rfdrs", Title: "rFDRS", zero: solver.RFDRS{}, ownZ: true, Lines: Lines{"x ← C's resolvent at 2Pz − z − γPF₂Pz", "y = Pz, the projection onto A's subspace", "z ← z + x − y"}},
	// FRDR needs an ever larger β towards its bound, and at two thirds of it has its default β = 1/μ.
	{Name: "frdr", Title: "FRDR", zero: solver.FRDR{}, ownZ: true, ownShare: 0.66, Lines: Lines{"x ← C's resolvent at z − γ(u + 2Fz − Fz⁻)", "y ← A's resolvent at 2x − z + βu", "u ← u + (2x − z − y)/β, z ← x"}},
	{Name: "hpe", Title: "Algorithm 1", zero: solver.HPE{}},
	{Name: "ppm", Title: "Proximal point", zero: solver.ProximalPoint{}},
}

var innerSolvers = map[string]solver.InnerSolver{"tseng": solver.Tseng{}, "cg": solver.CG{}, "exact": solver.Exact{}}
