package qp

import (
	"iter"
	"strings"

	"github.com/nullstep-go/nullstep/scenes/internal/text"
)

// lpSection is a part of a file in CPLEX's LP format.
type lpSection int

const (
	lpBeforeObjective lpSection = iota
	lpObjective
	lpConstraints
	lpCuts
	lpBounds
	lpIntegers
	lpBinaries
	lpSemicontinuous
	lpOrderedSets
	lpLogical
	lpOtherObjectives
	lpEnd
)

// lpHeadings has each keyword in lower case, with one space between its words.
var lpHeadings = map[string]lpSection{
	"subject to": lpConstraints, "such that": lpConstraints,
	"st": lpConstraints, "st.": lpConstraints, "s.t.": lpConstraints,
	"lazy constraints": lpCuts, "user cuts": lpCuts,
	"bounds": lpBounds, "bound": lpBounds,
	"generals": lpIntegers, "general": lpIntegers, "gen": lpIntegers,
	"integers": lpIntegers, "integer": lpIntegers,
	"binaries": lpBinaries, "binary": lpBinaries, "bin": lpBinaries,
	"semi-continuous": lpSemicontinuous, "semicontinuous": lpSemicontinuous,
	"semis": lpSemicontinuous, "semi": lpSemicontinuous,
	"sos":                 lpOrderedSets,
	"general constraints": lpLogical, "general constraint": lpLogical,
	"gencons": lpLogical, "pwl": lpLogical,
	"pwlobj": lpOtherObjectives, "scenario": lpOtherObjectives,
	"end": lpEnd,
}

// headingOf returns the section that a line opens and the length of its keyword, or a length of 0.
// Writers do not keep variables from being called bin or end, so what follows the word counts too.
func headingOf(code string, current lpSection) (lpSection, int) {
	const longestHeading = len("general constraints") + 8 // with room for more spaces
	start := strings.ToLower(strings.Map(asciiOnly, code[:min(len(code), longestHeading)]))
	first, afterFirst := cutKeyword(start)
	if current == lpBeforeObjective && isSense(first) {
		return lpObjective, len(first)
	}
	second, afterSecond := cutKeyword(strings.TrimLeft(afterFirst, lpBlanks))
	if section, known := lpHeadings[first+" "+second]; known {
		return section, len(start) - len(strings.TrimPrefix(afterSecond, ":"))
	}
	section, known := lpHeadings[first]
	after := strings.TrimLeft(code[len(first):], lpBlanks)
	switch {
	case (first == "int" || first == "ints") && current >= lpConstraints && startsList(after):
		return lpIntegers, len(first) // not CPLEX's word, but other solvers'
	case !known, section == lpConstraints && current > lpObjective:
		return 0, 0
	case after == "", section == lpConstraints && after[0] != ':':
	case strings.IndexByte(lpOperators, after[0]) >= 0, second == "free":
		return 0, 0
	}
	return section, len(first)
}

// startsList reports that what follows a word is nothing or names, so that the word is no term or bound.
func startsList(after string) bool {
	return after == "" || startsWithName(after) && !strings.EqualFold(after, "free")
}

// asciiOnly keeps a change of case from changing the length of a text, up to its first other letter.
func asciiOnly(r rune) rune { return min(r, '~') }

func cutKeyword(code string) (word, rest string) {
	end := strings.IndexAny(code, lpBlanks+":")
	if end < 0 {
		return code, ""
	}
	return code[:end], code[end:]
}

// isLPFormat goes by the first word, unless that is only the title of an MPS file.
func isLPFormat(lines iter.Seq[text.Line]) bool {
	seen := 0
	for line := range lines {
		code := strings.Trim(line.Text, lpBlanks)
		if seen == 0 && !opensLPFile(code) || strings.EqualFold(code, "ROWS") {
			return false
		}
		seen++
		if seen > maxStrayLines {
			break
		}
	}
	return seen > 0
}

func opensLPFile(line string) bool {
	code, _, commented := strings.Cut(line, `\`)
	section, _ := headingOf(code, lpBeforeObjective)
	return section == lpObjective || section == lpConstraints || commented && code == "" || isLPSolveComment(code)
}

func isLPSolveComment(code string) bool {
	return strings.HasPrefix(code, "/*") || strings.HasPrefix(code, "//")
}
