package qp

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/nullstep-go/nullstep/scenes/internal/text"
)

// lpKind is a kind of token in CPLEX's LP format.
type lpKind int

const (
	lpEndOfFile lpKind = iota
	// lpFault is text that makes no token. The scanner's fault says why.
	lpFault
	lpHeading
	// lpLabel is the name of an objective or a constraint, without its colon.
	lpLabel
	lpName
	lpNumber
	// lpRelation has the text <=, >= or =, however the file spells it.
	lpRelation
	// lpMark is one of + - * ^ / [ ] : or the arrow of an indicator.
	lpMark
)

type lpToken struct {
	kind       lpKind
	text       string
	value      float64
	section    lpSection
	line       int
	startsLine bool
}

func (t lpToken) is(mark string) bool { return t.kind == lpMark && t.text == mark }
func (t lpToken) isSign() bool        { return t.is("+") || t.is("-") }

const (
	lpBlanks = " \t\f\v"
	// lpOperators end a name. The format lets a name hold nearly any other sign.
	lpOperators = "+-*^<>=:"
)

// lpScanner cuts an LP file into tokens, one at a time.
type lpScanner struct {
	nextLine func() (text.Line, bool)
	token    lpToken
	fault    error
	// rest is what follows the token on its line, up to any comment.
	rest string
	// section is that of the last heading.
	section lpSection
	// spaced says that Gurobi wrote the file. It sets every token apart, and lets a name hold any sign.
	spaced bool
	// hasSpacedSigns says that the line has a + or a − with a space on each side.
	hasSpacedSigns bool
	// glpkConstant is the objective's constant, which GLPK puts in a comment.
	glpkConstant float64
}

// advance moves on to the next token.
func (s *lpScanner) advance() {
	trimmed := strings.TrimLeft(s.rest, lpBlanks)
	startsWord := len(trimmed) < len(s.rest)
	s.rest = trimmed
	s.token = lpToken{line: s.token.line}
	for s.rest == "" {
		line, ok := s.nextLine()
		if !ok {
			return
		}
		code, comment, _ := strings.Cut(line.Text, `\`)
		s.readComment(comment)
		s.rest = strings.Trim(code, lpBlanks)
		s.hasSpacedSigns = strings.Contains(s.rest, " + ") || strings.Contains(s.rest, " - ")
		s.token.line, s.token.startsLine = line.Number, true
		startsWord = true
	}
	switch {
	case s.token.startsLine && s.scanHeading():
	case startsWord && s.scanLabel():
	case s.scanOperator():
	case s.scanNumber():
	default:
		s.scanName()
	}
}

func (s *lpScanner) readComment(comment string) {
	if strings.HasPrefix(comment, " LP format - for model browsing") {
		s.spaced = true
	}
	value, isConstant := strings.CutPrefix(comment, "* constant term = ")
	if isConstant && s.section == lpObjective {
		word, _ := text.CutWord(value)
		s.glpkConstant, _ = text.Number(word)
	}
}

// take makes a token of the next bytes.
func (s *lpScanner) take(kind lpKind, length int) {
	s.token.kind, s.token.text = kind, s.rest[:length]
	s.rest = s.rest[length:]
}

func (s *lpScanner) fail(err error) { s.token.kind, s.fault = lpFault, err }

// wordLength is the distance to the next blank.
func (s *lpScanner) wordLength() int {
	for at := range len(s.rest) {
		if s.rest[at] <= ' ' {
			return at
		}
	}
	return len(s.rest)
}

func (s *lpScanner) scanHeading() bool {
	section, length := headingOf(s.rest, s.section)
	if length == 0 {
		return false
	}
	s.take(lpHeading, length)
	s.token.section, s.section = section, section
	return true
}

// scanLabel takes a word before a colon, whatever its signs: writers do not check the names of rows.
func (s *lpScanner) scanLabel() bool {
	colon := s.labelEnd()
	if colon <= 0 {
		return false
	}
	s.take(lpLabel, colon)
	s.token.text = strings.TrimRight(s.token.text, lpBlanks)
	s.rest = s.rest[len(":"):]
	return true
}

// labelEnd returns the place of the colon that ends a label here, or −1.
func (s *lpScanner) labelEnd() int {
	if s.spaced {
		if !s.token.startsLine {
			return -1
		}
		colon := strings.Index(s.rest, ": ")
		if colon < 0 && strings.HasSuffix(s.rest, ":") {
			return len(s.rest) - 1
		}
		if colon >= 0 {
			return colon
		}
	}
	word := s.rest[:s.wordLength()]
	before, _, found := strings.Cut(word, ":")
	after := strings.TrimLeft(s.rest[len(before):], lpBlanks)
	if !found && !strings.HasPrefix(after, ":") {
		return -1
	}
	insideIndex := strings.Count(before, "[") > strings.Count(before, "]")
	if s.spaced || insideIndex || strings.ContainsAny(before, "<>=") {
		return -1
	}
	return len(s.rest) - len(after)
}

var lpRelations = []struct{ spelling, meaning string }{
	{"<=", "<="}, {"=<", "<="}, {">=", ">="}, {"=>", ">="}, {"==", "="},
	{"<", "<="}, {">", ">="}, {"=", "="},
}

func (s *lpScanner) scanOperator() bool {
	switch s.rest[0] {
	case '<', '>', '=':
		for _, relation := range lpRelations {
			if strings.HasPrefix(s.rest, relation.spelling) {
				s.take(lpRelation, len(relation.spelling))
				s.token.text = relation.meaning
				break
			}
		}
	case '+', '-', '*', '^', '/', '[', ']', ':':
		length := 1
		if strings.HasPrefix(s.rest, "->") {
			length = 2
		}
		s.take(lpMark, length)
	default:
		return false
	}
	return true
}

// scanNumber leaves an e that no digit follows to the name after it, as in 2eggs.
func (s *lpScanner) scanNumber() bool {
	const digits = "0123456789"
	after := strings.TrimLeft(s.rest, digits+".")
	if len(after) == len(s.rest) {
		return false
	}
	if after != "" && (after[0] == 'e' || after[0] == 'E') {
		exponent := after[1:]
		if exponent != "" && (exponent[0] == '+' || exponent[0] == '-') {
			exponent = exponent[1:]
		}
		afterExponent := strings.TrimLeft(exponent, digits)
		if len(afterExponent) < len(exponent) {
			after = afterExponent
		}
	}
	length := len(s.rest) - len(after)
	if s.spaced && after != "" && strings.IndexByte(lpBlanks+"]", after[0]) < 0 {
		return false
	}
	s.take(lpNumber, length)
	var err error
	if s.token.value, err = strconv.ParseFloat(s.token.text, 64); err != nil {
		s.fail(fmt.Errorf("%.30q is not a finite number", s.token.text))
	}
	return true
}

func (s *lpScanner) scanName() {
	if s.spaced {
		s.take(lpName, s.wordLength())
	} else {
		s.take(lpName, lpNameLength(s.rest))
	}
	name := s.token.text
	switch {
	case name == "":
		s.fail(fmt.Errorf("the character %q has no place in an LP file", s.rest[0]))
	case isInfinity(name):
		s.token.kind, s.token.value = lpNumber, math.Inf(1)
	case s.spaced:
	case name[0] == ',' || name[0] == ';':
		s.fail(fmt.Errorf("%q is out of place: in CPLEX's LP format each constraint starts a line, "+
			"and numbers have a decimal point", name[0]))
	case opensGroup(name, s.rest):
		s.fail(errors.New("in LP format, parentheses are only parts of names; multiply the terms out"))
	case strings.ContainsAny(name, "−–≤≥²·×"):
		s.fail(fmt.Errorf("%.30q has a typeset sign; write it with -, <=, >=, ^2 or *", name))
	}
}

// opensGroup reports whether a name is more likely the start of (x - y) or f(x-y).
func opensGroup(name, after string) bool {
	if strings.Count(name, "(") <= strings.Count(name, ")") {
		return false
	}
	return name[0] == '(' || after != "" && strings.IndexByte("+-*^", after[0]) >= 0
}

// lpNameLength lets a name have an index in square brackets, with any signs in it, as x[-1,a:b] has.
func lpNameLength(code string) int {
	depth := 0
	for at := range len(code) {
		switch c := code[at]; {
		case c <= ' ', c == ']' && depth == 0:
			return at
		case c == '[':
			depth++
		case c == ']':
			depth--
		case depth == 0 && strings.IndexByte(lpOperators, c) >= 0:
			return at
		}
	}
	return len(code)
}

func startsWithName(code string) bool {
	code = strings.TrimLeft(code, lpBlanks)
	return code != "" && strings.IndexByte("0123456789./[]"+lpOperators, code[0]) < 0
}
