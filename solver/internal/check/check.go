// Package check words the errors for bad numbers, so that each names the value and the rule.
package check

import (
	"fmt"
	"math"
	"reflect"
)

// IsFinite reports whether x is neither NaN nor infinite.
func IsFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// IsNil reports whether an interface is nil, or holds a nil pointer or a nil function.
func IsNil[T any](value T) bool {
	v := reflect.ValueOf(value)
	return !v.IsValid() || (v.Kind() == reflect.Pointer || v.Kind() == reflect.Func) && v.IsNil()
}

// Optional lets an interface be nil, but refuses one that holds a nil pointer or a nil function.
func Optional[T any](name string, value T) error {
	if any(value) != nil && IsNil(value) {
		return fmt.Errorf("%s is a nil %T; give one that is not nil, or leave it out", name, value)
	}
	return nil
}

// Fits reports whether an operator's result and argument have the lengths that it needs. If they have
// not, it fills the result with NaN.
func Fits(dst []float64, rows int, argument []float64, columns int) bool {
	if len(dst) == rows && len(argument) == columns {
		return true
	}
	FillNaN(dst)
	return false
}

// FillNaN marks a result that could not be computed.
func FillNaN(dst []float64) {
	for i := range dst {
		dst[i] = math.NaN()
	}
}

// Finite refuses NaN and the infinities.
func Finite(name string, x float64) error {
	if !IsFinite(x) {
		return fmt.Errorf("%s is %g; it must be a finite number", name, x)
	}
	return nil
}

// Positive requires 0 < x < ∞.
func Positive(name string, x float64) error {
	if !IsFinite(x) || x <= 0 {
		return fmt.Errorf("%s is %g; it must be positive and finite", name, x)
	}
	return nil
}

// NonNegative requires 0 ≤ x < ∞.
func NonNegative(name string, x float64) error {
	if !IsFinite(x) || x < 0 {
		return fmt.Errorf("%s is %g; it must be finite and at least 0", name, x)
	}
	return nil
}

// Between requires low < x < high.
func Between(name string, x, low, high float64) error {
	if x > low && x < high {
		return nil
	}
	return fmt.Errorf("%s is %g; it must lie strictly between %g and %g", name, x, low, high)
}

// Vector requires at least one entry, all of them finite.
func Vector(name string, v []float64) error {
	if len(v) == 0 {
		return fmt.Errorf("%s is empty; it needs at least one entry", name)
	}
	for i, x := range v {
		if !IsFinite(x) {
			return Finite(fmt.Sprintf("%s[%d]", name, i), x)
		}
	}
	return nil
}

// Sized requires n finite entries.
func Sized(name string, v []float64, n int) error {
	if len(v) != n {
		return fmt.Errorf("%s has %d entries; it must have %d", name, len(v), n)
	}
	return Vector(name, v)
}

// Offset returns a copy of v, which has n finite entries or is nil for zero.
func Offset(name string, v []float64, n int) ([]float64, error) {
	offset := make([]float64, n)
	if v == nil {
		return offset, nil
	}
	copy(offset, v)
	return offset, Sized(name, v, n)
}

// Count requires n ≥ 1.
func Count(name string, n int) error {
	if n < 1 {
		return fmt.Errorf("%s is %d; it must be at least 1", name, n)
	}
	return nil
}
