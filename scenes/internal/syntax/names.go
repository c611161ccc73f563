package syntax

import (
	"slices"
	"sort"
	"strings"
)

// resolveNames decides which names are one variable and which stand for several, and lists the variables.
func (p *parser) resolveNames(label token) {
	p.mergeSpellings()
	uses := p.uses()
	var names []string
	for _, n := range p.firstUses() {
		names = append(names, n.Name)
		if len(names) > MaxVariables {
			p.fail(n.Span, "the problem has more than %d variables, which is the limit", MaxVariables)
			return
		}
		if n.Name == label.text {
			p.fail(n.Span, "%.40s names the objective, so it cannot be a variable too", n.Name)
		}
	}
	if len(names) == 0 {
		p.fail(Span{0, p.last().End}, "the problem has no variable; use a name, such as x")
	}
	sort.SliceStable(names, func(i, j int) bool { return sortKey(names[i]) < sortKey(names[j]) })

	families := map[string][]string{}
	for _, name := range names {
		if members := entriesOf(name, names); members != nil && p.isOnlyBounded(uses[name]) {
			families[name] = members
			p.note("the bound on %s was read as one on each of %s", name, listed(members))
		}
	}
	p.problem.Variables = slices.DeleteFunc(names, func(name string) bool { return families[name] != nil })
	for i := range p.problem.Terms {
		p.listComparisons(&p.problem.Terms[i], families)
	}
}

// use is a place where a variable stands.
type use struct {
	*Node
	term *Term
}

func (p *parser) eachUse(visit func(use)) {
	for i := range p.problem.Terms {
		t := &p.problem.Terms[i]
		t.walk(func(n *Node) {
			if n.Kind == Variable {
				visit(use{n, t})
			}
		})
	}
}

func (p *parser) uses() map[string][]use {
	uses := map[string][]use{}
	p.eachUse(func(u use) { uses[u.Name] = append(uses[u.Name], u) })
	return uses
}

func (p *parser) firstUses() (first []*Node) {
	seen := map[string]bool{}
	p.eachUse(func(u use) {
		if !seen[u.Name] {
			seen[u.Name], first = true, append(first, u.Node)
		}
	})
	return first
}

// mergeSpellings makes one variable of x1, x_1, x[1] and x₁, and of x and an italic 𝑥. It is named by
// the first spelling in plain letters, or else by the first.
func (p *parser) mergeSpellings() {
	type identity struct{ stem, index string }
	identify := func(n *Node) (id identity) {
		id.stem, id.index = splitIndex(n.Name)
		return id
	}
	chosen := map[identity]string{}
	p.eachUse(func(u use) {
		known, written := chosen[identify(u.Node)], p.source(u.Span)
		if known == "" || known != plainLetters(known) && written == u.Name {
			chosen[identify(u.Node)] = written
		}
	})
	p.eachUse(func(u use) {
		u.Name = chosen[identify(u.Node)]
		if written := p.source(u.Span); written != u.Name {
			p.note("%.40s was read as another spelling of %.40s", written, u.Name)
		}
	})
}

// entriesOf returns the numbered variables that a name such as x, x_i or xⱼ may stand for.
func entriesOf(name string, names []string) (entries []string) {
	name = plainLetters(name)
	stems := []string{name}
	for _, index := range [...]string{"_i", "_j", "_k", "i", "j", "k", "ᵢ", "ⱼ", "ₖ"} {
		if stem, ok := strings.CutSuffix(name, index); ok {
			stems = append(stems, stem)
		}
	}
	for _, other := range names {
		if stem, index := splitIndex(plainLetters(other)); index != "" && slices.Contains(stems, stem) {
			entries = append(entries, other)
		}
	}
	return entries
}

// isOnlyBounded reports that a variable stands nowhere but by itself, in comparisons with numbers.
func (p *parser) isOnlyBounded(uses []use) bool {
	return !slices.ContainsFunc(uses, func(u use) bool {
		isOther := func(side *Node) bool { return side.Kind != Variable && hasVariable(side) }
		isNumber := func(side *Node) bool { return !hasVariable(side) }
		sides := slices.DeleteFunc(slices.Clone(u.term.Nodes), isNumber)
		return u.term.Role != Constraint || len(sides) != 1 || isOther(sides[0])
	})
}

func (p *parser) listComparisons(t *Term, families map[string][]string) {
	expand := func(sides ...*Node) (all []*Node) {
		for _, side := range sides {
			if side.Kind != Variable || families[side.Name] == nil {
				all = append(all, side)
				continue
			}
			for _, name := range families[side.Name] {
				all = append(all, &Node{Span: side.Span, Kind: Variable, Name: name})
			}
		}
		return all
	}
	for i, relation := range t.Relations {
		lefts := t.Nodes[i : i+1]
		if i == 0 {
			lefts = slices.Concat(t.Subjects, lefts)
		}
		between := p.source(Span{t.Nodes[i].End, t.Nodes[i+1].Start})
		for _, left := range expand(lefts...) {
			for _, right := range expand(t.Nodes[i+1]) {
				name := p.spelled(left) + between + p.spelled(right)
				t.Comparisons = append(t.Comparisons, Comparison{left, right, relation, name})
			}
		}
	}
}

func (p *parser) spelled(n *Node) string {
	if n.Kind == Variable {
		return n.Name
	}
	return p.source(n.Span)
}

func listed(names []string) string {
	const shown = 4
	if len(names) > shown {
		names = []string{names[0], names[1], "…", names[len(names)-1]}
	}
	return strings.Join(names, ", ")
}

// splitIndex takes x12, x_12, x₁₂ and x[12] apart into x and 12.
func splitIndex(name string) (stem, index string) {
	plain := strings.TrimRight(respell(name, loweredSigns), "]}")
	stem = strings.TrimRightFunc(plain, isDigit)
	if stem == plain {
		return name, ""
	}
	return strings.TrimRight(stem, "_[{"), plain[len(stem):]
}

func sortKey(name string) string {
	const digits = 12
	stem, index := splitIndex(name)
	return strings.ToLower(stem) + strings.Repeat(" ", max(digits-len(index), 0)) + index
}
