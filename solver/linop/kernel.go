package linop

// band is how many rows the kernels take at once. The vectors are then read an eighth as often as
// the matrix, and eight streams keep more of the memory busy than four.
const band = 8

// mirror adds ⟨rows[r], v⟩ to dots[r], and Σ weights[r]·rows[r] to sum.
// The vector kernel does whole groups of eight columns, and the portable one the rest.
func mirror(rows *[band][]float64, weights, dots *[band]float64, v, sum []float64) {
	done := 0
	if vectorized && len(v) >= 8 {
		done = len(v) &^ 7
		mirrorVector(rows, weights, dots, &v[0], &sum[0], done)
	}
	v, sum = v[done:], sum[done:len(v)]
	for r := 0; r < band && len(v) > 0; r += 4 {
		r0, r1, r2, r3 := rows[r][done:][:len(v)], rows[r+1][done:][:len(v)], rows[r+2][done:][:len(v)], rows[r+3][done:][:len(v)]
		w0, w1, w2, w3 := weights[r], weights[r+1], weights[r+2], weights[r+3]
		d0, d1, d2, d3 := dots[r], dots[r+1], dots[r+2], dots[r+3]
		for j, x := range v {
			a0, a1, a2, a3 := r0[j], r1[j], r2[j], r3[j]
			d0, d1, d2, d3 = d0+a0*x, d1+a1*x, d2+a2*x, d3+a3*x
			sum[j] += (w0*a0 + w1*a1) + (w2*a2 + w3*a3)
		}
		dots[r], dots[r+1], dots[r+2], dots[r+3] = d0, d1, d2, d3
	}
}

// combine adds Σ weights[r]·rows[r] to sum.
func combine(rows *[band][]float64, weights *[band]float64, sum []float64) {
	done := 0
	if vectorized && len(sum) >= 8 {
		done = len(sum) &^ 7
		combineVector(rows, weights, &sum[0], done)
	}
	sum = sum[done:]
	for r := 0; r < band; r += 4 {
		r0, r1, r2, r3 := rows[r][done:][:len(sum)], rows[r+1][done:][:len(sum)], rows[r+2][done:][:len(sum)], rows[r+3][done:][:len(sum)]
		w0, w1, w2, w3 := weights[r], weights[r+1], weights[r+2], weights[r+3]
		for j := range sum {
			sum[j] += (w0*r0[j] + w1*r1[j]) + (w2*r2[j] + w3*r3[j])
		}
	}
}
