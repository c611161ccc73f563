package svm

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/internal/float"
)

// Model is a trained classifier. It has a decision function for each pair of classes, and predicts
// the class that most of them vote for. It does not change once made, so goroutines may share it.
//
// A nil or empty Model has no classes and no file. Its numbers are NaN, it predicts "", and the
// methods that can fail do.
type Model struct {
	kernel  kernel
	classes []string
	// support is in the order of the classes.
	support []supportVector
	indices []int
	// rhos has an offset for each pair, in the order of pairsOf.
	rhos    []float64
	scaling scaling
	// features is the training data's count or, in a file from LIBSVM, the support vectors'.
	features int
	layout
}

type supportVector struct {
	point sparse
	class int
	// weights has yᵢαᵢ against each other class, in order.
	weights []float64
}

// pairsOf yields the pairs of classes in LIBSVM's order.
func pairsOf(classes int) iter.Seq2[int, int] {
	return func(yield func(first, second int) bool) {
		for first := range classes {
			for second := first + 1; second < classes; second++ {
				if !yield(first, second) {
					return
				}
			}
		}
	}
}

func countPairs(classes int) int { return classes * (classes - 1) / 2 }

// pairIndex is a pair's place in pairsOf.
func pairIndex(first, second, classes int) int {
	return countPairs(classes) - countPairs(classes-first) + second - first - 1
}

// pairOf is the place of the pair that the vector's weight k is for.
func (v *supportVector) pairOf(k int) int {
	classes := len(v.weights) + 1
	if k < v.class {
		return pairIndex(k, v.class, classes)
	}
	return pairIndex(v.class, k+1, classes)
}

var errNoModel = errors.New("the model is missing; Train and ParseModel make one")

func (m *Model) isEmpty() bool { return m == nil || len(m.classes) == 0 }

// Labels returns all the classes.
func (m *Model) Labels() []string {
	if m.isEmpty() {
		return nil
	}
	return slices.Clone(m.classes)
}

// Classes returns the first two labels. The first is the side where [Model.Decision] is positive.
func (m *Model) Classes() (classes [2]string) {
	copy(classes[:], m.Labels())
	return classes
}

// SupportIndices returns, in order, the training points with α > 0. A model from a file has none.
func (m *Model) SupportIndices() []int {
	if m.isEmpty() {
		return nil
	}
	return slices.Clone(m.indices)
}

// Rho returns the offset ρ in [Model.Decision].
func (m *Model) Rho() float64 {
	if m.isEmpty() {
		return math.NaN()
	}
	return m.rhos[0]
}

// Decision returns Σ yᵢαᵢK(xᵢ, point) − ρ for the first two classes, which is ±1 at the edges of the
// margin. The point is in the training data's own units, and features beyond its end are zero.
func (m *Model) Decision(point []float64) float64 {
	if m.isEmpty() {
		return math.NaN()
	}
	return m.decisions(sparseOf(point))[0]
}

// Predict returns the class of a point.
func (m *Model) Predict(point []float64) string {
	if m.isEmpty() {
		return ""
	}
	return m.vote(m.decisions(sparseOf(point)))
}

// PredictRow returns the class of the data's point i, without writing out its zeros. It fails if the
// kernel overflows there.
func (m *Model) PredictRow(data *Data, i int) (string, error) {
	if m.isEmpty() {
		return "", errNoModel
	}
	if !data.has(i) {
		return "", fmt.Errorf("there is no point of index %d among %d", i, data.Len())
	}
	decisions := m.decisions(data.rows[i])
	if !float.Finite(floats.Sum(decisions)) {
		return "", overflowAt(data, i)
	}
	return m.vote(decisions), nil
}

func overflowAt(data *Data, i int) error {
	return fmt.Errorf("%s: the features are too large for the kernel, which overflows", data.place(i))
}

// PredictAll is [Model.PredictRow] for all the data's points, on all cores and many times faster.
// It also fails if the context ends.
func (m *Model) PredictAll(ctx context.Context, data *Data) ([]string, error) {
	if m.isEmpty() {
		return nil, errNoModel
	}
	if data == nil {
		return nil, errors.New("the data is missing")
	}
	rows := make([]sparse, len(m.support))
	for j, v := range m.support {
		rows[j] = v.point
	}
	g := newGram(m.kernel, slices.Concat(rows, m.scaling.applyAll(data.rows)))
	strips := inStrips(upTo(len(g.rows))[len(m.support):])
	classes, overflows := make([]string, data.Len()), make([]bool, data.Len())
	g.share(ctx, len(strips), data.Len()*len(m.support), func(job int, s *strip) {
		s.load(strips[job])
		for lane, decisions := range m.stripDecisions(s) {
			classes[job*stripWidth+lane] = m.vote(decisions)
			overflows[job*stripWidth+lane] = !float.Finite(floats.Sum(decisions))
		}
	})
	if i := slices.Index(overflows, true); i >= 0 {
		return nil, overflowAt(data, i)
	}
	return classes, ctx.Err()
}

// stripDecisions yields the decisions of a strip's points. Its gram starts with the support vectors.
func (m *Model) stripDecisions(s *strip) iter.Seq2[int, []float64] {
	return func(yield func(int, []float64) bool) {
		sums := make([]lanes, len(m.rhos))
		for j := range m.support {
			v, values := &m.support[j], s.against(j)
			for k, weight := range v.weights {
				if weight != 0 {
					floats.AddScaled(sums[v.pairOf(k)][:len(values)], weight, values)
				}
			}
		}
		decisions := make([]float64, len(m.rhos))
		for lane := range s.points {
			for pair, rho := range m.rhos {
				decisions[pair] = sums[pair][lane] - rho
			}
			if !yield(lane, decisions) {
				return
			}
		}
	}
}

// decisions returns each pair's decision function at a point.
func (m *Model) decisions(point sparse) []float64 {
	point = m.scaling.apply(point)
	sums := make([]float64, len(m.rhos))
	for j := range m.support {
		v := &m.support[j]
		value := m.kernel.between(v.point, point)
		for k, weight := range v.weights {
			sums[v.pairOf(k)] += weight * value
		}
	}
	floats.Sub(sums, m.rhos)
	return sums
}

// vote gives a tie to the earlier class, as LIBSVM does.
func (m *Model) vote(decisions []float64) string {
	votes := make([]float64, len(m.classes))
	for first, second := range pairsOf(len(m.classes)) {
		if decisions[pairIndex(first, second, len(m.classes))] > 0 {
			votes[first]++
		} else {
			votes[second]++
		}
	}
	return m.classes[floats.MaxIdx(votes)]
}
