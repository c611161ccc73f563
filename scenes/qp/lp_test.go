package qp_test

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/nullstep-go/nullstep/scenes/qp"
)

const cplexLP = `\ENCODING=ISO-8859-1
\Problem name: every section

Maximize
 obj: 1.5 x - y + 0 z + [ - 2 x ^2 + x * y
      - 4 y ^2 ] / 2 + 7
Subject To
 less: x + 2 y <= 10
 more: - x + 3 z
       >= -1
 same: y - z  = 2
 range: -1 <= x - z <= 4
Bounds
 -inf <= x <= 5
      y Free
      z >= -3
End
`

func TestLPFormatIsReadAsEachWriterSpellsIt(t *testing.T) {
	const want = "true 7 [{x 1.5 -Inf 5} {y -1 -Inf +Inf} {z 0 -3 +Inf}] " +
		"[{less -Inf 10} {more -1 +Inf} {same 2 2} {range -1 4}] " +
		"[{0 0 1} {0 1 2} {1 0 -1} {1 2 3} {2 1 1} {2 2 -1} {3 0 1} {3 2 -1}]{0 0 -2}{0 1 0.5}{1 1 -4}"
	with := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(cplexLP) }
	for name, text := range map[string]string{
		"CPLEX":          cplexLP,
		"mark and CRLF":  "\ufeff" + with("\n", "\r\n"),
		"no spaces":      with("Subject To", "st", " Free", " free", " ", ""),
		"other keywords": with("Maximize", "MAXIMUM", "Subject To", "such  that:", "Bounds", "BOUND"),
		"other signs":    with("<=", "=<", ">=", ">", "  =", " ==", "-inf", "-1e+30"),
		"empty sections": with("End", "bin\ngen\nsemi-continuous\nSOS\nend"),
		"lazy":           with(" range:", "Lazy Constraints\n range:"),
		"comments":       with("<= 10", `<= 10 \ at most`, "End", "End\n\\ done"),
		"turned round":   with("-1 <= x - z <= 4", "4 >= x - z >= -1", "z >= -3", "-3 <= z"),
		"constants":      with("x + 2 y <= 10", "x + 1 + 2 * y <= 11"),
		"one line":       with("Maximize\n", "Maximize", "Subject To\n", "Subject To", "10\n", "10"),
		"repeated":       with("1.5 x", "2 x - .5 x", "+ [ - 2 x ^2 + x * y\n      - 4", "- [ 2 x * x - y * x + 4"),
		"GLPK":           with(" + 7", "\n\\* constant term = 7 *\\", "1.5", "+ 1.5", "-inf", "-Inf"),
		"Gurobi":         "\\ LP format - for model browsing. Use MPS format to capture full model detail.\n" + cplexLP,
		"JuMP": "maximize\nobj: 7 + 1.5 x - 1 y + 0 z + [ -2 x ^ 2 + 1 x * y - 4 y ^ 2 ]/2\nsubject to\n" +
			"less: 1 x + 2 y <= 10\nmore: -1 x + 3 z >= -1\nsame: 1 y - 1 z = 2\nrange: -1 <= 1 x - 1 z <= 4\n" +
			"Bounds\n-infinity <= x <= 5\ny free\nz >= -3\nEnd\n",
		"Pyomo": "\\* Source Pyomo model name=m *\\\n\nmax \nobj:\n+1.5 x\n-1 y\n+0 z\n+7\n" +
			"+ [\n-2 x ^ 2\n+1 x * y\n-4 y ^ 2\n] / 2\n\ns.t.\n\nless:\n+1 x\n+2 y\n<= 10\n\n" +
			"more:\n-1 x\n+3 z\n>= -1\n\nsame:\n+1 y\n-1 z\n= 2\n\nrange:\n-1 <= x\n-1 z\n<= 4\n\n" +
			"bounds\n   -inf <= x <= 5\n   -inf <= y <= +inf\n   -3 <= z <= +inf\nend\n",
	} {
		if p, err := qp.Parse([]byte(text)); err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := described(p); got != want {
			t.Errorf("%s: %s", name, got)
		}
	}
}

func TestLPNamesKeepTheirSigns(t *testing.T) {
	const gurobi = "\\ LP format - for model browsing.\n"
	for name, header := range map[string]string{
		"x[0,-1]": "", "t[12:00]": "", "x_('a',_1)": "", "~r_2": "", "e1": "", "eggs": "", "a/b#3": "",
		"größe": "", "f(x": "", "bin": "", "end": "", "st": "", "free": "", "int": "", "max": "",
		"a_00-01": gurobi, "q_2^4": gurobi, "(x": gurobi, "2nd": gurobi, "a:b": gurobi,
	} {
		text := header + strings.ReplaceAll(
			"min\n obj: 2 X + [ X ^2 ] / 2\nst\n 1-a: X >= 1\n X + y <= 3\nbounds\n X free\n X <= 4\nend", "X", name)
		want := "false 0 [{" + name + " 2 -Inf 4} {y 0 0 +Inf}] [{1-a 1 +Inf} {c2 -Inf 3}] [{0 0 1} {1 0 1} {1 1 1}]{0 0 1}"
		if p, err := qp.Parse([]byte(text)); err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := described(p); got != want {
			t.Errorf("%s: %s", name, got)
		}
	}
}

func TestLPWordsThatMayNotMeanWhatTheySeemAreNoted(t *testing.T) {
	for sum, want := range map[string]string{
		"3 x-1 + 2 x-2":            `minus sign in: "x-1", "x-2"`,
		"x-12":                     `minus sign in: "x-12"`,
		"3 new-york + 2 boston":    `minus sign in: "new-york"`,
		"route-1a + route-2b":      `minus sign in: "route-1a", "route-2b"`,
		"3 a + 2 b;":               `of their own: "b;"`,
		"a, + b":                   `of their own: "a,"`,
		"x-2y+z-w":                 "",
		"x - 1 + y[0,-1] + f(a,b)": "",
	} {
		notes := strings.Join(parse("min\n "+sum+"\nst\n -inf <= v <= 1\n inf >= v >= 0\nend").Notes, "\n")
		if !strings.Contains(notes, want) || want == "" && notes != "" {
			t.Errorf("%q gave the notes %q", sum, notes)
		}
	}
}

func TestLPRowsMayBeEmptyAndLinesLong(t *testing.T) {
	p := must(qp.Parse([]byte("min\nst\n a: >= -1\n b: 0 <= 1\n x" + strings.Repeat(" + x", 1<<19) + " = 1\nend")))
	if got := fmt.Sprint(p.Constraints, len(p.A)); got != "[{a -1 +Inf} {b -Inf 1} {c3 1 1}] 524289" {
		t.Error(got)
	}
}

func TestAnLPErrorNamesItsLine(t *testing.T) {
	for _, c := range [][3]string{
		{"End\n", "", "line 16: the file ends with no End"},
		{"End", "End\n x >= 1", "line 18: there is more text after End"},
		{"End", "Generals\n x\nEnd", "line 18: the problem has integer"},
		{"End", "SOS\n s: S1:: x:1\nEnd", "line 18: the problem has special ordered sets"},
		{"y - z  = 2", "y = 1 -> z <= 2", "line 11: the problem has indicators"},
		{"y - z  = 2", "y + [ z ^2 ] <= 2", "line 11: the problem has quadratic or conic"},
		{"y - z  = 2", "y = z", `line 11: there is "z" where there should be a number`},
		{"y - z  = 2", "y = 2 + z", `line 11: there is "+" where there should be a new line`},
		{"y - z  = 2", "y = 2 z", `line 11: there is "z" where there should be a new line`},
		{"y - z  = 2", "y z = 2", `line 11: there is "z" where there should be <=`},
		{"y - z  = 2", "2 (y - z) = 2", "line 11: in LP format, parentheses"},
		{"y - z  = 2", "y −z = 2", "line 11: \"−z\" has a typeset sign"},
		{"y - z  = 2", "1,5 y = 2", "line 11: ',' is out of place"},
		{"y - z  = 2", "1e999 y = 2", `line 11: "1e999" is not a finite number`},
		{"y - z  = 2", "inf y = 2", "line 11: a coefficient must be finite"},
		{"y - z  = 2", "y - inf = 2", `line 11: "inf" means infinity`},
		{"y - z  = 2", "Inf + y = 2", `line 11: "Inf" means infinity`},
		{"y - z  = 2", "y + 2 infinity = 2", `line 11: "infinity" means infinity`},
		{"y - z  = 2", "inf >= 2", `line 11: "inf" means infinity`},
		{"0 z", "inf", `line 5: "inf" means infinity`},
		{"x * y", "x * inf", `line 5: "inf" means infinity`},
		{"z >= -3", "inf <= 3", `line 16: "inf" means infinity`},
		{"z >= -3", "0 <= inf <= 3", `line 16: "inf" means infinity`},
		{"y Free", "inf free", `line 15: "inf" means infinity`},
		{"End", "int x, y\nEnd", "line 17: the problem has integer"},
		{"Bounds", "INT\n x\nBounds", "line 14: the problem has integer"},
		{"z <= 4", "z >= 4", "line 12: a constraint that starts with its limit"},
		{"] / 2", "]", `line 6: there is "+" where there should be / 2`},
		{"y ^2", "y ^3", "line 6: there is \"3\" where there should be the power 2"},
		{"0 z", "z ^2", "line 5: quadratic terms must stand in brackets"},
		{"+ 7", "+ 7\n gen", "line 8: the constraints must come straight after"},
		{"z >= -3", "2 z >= -3", "line 16: there is \"z\" where there should be <=, >= or =, since"},
		{"x <= 5", "x >= 5", "line 14: the two relations"},
		{"Maximize", "Maximize multi-objectives", "line 4: the problem has several objectives"},
		{cplexLP, "max: 3x + 2y;\nc1: x + y <= 4;", "line 1: this looks like lp_solve's"},
		{cplexLP, "/* Objective function */\nmax: 3x;", "line 1: this looks like lp_solve's"},
		{cplexLP, "st\n x" + strings.Repeat("+x", 1<<20), "the problem is too large"},
	} {
		text := strings.Replace(cplexLP, c[0], c[1], 1)
		if _, err := qp.ParseWithin([]byte(text), len(text)); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%.40q gave %v, want %s", c[1], err, c[2])
		}
	}
}

// Whatever is read must be a problem whose P is one triangle, and any refusal must name a line.
func FuzzParse(f *testing.F) {
	f.Add([]byte(free))
	f.Add([]byte(cplexLP))
	f.Add([]byte("\\ LP format - for model browsing\n" + cplexLP))
	f.Fuzz(func(t *testing.T, data []byte) {
		p, err := qp.Parse(data)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "line ") && !strings.Contains(err.Error(), " file") {
				t.Errorf("no place is named: %v", err)
			}
			return
		}
		for _, e := range p.P {
			if e.Row < e.Column || e.Row >= len(p.Variables) || math.IsNaN(e.Value) {
				t.Errorf("P has %v", e)
			}
		}
	})
}

// scattered writes one problem of n variables in both formats, with four entries in each row.
func scattered(n int) (mps, lp []byte) {
	random := rand.New(rand.NewPCG(1, 2))
	var rows, columns, sums bytes.Buffer
	for i := range n {
		fmt.Fprintf(&rows, " L r%d\n", i)
		fmt.Fprintf(&sums, " r%d:", i)
		start := random.IntN(n)
		for k := range 4 {
			j, value := (start+k*n/4)%n, random.NormFloat64()
			fmt.Fprintf(&columns, " x%d r%d %.17g\n", j, i, value)
			fmt.Fprintf(&sums, " %+.17g x%d", value, j)
		}
		sums.WriteString(" <= 0\n")
	}
	return fmt.Appendf(nil, "ROWS\n%sCOLUMNS\n%sENDATA\n", &rows, &columns), fmt.Appendf(nil, "min\nst\n%send\n", &sums)
}

func TestBothFormatsGiveTheSameProblem(t *testing.T) {
	mps, lp := scattered(500)
	if described(must(qp.Parse(mps))) != described(must(qp.Parse(lp))) {
		t.Error("they differ")
	}
}

// BenchmarkParse shows time and memory in proportion to the size: MB/s should hold, and B/op grow tenfold.
func BenchmarkParse(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		mps, lp := scattered(n)
		for format, data := range map[string][]byte{"mps": mps, "lp": lp} {
			b.Run(fmt.Sprint(format, n), func(b *testing.B) {
				b.ReportAllocs()
				b.SetBytes(int64(len(data)))
				for b.Loop() {
					must(qp.Parse(data))
				}
			})
		}
	}
}
