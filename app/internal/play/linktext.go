package play

import (
	"errors"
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
