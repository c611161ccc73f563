package syntax

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// parser keeps its first error, and from then on sees only the end of the text.
type parser struct {
	problem Problem
	tokens  []token
	index   int
	err     *Error
	depth   int
	// closing is the sign that ends the innermost bracket, or empty outside all.
	closing string
	// opened is the index of the first token within that bracket.
	opened int
	// nestsBars lets a bar open another inside one that holds only numbers so far.
	nestsBars bool
	functions []Function
}

// Parse reads a typed problem. Bars and √ call the functions abs, norm and sqrt, and e^x calls exp.
func Parse(text string, functions []Function) (*Problem, *Error) {
	if len(text) > MaxBytes {
		return nil, Span{}.Errorf("the problem has %d bytes, and the limit is %d; "+
			"a larger one fits an LP or QPS file, or the library", len(text), MaxBytes)
	}
	if !utf8.ValidString(text) {
		return nil, Span{}.Errorf("the text is not UTF-8")
	}
	tokens, err := scan(text)
	if err != nil {
		return nil, err
	}
	var p *parser
	for _, nestsBars := range [...]bool{true, false} {
		p = &parser{problem: Problem{Text: text}, tokens: tokens, functions: functions, nestsBars: nestsBars}
		if p.parse(); p.err == nil {
			return &p.problem, nil
		}
	}
	return nil, p.err
}

func (p *parser) parse() {
	p.dropEquationNumbers()
	label := p.objective()
	for p.skipSeparators(); p.acceptWord("field"); p.skipSeparators() {
		p.field()
	}
	p.constraints()
	if p.err == nil {
		p.resolveNames(label)
	}
	if p.err == nil {
		p.checkReading()
	}
}

// note says once how something was read.
func (p *parser) note(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(p.problem.Notes, note) {
		p.problem.Notes = append(p.problem.Notes, note)
	}
}

func (p *parser) ahead(count int) token {
	if p.err != nil {
		return p.tokens[len(p.tokens)-1]
	}
	return p.tokens[min(p.index+count, len(p.tokens)-1)]
}

func (p *parser) peek() token { return p.ahead(0) }
func (p *parser) last() token { return p.tokens[max(p.index-1, 0)] }

func (p *parser) next() token {
	t := p.peek()
	if t.kind != endToken {
		p.index++
	}
	return t
}

func (p *parser) source(s Span) string { return p.problem.Text[s.Start:s.End] }

func (t token) is(sign string) bool { return t.kind == signToken && t.text == sign }

func (t token) isWord(words ...string) bool {
	return t.kind == nameToken && slices.Contains(words, strings.ToLower(t.text))
}

func (p *parser) at(sign string) bool { return p.peek().is(sign) }

func (p *parser) accept(sign string) bool {
	found := p.at(sign)
	if found {
		p.next()
	}
	return found
}

func (p *parser) acceptWord(words ...string) bool {
	found := p.peek().isWord(words...)
	if found {
		p.next()
	}
	return found
}

// atLineEnd reports a line break outside all brackets.
func (p *parser) atLineEnd() bool { return p.peek().startsLine && p.closing == "" }

// subjectTo returns the number of tokens of the "subject to" that comes next, or 0.
func (p *parser) subjectTo() int {
	switch t := p.peek(); {
	case t.isWord("s.t.", "st"):
		return 1
	case t.isWord("subject") && p.ahead(1).isWord("to"), t.isWord("such") && p.ahead(1).isWord("that"):
		return 2
	}
	return 0
}

func (p *parser) atKeyword() bool {
	return p.subjectTo() > 0 ||
		p.peek().isWord("subject", "field", "and", "minimize", "minimise", "maximize", "maximise")
}

// fail records an error, and returns a node for the caller to go on with.
func (p *parser) fail(s Span, format string, args ...any) *Node {
	p.err = cmp.Or(p.err, s.Errorf(format, args...))
	return &Node{Span: s}
}

func (p *parser) unexpected(wanted string) *Node {
	t := p.peek()
	if t.kind == endToken {
		return p.fail(p.last().Span, "the text ends after %.40q; %s must follow", p.source(p.last().Span), wanted)
	}
	return p.fail(t.Span, "found %.40q where %s should be", p.source(t.Span), wanted)
}

func (p *parser) skipSeparators() (found bool) {
	for p.accept(",") || p.accept(";") || p.acceptWord("and") {
		found = true
	}
	return found
}

// objective returns the name given to the objective, if any.
func (p *parser) objective() (label token) {
	switch {
	case p.acceptWord("minimize", "minimise", "min"):
	case p.acceptWord("maximize", "maximise", "max"):
		p.problem.Maximize = true
	case p.peek().isWord("field"), p.subjectTo() > 0:
		return label
	default:
		p.fail(p.peek().Span, "a problem begins with minimize, maximize, field or subject to, "+
			"as in: minimize (x - 1)^2 + |y| subject to x + y <= 1")
	}
	p.accept(":")
	label = p.label()
	for n := p.product(); ; n = p.signedProduct() {
		p.add(Term{Span: n.Span, Role: Summand, Nodes: []*Node{n}})
		if !p.atSummand(true) {
			return label
		}
	}
}

// label passes over "z =", "cost:" or "f(x, y) =" before the objective.
func (p *parser) label() (name token) {
	length := 1
	if p.ahead(1).is("(") {
		length++
		for p.ahead(length).kind == nameToken || p.ahead(length).is(",") {
			length++
		}
		if !p.ahead(length).is(")") {
			return name
		}
		length++
	}
	if after := p.ahead(length); p.peek().kind == nameToken && (after.is("=") || after.is(":")) {
		name = p.peek()
		p.index += length + 1
	}
	return name
}

// add completes a term with the "@A" that may follow it.
func (p *parser) add(t Term) {
	t.PlaceSpan = Span{t.End, t.End}
	if p.accept("@") {
		t.Place = strings.ToUpper(respell(p.peek().text, loweredSigns))
		if !slices.Contains([]string{"A", "C", "F1", "F2"}, t.Place) {
			p.unexpected("one of the operators A, C, F1 and F2")
		}
		t.PlaceSpan.End = p.next().End
	}
	p.problem.Terms = append(p.problem.Terms, t)
}

// field reads "(x, y) -> (y, -x)", or "(y, -x)" for all the variables in their order.
func (p *parser) field() {
	p.accept(":")
	t := Term{Role: Field, Span: p.peek().Span}
	t.Nodes = p.components()
	if p.accept("↦") {
		t.Subjects, t.Nodes = t.Nodes, p.components()
	}
	for _, n := range t.Subjects {
		if n.Kind != Variable {
			p.fail(n.Span, "only names may stand before the arrow, as in: field (x, y) -> (y, -x)")
		}
	}
	t.End = p.last().End
	p.add(t)
}

func (p *parser) components() []*Node {
	n := p.sum(false)
	if n.Kind == Brackets {
		return n.Args
	}
	return []*Node{n}
}

func (p *parser) constraints() {
	if p.peek().kind == endToken {
		return
	}
	if p.subjectTo() == 0 {
		if p.at(")") {
			p.fail(p.peek().Span, "this bracket closes none")
		}
		p.unexpected(`an operator, or "subject to" before the constraints,`)
	}
	for separated := true; p.peek().kind != endToken; separated = p.skipSeparators() || p.atLineEnd() {
		if words := p.subjectTo(); words > 0 {
			p.index += words
			p.accept(":")
		} else if !separated {
			p.unexpected("a comma, a semicolon or a new line before the next constraint")
		}
		p.constraint()
	}
}

func (p *parser) constraint() {
	t := Term{Role: Constraint, Span: p.peek().Span}
	for p.peek().kind == nameToken && p.ahead(1).is(",") && p.ahead(2).kind == nameToken && p.err == nil {
		t.Subjects = append(t.Subjects, p.operand())
		p.next()
	}
	t.Nodes = []*Node{p.sum(true)}
	if len(t.Subjects) > 0 && t.Nodes[0].Kind != Variable {
		p.fail(t.Subjects[0].Span, "this constraint has no <=, >= or =; only names can share one, as in x, y >= 0")
	}
	for relation := p.relation(); relation != ""; relation = p.relation() {
		t.Relations = append(t.Relations, relation)
		p.refuseRunOn(t.Nodes)
		t.Nodes = append(t.Nodes, p.sum(false))
	}
	t.End = p.last().End
	if len(t.Relations) == 0 && p.followsComma(t.Start) {
		p.fail(t.Span, "a comma ends a constraint; write a number as 1000 or 1.5, with no comma in it")
	}
	if len(t.Relations) == 0 {
		p.fail(t.Span, "this constraint has no <=, >= or =; write one as in x + y <= 1, or 0 <= x <= 5")
	}
	p.add(t)
}

// followsComma reports a digit straight after a comma, as in 1,000.
func (p *parser) followsComma(at int) bool {
	return strings.HasSuffix(p.problem.Text[:at], ",") && startsWithDigit(p.problem.Text[at:])
}

// refuseRunOn stops "x >= 0 y >= 1", which lacks a comma, from passing for a chain with 0·y in it.
func (p *parser) refuseRunOn(sides []*Node) {
	if len(sides) == 1 || !hasVariable(sides[len(sides)-2]) {
		return
	}
	sides[len(sides)-1].Walk(func(n *Node) {
		if n.Kind != Product {
			return
		}
		between := p.source(Span{n.Args[0].End, n.Args[1].Start})
		if between != "" && strings.TrimSpace(between) == "" && !hasVariable(n.Args[0]) {
			p.fail(n.Span, "this may be two constraints or a product; put a comma between them, or write *")
		}
	})
}

func (p *parser) relation() Relation {
	if p.at("<") || p.at(">") {
		p.note("< and > were read as ≤ and ≥, since a solution may lie on the boundary")
	}
	switch {
	case p.accept("≤"), p.accept("<"):
		return AtMost
	case p.accept("≥"), p.accept(">"):
		return AtLeast
	case p.accept("="):
		return Equal
	}
	return ""
}
