//go:build !amd64 || purego

package linop

// Nothing sets it here, so the functions below are never called.
var vectorized = false

func mirrorVector(_ *[8][]float64, _, _ *[8]float64, _, _ *float64, _ int) { panic("no vector kernel") }

func combineVector(_ *[8][]float64, _ *[8]float64, _ *float64, _ int) { panic("no vector kernel") }

func mirrorCoarse(_ *[8][8]int16, _, _ *[8]float64, _, _ *float64, _ int) { panic("no vector kernel") }
