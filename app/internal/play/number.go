package play

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/nullstep-go/nullstep/app/internal/formula"
)

// PowerOfTen writes 10ⁿ.
func PowerOfTen(n int) string {
	if n == 0 {
		return "1"
	}
	return "10" + formula.Raised(strconv.Itoa(n))
}

// Number writes x to three digits, for reading.
func Number(x float64) string {
	if math.IsInf(x, 1) {
		return "∞"
	}
	if x = RoundDigits(x, 3); x == 0 {
		return "0" // and never −0
	}
	text := strconv.FormatFloat(x, 'f', -1, 64)
	if size := math.Abs(x); size > 0 && size < 1e-3 || size >= 1e5 {
		digits, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', -1, 64), "e")
		n, _ := strconv.Atoi(exponent)
		text = strings.TrimPrefix(digits+"×"+PowerOfTen(n), "1×")
	}
	return strings.Replace(text, "-", "−", 1)
}

// Exact writes x so that it reads back unchanged, for typing over and for links.
func Exact(x float64) string {
	if x == 0 {
		return "0" // and never -0
	}
	text := strconv.FormatFloat(x, 'g', -1, 64)
	if digits, exponent, found := strings.Cut(text, "e"); found {
		n, _ := strconv.Atoi(exponent)
		return digits + "e" + strconv.Itoa(n)
	}
	return text
}

// Point writes a vector for reading. A long one is cut short.
func Point(v []float64) string {
	var parts []string
	for _, x := range v[:min(len(v), 4)] {
		if math.Abs(x) < 1e-7 {
			x = 0
		}
		parts = append(parts, strings.Replace(Exact(RoundDigits(x, 4)), "-", "−", 1))
	}
	if len(v) > 4 {
		parts = append(parts, "…")
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

// Count writes a number of things, given the name of one.
func Count(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", n, thing)
}

// RoundDigits rounds x to some significant digits.
func RoundDigits(x float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
	return rounded
}
