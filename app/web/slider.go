package web

import (
	"math"
	"strconv"
)

// sliderSteps is the number of notches of a range input. The parameter's own value, which may be on
// a logarithmic scale, is in aria-valuetext.
const sliderSteps = 400

func sliderValue(position float64) string {
	return strconv.Itoa(int(math.Round(position * sliderSteps)))
}
