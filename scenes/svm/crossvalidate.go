package svm

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/nullstep-go/nullstep/scenes/internal/interrupt"
	"github.com/nullstep-go/nullstep/solver"
)

// Validation is the outcome of cross-validation.
type Validation struct {
	// Run sums up the folds as [Result.Run] does the pairs.
	Run solver.Result
	// Predictions has each point's class by the model that was trained without its fold, and Correct
	// counts those that are its label. They are complete only if the run is solved.
	Predictions []string
	Correct     int
	// Notes are as in [Result].
	Notes []string
}

// CrossValidate deals each class evenly into folds, and predicts each fold from the others. The folds
// are those of LIBSVM's -v on Linux. With as many folds as points, or more, each point is a fold.
// Scaling is fitted to each fold's training points.
func CrossValidate(ctx context.Context, data *Data, settings Settings, folds int) (Validation, error) {
	if folds < 2 {
		return Validation{}, fmt.Errorf("the number of folds is %d; it must be at least 2", folds)
	}
	settings, classes, err := prepare(data, settings)
	if err != nil {
		return Validation{}, err
	}
	ctx, cancel := interrupt.After(ctx, settings.TimeLimit)
	defer cancel()
	v := Validation{Run: solver.Result{Status: solver.Solved}, Predictions: make([]string, data.Len())}
	v.Notes = settings.unusedWeights(classes)
	dealt := deal(classes, data.Len(), folds)
	for k, held := range dealt {
		if len(held) == 0 {
			continue
		}
		rest := slices.Concat(slices.Concat(dealt[:k]...), slices.Concat(dealt[k+1:]...))
		predictions, err := v.predictFold(ctx, data.subset(rest), data.subset(held), settings)
		if err != nil || v.Run.Status != solver.Solved {
			return v, err
		}
		for place, i := range held {
			v.Predictions[i] = predictions[place]
			if predictions[place] == data.labels[i] {
				v.Correct++
			}
		}
	}
	return v, nil
}

func (v *Validation) predictFold(ctx context.Context, rest, held *Data, s Settings) ([]string, error) {
	classes := rest.groups()
	switch len(classes) {
	case 0:
		return nil, fmt.Errorf("each of the %d classes has one point, so none can be predicted from "+
			"the others", held.Len())
	case 1:
		return slices.Repeat([]string{classes[0].label}, held.Len()), nil
	}
	result, err := train(ctx, rest, classes, s)
	if err != nil {
		return nil, err
	}
	v.Run = combine(v.Run, result.Run)
	if v.Run.Status != solver.Solved {
		return nil, nil
	}
	predictions, err := result.Model.PredictAll(ctx, held)
	if err != nil && errors.Is(err, ctx.Err()) {
		v.Run.Status, v.Run.Reason = interrupt.Status(ctx)
		return nil, nil
	}
	return predictions, err
}

func (d *Data) subset(points []int) *Data {
	subset := *d
	subset.rows, subset.labels = pick(d.rows, points), pick(d.labels, points)
	if d.lines != nil {
		subset.lines = pick(d.lines, points)
	}
	return &subset
}

// deal shuffles each class, and gives each fold a run of it.
func deal(classes []class, n, folds int) [][]int {
	random := newCRandom()
	if folds >= n {
		return slices.Collect(slices.Chunk(random.shuffled(upTo(n)), 1))
	}
	dealt := make([][]int, folds)
	for _, c := range classes {
		points := random.shuffled(c.points)
		for k := range dealt {
			dealt[k] = append(dealt[k], points[k*len(points)/folds:(k+1)*len(points)/folds]...)
		}
	}
	return dealt
}

// cRandom is the GNU C library's rand() from its default seed, which svm-train shuffles with:
// each number is the sum of those 31 and 3 before it.
type cRandom []uint32

func newCRandom() cRandom {
	const lag, discarded = 31, 310
	r := cRandom{1}
	for len(r) < lag {
		r = append(r, uint32(16807*uint64(r[len(r)-1])%(1<<31-1)))
	}
	r = append(r[3:], r[:3]...)
	for range discarded {
		r.next()
	}
	return r
}

func (r cRandom) next() int {
	sum := r[0] + r[len(r)-3]
	copy(r, r[1:])
	r[len(r)-1] = sum
	return int(sum >> 1)
}

func (r cRandom) shuffled(points []int) []int {
	points = slices.Clone(points)
	for i := range points {
		j := i + r.next()%(len(points)-i)
		points[i], points[j] = points[j], points[i]
	}
	return points
}
