package svm_test

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/nullstep-go/nullstep/scenes/svm"
	"github.com/nullstep-go/nullstep/solver"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func heartScale(t *testing.T) *svm.Data {
	folder := cmp.Or(os.Getenv("NULLSTEP_TESTDATA"), "../../../shared/data")
	file, err := os.ReadFile(filepath.Join(folder, "libsvm/heart_scale"))
	if err != nil {
		t.Skipf("no test data in %s; set NULLSTEP_TESTDATA", folder)
	}
	return must(svm.Parse(file, svm.ParseOptions{}))
}

// cloud is points in a cube of half-width size, on either side of a noisy, curved boundary.
func cloud(seed uint64, n, features int, size float64) *svm.Data {
	random := rand.New(rand.NewPCG(seed, 1))
	points, labels := make([][]float64, n), make([]string, n)
	for i := range points {
		side := 0.3 * random.NormFloat64()
		for j := range features {
			x := 2*random.Float64() - 1
			points[i] = append(points[i], size*x)
			side += math.Sin(2*x) / float64(j+1)
		}
		labels[i] = fmt.Sprint(side > 0 && i != 1 || i == 0)
	}
	return must(svm.NewData(points, labels))
}

func trained(t testing.TB, data *svm.Data, settings svm.Settings) svm.Result {
	t.Helper()
	result := must(svm.Train(context.Background(), data, settings))
	if result.Run.Status != solver.Solved {
		t.Fatalf("%s after %d steps: %s", result.Run.Status, result.Run.Iterations, result.Run.Reason)
	}
	return result
}
