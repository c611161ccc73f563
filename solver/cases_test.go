package solver_test

import (
	"cmp"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/linop"
	"github.com/nullstep-go/nullstep/solver/prox"
)

// regression is a case from the tests of ProximalAlgorithms.jl or SciPy.
type regression struct {
	A        [][]float64
	B        []float64
	L1, L2   float64
	Expected struct{ X []float64 }
}

func (c regression) matrix() *mat.Dense {
	return mat.NewDense(len(c.A), len(c.A[0]), slices.Concat(c.A...))
}

// leastSquares is the gradient of ½‖Ax − b‖² + ½·l2·‖x‖².
func (c regression) leastSquares() solver.Cocoercive {
	var q mat.Dense
	var offset mat.VecDense
	q.Mul(c.matrix().T(), c.matrix())
	for i := range c.A[0] {
		q.Set(i, i, q.At(i, i)+c.L2)
	}
	offset.MulVec(c.matrix().T(), mat.NewVecDense(len(c.B), c.B))
	offset.ScaleVec(-1, &offset)
	return must(linop.NewGradient(&q, offset.RawVector().Data))
}

// logistic is the gradient of Σ log(1 + exp(−(Ax − b)ᵢ)), which is ‖A‖²/4-Lipschitz.
func (c regression) logistic() solver.Cocoercive {
	a := c.matrix()
	return solver.CocoerciveFunc(4*c.leastSquares().Cocoercivity(), func(dst, x []float64) {
		var u mat.VecDense
		u.MulVec(a, mat.NewVecDense(len(x), x))
		for i, b := range c.B {
			u.SetVec(i, -1/(1+math.Exp(u.AtVec(i)-b)))
		}
		mat.NewVecDense(len(dst), dst).MulVec(a.T(), &u)
	})
}

func TestPublishedCasesReachTheirAnswers(t *testing.T) {
	folder := filepath.Join(cmp.Or(os.Getenv("NULLSTEP_TESTDATA"), "../../shared/data"), "cases")
	if _, err := os.Stat(folder); err != nil {
		t.Skipf("no test data in %s; set NULLSTEP_TESTDATA", folder)
	}
	for _, name := range []string{"lasso_small", "elastic_net", "sparse_logistic", "nnls"} {
		var file struct{ Instances []regression }
		must(0, json.Unmarshal(must(os.ReadFile(filepath.Join(folder, name+".json"))), &file))
		if len(file.Instances) == 0 {
			t.Fatalf("%s has no instances", name)
		}
		for _, c := range file.Instances {
			n := len(c.Expected.X)
			p := solver.Problem{A: must(prox.L1(c.L1)), F2: c.leastSquares()}
			methods := []solver.Method{solver.DRT{}, solver.TOS{}, solver.FRDR{}, solver.HPE{}}
			if name == "nnls" {
				p.A = must(prox.Box(make([]float64, n), slices.Repeat([]float64{math.Inf(1)}, n)))
			}
			if name == "sparse_logistic" {
				p.F2 = c.logistic()
			} else {
				methods = append(methods, solver.DR{Gamma: 0.1}, solver.InexactDR{Gamma: 0.1, Inner: solver.CG{}})
			}
			for _, m := range methods {
				r := solve(p, make([]float64, n), m, solver.Settings{Tol: 1e-10})
				if r.Status != solver.Solved || dist(r.Y, c.Expected.X) > 1e-6 {
					t.Errorf("%s, %T: %s at %v, want %v", name, m, r.Status, r.Y, c.Expected.X)
				}
			}
		}
	}
}
