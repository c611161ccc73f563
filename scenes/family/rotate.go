package family

import (
	"context"
	"math"
	"math/rand/v2"
	"runtime"
	"sync"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/nullstep-go/nullstep/solver/linop"
)

// rotated returns U·diag(d)·Uᵀ, where U is two rounds of random signs and a cosine transform.
// It works in place: at n = 19,000 a second matrix would be another 2.9 GB.
func rotated(ctx context.Context, random *rand.Rand, d []float64) (*mat.Dense, error) {
	n := len(d)
	q := linop.NewSquare(n)
	// A transform whose length has a large prime factor takes n² work. For such an n the first round
	// turns a few less than n first coordinates, and the second round as many last ones.
	length := fastLength(n)
	turnDiagonal(ctx, q, d[:length])
	for i := length; i < n; i++ {
		q.Set(i, i, d[i])
	}
	flips := signs(random, length)
	turnRows(ctx, q, n-length, flips)
	transpose(ctx, q)
	turnRows(ctx, q, n-length, flips)
	return q, ctx.Err()
}

// turnDiagonal writes C·diag(d)·Cᵀ, for the orthonormal DCT-II C, into q's corner. Signs cancel on a
// diagonal, and the rest has a closed form: entry (i, j) is h(i − j) + h(i + j), for the transform h of d.
func turnDiagonal(ctx context.Context, q *mat.Dense, d []float64) {
	n := len(d)
	h := make([]float64, 2*n)
	fourier.NewQuarterWaveFFT(n).CosSequence(h[:n], d)
	floats.Scale(1/float64(4*n), h)
	for m := 1; m < n; m++ {
		h[2*n-m] = -h[m]
	}
	onAllCores(ctx, n, func() func(int) {
		return func(i int) {
			row := q.RawRowView(i)[:n]
			for j := range row {
				row[j] = h[max(i-j, j-i)] + h[i+j]
			}
			row[0] /= math.Sqrt2
		}
	})
	floats.Scale(1/math.Sqrt2, q.RawRowView(0))
}

// fastLength returns the largest length up to n that has no prime factor over 19.
func fastLength(n int) int {
	for ; ; n-- {
		rest := n
		for p := 2; p <= 19; p++ {
			for rest%p == 0 {
				rest /= p
			}
		}
		if rest == 1 {
			return n
		}
	}
}

// onAllCores has each core call the function that newTask gives it, for its share of 0 to count−1.
func onAllCores(ctx context.Context, count int, newTask func() func(i int)) {
	var group sync.WaitGroup
	cores := runtime.GOMAXPROCS(0)
	for core := range cores {
		group.Go(func() {
			task := newTask()
			for i := core; i < count && ctx.Err() == nil; i += cores {
				task(i)
			}
		})
	}
	group.Wait()
}

// turnRows flips signs in each row from a column on, and takes the orthonormal DCT-II there.
func turnRows(ctx context.Context, q *mat.Dense, from int, flips []float64) {
	length := len(flips)
	onAllCores(ctx, q.RawMatrix().Rows, func() func(int) {
		transform := fourier.NewQuarterWaveFFT(length)
		return func(i int) {
			row := q.RawRowView(i)[from : from+length]
			floats.Mul(row, flips)
			transform.CosSequence(row, row) // four times the plain cosine sum
			floats.Scale(math.Sqrt(2/float64(length))/4, row)
			row[0] /= math.Sqrt2
		}
	})
}

func transpose(ctx context.Context, q *mat.Dense) {
	const tile = 32
	n, data := q.RawMatrix().Rows, q.RawMatrix().Data
	onAllCores(ctx, (n+tile-1)/tile, func() func(int) {
		return func(band int) {
			top := band * tile
			for left := top; left < n; left += tile {
				for i := top; i < min(top+tile, n); i++ {
					for j := max(left, i+1); j < min(left+tile, n); j++ {
						data[i*n+j], data[j*n+i] = data[j*n+i], data[i*n+j]
					}
				}
			}
		}
	})
}
