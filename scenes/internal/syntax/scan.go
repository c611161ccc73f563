package syntax

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

type tokenKind int

const (
	endToken tokenKind = iota
	numberToken
	nameToken
	signToken
)

type token struct {
	Span
	kind tokenKind
	// text is the usual spelling of a sign, a name in plain letters, and a number as it was written.
	text  string
	value float64
	// startsLine says that a line break comes before it.
	startsLine bool
}

// spellings maps each way of writing a sign to the usual one. Longer ways come first.
var spellings = [][2]string{
	{"<=", "≤"}, {"=<", "≤"}, {">=", "≥"}, {"=>", "≥"}, {"==", "="}, {"**", "^"}, {"->", "↦"},
	{"⩽", "≤"}, {"≦", "≤"}, {"⩾", "≥"}, {"≧", "≥"}, {"→", "↦"}, {"−", "-"}, {"–", "-"}, {"‐", "-"},
	{"·", "*"}, {"⋅", "*"}, {"×", "*"}, {"∗", "*"}, {"∙", "*"}, {"÷", "/"}, {"∕", "/"},
	{"[", "("}, {"]", ")"}, {"{", "("}, {"}", ")"}, {"∣", "|"}, {"∥", "‖"},
}

const (
	signs        = "+-*/^()|‖,;:@≤≥=<>↦√"
	raisedSigns  = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
	plainSigns   = "0123456789-"
	loweredSigns = "₀₁₂₃₄₅₆₇₈₉"
)

var fractions = map[rune]float64{'½': 1.0 / 2, '⅓': 1.0 / 3, '¼': 1.0 / 4, '¾': 3.0 / 4}

type scanner struct {
	text       string
	at         int
	startsLine bool
	tokens     []token
}

func scan(text string) ([]token, *Error) {
	s := &scanner{text: text}
	for s.skipSpace(); s.at < len(text); s.skipSpace() {
		if err := s.scanToken(); err != nil {
			return nil, err
		}
	}
	end := 0
	if len(s.tokens) > 0 {
		end = s.tokens[len(s.tokens)-1].End
	}
	return append(s.tokens, token{Span: Span{end, end}, startsLine: true}), nil
}

func (s *scanner) rest() string { return s.text[s.at:] }

func (s *scanner) skipWhile(is func(rune) bool) {
	s.at = len(s.text) - len(strings.TrimLeftFunc(s.rest(), is))
}

func (s *scanner) skipSpace() {
	for {
		start := s.at
		// Copied text may hold byte-order marks and spaces of no width.
		s.skipWhile(func(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' })
		if strings.ContainsAny(s.text[start:s.at], "\r\n") {
			s.startsLine = true
		}
		if !strings.HasPrefix(s.rest(), "#") && !strings.HasPrefix(s.rest(), "//") {
			return
		}
		s.skipWhile(func(r rune) bool { return r != '\n' && r != '\r' })
	}
}

func (s *scanner) emit(kind tokenKind, start int, text string, value float64) {
	s.tokens = append(s.tokens, token{Span{start, s.at}, kind, text, value, s.startsLine})
	s.startsLine = false
}

func isDigit(r rune) bool { return r >= '0' && r <= '9' }

func startsWithDigit(text string) bool { return text != "" && isDigit(rune(text[0])) }

func startsWithLatin(text string) bool {
	r, _ := utf8.DecodeRuneInString(text)
	return unicode.Is(unicode.Latin, r)
}

func (s *scanner) scanToken() *Error {
	start := s.at
	r, size := utf8.DecodeRuneInString(s.rest())
	for _, spelling := range spellings {
		if strings.HasPrefix(s.rest(), spelling[0]) {
			s.at += len(spelling[0])
			s.emit(signToken, start, spelling[1], 0)
			return nil
		}
	}
	switch {
	case isDigit(r), r == '.' && startsWithDigit(s.rest()[1:]):
		return s.scanNumber()
	case strings.ContainsRune(raisedSigns, r):
		return s.scanRaised()
	case r == 'π' && startsWithLatin(s.rest()[size:]): // as in 2πr
		s.at += size
		s.emit(nameToken, start, "π", 0)
	case unicode.IsLetter(r):
		s.scanName()
	case strings.ContainsRune(signs, r):
		s.at += size
		s.emit(signToken, start, string(r), 0)
	case fractions[r] != 0:
		s.at += size
		s.emit(numberToken, start, string(r), fractions[r])
	case r == '.' && strings.TrimSpace(s.rest()) == ".":
		s.at++ // the full stop of a sentence
	default:
		return Span{start, start + size}.Errorf("%q has no meaning here%s", r, adviceOn(r))
	}
	return nil
}

func adviceOn(r rune) string {
	switch r {
	case '!', '≠':
		return "; a convex constraint compares with <=, >= or ="
	case '\\', '$':
		return "; write plain text, such as sqrt(x) or x <= 1, in place of TeX"
	case '∞':
		return "; leave an infinite bound out"
	case '_', '₁':
		return "; for other norms, write norm1(x, y) or norminf(x, y)"
	case '∈':
		return "; write an interval as 0 <= x <= 1"
	}
	return ""
}

func (s *scanner) scanNumber() *Error {
	start := s.at
	s.skipWhile(func(r rune) bool { return isDigit(r) || r == '.' })
	for _, exponent := range [...]string{"e", "e-", "e+", "e−", "E", "E-", "E+", "E−"} {
		if after, ok := strings.CutPrefix(s.rest(), exponent); ok && startsWithDigit(after) {
			s.at += len(exponent)
			s.skipWhile(isDigit)
			break
		}
	}
	text := s.text[start:s.at]
	value, err := strconv.ParseFloat(strings.ReplaceAll(text, "−", "-"), 64)
	if err != nil {
		return Span{start, s.at}.Errorf("%.40s is not a finite number", text)
	}
	s.emit(numberToken, start, text, value)
	return nil
}

// scanRaised reads x² as x^2.
func (s *scanner) scanRaised() *Error {
	start := s.at
	s.emit(signToken, start, "^", 0)
	s.skipWhile(func(r rune) bool { return strings.ContainsRune(raisedSigns, r) })
	digits := respell(s.text[start:s.at], raisedSigns)
	value, err := strconv.ParseFloat(digits, 64)
	if err != nil {
		return Span{start, s.at}.Errorf("%.40s is not an exponent", s.text[start:s.at])
	}
	s.emit(numberToken, start, digits, value)
	return nil
}

// respell writes raised or lowered digits as plain ones.
func respell(text, from string) string {
	return strings.Map(func(r rune) rune {
		if i := strings.IndexRune(from, r); i >= 0 {
			return rune(plainSigns[utf8.RuneCountInString(from[:i])])
		}
		return r
	}, text)
}

func (s *scanner) scanName() {
	start := s.at
	for _, short := range [...]string{"s.t.", "s. t.", "s.t"} {
		if len(s.rest()) >= len(short) && strings.EqualFold(s.rest()[:len(short)], short) {
			s.at += len(short)
			s.emit(nameToken, start, "s.t.", 0)
			return
		}
	}
	s.skipWhile(func(r rune) bool {
		return unicode.IsLetter(r) || isDigit(r) || r == '_' || r == '\'' || strings.ContainsRune(loweredSigns, r)
	})
	// An index, as in x[2] or x_{2}, is part of the name.
	for _, brackets := range [...]string{"[]", "{}"} {
		inside, opened := strings.CutPrefix(s.rest(), brackets[:1])
		after := strings.TrimLeftFunc(inside, isDigit)
		if opened && len(after) < len(inside) && strings.HasPrefix(after, brackets[1:]) {
			s.at = len(s.text) - len(after) + 1
		}
	}
	s.emit(nameToken, start, plainLetters(s.text[start:s.at]), 0)
}

// plainLetters undoes the typefaces that text copied from a PDF has as characters of their own, as 𝑥 is.
// Raised and lowered characters keep their meaning.
func plainLetters(name string) string {
	var plain strings.Builder
	for _, r := range name {
		if unicode.In(r, unicode.Ll, unicode.Lu) {
			plain.WriteString(norm.NFKC.String(string(r)))
		} else {
			plain.WriteRune(r)
		}
	}
	return plain.String()
}
