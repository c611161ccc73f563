package text

import (
	"strconv"
	"strings"
)

// Number reads a finite number with a decimal point or a decimal comma. It takes Fortran's D for E and a
// typeset minus.
func Number(word string) (float64, bool) {
	// Most words that are no numbers end here, since a failure in strconv is slow.
	plain, digits := true, false
	for _, r := range word {
		switch r {
		case '0', '1', '2', '3', '4', '5', '6', '7', '8', '9':
			digits = true
		case '.', '+', '-', 'e', 'E':
		case ',', 'd', 'D', '−':
			plain = false
		default:
			return 0, false
		}
	}
	if !digits || strings.HasSuffix(word, ",") {
		return 0, false
	}
	if !plain {
		word = strings.Map(plainNumeral, word)
	}
	x, err := strconv.ParseFloat(word, 64)
	return x, err == nil
}

func plainNumeral(r rune) rune {
	switch r {
	case ',':
		return '.'
	case 'd', 'D':
		return 'e'
	case '−':
		return '-'
	}
	return r
}

// MayMarkThousands reports whether a number has a comma that need not be a decimal one, as 1,037 has.
func MayMarkThousands(number string) bool {
	whole, rest, _ := strings.Cut(number, ",")
	return len(rest) == 3 && strings.Trim(whole, "+-0") != ""
}
