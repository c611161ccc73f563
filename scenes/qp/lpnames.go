package qp

import (
	"fmt"
	"strings"
)

// watchForHyphen remembers a name that runs straight into a minus sign, where that looks like a hyphen:
// before a number that no variable follows, as in x-1, or in a line whose other signs stand apart, as in
// 3 new-york + 2 boston.
func (r *lpReader) watchForHyphen() {
	after, hasHyphen := strings.CutPrefix(r.rest, "-")
	if !hasHyphen || after == "" {
		return
	}
	next := strings.TrimLeft(after, "0123456789.")
	isNumber := len(next) < len(after) && !startsWithName(next) && !strings.HasPrefix(next, "*")
	if isNumber || r.hasSpacedSigns && lpNameLength(after) > 0 {
		r.hyphenated.add(r.token.text + "-" + after[:lpNameLength(after)])
	}
}

// noteDoubtfulNames says how words were read that the format takes otherwise than people do.
func (r *lpReader) noteDoubtfulNames() {
	r.noteNames("a name cannot hold a hyphen in LP format, so it was read as a minus sign in", r.hyphenated)
	var punctuated nameList
	for _, v := range r.Variables {
		if strings.HasSuffix(v.Name, ";") || strings.HasSuffix(v.Name, ",") {
			punctuated.add(v.Name)
		}
	}
	r.noteNames("a semicolon or a comma ends nothing in LP format, so these are variables of their own",
		punctuated)
}

func infinityAsName(word string) error {
	return fmt.Errorf("%q means infinity in LP format, which can only be a limit; "+
		"if it is a variable, give it another name", word)
}

func (r *lpReader) missingVariable() error {
	if isInfinity(r.token.text) {
		return infinityAsName(r.token.text)
	}
	return r.unexpected("a variable")
}

// leadsToVariable reports that code starts with a relation, and that more than a number follows it.
func leadsToVariable(code string) bool {
	code = strings.TrimLeft(code, lpBlanks)
	after := strings.TrimLeft(code, "<>=")
	return code == "" || len(after) < len(code) && !isLoneNumber(after)
}
