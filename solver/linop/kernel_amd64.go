//go:build !purego

package linop

import "golang.org/x/sys/cpu"

var vectorized = cpu.X86.HasAVX2 && cpu.X86.HasFMA

//go:noescape
func mirrorVector(rows *[8][]float64, weights, dots *[8]float64, v, sum *float64, n int)

//go:noescape
func combineVector(rows *[8][]float64, weights *[8]float64, sum *float64, n int)

//go:noescape
func mirrorCoarse(tiles *[8][8]int16, weights, dots *[8]float64, v, sum *float64, n int)
