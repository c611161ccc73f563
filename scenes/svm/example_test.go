package svm_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nullstep-go/nullstep/scenes/svm"
)

func Example() {
	data, err := svm.NewData([][]float64{{0, 0}, {1, 0}, {3, 0}, {5, 1}}, []string{"left", "left", "right", "right"})
	if err != nil {
		log.Fatal(err)
	}
	result, err := svm.Train(context.Background(), data, svm.Settings{Kernel: svm.Linear})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Run.Status, result.Model.SupportIndices(), result.Model.Predict([]float64{2.5, 0}))
	// Output: solved [1 2] right
}
