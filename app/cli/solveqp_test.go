package cli_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// Minimise x² + y² − 6y with x + y ≤ 2, x ≥ 0 and y ≥ 0. The answer is (0, 2), and the row's dual value 2.
const program = `NAME small
ROWS
 N cost
 L room
COLUMNS
 x room 1
 y cost -6 room 1
RHS
 rhs room 2
QUADOBJ
 x x 2
 y y 2
ENDATA
`

func TestAProgramIsSolvedWithNamesAndDuals(t *testing.T) {
	path, trace := written(t, "small.QPS", program), filepath.Join(t.TempDir(), "steps.csv")
	for _, method := range []string{"practical", "drt", "tos"} {
		code, out, errs := nullstep("solve", path, "--method", method, "--json", "--trace", trace)
		r := decoded(out)
		if got := fmt.Sprintf("%v %.4f %.4f %v %.4f", r["variable_names"], r["x"], r["objective"], r["constraint_names"], r["duals"]); code != 0 || got != "[x y] [0.0000 2.0000] -8.0000 [room] [2.0000]" {
			t.Errorf("%s: exit %d, %s %s", method, code, got, errs)
		}
		if rows := strings.Count(string(must(os.ReadFile(trace))), "\n"); float64(rows-1) != r["iterations"] {
			t.Errorf("%s: the trace has %d lines for %v steps", method, rows, r["iterations"])
		}
	}
	if _, out, _ := nullstep("solve", path); !strings.Contains(out, "solved") || !strings.Contains(out, "\nroom ") {
		t.Errorf("the text is\n%s", out)
	}
}

func TestAProgramWithNoAnswerSaysWhy(t *testing.T) {
	for _, c := range []struct {
		old, new, flag, want string
		code                 int
	}{
		{"rhs room 2", "rhs room -0.0001", "", "infeasible", 1},
		{"x room 1\n", "x room 1\n z cost -1\n", "", "unbounded", 1},
		{"x x 2", "x x -2", "", "non-convex", 2},
		{"QUADOBJ", "BOUNDS\n BV b x\nQUADOBJ", "", "line 11: the problem has integer", 2},
		{"", "", "--gamma=2", "needs a --method", 2},
		{"", "", "--plot=a.svg", "is for scenes", 2},
	} {
		code, out, errs := nullstep(append([]string{"solve", written(t, "p.mps", strings.Replace(program, c.old, c.new, 1))}, strings.Fields(c.flag)...)...)
		if code != c.code || !strings.Contains(out+errs, c.want) {
			t.Errorf("%s: exit %d, %s%s", c.want, code, out, errs)
		}
	}
}

func TestBadlyConditionedProgramsGetTheRightVerdict(t *testing.T) {
	for name, want := range map[string]string{
		"least-squares-line-serial-dates.qps": "solved 0.8",
		"nearly-parallel-rows.mps":            "solved 10000001",
		"mixed-units-unbounded.mps":           "unbounded",
	} {
		_, out, errs := nullstep("solve", filepath.Join("testdata/programs", name), "--json")
		r := decoded(out)
		if got := fmt.Sprintf("%s %.8g", r["status"], r["objective"]); !strings.HasPrefix(got+" ", want+" ") {
			t.Errorf("%s: %s%s, want %s", name, got, errs, want)
		}
	}
	if _, out, _ := nullstep("solve", "testdata/programs/slightly-indefinite.qps"); !strings.Contains(out, "may be a saddle") {
		t.Errorf("a slightly indefinite program gave\n%s", out)
	}
}

func TestProgramsThatMisleadGetTheRightSummary(t *testing.T) {
	for arguments, wants := range map[string][]string{
		"big-bounds-infeasible.lp":    {"status infeasible"},
		"big-bounds-huge-flows.lp":    {"status solved", "ab 7.3 ba 0", "not unique"},
		"big-penalty-stall.lp":        {"status solved", "objective 2 ", "x 2 s 0"},
		"singular-qp-bounds-1e6.mps":  {"status solved", "objective -121 "},
		"assignment-halves.lp":        {"not unique", "a1 0 a2 1 b1 1 b2 0|a1 1 a2 0 b1 0 b2 1"},
		"dual-sign.lp":                {"shadow price r 2 s 1"},
		"dual-sign.lp --json":         {`"duals":\[-2,-1\]`},
		"assignment-halves.lp --json": {`"not_unique":true`},
		"hyphen-names.lp":             {`note .*"x-1", "x-2"`},
		"stray-semicolon.lp":          {`note .*"b;"`},
		"dollar-comment-rows.mps":     {"objective -4 "},
		"variable-inf.lp":             {`line 4: "inf" means infinity`},
		"int-keyword.lp":              {"line 6: the problem has integer .* --relax"},
		"int-keyword.lp --relax":      {"note this is the relaxation", "objective 1.5 "},
	} {
		_, out, errs := nullstep(strings.Fields("solve " + programs + arguments)...)
		text := strings.Join(strings.Fields(out+errs), " ")
		for _, want := range wants {
			if !regexp.MustCompile(want).MatchString(text) {
				t.Errorf("%s: no %q in\n%s%s", arguments, want, out, errs)
			}
		}
	}
}

func TestAnInfeasibleProgramGivesItsCertificate(t *testing.T) {
	_, out, _ := nullstep("solve", written(t, "p.mps", strings.Replace(program, "rhs room 2", "rhs room -1", 1)), "--json")
	r := decoded(out)
	const want = "map[constraints:[1] leading_constraints:[room] leading_variables:[x y] variables:[-1 -1]]"
	if got := fmt.Sprint(r["certificate"]); got != want || !strings.Contains(r["reason"].(string), "room") {
		t.Errorf("%s, because %s", got, r["reason"])
	}
}
