package sparse

import (
	"context"
	"errors"
	"fmt"
	"slices"
)

// MaxFill limits the entries of a factor, to about 1 GB.
const MaxFill = 100_000_000

// ErrFill marks the error of a factor that would be too large.
var ErrFill = errors.New("its factorisation would have more")

func errFill(limit int) error {
	if limit < MaxFill {
		return fmt.Errorf("%w than %d entries, which is the limit with the memory available", ErrFill, limit)
	}
	return fmt.Errorf("%w than %d entries, which is the limit", ErrFill, limit)
}

// maxWidth keeps the rows that an update reads again and again within the fastest cache.
const maxWidth = 64

// A block may store one zero in padding entries, and slack more, since wide blocks are faster.
const padding, slack = 8, 2

// Ordering is an order of elimination, with what a factorisation in that order would cost.
type Ordering struct {
	// Fill counts the entries of L, and Flops the arithmetic of one factorisation.
	Fill  int
	Flops float64

	entries []Entry
	pattern *pattern
	counts  []int32
}

// Order prepares for matrices of n rows with these entries off the diagonal, each pair given once.
// It keeps the entries, which must not change. It refuses a factor of more than maxFill entries.
func Order(ctx context.Context, n int, entries []Entry, maxFill int) (*Ordering, error) {
	order, err := minimumDegree(ctx, neighboursOf(n, entries), maxFill)
	if err != nil {
		return nil, err
	}
	o := &Ordering{entries: entries, pattern: newPattern(neighboursOf(n, entries), order)}
	o.pattern.postorder()
	if o.counts, err = o.pattern.countColumns(maxFill); err != nil {
		return nil, err
	}
	for _, count := range o.counts {
		o.Fill += int(count)
		o.Flops += float64(count+1) * float64(count+1)
	}
	return o, nil
}

// Places returns the turn at which each row is eliminated. The caller must not change it.
func (o *Ordering) Places() []int32 { return o.pattern.place }

// Allocate makes room for the factors.
func (o *Ordering) Allocate() *LDL {
	p, n := o.pattern, len(o.counts)
	f := &LDL{order: p.order, entries: o.entries, slots: make([]int32, len(o.entries))}
	f.d, f.x = make([]float64, n), make([]float64, n)
	widest := f.layOut(p, o.counts)
	f.listRows(p)
	for k, e := range o.entries {
		column, row := min(p.place[e.Row], p.place[e.Column]), max(p.place[e.Row], p.place[e.Column])
		b := &f.blocks[f.blockOf[column]]
		at, _ := slices.BinarySearch(f.rowsOf(b), row)
		f.slots[k] = b.firstValue + int32(at)*b.width + column - b.first
	}
	f.updates = newUpdates(n, len(f.blocks), int(widest))
	return f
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
		neighbours[e.Row] = append(neighbours[e.Row], int32(e.Column))
		neighbours[e.Column] = append(neighbours[e.Column], int32(e.Row))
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
func (p *pattern) postorder() {
	n := len(p.order)
	sizes := slices.Repeat([]int32{1}, n)
	for k, up := range p.parent {
		if up != none {
			sizes[up] += sizes[k]
		}
	}
	// A subtree takes the last places that are free under its parent. ends has where those stop.
	order, parent, ends, rootsEnd := make([]int32, n), make([]int32, n), make([]int32, n), int32(n)
	for k, up := range slices.Backward(p.parent) {
		end, newParent := &rootsEnd, int32(none)
		if up != none {
			end, newParent = &ends[up], p.place[p.order[up]]
		}
		place := *end - 1
		order[place], parent[place], ends[k] = p.order[k], newParent, place
		p.place[p.order[k]] = place
		*end -= sizes[k]
	}
	p.order, p.parent = order, parent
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
func (f *LDL) layOut(p *pattern, counts []int32) (widest int32) {
	var rows, values int32
	n := int32(len(counts))
	f.blockOf, f.blocks = make([]int32, n), make([]block, 0, n)
	for k := int32(0); k < n; {
		b := block{first: k, firstRow: rows, firstValue: values}
		for zeros := int32(0); k < n && b.width < maxWidth; k++ {
			height := b.width + counts[k] + 1
			zeros += b.width * (height - b.height)
			if b.width > 0 && (p.parent[k-1] != k || zeros > b.width*height/padding+slack) {
				break
			}
			f.blockOf[k] = int32(len(f.blocks))
			b.width, b.height = b.width+1, height
		}
		f.blocks = append(f.blocks, b)
		rows += b.height
		values += b.height * b.width
		widest = max(widest, b.width)
	}
	f.rows, f.values = make([]int32, rows), make([]float64, values)
	return widest
}

// listRows fills in each block's rows, in ascending order.
func (f *LDL) listRows(p *pattern) {
	listed, last := make([]int32, len(f.blocks)), slices.Repeat([]int32{none}, len(f.blocks))
	add := func(at, row int32) (added bool) {
		if last[at] == row {
			return false
		}
		last[at] = row
		f.rows[f.blocks[at].firstRow+listed[at]] = row
		listed[at]++
		return true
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
