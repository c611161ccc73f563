package qp_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/nullstep-go/nullstep/scenes/qp"
)

func TestARelaxationKeepsTheBoundsThatEachKindImplies(t *testing.T) {
	mps := func(before, after, tail string) string {
		return "ROWS\n N obj\n L r\nCOLUMNS\n" + before + " x obj 1 r 1\n" + after + " y r 1\n" + tail + "ENDATA\n"
	}
	bounds := func(lines string) string { return mps("", "", "BOUNDS\n"+lines) }
	marked := func(tail string) string { return mps(" M 'MARKER' 'INTORG'\n", " M 'MARKER' 'INTEND'\n", tail) }
	lp := func(tail string) string { return "min x\nst\n r: x + y <= 0\n" + tail + "\nend\n" }
	const integer, semi, sets = "integer variables (1)", "semi-continuous variables (1)", "sets were dropped"
	for _, c := range [][3]string{
		{marked(""), "0 1", "read as binary"},
		{marked("BOUNDS\n UP b x 7.5\n"), "0 7.5", integer},
		{marked("BOUNDS\n LO b x 2\n"), "2 +Inf", integer},
		{marked("BOUNDS\n PL b x\n"), "0 +Inf", integer},
		{bounds(" BV b x\n"), "0 1", integer},
		{bounds(" BV x\n"), "0 1", integer},
		{bounds(" BV b x 1.0\n"), "0 1", integer},
		{bounds(" LI b x -3\n UI b x 4\n"), "-3 4", integer},
		{bounds(" LO b x 2\n SC b x 9\n"), "0 9", semi},
		{bounds(" SC b x 9\n LO b x 2\n"), "0 9", semi},
		{bounds(" LO b x 2\n SC b x\n"), "0 +Inf", semi},
		{bounds(" LO b x -5\n SC b x -2\n"), "-5 0", semi},
		{bounds(" LO b x 2\n SI b x 9\n"), "0 9", semi},
		{mps("", "", "SOS\n S1 SOS s 1\n x 1\n y 2\nBOUNDS\n UP b x 3\n"), "0 3", sets},
		{mps(" S2 s 'MARKER' 'SOSORG'\n", " s 'MARKER' 'SOSEND'\n", ""), "0 +Inf", sets},
		{lp("General\n x"), "0 +Inf", integer},
		{lp("int\n x"), "0 +Inf", integer},
		{lp("Bounds\n -2 <= x <= 5\nIntegers x"), "-2 5", integer},
		{lp("Binary\n x"), "0 1", integer},
		{lp("Binaries x\nBounds\n 1 <= x <= 5"), "1 1", integer},
		{lp("Bounds\n 2 <= x <= 9\nSemi-Continuous\n x"), "0 9", semi},
		{lp("SOS\n s: S1:: x:1 y:2\n t: S2 :: x : 1\n y : 2\nBounds\n x <= 3"), "0 3", sets},
		{"min x\nst\n s: S1:: x:1\n y:2\n r: x + y <= 0\nend", "0 +Inf", sets},
	} {
		if _, err := qp.Parse([]byte(c[0])); err == nil || !strings.Contains(err.Error(), "--relax") {
			t.Errorf("%q was refused with %v", c[0], err)
		}
		p, err := qp.ParseRelaxed([]byte(c[0]), qp.MaxBytes)
		if err != nil {
			t.Errorf("%q: %v", c[0], err)
			continue
		}
		got := fmt.Sprint(p.Variables, p.Constraints, p.A)
		want := "[{x 1 " + c[1] + "} {y 0 0 +Inf}] [{r -Inf 0}] [{0 0 1} {0 1 1}]"
		if got != want || !strings.Contains(fmt.Sprint(p.Notes), c[2]) {
			t.Errorf("%q gave %s with the notes %q", c[0], got, p.Notes)
		}
	}
	if p := must(qp.ParseRelaxed([]byte(lp("")), qp.MaxBytes)); p.Notes != nil {
		t.Errorf("a continuous problem has the notes %q", p.Notes)
	}
	cone := mps("", "", "CSECTION cone1 0.0 QUAD\n x\n y\n")
	if _, err := qp.ParseRelaxed([]byte(cone), qp.MaxBytes); !strings.Contains(fmt.Sprint(err), "conic") {
		t.Errorf("a cone gave %v", err)
	}
	for _, tail := range []string{" x = 1 -> y <= 2", "SOS\n s: S1:: x:1\n c: x <= 4", "General\n 3"} {
		if _, err := qp.ParseRelaxed([]byte(lp(tail)), qp.MaxBytes); err == nil {
			t.Errorf("%q was read", tail)
		}
	}
}
