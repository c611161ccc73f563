package svm

import (
	"fmt"
	"slices"

	"github.com/nullstep-go/nullstep/scenes/internal/float"
)

// Model is a trained classifier. It does not change once made, so goroutines may share it.
type Model struct {
	kernel  kernel
	classes [2]string
	support []supportVector
	indices []int
	rho     float64
	scaling scaling
	// features is the training data's count or, in a file from LIBSVM, the support vectors'.
	features int
	layout
}

type supportVector struct {
	point sparse
	// weight is yᵢαᵢ.
	weight float64
}

// Classes returns the two labels. The first is the side where [Model.Decision] is positive.
func (m *Model) Classes() [2]string { return m.classes }

// SupportIndices returns, in order, the training points with α > 0. A model from a file has none.
func (m *Model) SupportIndices() []int { return slices.Clone(m.indices) }

// Rho returns the offset ρ in [Model.Decision].
func (m *Model) Rho() float64 { return m.rho }

// Decision returns Σ yᵢαᵢK(xᵢ, point) − ρ, which is ±1 at the edges of the margin. The point is in
// the training data's own units, and features beyond its end are zero.
func (m *Model) Decision(point []float64) float64 { return m.decision(sparseOf(point)) }

// Predict returns the class of a point.
func (m *Model) Predict(point []float64) string { return m.classOf(m.Decision(point)) }

// PredictRow returns the class of the data's point i, without writing out its zeros. It fails if the
// kernel overflows there.
func (m *Model) PredictRow(data *Data, i int) (string, error) {
	decision := m.decision(data.rows[i])
	if !float.Finite(decision) {
		return "", fmt.Errorf("%s: the features are too large for the kernel, which overflows", data.place(i))
	}
	return m.classOf(decision), nil
}

func (m *Model) decision(point sparse) float64 {
	point = m.scaling.apply(point)
	sum := 0.0
	for _, v := range m.support {
		sum += v.weight * m.kernel.between(v.point, point)
	}
	return sum - m.rho
}

func (m *Model) classOf(decision float64) string {
	if decision > 0 {
		return m.classes[0]
	}
	return m.classes[1]
}
