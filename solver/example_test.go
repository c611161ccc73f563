package solver_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/linop"
	"github.com/nullstep-go/nullstep/solver/prox"
)

// Minimise ½⟨Qz, z⟩ + ⟨e, z⟩ over the box [0, 10]² and the line z₁ = z₂.
func Example() {
	line, _ := prox.Hyperplane([]float64{1, -1}, 0)
	box, _ := prox.Box([]float64{0, 0}, []float64{10, 10})
	gradient, _ := linop.NewGradient(mat.NewDense(2, 2, []float64{2, 0.8, 0.8, 1}), []float64{-18, -6})

	problem := solver.Problem{A: line, C: box, F2: gradient}
	result, err := solver.Solve(context.Background(), problem, []float64{1, 8}, solver.DRT{}, solver.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s %.4f\n", result.Status, result.X)
	// Output: solved [5.2174 5.2174]
}

// Minimise ½‖z − c‖² − Σ log zᵢ, with both operators written by hand.
func Example_ownOperators() {
	c := []float64{0, 1.5}
	barrier := solver.ResolventFunc(func(dst, z []float64, gamma float64) {
		for i := range z {
			dst[i] = (z[i] + math.Sqrt(z[i]*z[i]+4*gamma)) / 2
		}
	})
	gradient := solver.CocoerciveFunc(1, func(dst, z []float64) {
		for i := range z {
			dst[i] = z[i] - c[i]
		}
	})

	result, err := solver.Solve(context.Background(), solver.Problem{C: barrier, F2: gradient}, []float64{5, 5}, solver.DRT{}, solver.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s %.4f\n", result.Status, result.X)
	// Output: solved [1.0000 2.0000]
}

// Algorithm 4 alone: approach the resolvent of B(x) = x at z = 3, which for γ = ½ is 2.
func ExampleApproximateResolvent() {
	identity := solver.CocoerciveFunc(1, func(dst, z []float64) { copy(dst, z) })
	last, status, err := solver.ApproximateResolvent(context.Background(), solver.Problem{F2: identity}, []float64{3}, solver.Tseng{}, 0.5, 1e-12)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s %.4f after %d iterations\n", status, last.X, last.J)
	// Output: solved [2.0000] after 11 iterations
}
