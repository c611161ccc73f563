package imaging_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nullstep-go/nullstep/scenes/imaging"
)

// The noise goes and the edge stays. Each side moves towards the other by the weight over its length.
func Example() {
	noisy := imaging.Picture{Width: 8, Height: 1, Planes: [][]float64{{0.22, 0.18, 0.21, 0.19, 0.82, 0.78, 0.81, 0.79}}}
	result, err := imaging.Restore(context.Background(), noisy, imaging.Settings{Weight: 0.08, Tol: 1e-6})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s %.2f\n", result.Run.Status, result.Picture.Planes[0])
	// Output: solved [0.22 0.22 0.22 0.22 0.78 0.78 0.78 0.78]
}
