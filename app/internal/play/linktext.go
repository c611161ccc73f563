package play

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// linkValues are the keys of a link. net/url would do, at a cost to the page's download budget.
type linkValues map[string]string

func (v linkValues) Has(key string) bool {
	_, ok := v[key]
	return ok
}

// splitLink undoes the %-escapes that mail and chat programs put into a link.
func splitLink(text string) (linkValues, error) {
	values := linkValues{}
	for pair := range strings.SplitSeq(strings.TrimSpace(text), "&") {
		var plain []byte
		for i := 0; i < len(pair); i++ {
			c := pair[i]
			if c == '%' {
				code, err := strconv.ParseUint(pair[i+1:min(i+3, len(pair))], 16, 8)
				if err != nil || i+3 > len(pair) {
					return nil, errors.New("it has been damaged or cut short")
				}
				c, i = byte(code), i+2
			}
			plain = append(plain, c)
		}
		key, value, _ := strings.Cut(string(plain), "=")
		values[key] = value
	}
	return values, nil
}

func numbers(values ...float64) string {
	parts := make([]string, len(values))
	for i, x := range values {
		parts[i] = Exact(x)
	}
	return strings.Join(parts, ",")
}

func parseNumbers(text string, count int) ([]float64, error) {
	parts := strings.Split(text, ",")
	if len(parts) != count {
		return nil, fmt.Errorf("it has %s and must have %d", Count(len(parts), "number"), count)
	}
	values := make([]float64, count)
	for i, part := range parts {
		if err := parseWithin(part, -1e100, 1e100, &values[i]); err != nil {
			return nil, err
		}
	}
	return values, nil
}

func parseWithin(text string, low, high float64, into *float64) error {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || !(x >= low && x <= high) {
		return fmt.Errorf("%.20q must be a number from %g to %g", text, low, high)
	}
	*into = x
	return nil
}
