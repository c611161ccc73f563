package typed

import (
	"slices"

	"github.com/nullstep-go/nullstep/scenes/internal/certify"
	"github.com/nullstep-go/nullstep/scenes/internal/convex"
	"github.com/nullstep-go/nullstep/scenes/internal/verdict"
)

// statement is a problem as the checker takes it, with the user's words for its parts.
type statement struct {
	*verdict.Problem
	names []string
	// assumesSigns marks the parts that are convex only given the signs that linear constraints show.
	assumesSigns []bool
	sizes        []float64
}

func newStatement(m *convex.Model) *statement {
	s := &statement{Problem: &verdict.Problem{Dim: m.Dim, Field: m.Field()}, sizes: m.Sizes()}
	add := func(t convex.Term, role verdict.Role, e *convex.Expr, name string) {
		s.Parts = append(s.Parts, verdict.Part{Role: role, Expr: e})
		s.names, s.assumesSigns = append(s.names, name), append(s.assumesSigns, t.AssumesSigns)
	}
	for _, t := range m.Terms {
		if t.Convex != nil {
			add(t, verdict.Minimized, t.Convex, t.Name)
		}
		for _, limit := range t.Limits {
			role := verdict.AtMostZero
			if limit.Equal {
				role = verdict.Zero
			}
			add(t, role, limit.Excess, limit.Name)
		}
	}
	return s
}

// active returns the constraints that hold with equality at x, and their multipliers.
func (s *statement) active(x []float64, found certify.Outcome, tol verdict.Tolerance) ([]string, []float64) {
	names, multipliers := []string{}, []float64{}
	for i, part := range s.Parts {
		multiplier := found.Duals[i].Multiplier
		binds := multiplier != 0 && verdict.IsActive(part, found.X, verdict.Exact)
		if part.Role != verdict.Minimized && (binds || verdict.IsActive(part, x, tol)) {
			names, multipliers = append(names, s.names[i]), append(multipliers, multiplier)
		}
	}
	return names, multipliers
}

// conflict names some parts that contradict each other. x³ ≤ −1 does so by itself once it is read as
// convex, so the constraints that it was read by are named with it.
func (s *statement) conflict(parts []int, duals []verdict.Dual) (names []string) {
	for i, part := range s.Parts {
		givesSign := func(other int) bool {
			inOther := s.Parts[other].Variables()
			isOutside := func(j int) bool { return !slices.Contains(inOther, j) }
			return s.assumesSigns[other] && !slices.ContainsFunc(part.Variables(), isOutside)
		}
		switch isUsed := slices.Contains(parts, i); {
		case isUsed && duals[i].Multiplier == 0:
			names = append(names, "the domain of "+s.names[i])
		case isUsed, part.Role != verdict.Minimized && part.IsAffine() && slices.ContainsFunc(parts, givesSign):
			names = append(names, s.names[i])
		}
	}
	return names
}
