package svm_test

import (
	"math"
	"testing"

	"github.com/nullstep-go/nullstep/scenes/svm"
)

func TestAMissingModelPredictsNothing(t *testing.T) {
	data, point := cloud(1, 10, 2, 1), []float64{1, 2}
	for _, m := range []*svm.Model{nil, {}} {
		_, rowErr := m.PredictRow(data, 0)
		_, allErr := m.PredictAll(t.Context(), data)
		if rowErr == nil || allErr == nil {
			t.Errorf("the errors are %v and %v", rowErr, allErr)
		}
		if m.Predict(point) != "" || !math.IsNaN(m.Decision(point)) || !math.IsNaN(m.Rho()) ||
			m.Bytes() != nil || m.Labels() != nil || m.Classes() != [2]string{} || m.SupportIndices() != nil {
			t.Errorf("%#v gave something", m)
		}
	}
	if _, err := svm.Parse([]byte("1,2\n"), svm.ParseOptions{For: new(svm.Model)}); err == nil {
		t.Error("data was matched to an empty model")
	}
}

func TestAMissingPointIsEmpty(t *testing.T) {
	data := cloud(1, 10, 2, 1)
	model := trained(t, data, svm.Settings{}).Model
	for _, d := range []*svm.Data{nil, {}, data} {
		for _, i := range []int{-1, d.Len()} {
			if _, err := model.PredictRow(d, i); err == nil || d.Point(i) != nil || d.Label(i) != "" {
				t.Errorf("point %d of %d: %v", i, d.Len(), err)
			}
		}
	}
	var none *svm.Data
	if _, err := model.PredictAll(t.Context(), none); err == nil || none.Features() != 0 || none.Notes() != nil {
		t.Errorf("nil data: %v", err)
	}
	if classes, err := model.PredictAll(t.Context(), new(svm.Data)); err != nil || len(classes) != 0 {
		t.Errorf("empty data: %v, %v", classes, err)
	}
}
