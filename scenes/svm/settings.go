package svm

import (
	"cmp"
	"fmt"
	"time"

	"github.com/nullstep-go/nullstep/scenes/internal/float"
	"github.com/nullstep-go/nullstep/solver"
)

// Settings control training. The zero value is ready to use, and has LIBSVM's defaults.
type Settings struct {
	// Kernel is RBF unless given.
	Kernel Kernel
	// C is the cost of a point inside the margin. Zero means 1.
	C float64
	// Gamma, Degree and Coef0 are the kernel's. Zero means 1/features, 3 and 0.
	Gamma  float64
	Degree int
	Coef0  float64
	// Scale maps each feature's range onto [−1, 1]. The model keeps the map and applies it itself.
	Scale bool
	// Tol bounds the residual. Zero means 1e-6. Where α is small by nature, because C is below 1 or
	// the kernel's diagonal above it, the bound shrinks in proportion.
	Tol float64
	// MaxIterations is as in [solver.Settings]. TimeLimit includes computing the kernel.
	MaxIterations int
	TimeLimit     time.Duration
	// MaxMemory is the most bytes that training may take: about 9n² for n points, unless the kernel
	// is linear. Zero means 2 GB.
	MaxMemory uint64
	// Method, if set, runs as it stands in place of the practical mode. It gets the paper's splitting:
	// A is the hyperplane, C the box and F₂ the gradient.
	Method solver.Method
	// OnStep sees each step, as in [solver.Settings]. During the call, current builds that step's model.
	OnStep func(step *solver.Step, current func() *Model)
}

func (s Settings) withDefaults(features int) (Settings, error) {
	s.Kernel, s.C, s.Degree = cmp.Or(s.Kernel, RBF), cmp.Or(s.C, 1), cmp.Or(s.Degree, 3)
	s.Gamma, s.Tol = cmp.Or(s.Gamma, 1/float64(features)), cmp.Or(s.Tol, solver.DefaultTol)
	s.MaxMemory = cmp.Or(s.MaxMemory, 2e9)
	switch {
	case s.Kernel != Linear && s.Kernel != Polynomial && s.Kernel != RBF:
		return s, fmt.Errorf("the kernel is %s; it must be linear, polynomial or rbf", quoted(string(s.Kernel)))
	case !(s.C >= 1/largest && s.C <= largest):
		return s, fmt.Errorf("the cost C is %g; it must lie between %g and %g", s.C, 1/largest, largest)
	case !(s.Gamma > 0 && float.Finite(s.Gamma)):
		return s, fmt.Errorf("the kernel's gamma is %g; it must be positive and finite", s.Gamma)
	case s.Degree < 1:
		return s, fmt.Errorf("the degree is %d; it must be at least 1", s.Degree)
	case !float.Finite(s.Coef0), s.Kernel == Polynomial && s.Coef0 < 0:
		return s, fmt.Errorf("coef0 is %g; it must be finite and not negative, or the problem is not convex", s.Coef0)
	case !(s.Tol > 0 && float.Finite(s.Tol)):
		return s, fmt.Errorf("the tolerance is %g; it must be positive and finite", s.Tol)
	case s.TimeLimit < 0:
		return s, fmt.Errorf("the time limit is %v; it must not be negative", s.TimeLimit)
	}
	return s, nil
}

// largest bounds C and the kernel's values, so that squares of their products stay finite.
const largest = 1e50

// checkMemory refuses, before anything is allocated, what would not fit. It reports whether Q is to
// be kept as a product of the data.
func (s Settings) checkMemory(d *Data) (keepFactored bool, err error) {
	n, entries := float64(d.Len()), float64(countEntries(d.rows))
	if s.Scale {
		entries = n * float64(d.features)
	}
	need := 32*entries + 8*n*(min(n, maxRank)+100) + 4*min(n, maxFree)*min(n, maxFree)
	limit := float64(s.MaxMemory)
	if need > limit && s.Scale && 32*entries > need/2 {
		return false, fmt.Errorf("scaling %d points of %d features fills in their zeros, which needs %.3g GB of memory, and %.3g GB is available",
			d.Len(), d.features, need/1e9, limit/1e9)
	}
	matrix := 9 * n * n // a norm estimate adds an eighth
	if keepFactored = s.Kernel == Linear && (8*entries < n*n || need+matrix > limit); !keepFactored {
		need += matrix
	}
	if need <= limit {
		return keepFactored, nil
	}
	advice := "use fewer points"
	if s.Kernel != Linear {
		advice += ", or the linear kernel, which stores no matrix"
	}
	return false, fmt.Errorf("the %s kernel on %d points needs %.3g GB of memory, and %.3g GB is available; %s", s.Kernel, d.Len(), need/1e9, limit/1e9, advice)
}
