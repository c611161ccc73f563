package cli_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const lecture = "minimize (u-3)^2 + 2(v+1)^2 + |u|\r\nsubject to u + v <= 1, 0 <= u <= 5"

func TestATypedProblemIsSolvedFromAnArgumentAFileOrAScene(t *testing.T) {
	_, scene, _ := nullstep("scenes", lecture)
	for _, args := range [][]string{
		{lecture}, {written(t, "notes.problem", "\ufeff# week 3\n"+lecture)}, {written(t, "notes.json", scene)},
		{lecture, "--method", "tos", "--tol", "1e-9"}, {lecture, "--sigma", "0.5", "--z0", "4,4"},
	} {
		code, out, errs := nullstep(append([]string{"solve", "--json"}, args...)...)
		if code != 0 {
			t.Fatalf("%q: exit %d, %s%s", args, code, out, errs)
		}
		r := decoded(out)
		got := fmt.Sprintf("%v %.4f %.4f %v", r["variable_names"], r["x"], r["objective"], r["active_constraints"]) +
			fmt.Sprintf(" %.4f", r["multipliers"])
		if want := "[u v] [2.1667 -1.1667] 2.9167 [u + v <= 1] [0.6667]"; got != want {
			t.Errorf("%q: got %s; want %s", args, got, want)
		}
	}
}

func TestATypedProblemIsAnsweredInItsOwnWords(t *testing.T) {
	for _, c := range []struct {
		args []string
		code int
		want string
	}{
		{[]string{lecture}, 0, "answer       u = 2.166667\n             v = -1.166667\nobjective    2.916666667\nactive       u + v <= 1, with multiplier 0.6666667\n"},
		{[]string{lecture, "--method", "drt"}, 0, "lifted to a product space"},
		{[]string{"field (y + x^3, 1 - x)", "--method", "idr"}, 0, "with the inner solver tseng"},
		{[]string{"max 2b - b²"}, 0, "objective    1\n"},
		{[]string{"min x s.t. x >= 1, x <= 0"}, 1, "infeasible: these constraints contradict each other: x >= 1; x <= 0\nmethod"},
		{[]string{"min (x1-2)^2 s.t. x_1 <= 1"}, 0, "solved\nwarning      x_1 was read as another spelling of x1\nanswer"},
		{[]string{"min x s.t. x^2+y^2<=1, y>=1"}, 0, "note         no multiplier exists"},
		{[]string{"min x s.t. x^2 - 4x + 3 <= 0", "--method", "drt"}, 0, "answer       x = 1\n"},
		{[]string{"min softplus(1/x) + x s.t. x >= 0", "--method", "drt"}, 0, "objective    2.29464202"},
		{[]string{"min exp(1000 - x) + x", "--method", "drt"}, 0, "objective    1001"},
		{[]string{"min y s.t. y >= exp(x), x >= 60", "--trace", filepath.Join(t.TempDir(), "t.csv")}, 0, "ended short of this result"},
		{[]string{written(t, "two.json", `{"version": 1, "problem": "min x1 s.t. x_1 >= 2", "z0": [1, 3]}`)}, 0, "x1 = 2\n"},
		{[]string{"min x", "--method", "drt", "--max-iter", "10"}, 1, "unbounded: the objective improves without bound as x falls"},
		{[]string{"min x^2 - y^2"}, 2, "cannot be shown convex: \"y^2\" curves the wrong way"},
		{[]string{"min x^2 + sin(y)"}, 2, "\n  min x^2 + sin(y)\n            ^^^"},
		{[]string{"x^2 + y^2"}, 2, "a problem begins with minimize"},
		{[]string{lecture, "--z0", "1"}, 2, "one for each of u, v"},
		{[]string{lecture, "--method", "practical", "--gamma", "1"}, 2, "--gamma is not for the practical mode"},
		{[]string{written(t, "bad.json", `{"version": 1, "problem": "min -|x|"}`)}, 2, "problem: in its line 1, column 6"},
		{[]string{written(t, "both.json", `{"version": 1, "problem": "min |x|", "A": {}}`)}, 2, `cannot stand beside "problem"`},
	} {
		code, out, errs := nullstep(append([]string{"solve"}, c.args...)...)
		if code != c.code || !strings.Contains(out+errs, c.want) {
			t.Errorf("%q: exit %d, %s%s", c.args, code, out, errs)
		}
	}
}

func TestTheTraceOfALiftedProblemHasTheVariablesAlone(t *testing.T) {
	path := filepath.Join(t.TempDir(), "steps.csv")
	nullstep("solve", lecture, "--trace", path)
	rows := strings.Fields(string(must(os.ReadFile(path))))
	if len(rows) < 3 || strings.Count(rows[0], ",") != strings.Count(rows[len(rows)-1], ",") {
		t.Errorf("the trace is %q", rows)
	}
}
