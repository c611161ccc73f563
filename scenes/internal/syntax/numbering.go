package syntax

import (
	"regexp"
	"strings"
)

var (
	// A section's number, as in (2.1), could be a factor, so it needs more than a space before it.
	trailingNumber = regexp.MustCompile(`^(\s+\(\d{1,3}[a-z]?\)|(\s{2,}|\t)\(\d{1,3}\.\d{1,3}[a-z]?\))`)
	leadingNumber  = regexp.MustCompile(`^(\(\d{1,3}[a-z]?\)|\d{1,2}\.)[ \t]+`)
)

// dropEquationNumbers takes out the (2) that a book prints beside a line, which would be a factor.
func (p *parser) dropEquationNumbers() {
	all := p.tokens
	p.tokens = nil
	depth := 0
	for i := 0; i < len(all); i++ {
		if count := p.equationNumber(all, i); depth == 0 && count > 0 {
			p.note("%s was read as the number of an equation, and left out; write * before it for a product",
				p.source(all[i].through(all[i+count-1].Span)))
			startsLine := all[i].startsLine
			i += count
			p.tokens = append(p.tokens, all[i])
			p.tokens[len(p.tokens)-1].startsLine = startsLine || all[i].startsLine
		} else {
			p.tokens = append(p.tokens, all[i])
		}
		if all[i].is("(") {
			depth++
		} else if all[i].is(")") {
			depth--
		}
	}
}

// equationNumber returns how many tokens the number at an index has, or 0 if there is none.
func (p *parser) equationNumber(all []token, index int) int {
	if index == 0 || !all[index].is("(") && all[index].kind != numberToken {
		return 0
	}
	before := all[index-1]
	firstAfter := func(end int) int {
		after := index
		for all[after].kind != endToken && all[after].Start < end {
			after++
		}
		return after
	}
	_, isCall := p.function(before.text)
	endsOperand := before.kind != signToken && !isCall && !before.startsConstraints() || strings.Contains(")|‖", before.text)
	if match := trailingNumber.FindString(p.problem.Text[before.End:]); match != "" && endsOperand {
		after := firstAfter(before.End + len(match))
		next := all[after]
		if next.startsLine && (!all[index].startsLine || next.kind == endToken) ||
			next.is(",") || next.is(";") || next.startsConstraints() || next.isWord("and") {
			return after - index
		}
	}
	opensLine := all[index].startsLine && endsOperand || before.startsConstraints() || before.is(":") ||
		before.is(",") || before.is(";")
	if match := leadingNumber.FindString(p.problem.Text[all[index].Start:]); match != "" && opensLine {
		after := firstAfter(all[index].Start + len(match))
		if next := all[after]; next.kind == nameToken || next.kind == numberToken || next.is("(") || next.is("|") {
			return after - index
		}
	}
	return 0
}

// startsConstraints reports a word of "subject to".
func (t token) startsConstraints() bool {
	return t.isWord("s.t.", "st", "subject", "to", "such", "that")
}
