package sparse

// updates tracks which finished blocks have yet to be subtracted from which later ones. A finished block
// waits in the list of the next block in whose columns it has a row.
type updates struct {
	first, next []int32
	// used counts a finished block's rows that lie before the block it waits for.
	used []int32
	// offsets has where each row of the block in hand starts among its values.
	offsets []int32
	scaled  []float64
}

func newUpdates(n, blocks int) updates {
	return updates{
		first: make([]int32, blocks), next: make([]int32, blocks), used: make([]int32, blocks),
		offsets: make([]int32, n), scaled: make([]float64, maxWidth*maxWidth),
	}
}

func (u *updates) reset() {
	for at := range u.first {
		u.first[at] = none
	}
}

func (f *LDL) queueUpdate(source, used int32) {
	if u, rows := &f.updates, f.rowsOf(&f.blocks[source]); int(used) < len(rows) {
		target := f.blockOf[rows[used]]
		u.used[source], u.next[source], u.first[target] = used, u.first[target], source
	}
}

func (f *LDL) applyUpdates(target int32) {
	u, b := &f.updates, &f.blocks[target]
	for i, row := range f.rowsOf(b) {
		u.offsets[row] = int32(i)*b.width - b.first
	}
	for source := u.first[target]; source != none; {
		next, used := u.next[source], u.used[source]
		f.queueUpdate(source, used+f.subtract(b, &f.blocks[source], used))
		source = next
	}
}

// subtract takes the source's part of L·D·Lᵀ from the target, and returns how many columns that changed.
func (f *LDL) subtract(target, source *block, used int32) int32 {
	width, d := int(source.width), f.d[source.first:][:source.width]
	rows, values := f.rowsOf(source)[used:], f.valuesOf(source)[used*source.width:]
	into, offsets, scaled := f.valuesOf(target), f.updates.offsets, f.updates.scaled
	count := 0
	for ; count < len(rows) && rows[count] < target.first+target.width; count++ {
		for k, pivot := range d {
			scaled[count*width+k] = values[count*width+k] * pivot
		}
	}
	columns, i := rows[:count], 0
	for ; i+3 <= len(rows); i += 3 {
		r0, r1, r2, three := offsets[rows[i]], offsets[rows[i+1]], offsets[rows[i+2]], values[i*width:]
		j, end := 0, min(count, i+3)
		for ; j+2 <= end; j += 2 {
			a0, a1, a2, b0, b1, b2 := sixDots(three, scaled[j*width:], width)
			a, b := columns[j], columns[j+1]
			into[r0+a] -= a0
			into[r0+b] -= b0
			into[r1+a] -= a1
			into[r1+b] -= b1
			into[r2+a] -= a2
			into[r2+b] -= b2
		}
		if j < end {
			last, a := scaled[j*width:][:width], columns[j]
			into[r0+a] -= dot(last, three)
			into[r1+a] -= dot(last, three[width:])
			into[r2+a] -= dot(last, three[2*width:])
		}
	}
	for ; i < len(rows); i++ {
		for j, column := range columns {
			into[offsets[rows[i]]+column] -= dot(values[i*width:][:width], scaled[j*width:])
		}
	}
	return int32(count)
}

// sixDots multiplies three rows by two. Nearly all the time of a large factorisation is spent here,
// and six sums are as many as stay in registers.
func sixDots(three, two []float64, width int) (a0, a1, a2, b0, b1, b2 float64) {
	r0, r1, r2 := three[:width], three[width:][:width], three[2*width:][:width]
	b := two[width:][:width]
	for k, x := range two[:width] {
		y := b[k]
		a0, b0 = a0+r0[k]*x, b0+r0[k]*y
		a1, b1 = a1+r1[k]*x, b1+r1[k]*y
		a2, b2 = a2+r2[k]*x, b2+r2[k]*y
	}
	return a0, a1, a2, b0, b1, b2
}
