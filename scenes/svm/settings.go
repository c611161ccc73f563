package svm

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/nullstep-go/nullstep/scenes/internal/float"
	"github.com/nullstep-go/nullstep/scenes/internal/table"
	"github.com/nullstep-go/nullstep/solver"
)

// Settings control training. The zero value is ready to use, and has LIBSVM's defaults.
type Settings struct {
	// Kernel is RBF unless given.
	Kernel Kernel
	// C is the cost of a point inside the margin. Zero means 1.
	C float64
	// Weights multiply C for the classes that they name, as LIBSVM's -wi does. Like LIBSVM, training
	// passes over a class that the data lacks.
	Weights map[string]float64
	// Gamma, Degree and Coef0 are the kernel's. Zero means 1/features, 3 and 0.
	Gamma  float64
	Degree int
	Coef0  float64
	// Scale maps each feature's range onto [−1, 1]. The model keeps the map and applies it itself.
	Scale bool
	// Tol bounds the residual. Where α is small by nature, because C is below 1 or the kernel's
	// diagonal above it, the bound shrinks in proportion. Zero means 1e-6 of α's natural size, large
	// or small, so that the verdict does not depend on units.
	Tol float64
	// MaxIterations limits each pair's steps, as in [solver.Settings]. TimeLimit is for all the work.
	MaxIterations int
	TimeLimit     time.Duration
	// CacheSize is the most bytes of the kernel that are stored at once. Zero means 100 MiB.
	CacheSize uint64
	// MaxMemory is the most bytes that training may take, cache included. Zero means 2 GB.
	MaxMemory uint64
	// Method, if set, runs as it stands in place of the practical mode. It gets the paper's splitting:
	// A is the hyperplane, C the box and F₂ the gradient.
	Method solver.Method
	// OnStep sees each step of each pair of classes, as in [solver.Settings]. During the call, current
	// builds that step's model of those two classes.
	OnStep func(step *solver.Step, current func() *Model)
}

func (s Settings) withDefaults(features int) (Settings, error) {
	s.Kernel, s.C, s.Degree = cmp.Or(s.Kernel, RBF), cmp.Or(s.C, 1), cmp.Or(s.Degree, 3)
	s.Gamma = cmp.Or(s.Gamma, 1/float64(features))
	s.CacheSize, s.MaxMemory = cmp.Or(s.CacheSize, 100<<20), cmp.Or(s.MaxMemory, 2e9)
	switch {
	case s.Kernel != Linear && s.Kernel != Polynomial && s.Kernel != RBF:
		return s, fmt.Errorf("the kernel is %s; it must be linear, polynomial or rbf",
			table.Quoted(string(s.Kernel)))
	case !isCost(s.C):
		return s, fmt.Errorf("the cost C is %g; it must lie between %g and %g", s.C, 1/largest, largest)
	case !(s.Gamma > 0 && float.Finite(s.Gamma)):
		return s, fmt.Errorf("the kernel's gamma is %g; it must be positive and finite", s.Gamma)
	case s.Degree < 1:
		return s, fmt.Errorf("the degree is %d; it must be at least 1", s.Degree)
	case !float.Finite(s.Coef0), s.Kernel == Polynomial && s.Coef0 < 0:
		return s, fmt.Errorf("coef0 is %g; it must be finite and not negative, or the problem is "+
			"not convex", s.Coef0)
	case !(s.Tol >= 0 && float.Finite(s.Tol)):
		return s, fmt.Errorf("the tolerance is %g; it must be positive and finite", s.Tol)
	case s.TimeLimit < 0:
		return s, fmt.Errorf("the time limit is %v; it must not be negative", s.TimeLimit)
	}
	for _, label := range slices.Sorted(maps.Keys(s.Weights)) {
		if weight := s.Weights[label]; !(weight > 0) || !isCost(s.costOf(label)) {
			return s, fmt.Errorf("the weight of class %s is %g; it must be positive, and keep the cost "+
				"between %g and %g", table.Quoted(label), weight, 1/largest, largest)
		}
	}
	return s, nil
}

func isCost(c float64) bool { return c >= 1/largest && c <= largest }

// costOf returns C times a class's weights, under whichever spelling they are given.
func (s Settings) costOf(label string) float64 {
	cost := s.C
	for _, name := range slices.Sorted(maps.Keys(s.Weights)) {
		if table.Key(name) == table.Key(label) {
			cost *= s.Weights[name]
		}
	}
	return cost
}

func (s Settings) unusedWeights(classes []class) (notes []string) {
	for _, name := range slices.Sorted(maps.Keys(s.Weights)) {
		isNamed := func(c class) bool { return table.Key(c.label) == table.Key(name) }
		if !slices.ContainsFunc(classes, isNamed) {
			notes = append(notes, fmt.Sprintf("passed over the weight of %s, since the classes are %s",
				table.Quoted(name), table.QuotedList(labelsOf(classes))))
		}
	}
	return notes
}

// largest bounds C and the kernel's values, so that squares of their products stay finite.
const largest = 1e50
