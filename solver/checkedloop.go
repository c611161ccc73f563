package solver

import (
	"cmp"
	"math"

	"github.com/nullstep-go/nullstep/solver/internal/check"
)

// checkedLoop is an inner loop as a caller of Start gets it. It keeps the rule of [InnerLoop] for
// vectors of the wrong length.
type checkedLoop struct {
	loop InnerLoop
	n    int
	// ready says that the last Reset had a z of n entries.
	ready bool
}

// startChecked checks the arguments of an inner solver's Start before it starts the loop.
func startChecked(p Problem, n int, gamma float64,
	start func(Problem, int, float64) (InnerLoop, error)) (InnerLoop, error) {
	if err := cmp.Or(check.Count("the dimension", n), p.checkOperators(n)); err != nil {
		return nil, err
	}
	loop, err := start(p, n, gamma)
	if err != nil {
		return nil, err
	}
	return &checkedLoop{loop: unchecked(loop), n: n}, nil
}

// unchecked is for the driver, whose vectors fit and which needs to know the kind of loop.
func unchecked(loop InnerLoop) InnerLoop {
	if checked, ok := loop.(*checkedLoop); ok {
		return checked.loop
	}
	return loop
}

func (l *checkedLoop) Reset(z []float64) {
	l.ready = len(z) == l.n
	if l.ready {
		l.loop.Reset(z)
	}
}

func (l *checkedLoop) Next(t *Triple) {
	switch {
	case t == nil:
	case l.ready && len(t.X) == l.n && len(t.V) == l.n:
		l.loop.Next(t)
	default:
		check.FillNaN(t.X)
		check.FillNaN(t.V)
		t.Epsilon = math.NaN()
	}
}
