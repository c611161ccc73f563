package text

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Lines splits a file at any kind of line end. Line k of the file is at index k − 1.
// Text that is not UTF-8 or UTF-16 is read as Latin-1, which can change a name but never a number.
func Lines(data []byte) ([]string, error) {
	all := string(ToUTF8(data))
	if at := strings.IndexByte(all, 0); at >= 0 {
		return nil, fmt.Errorf("line %d: this is not a text file", 1+strings.Count(all[:at], "\n"))
	}
	if !utf8.ValidString(all) {
		runes := make([]rune, len(all))
		for i := range runes {
			runes[i] = rune(all[i])
		}
		all = string(runes)
	}
	return strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u00a0", " ", "\x1a", "").Replace(all), "\n"), nil
}

// Number reads a finite decimal number. It takes Fortran's D for E and a typeset minus.
func Number(word string) (float64, bool) {
	x, err := strconv.ParseFloat(word, 64)
	if err != nil {
		x, err = strconv.ParseFloat(strings.NewReplacer("d", "e", "D", "e", "−", "-").Replace(word), 64)
	}
	return x, err == nil && math.Abs(x) <= math.MaxFloat64 && !strings.ContainsAny(word, "xX_")
}
