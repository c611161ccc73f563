package sparse

import "slices"

// twinSearch is a hash table of the clique's nodes by their links.
type twinSearch struct {
	first, next []int32
	hashes      []uint32
	// linked marks the links of the node being compared.
	linked []bool
}

func newTwinSearch(n int) twinSearch {
	return twinSearch{first: make([]int32, 2*n), next: make([]int32, n), hashes: make([]uint32, n), linked: make([]bool, n)}
}

// mergeTwins makes one node of those in the clique that have the same links. On a mesh, that shrinks
// each separator to a few nodes.
func (g *quotientGraph) mergeTwins() {
	t := &g.twins
	first := t.first[:2*len(g.clique)]
	for k := range first {
		first[k] = none
	}
	for k, i := range g.clique {
		v := &g.nodes[i]
		if v.weight == 0 {
			continue
		}
		var hash uint32
		for _, link := range v.links {
			hash += uint32(link) * uint32(link+40503)
		}
		bucket := &first[uint64(hash*2654435761)*uint64(len(first))>>32]
		twin := *bucket
		for twin != none && (t.hashes[twin] != hash || !t.same(v.links, g.nodes[g.clique[twin]].links)) {
			twin = t.next[twin]
		}
		if twin == none {
			t.hashes[k], t.next[k], *bucket = hash, *bucket, int32(k)
			continue
		}
		kept := &g.nodes[g.clique[twin]]
		g.nodes[kept.lastTwin].nextTwin, kept.lastTwin = i, v.lastTwin
		kept.weight, v.weight = kept.weight+v.weight, 0
	}
}

func (t *twinSearch) same(a, b []int32) bool {
	for _, link := range a {
		t.linked[link] = true
	}
	same := len(a) == len(b) && !slices.ContainsFunc(b, func(link int32) bool { return !t.linked[link] })
	for _, link := range a {
		t.linked[link] = false
	}
	return same
}
