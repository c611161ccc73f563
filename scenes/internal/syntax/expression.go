package syntax

import (
	"math"
	"slices"
	"strings"
	"unicode"
)

// function looks a name up, in any case.
func (p *parser) function(name string) (Function, bool) {
	name = strings.ToLower(name)
	for _, f := range p.functions {
		if f.Name == name || slices.Contains(f.Synonyms, name) {
			return f, true
		}
	}
	return Function{}, false
}

func (p *parser) functionNames() string {
	names := make([]string, len(p.functions))
	for i, f := range p.functions {
		names[i] = f.Name
	}
	return strings.Join(names, ", ")
}

// sum reads summands. A line that starts with + or − continues it only if it may go on.
func (p *parser) sum(mayGoOn bool) *Node {
	summands := []*Node{p.product()}
	for p.atSummand(mayGoOn) {
		summands = append(summands, p.signedProduct())
	}
	if len(summands) == 1 {
		return summands[0]
	}
	return &Node{Span: summands[0].through(p.last().Span), Kind: Sum, Args: summands}
}

func (p *parser) atSummand(mayGoOn bool) bool {
	return (p.at("+") || p.at("-")) && (mayGoOn || !p.atLineEnd())
}

// signedProduct reads a summand from its sign on. A minus belongs to the summand, and a plus does not.
func (p *parser) signedProduct() *Node {
	sign := p.next()
	n := p.product()
	if sign.text == "+" {
		return n
	}
	return &Node{Span: sign.through(n.Span), Kind: Negation, Args: []*Node{n}}
}

func (p *parser) product() *Node {
	n := p.signed()
	for factors := 1; p.err == nil && !p.atLineEnd(); factors++ {
		kind := Product
		switch {
		case p.accept("*"):
		case p.accept("/"):
			kind = Quotient
		case !p.atFactor():
			return n
		}
		if factors == MaxNesting {
			p.fail(n.Span, "a product may have at most %d factors", MaxNesting)
		}
		factor := p.signed()
		n = &Node{Span: n.through(factor.Span), Kind: kind, Args: []*Node{n, factor}}
	}
	return n
}

// atFactor reports that a factor follows with no sign before it, as in 2x or 3|x|.
func (p *parser) atFactor() bool {
	switch t := p.peek(); t.kind {
	case nameToken:
		if t.Start > p.last().End && t.isWord("for", "forall", "where", "with", "over", "when", "if", "or") {
			p.fail(t.Span, `%s has no meaning here; constraints follow "subject to", with commas between them, `+
				"and x >= 0 bounds all of x1, x2 and so on", t.text)
		}
		return !p.atKeyword()
	case numberToken:
		p.fail(t.Span, "an operator is missing before %s; write * for a product, or ^ for a power", t.text)
	case signToken:
		isBar := t.text == "|" || t.text == "‖"
		return t.text == "(" || t.text == "√" || isBar && (t.text != p.closing || p.barOpens())
	}
	return false
}

// barOpens tells the second bar of |2|x| + 1| from that of |x|(2): bars seldom hold only numbers.
func (p *parser) barOpens() bool {
	isName := func(t token) bool { return t.kind == nameToken }
	next := p.ahead(1)
	holdsName := slices.ContainsFunc(p.tokens[p.opened:p.index], isName)
	return p.nestsBars && !holdsName && (isName(next) || next.is("("))
}

// signed reads a power with any signs before it. Every nesting passes through here.
func (p *parser) signed() *Node {
	p.depth++
	defer func() { p.depth-- }()
	if p.depth > MaxNesting {
		return p.fail(p.peek().Span, "the formula is nested more than %d deep, which is the limit", MaxNesting)
	}
	first := p.peek()
	switch {
	case p.accept("+"):
		return p.signed()
	case p.accept("-"):
		n := p.signed()
		return &Node{Span: first.through(n.Span), Kind: Negation, Args: []*Node{n}}
	}
	base := p.operand()
	if p.atLineEnd() || !p.accept("^") {
		return base
	}
	exponent := p.signed()
	span := base.through(exponent.Span)
	if base.Kind == Variable && base.Name == "e" && hasVariable(exponent) {
		return &Node{Span: span, Kind: Call, Name: "exp", Args: []*Node{exponent.Bare()}}
	}
	return &Node{Span: span, Kind: Power, Args: []*Node{base, exponent}}
}

func hasVariable(n *Node) bool {
	return n.Kind == Variable || slices.ContainsFunc(n.Args, hasVariable)
}

func (p *parser) operand() *Node {
	t := p.peek()
	switch {
	case t.kind == numberToken:
		p.next()
		return &Node{Span: t.Span, Kind: Number, Name: t.text, Value: t.value}
	case t.kind == nameToken && !p.atKeyword():
		return p.named()
	case p.at("("):
		return p.list(Brackets, "", ")")
	case p.at("|"):
		return p.list(Call, "abs", "|")
	case p.at("‖"):
		return p.list(Call, "norm", "‖")
	case p.accept("√"):
		return p.call(t, "sqrt")
	}
	return p.unexpected("a number, a name or a bracket")
}

// list reads expressions from an opening sign to its closing one.
func (p *parser) list(kind Kind, name, closing string) *Node {
	opening, outer, outerOpened := p.next(), p.closing, p.opened
	p.closing, p.opened = closing, p.index
	n := &Node{Kind: kind, Name: name, Args: []*Node{p.sum(true)}}
	for p.accept(",") {
		n.Args = append(n.Args, p.sum(true))
	}
	p.closing, p.opened = outer, outerOpened
	if !p.accept(closing) {
		p.fail(opening.Span, "this %s is not closed; a %s is missing", p.source(opening.Span), closing)
	}
	n.Span = opening.through(p.last().Span)
	if kind == Call {
		spread(n)
	}
	return n
}

// spread takes a list that is a call's one argument for its arguments, as in ‖(x, y)‖.
func spread(call *Node) {
	if inside := call.Args[0].Bare(); len(call.Args) == 1 && inside.Kind == Brackets {
		call.Args = inside.Args
	}
	if call.Name == "abs" && len(call.Args) > 1 {
		call.Name = "norm"
	}
}

func (p *parser) named() *Node {
	t := p.next()
	if f, ok := p.function(t.text); ok {
		return p.call(t, f.Name)
	}
	switch strings.ToLower(t.text) {
	case "inf", "infinity", "nan":
		return p.fail(t.Span, "%s is not a finite number; leave an infinite bound out", t.text)
	}
	if t.text == "pi" || t.text == "π" {
		return &Node{Span: t.Span, Kind: Number, Name: "π", Value: math.Pi}
	}
	isWord := len([]rune(t.text)) > 1 && !strings.ContainsFunc(t.text, unicode.IsNumber)
	if isWord && p.at("(") && p.peek().Start == t.End {
		return p.fail(t.Span, "%.40s is not among the functions that are known to be convex or concave: %s",
			t.text, p.functionNames())
	}
	return &Node{Span: t.Span, Kind: Variable, Name: t.text}
}

// call reads what follows a function's name: a list, or one factor as in "log x".
func (p *parser) call(t token, name string) *Node {
	var n *Node
	switch {
	case p.at("("):
		n = p.list(Call, name, ")")
	case p.atLineEnd() || p.peek().kind != numberToken && !p.atFactor():
		return p.fail(t.Span, "%s is a function, and needs an argument, as in %s(x)", t.text, name)
	default:
		n = &Node{Kind: Call, Name: name, Args: []*Node{p.signed()}}
		if n.Args[0].Kind == Number && !p.atLineEnd() && p.atFactor() {
			p.fail(t.through(p.peek().Span), "it is not clear where the argument of %s ends; put it in brackets", name)
		}
	}
	n.Span = t.through(p.last().Span)
	if f, _ := p.function(n.Name); len(n.Args) > f.MostArguments {
		p.fail(n.Span, "%s is given %d arguments, and takes at most %d", name, len(n.Args), f.MostArguments)
	}
	return n
}
