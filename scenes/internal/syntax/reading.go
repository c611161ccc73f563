package syntax

import (
	"math"
	"slices"
	"strings"
)

// mostNotes is as many as anyone reads.
const mostNotes = 8

// checkReading refuses what cannot have been meant as it would be read, and notes what may not have been.
// The doubts about names are in doubts.go, and those about the shape of a formula here.
func (p *parser) checkReading() {
	uses := p.uses()
	for _, name := range p.problem.Variables {
		p.checkName(name, uses)
	}
	for i, t := range p.problem.Terms {
		t.walk(func(n *Node) {
			switch n.Kind {
			case Number:
				p.checkExponent(n, uses)
			case Call:
				p.checkCall(n)
			case Product:
				p.checkProduct(n)
			case Quotient:
				p.checkQuotient(n)
			}
		})
		p.checkTerm(t)
		if i > 0 {
			p.checkInterval(p.problem.Terms[i-1], t)
		}
	}
	p.checkSigns()
	if more := len(p.problem.Notes) - mostNotes; more > 1 {
		p.problem.Notes = p.problem.Notes[:mostNotes]
		p.note("there are %d more such warnings", more)
	}
}

func (p *parser) checkTerm(t Term) {
	first, text := t.Nodes[0], p.source(t.Span)
	switch {
	case t.Role == Summand && !hasVariable(first):
		first.Walk(func(n *Node) {
			if n.Name == "π" {
				p.note("%s was read as the number 3.14159…; a variable needs another name", p.source(n.Span))
			}
		})
	case t.Role != Constraint:
	case len(t.Nodes) > 2 && hasVariable(first) && t.Nodes[1].Kind == Sum && !hasVariable(t.Nodes[1].Args[0]):
		p.note("%.60s was read as one chain of comparisons; two constraints need a comma between them", text)
	case leadingNumber.MatchString(text):
		p.note("%.20s was read as a factor; if it numbers the equation, leave it out",
			strings.TrimSpace(leadingNumber.FindString(text)))
	}
}

// checkSigns looks for what a PDF leaves of a raised sign: (t)+ for a positive part, and 10−3 for a power.
func (p *parser) checkSigns() {
	for i := 2; i+1 < len(p.tokens); i++ {
		before, sign, after := p.tokens[i-1], p.tokens[i], p.tokens[i+1]
		switch {
		case before.is(")") && sign.is("+") && after.is("+"):
			p.note("+ + was read as one plus; the positive part of t is pos(t)")
		case p.tokens[i-2].is("*") && before.text == "10" && sign.is("-") && after.kind == numberToken &&
			before.End == sign.Start && sign.End == after.Start:
			p.note("%.20s was read as a subtraction; for a power, write 10^-%.10s",
				p.source(before.through(after.Span)), after.text)
		}
	}
}

// checkExponent looks for a variable e inside a number, as in 3e+1.
func (p *parser) checkExponent(n *Node, uses map[string][]use) {
	at := strings.IndexAny(n.Name, "eE")
	if at < 0 {
		return
	}
	letter, suffix := n.Name[at:at+1], n.Name[at:]
	if uses[suffix] != nil || uses[letter] != nil && !startsWithDigit(suffix[1:]) && n.Name[:at] != "1" {
		p.note("%.40s was read as the number %g; for a product, write %.20s*%.20s",
			n.Name, n.Value, n.Name[:at], suffix)
	}
}

func (p *parser) checkCall(n *Node) {
	first, last := n.Args[0], n.Args[len(n.Args)-1]
	isOrder := last.Kind == Number && (last.Value == 1 || last.Value == 2)
	switch text := p.source(n.Span); {
	case n.Name == "norm" && len(n.Args) == 1:
		p.refuseMatrix(first)
	case n.Name == "norm" && isOrder && strings.HasPrefix(strings.ToLower(text), "norm"):
		p.note("%.60s was read as the Euclidean length of its arguments, so the %s is squared and added under "+
			"the root; the ℓ₁ norm is norm1(a, b), and the ℓ₂ norm is norm(a, b)", text, last.Name)
	case n.Name == "abs" && !hasVariable(n) && strings.HasPrefix(text, "|"):
		p.note("%.40s was read as the absolute value of a number; inside other bars, write abs(…)", text)
	}
}

func (p *parser) checkProduct(n *Node) {
	left, right := n.Args[0], n.Args[1]
	between := p.source(Span{left.End, right.Start})
	if left.Kind == Quotient && between == "" && isWholeRatio(left) && hasVariable(right) {
		p.note("%.40s was read as (%.20s)*%.20s; a longer denominator needs brackets",
			p.source(n.Span), p.source(left.Span), p.source(right.Span))
	}
	if right.Kind != Brackets || strings.TrimSpace(between) != "" || right.Bare().Kind != Number {
		return
	}
	switch value := right.Bare().Value; {
	case between != "":
		p.note("%.40s was read as a product; if %.20s numbers the equation, leave it out",
			p.source(n.Span), p.source(right.Span))
	case lastFactor(left).Kind == Variable && value == math.Trunc(value):
		name := lastFactor(left).Name
		p.note("%.20s%.20s was read as a product; for an entry of a vector, write %.20s%g",
			name, p.source(right.Span), name, value)
	}
}

// isWholeRatio reports a quotient such as 100/2, which nobody writes for a coefficient.
func isWholeRatio(n *Node) bool {
	top, bottom := n.Args[0], n.Args[1]
	return top.Kind == Number && bottom.Kind == Number && math.Mod(top.Value, bottom.Value) == 0
}

func lastFactor(n *Node) *Node {
	for n.Kind == Product || n.Kind == Negation {
		n = n.Args[len(n.Args)-1]
	}
	return n
}

// checkQuotient looks for x^1/2, since nobody raises to the power 1.
func (p *parser) checkQuotient(n *Node) {
	top, bottom := lastFactor(n.Args[0]), n.Args[1]
	if top.Kind == Power && top.Args[1].Kind == Number && top.Args[1].Value == 1 && bottom.Kind == Number {
		base := p.source(top.Args[0].Span)
		p.note("%.20s^1/%.20s was read as %.20s/%.20s; for a root, write %.20s^(1/%.20s)",
			base, bottom.Name, base, bottom.Name, base, bottom.Name)
	}
}

// checkInterval looks for 0 <= x, y <= 1, which books write for two intervals.
func (p *parser) checkInterval(first, second Term) {
	isBound := func(t Term, variable int) bool {
		return len(t.Relations) == 1 && t.Nodes[variable].Kind == Variable && !hasVariable(t.Nodes[1-variable])
	}
	if !isBound(first, 1) || !isBound(second, 0) || first.Relations[0] != second.Relations[0] ||
		first.Relations[0] == Equal || strings.Trim(p.source(Span{first.End, second.Start}), " ") != "," {
		return
	}
	if others := slices.Concat(second.Subjects, second.Nodes[:1]); others[0].Name != first.Nodes[1].Name {
		p.note("%.60s was read as two constraints, %.30s and %.30s; to bound each variable on both sides, "+
			"give each its own interval",
			p.source(first.through(second.Span)), p.source(first.Span), p.source(second.Span))
	}
}
