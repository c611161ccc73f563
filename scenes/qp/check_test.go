package qp

import (
	"testing"

	"github.com/nullstep-go/nullstep/scenes/internal/dd"
	"github.com/nullstep-go/nullstep/solver"
)

func TestTheCheckerAcceptsProofsAndNothingLess(t *testing.T) {
	const (
		apart   = "min 0 b\nst b - s >= 2\n b - s <= 0\nbounds b <= 1e19\n s <= 1e19"
		near    = "min 0 b\nst b - s >= 2\n b - s <= 2"
		penalty = "min x + 2 y + 1e15 s\nst x + y >= 3\nbounds s >= 1"
		capped  = "min - x\nst x - y <= 1\nbounds y <= 1e19"
		open    = "min - x\nst x - y <= 1"
	)
	type v = []float64
	solved := func(x, y v) claim { return claim{status: solver.Solved, x: dd.Widen(x), y: dd.Widen(y)} }
	infeasible := func(y v) claim { return claim{status: solver.Infeasible, certificate: y} }
	unbounded := func(x, d v) claim { return claim{status: solver.Unbounded, x: dd.Widen(x), certificate: d} }
	for name, c := range map[string]struct {
		text   string
		claim  claim
		proves bool
	}{
		"a violation amid far bounds": {apart, solved(v{5e18, 5e18}, v{0, 0, 0, 0}), false},
		"a contradiction":             {apart, infeasible(v{0, 0, -1, 1}), true},
		"rows that do not cancel":     {apart, infeasible(v{0, 0, -1, 0.999999}), false},
		"rows that agree":             {near, infeasible(v{0, 0, -1, 1}), false},
		"bounds that are not there":   {near, infeasible(v{0, 0, 1, -1}), false},
		"no certificate":              {apart, infeasible(nil), false},
		"an optimum":                  {penalty, solved(v{3, 0, 1}, v{0, -1, -1e15, -1}), true},
		"a gap beside a penalty":      {penalty, solved(v{2, 1, 1}, v{0, -1, -1e15, -1}), false},
		"a residual beside a penalty": {penalty, solved(v{0, 3, 1}, v{0, 0, -1e15, -2}), false},
		"a ray":                       {open, unbounded(v{0, 0}, v{1, 1}), true},
		"a ray to a far bound":        {capped, unbounded(v{0, 0}, v{1, 1}), false},
		"a ray out of a row":          {open, unbounded(v{0, 0}, v{1, 0.999999}), false},
		"a ray from a point outside":  {open, unbounded(v{2, 0}, v{1, 1}), false},
		"a ray that does not improve": {open, unbounded(v{0, 0}, v{0, 1}), false},
	} {
		p, err := Parse([]byte(c.text + "\nend"))
		if err != nil {
			t.Fatal(err)
		}
		if verdict, _ := newChecker(p, solver.DefaultTol).verdict(c.claim); (verdict == c.claim.status) != c.proves {
			t.Errorf("%s: the verdict is %q", name, verdict)
		}
	}
}
