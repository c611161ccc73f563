package sparse

import (
	"container/heap"
	"context"
	"slices"
)

// minimumDegree orders the nodes of a graph so that eliminating them makes little fill. An eliminated
// node becomes an element, which stands for the clique of its neighbours, and degrees are bounded
// from above as Amestoy, Davis and Duff do. Nodes joined to most others are left for last.
func minimumDegree(ctx context.Context, neighbours [][]int) (order []int, err error) {
	n := len(neighbours)
	gone, degree := make([]bool, n), make([]int, n)
	var crowded []int
	for i, list := range neighbours {
		if degree[i] = len(list); len(list) > 40 && len(list)*len(list) > 100*n {
			gone[i], crowded = true, append(crowded, i)
		}
	}
	fill := 0
	queue := new(degreeQueue)
	for i := range n {
		heap.Push(queue, [2]int{degree[i], i})
	}
	// members[e] are the nodes of element e, and elements[i] the elements that node i is in.
	members, elements := make([][]int, n), make([][]int, n)
	inClique, counted, outside := make([]int, n), make([]int, n), make([]int, n)
	for queue.Len() > 0 {
		entry := heap.Pop(queue).([2]int)
		pivot := entry[1]
		if gone[pivot] || entry[0] != degree[pivot] {
			continue
		}
		if err = ctx.Err(); err != nil {
			return nil, err
		}
		gone[pivot], order = true, append(order, pivot)
		stamp := len(order)
		var clique []int
		join := func(nodes []int) {
			for _, i := range nodes {
				if !gone[i] && inClique[i] != stamp {
					inClique[i], clique = stamp, append(clique, i)
				}
			}
		}
		join(neighbours[pivot])
		for _, e := range elements[pivot] {
			join(members[e])
			members[e] = nil
		}
		// The clique will be dense in the factor, so the refusal need not wait for the rest of the order.
		if fill += len(clique); fill+len(clique)*(len(clique)-1)/2 > MaxFill {
			return nil, errFill
		}
		if len(order)+len(clique)+len(crowded) == n {
			order = append(order, clique...) // the rest is dense
			break
		}
		for _, i := range clique {
			for _, e := range elements[i] {
				if counted[e] != stamp {
					counted[e], outside[e] = stamp, len(members[e])
				}
				outside[e]--
			}
		}
		for _, i := range clique {
			neighbours[i] = slices.DeleteFunc(neighbours[i], func(j int) bool { return gone[j] || inClique[j] == stamp })
			elements[i] = slices.DeleteFunc(elements[i], func(e int) bool { return outside[e] <= 0 })
			degree[i] = len(neighbours[i]) + len(clique) - 1
			for _, e := range elements[i] {
				degree[i] += outside[e]
			}
			elements[i] = append(elements[i], pivot)
			heap.Push(queue, [2]int{degree[i], i})
		}
		members[pivot], neighbours[pivot], elements[pivot] = clique, nil, nil
	}
	return append(order, crowded...), nil
}

// degreeQueue holds pairs of a degree and a node. Those that are out of date are skipped when they come up.
type degreeQueue [][2]int

func (q *degreeQueue) Len() int { return len(*q) }
func (q *degreeQueue) Less(i, j int) bool {
	a, b := (*q)[i], (*q)[j]
	return a[0] < b[0] || a[0] == b[0] && a[1] < b[1]
}
func (q *degreeQueue) Swap(i, j int) { (*q)[i], (*q)[j] = (*q)[j], (*q)[i] }
func (q *degreeQueue) Push(x any)    { *q = append(*q, x.([2]int)) }
func (q *degreeQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
