package sparse

import (
	"context"
	"fmt"
	"slices"
)

// MaxFill limits the entries of a factor, to about 1 GB.
const MaxFill = 100_000_000

func errFill(limit int) error {
	if limit < MaxFill {
		return fmt.Errorf("its factorisation would have more than %d entries, which is the limit with the memory available", limit)
	}
	return fmt.Errorf("its factorisation would have more than %d entries, which is the limit", limit)
}

// maxWidth keeps the rows that an update reads again and again within the fastest cache.
const maxWidth = 48

// A block may store one zero in padding entries, and slack more, since wide blocks are faster.
const padding, slack = 8, 2

// Analyse prepares for matrices of n rows with these entries off the diagonal, each pair given once.
// It keeps the entries, which must not change. It refuses a factor of more than maxFill entries.
func Analyse(ctx context.Context, n int, entries []Entry, maxFill int) (*LDL, error) {
	order, err := minimumDegree(ctx, neighboursOf(n, entries), maxFill)
	if err != nil {
		return nil, err
	}
	neighbours := neighboursOf(n, entries)
	order = postorder(order, newPattern(neighbours, order).parent)
	p := newPattern(neighbours, order)
	counts, err := p.countColumns(maxFill)
	if err != nil {
		return nil, err
	}
	f := &LDL{order: order, entries: entries, slots: make([]int, len(entries)), d: make([]float64, n), x: make([]float64, n)}
	for _, count := range counts {
		f.fill, f.Flops = f.fill+int(count), f.Flops+float64(count+1)*float64(count+1)
	}
	f.layOut(p, counts)
	f.listRows(p)
	for k, e := range entries {
		column, row := min(p.place[e.Row], p.place[e.Column]), max(p.place[e.Row], p.place[e.Column])
		b := &f.blocks[f.blockOf[column]]
		at, _ := slices.BinarySearch(f.rowsOf(b), row)
		f.slots[k] = b.firstValue + at*int(b.width) + int(column-b.first)
	}
	f.updates = newUpdates(n, len(f.blocks))
	return f, nil
}

func neighboursOf(n int, entries []Entry) [][]int32 {
	degrees := make([]int32, n)
	for _, e := range entries {
		degrees[e.Row]++
		degrees[e.Column]++
	}
	neighbours, room := make([][]int32, n), make([]int32, 2*len(entries))
	for i, degree := range degrees {
		neighbours[i], room = room[:0:degree], room[degree:]
	}
	for _, e := range entries {
		neighbours[e.Row], neighbours[e.Column] = append(neighbours[e.Row], int32(e.Column)), append(neighbours[e.Column], int32(e.Row))
	}
	return neighbours
}

// pattern is that of the permuted matrix, with its elimination tree. Row k of L has the columns on
// the tree's paths from the entries of the matrix's row k up to k.
type pattern struct {
	neighbours           [][]int32
	order, place, parent []int32
}

func newPattern(neighbours [][]int32, order []int32) *pattern {
	n := len(order)
	p := &pattern{neighbours, order, make([]int32, n), slices.Repeat([]int32{none}, n)}
	for k, i := range order {
		p.place[i] = int32(k)
	}
	ancestor := slices.Clone(p.parent)
	for k := range int32(n) {
		for _, i := range neighbours[order[k]] {
			for j := p.place[i]; j != none && j < k; {
				if ancestor[j] == none {
					p.parent[j] = k
				}
				j, ancestor[j] = ancestor[j], k
			}
		}
	}
	return p
}

// postorder brings each subtree together. The fill stays the same, and like columns become neighbours.
func postorder(order, parent []int32) []int32 {
	sizes := slices.Repeat([]int32{1}, len(order))
	for k, up := range parent {
		if up != none {
			sizes[up] += sizes[k]
		}
	}
	// A subtree takes the last places that are free under its parent. ends has where those stop.
	result, ends, rootsEnd := make([]int32, len(order)), make([]int32, len(order)), int32(len(order))
	for k, up := range slices.Backward(parent) {
		end := &rootsEnd
		if up != none {
			end = &ends[up]
		}
		result[*end-1], ends[k] = order[k], *end-1
		*end -= sizes[k]
	}
	return result
}

// countColumns counts the entries of each column of L below the diagonal.
func (p *pattern) countColumns(maxFill int) ([]int32, error) {
	counts, lastRow, fill := make([]int32, len(p.order)), make([]int32, len(p.order)), 0
	for k := range int32(len(p.order)) {
		for _, i := range p.neighbours[p.order[k]] {
			for j := p.place[i]; j < k && lastRow[j] != k; j = p.parent[j] {
				lastRow[j], counts[j], fill = k, counts[j]+1, fill+1
			}
		}
		if fill > maxFill {
			return nil, errFill(maxFill)
		}
	}
	return counts, nil
}

// layOut groups the columns into blocks, and makes room for them.
func (f *LDL) layOut(p *pattern, counts []int32) {
	n, rows, values := int32(len(counts)), 0, 0
	f.blockOf = make([]int32, n)
	for k := int32(0); k < n; {
		b := block{first: k, firstRow: rows, firstValue: values}
		for zeros := int32(0); k < n && b.width < maxWidth; k++ {
			height := b.width + counts[k] + 1
			if zeros += b.width * (height - b.height); b.width > 0 && (p.parent[k-1] != k || zeros > b.width*height/padding+slack) {
				break
			}
			f.blockOf[k], b.width, b.height = int32(len(f.blocks)), b.width+1, height
		}
		f.blocks, rows, values = append(f.blocks, b), rows+int(b.height), values+int(b.height*b.width)
	}
	f.rows, f.values = make([]int32, rows), make([]float64, values)
}

// listRows fills in each block's rows, in ascending order.
func (f *LDL) listRows(p *pattern) {
	listed := make([]int, len(f.blocks))
	add := func(at, row int32) (added bool) {
		rows := f.rowsOf(&f.blocks[at])
		if added = listed[at] == 0 || rows[listed[at]-1] != row; added {
			rows[listed[at]] = row
			listed[at]++
		}
		return added
	}
	for k := range int32(len(p.order)) {
		add(f.blockOf[k], k)
		for _, i := range p.neighbours[p.order[k]] {
			for j := p.place[i]; j < k && add(f.blockOf[j], k); {
				b := &f.blocks[f.blockOf[j]]
				j = p.parent[b.first+b.width-1]
			}
		}
	}
}
