package qp_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/binary"
	"fmt"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/nullstep-go/nullstep/scenes/qp"
)

const free = `NAME every section
OBJSENSE
    MAX
ROWS
 N gain
 N unused
 L l
 G g
 E up
 E down
COLUMNS
 a gain 1.5 l 1
 a unused 9
 b g 2 up 3
 c down 4
 d l 1
 e l 1
 f l 1
RHS
 rhs gain 7 l 10
 rhs g 1 up 2
 rhs down 3
 other l 99
RANGES
 l -4 g 4
 up 1 down -1
BOUNDS
 UP bnd a -2
 LO bnd b -1
 UP bnd b 1e30
 FX bnd c 3
 FR bnd d
 MI bnd e
 PL bnd f
QUADOBJ
 a a -2
 a b 0.5
ENDATA
`

func described(p *qp.Problem) string {
	triangle := ""
	for _, e := range p.P {
		triangle += fmt.Sprint("{", min(e.Row, e.Column), max(e.Row, e.Column), e.Value, "}")
	}
	return fmt.Sprint(p.Maximize, p.Constant, p.Variables, p.Constraints, p.A, triangle)
}

func TestEverySectionMeansWhatTheFormatSays(t *testing.T) {
	const want = "true -7 [{a 1.5 -Inf -2} {b 0 -1 +Inf} {c 0 3 3} {d 0 -Inf +Inf} {e 0 -Inf +Inf} {f 0 0 +Inf}] [{l 6 10} {g 1 5} {up 2 3} {down 2 3}] " +
		"[{0 0 1} {1 1 2} {2 1 3} {3 2 4} {0 3 1} {0 4 1} {0 5 1}]{0 0 -2}{0 1 0.5}"
	var zipped bytes.Buffer
	w := gzip.NewWriter(&zipped)
	must(w.Write([]byte(free)))
	must(0, w.Close())
	with := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(free) }
	for name, text := range map[string]string{
		"clean": free, "gzip": zipped.String(), "mark and CRLF": "\ufeff" + with("\n", "\r\n"), "tabs": with(" ", "\t"), "lower case": strings.ToLower(free),
		"UTF-16":         string(must(binary.Append(nil, binary.LittleEndian, utf16.Encode([]rune("\ufeff"+free))))),
		"comments":       "A title\n\n" + with("ROWS\n", "ROWS\n* note\n\n"),
		"QMATRIX":        with("QUADOBJ", "QMATRIX", " a b 0.5", " a b 0.5\n b a 0.5"),
		"mirrored":       with(" a b 0.5", " a b 0.5\n b a 0.5"),
		"no integers":    with(" c down 4", " M 'MARKER' 'INTORG'\n M 'MARKER' 'INTEND'\n c down 4"),
		"lazy":           with(" E down", "LAZYCONS\n E down 1"),
		"LP title":       "Maximize the gain\n" + free,
		"no sets":        with(" rhs ", " ", " bnd ", " ", " other l 99\n", ""),
		"one line":       with("OBJSENSE\n    MAX", "OBJSENSE MAXIMIZE"),
		"exponents":      with("1.5", "0.15D+01"),
		"indented":       with("OBJSENSE\n    MAX", " OBJSENSE MAX"),
		"dollar":         with(" c down 4", " c down 4 $note here"),
		"dollar in ROWS": with(" L l", " L l $the limit", " G g", " G g $least 1", " FR bnd d", " FR bnd d $free"),
		"blank column":   with(" b g 2 up 3", " b g 2\n up 3"),
		"second part":    with("QUADOBJ", "ENDATA\nNAME again\nQUADOBJ"),
		"long notes":     with("ROWS\n", "ROWS\n"+strings.Repeat("* note\n\n", 200_000)),
		"commas":         with("1.5", "1,5", "0.5", "0,5", " g 2 ", " g 2, "),
	} {
		if p, err := qp.Parse([]byte(text)); err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := described(p); got != want {
			t.Errorf("%s: %s", name, got)
		}
	}
}

func TestFixedFormKeepsSpacesInNames(t *testing.T) {
	p := must(qp.Parse([]byte(`NAME          spaced
ROWS
 N  THE COST
 G  ROW 1
COLUMNS
    COL 1     THE COST           1.0   ROW 1              2.0
RHS
              ROW 1              4.0
BOUNDS
 UP           COL 1              9.0
ENDATA`)))
	if got := described(p); got != "false 0 [{COL 1 1 0 9}] [{ROW 1 4 +Inf}] [{0 0 2}]" {
		t.Error(got)
	}
}

func TestAnErrorNamesItsLine(t *testing.T) {
	for _, c := range [][3]string{
		{" c down 4", " c nowhere 4", `line 15: there is no row called "nowhere"`},
		{" c down 4", " c down NaN", `line 15: "NaN" is not`},
		{" c down 4", " c down 1,000", `line 15: "1,000" is not`},
		{" c down 4", " c down 4 down 5", "line 15: this entry of COLUMNS is given twice"},
		{" c down 4", " M 'MARKER' 'INTORG'", "line 16: the problem has integer"},
		{" G g", " Q g", "line 8: the type of the row"},
		{"OBJSENSE", "OBJSEN", `line 2: "OBJSEN" is not a section`},
		{" c down 4", " *2 nowhere 4", `line 15: there is no row`},
		{"ENDATA", "ENDATA\nBOUNDS", "line 39: BOUNDS comes after ENDATA"},
		{"RANGES", "WHAT", `line 24: "WHAT" is not a section`},
		{"QUADOBJ", "QMATRIX", "must be symmetric"},
		{"ENDATA", "", "no ENDATA"},
		{"RANGES", strings.Repeat("a ", 1<<19+1), "line 24: the line is longer than 1 MiB"},
		{free, strings.Repeat("caf\xe9\n", 20_000), "line 10001: this is not a QPS or MPS file"},
		{"ENDATA\n", "ENDATA\n" + strings.Repeat("a\n", 20_000), "more than 10000 lines"},
		{" rhs down 3", " rhs down 3 g 2", "line 22: this entry of RHS is given twice"},
		{" up 1 down -1", " up 1 up -1", "line 26: this entry of RANGES is given twice"},
		{" a b 0.5", " a b 0.5\n a b 0.5", "line 38: this entry of QUADOBJ is given twice"},
		{" a b 0.5", " a b 0.5\n b a 0.25", `line 37: QUADOBJ has 0.5 for "a" and "b", but 0.25`},
		{" a b 0.5", " a b 0.5\n b a 0.5\n a c 1", `line 39: QUADOBJ has 1 for "a" and "c", but 0`},
		{" a b 0.5", "QMATRIX\n a a -2", "line 38: the file has both QUADOBJ and QMATRIX"},
		{" f l 1", " f l 1\n a l 1", "line 19: this entry of COLUMNS is given twice"},
		{" UP bnd a -2", " UP bnd -2", `line 28: there is no column called "bnd"`},
		{" N unused", " N unused 2 1 0 0", "line 6: the problem has several objectives"},
		{"QUADOBJ", "PWLOBJ", "line 36: the problem has several objectives"},
		{"    MAX", "    MAX\n    MIN", "line 4: the sense is given as both"},
		{"QUADOBJ\n a a -2", "QMATRIX\n a a -2\n a a -2", "line 37: this entry of QMATRIX is given twice"},
		{free, "", "not a QPS or MPS file"},
		{free, "\x1f\x8b\x08", "gzip file is damaged"},
	} {
		if _, err := qp.Parse([]byte(strings.Replace(free, c[0], c[1], 1))); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%q gave %v, want %s", c[1], err, c[2])
		}
	}
}

func TestWhatIsGuessedOrDroppedIsNoted(t *testing.T) {
	const plain = "NAME\nROWS\n N obj\n G a\nCOLUMNS\n x obj 1 a 1\nRHS\n r obj 7\nBOUNDS\n UP b x 2\nENDATA\n"
	for _, c := range [][3]string{
		{"", "", ""},
		{"NAME", "*SENSE:Minimize\nNAME", ""},
		{"NAME", "*SENSE:Maximize\nOBJSENSE\n MIN\nNAME", ""},
		{"NAME", "*SENSE:Maximize\nNAME", "taken from PuLP's comment"},
		{"NAME", "* Non-zeros:  1\nNAME", "constant was read as 7"},
		{"ROWS", "* Max problem is converted into Min one\nROWS", "the opposite sign"},
		{"NAME", "A title\nin two lines\nNAME", "skipped: 2, from line 1"},
		{" G a", " N a", `other rows of type N were dropped: "a"`},
		{" G a", "USERCUTS\n G a", "read as ordinary constraints"},
		{"obj 7", "obj 7\n s a 1\n s obj 1", `RHS, "r", was read; dropped: "s", with 2 of`},
		{"x 2", "x 2\n UP c y 3", `BOUNDS, "b", was read; dropped: "c"`},
		{"x 2", "x 2\n UP b y 3", `among the bounds were added: "y"`},
		{"x 2", "x -2", `in place of 0: "x"`},
		{"x 2", "x 2,5", "decimal point in 1 of"},
		{"BOUNDS", "RANGES\n r obj 1\nBOUNDS", "range of the objective's row"},
	} {
		notes := strings.Join(must(qp.Parse([]byte(strings.Replace(plain, c[0], c[1], 1)))).Notes, "\n")
		if !strings.Contains(notes, c[2]) || c[2] == "" && notes != "" {
			t.Errorf("%q gave the notes %q, want %q", c[1], notes, c[2])
		}
	}
}

func FuzzParseAndSolve(f *testing.F) {
	f.Add([]byte(cplexLP))
	f.Add([]byte(free))
	f.Add([]byte(strings.Replace(free, " a b 0.5", " b b -1", 1)))
	f.Fuzz(func(t *testing.T, data []byte) {
		p, err := qp.Parse(data)
		if err != nil {
			return
		}
		if r, err := qp.Solve(context.Background(), p, qp.Settings{MaxIterations: 120}); err == nil && r.Run.Status == "solved" && !(r.Objective < inf && r.Objective > -inf) {
			t.Errorf("solved at %g", r.Objective)
		}
	})
}

func TestTheLimitHoldsForEveryPartOfAGzipFile(t *testing.T) {
	var zipped bytes.Buffer
	for _, part := range []string{strings.Repeat("* a comment\n", 100_000), free} {
		w := gzip.NewWriter(&zipped)
		if _, err := w.Write([]byte(part)); err != nil || w.Close() != nil {
			t.Fatal(err)
		}
	}
	if _, err := qp.ParseWithin(zipped.Bytes(), 2<<20); err != nil {
		t.Error(err)
	}
	if _, err := qp.ParseWithin(zipped.Bytes(), 1<<20); err == nil || !strings.Contains(err.Error(), "larger than 1 MiB") {
		t.Errorf("got %v", err)
	}
	if _, err := qp.ParseWithin(zipped.Bytes()[:1000], 2<<20); err == nil || !strings.Contains(err.Error(), "damaged") {
		t.Errorf("cut short: %v", err)
	}
}
