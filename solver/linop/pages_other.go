//go:build !linux

package linop

func adviseHugePages([]float64) {}
