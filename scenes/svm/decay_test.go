package svm

import (
	"math"
	"testing"
)

func TestDecayIsTheExponential(t *testing.T) {
	for x := 0.0; x < 700; x += 0.0001 + x/1000 {
		if got, want := decay(x), math.Exp(-x); math.Abs(got-want) > 5e-16*(1+x)*want {
			t.Fatalf("decay(%v) = %v, want %v", x, got, want)
		}
	}
}
