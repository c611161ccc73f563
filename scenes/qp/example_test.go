package qp_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/nullstep-go/nullstep/scenes/qp"
)

// Minimise x² + y² − 6x − 8y with x + y ≤ 3, x ≥ 0 and y ≥ 0.
func Example() {
	problem := &qp.Problem{
		Variables:   []qp.Variable{{Name: "x", Cost: -6, Upper: math.Inf(1)}, {Name: "y", Cost: -8, Upper: math.Inf(1)}},
		Constraints: []qp.Constraint{{Name: "room", Lower: math.Inf(-1), Upper: 3}},
		P:           []qp.Entry{{Row: 0, Column: 0, Value: 2}, {Row: 1, Column: 1, Value: 2}},
		A:           []qp.Entry{{Row: 0, Column: 0, Value: 1}, {Row: 0, Column: 1, Value: 1}},
	}
	result, err := qp.Solve(context.Background(), problem, qp.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s at %.3f, with the dual value %.3f\n", result.Run.Status, result.X, result.Duals[0])
	// Output: solved at [1.000 2.000], with the dual value 4.000
}
