package syntax

import (
	"regexp"
	"slices"
)

var (
	// A section's number, as in (2.1), could be a factor, so it needs more than a space before it.
	trailingNumber = regexp.MustCompile(`^(\s+\(\d{1,3}[a-z]?\)|(\s{2,}|\t)\(\d{1,3}\.\d{1,3}[a-z]?\))`)
	leadingNumber  = regexp.MustCompile(`^(\([1-9]\d{0,2}(\.\d{1,3})?[a-z]?\)|\d{1,2}\.)[ \t]+`)
	nextLineNumber = regexp.MustCompile(`^.*\n\s*(\(\d|\d+\.\s)`)
)

// dropEquationNumbers takes out the (2) that a book prints beside a line, which would be a factor.
func (p *parser) dropEquationNumbers() {
	rest, depth := slices.Clone(p.tokens[1:]), 0
	p.tokens = []token{p.tokens[0]}
	for len(rest) > 0 {
		before := p.tokens[len(p.tokens)-1]
		count := max(p.numberAfterLine(before, rest), p.numberBeforeLine(before, rest))
		if depth == 0 && count > 0 {
			p.note("%s was read as the number of an equation, and left out; a product needs a *",
				p.source(rest[0].through(rest[count-1].Span)))
			rest[count].startsLine = rest[count].startsLine || rest[0].startsLine
			rest = rest[count:]
			continue
		}
		if rest[0].is("(") {
			depth++
		} else if rest[0].is(")") {
			depth--
		}
		p.tokens, rest = append(p.tokens, rest[0]), rest[1:]
	}
}

// numberAfterLine counts the tokens of a number that comes next and ends its line or its constraint.
func (p *parser) numberAfterLine(before token, rest []token) int {
	if !rest[0].is("(") || !p.endsOperand(before) {
		return 0
	}
	count := p.countMatched(trailingNumber, before.End, rest)
	if next := rest[count]; next.startsLine || next.separates() {
		return count
	}
	return 0
}

// numberBeforeLine counts the tokens of a number that comes next and begins a line, or the first of several.
func (p *parser) numberBeforeLine(before token, rest []token) int {
	startsLine := rest[0].startsLine && (before.separates() || p.endsOperand(before))
	opensList := before.isWord("s.t.", "st", "to", "that") &&
		nextLineNumber.MatchString(p.problem.Text[rest[0].Start:])
	if !startsLine && !opensList {
		return 0
	}
	count := p.countMatched(leadingNumber, rest[0].Start, rest)
	if next := rest[count]; next.kind == nameToken || next.kind == numberToken || next.is("(") || next.is("|") {
		return count
	}
	return 0
}

// countMatched counts the tokens that a pattern covers, from a place in the text.
func (p *parser) countMatched(pattern *regexp.Regexp, from int, rest []token) int {
	end := from + len(pattern.FindString(p.problem.Text[from:]))
	return slices.IndexFunc(rest, func(t token) bool { return t.kind == endToken || t.Start >= end })
}

func (p *parser) endsOperand(t token) bool {
	_, isFunction := p.function(t.text)
	isKeyword := t.separates() || t.isWord("field", "minimize", "minimise", "maximize", "maximise")
	return t.kind == numberToken || t.kind == nameToken && !isFunction && !isKeyword ||
		t.is(")") || t.is("|") || t.is("‖")
}

// separates reports what may stand before a constraint.
func (t token) separates() bool {
	return t.is(",") || t.is(";") || t.is(":") || t.isWord("and", "s.t.", "st", "subject", "to", "such", "that")
}
