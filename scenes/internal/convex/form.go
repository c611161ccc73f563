package convex

import (
	"math"
	"slices"
)

// Form is an affine function of the variables.
type Form struct {
	// Slopes are in the order of their variables, and none is zero.
	Slopes   []Slope
	Constant float64
}

// Slope is the coefficient of one variable.
type Slope struct {
	Variable int
	Value    float64
}

// rounding is the relative difference up to which two computed numbers count as equal.
const rounding = 1e-15

func variable(index int, unit float64) Form { return Form{Slopes: []Slope{{index, unit}}} }

func (f Form) IsConstant() bool { return len(f.Slopes) == 0 }

// At returns the form's value.
func (f Form) At(x []float64) float64 {
	sum := 0.0
	for _, s := range f.Slopes {
		sum += s.Value * x[s.Variable]
	}
	return sum + f.Constant
}

func (f Form) addGradient(dst []float64, weight float64) {
	for _, s := range f.Slopes {
		dst[s.Variable] += weight * s.Value
	}
}

func (f Form) times(weight float64) Form { return Form{}.Plus(weight, f) }

func (f Form) linear() Form { return Form{Slopes: f.Slopes} }

// Plus returns f + weight·g. What cancels to rounding, as 0.1x + 0.2x − 0.3x does, cancels exactly.
func (f Form) Plus(weight float64, g Form) Form {
	sum := Form{Constant: addExactly(f.Constant, weight*g.Constant)}
	sum.Slopes = make([]Slope, 0, len(f.Slopes)+len(g.Slopes))
	rest := f.Slopes
	for _, s := range g.Slopes {
		for len(rest) > 0 && rest[0].Variable < s.Variable {
			sum.Slopes, rest = append(sum.Slopes, rest[0]), rest[1:]
		}
		s.Value *= weight
		if len(rest) > 0 && rest[0].Variable == s.Variable {
			s.Value, rest = addExactly(rest[0].Value, s.Value), rest[1:]
		}
		if s.Value != 0 {
			sum.Slopes = append(sum.Slopes, s)
		}
	}
	sum.Slopes = append(sum.Slopes, rest...)
	return sum
}

func addExactly(a, b float64) float64 {
	if math.Abs(a+b) < rounding*math.Abs(a) {
		return 0
	}
	return a + b
}

// dot returns the inner product of the slopes.
func (f Form) dot(g Form) float64 {
	sum, rest := 0.0, f.Slopes
	for _, s := range g.Slopes {
		for len(rest) > 0 && rest[0].Variable < s.Variable {
			rest = rest[1:]
		}
		if len(rest) > 0 && rest[0].Variable == s.Variable {
			sum += rest[0].Value * s.Value
		}
	}
	return sum
}

func (f Form) length() float64 { return math.Sqrt(f.dot(f)) }

// direction returns the slopes at length 1, with the first positive.
func (f Form) direction() Form {
	length := math.Copysign(f.length(), f.Slopes[0].Value)
	unit := Form{Slopes: slices.Clone(f.Slopes)}
	for i := range unit.Slopes {
		unit.Slopes[i].Value /= length
	}
	return unit
}

// multipleOf reports whether the slopes of f are a multiple of those of g, which has some.
func (f Form) multipleOf(g Form) (factor float64, ok bool) {
	if len(f.Slopes) != len(g.Slopes) {
		return 0, false
	}
	factor = f.Slopes[0].Value / g.Slopes[0].Value
	for i, s := range f.Slopes {
		if s.Variable != g.Slopes[i].Variable || addExactly(s.Value, -factor*g.Slopes[i].Value) != 0 {
			return 0, false
		}
	}
	return factor, true
}

func (f Form) isWithin(limit float64) bool {
	outside := func(s Slope) bool { return !(math.Abs(s.Value) <= limit && math.Abs(s.Value) >= 1/limit) }
	return math.Abs(f.Constant) <= limit && !slices.ContainsFunc(f.Slopes, outside)
}
