package text

import (
	"fmt"
	"iter"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Lines yields a file's lines with their indices from 0. A list could take 16 times the file's size.
// Text that is not UTF-8 or UTF-16 is read as Latin-1, which can change a name but never a number.
func Lines(data []byte) (iter.Seq2[int, string], error) {
	all := string(ToUTF8(data))
	if at := strings.IndexByte(all, 0); at >= 0 {
		return nil, fmt.Errorf("line %d: this is not a text file", 1+strings.Count(all[:at], "\n"))
	}
	if !utf8.ValidString(all) {
		var latin strings.Builder
		latin.Grow(2 * len(all))
		for i := range len(all) {
			latin.WriteRune(rune(all[i]))
		}
		all = latin.String()
	}
	for _, pair := range [...][2]string{{"\r\n", "\n"}, {"\r", "\n"}, {"\u00a0", " "}, {"\x1a", ""}} {
		all = strings.ReplaceAll(all, pair[0], pair[1])
	}
	return func(yield func(int, string) bool) {
		i := 0
		for line := range strings.SplitSeq(all, "\n") {
			if !yield(i, line) {
				return
			}
			i++
		}
	}, nil
}

// Number reads a finite decimal number. It takes Fortran's D for E and a typeset minus.
func Number(word string) (float64, bool) {
	x, err := strconv.ParseFloat(word, 64)
	if err != nil && strings.ContainsAny(word, "dD−") {
		x, err = strconv.ParseFloat(strings.Map(plainNumeral, word), 64)
	}
	return x, err == nil && math.Abs(x) <= math.MaxFloat64 && !strings.ContainsAny(word, "xX_")
}

func plainNumeral(r rune) rune {
	switch r {
	case 'd', 'D':
		return 'e'
	case '−':
		return '-'
	}
	return r
}
