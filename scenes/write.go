package scenes

import (
	"encoding/json"
	"math"
	"strconv"
)

// appendJSON writes the scene's own keys one to a line and each value on that line, as people do.
func (n *node) appendJSON(out []byte, depth int) []byte {
	switch n.kind {
	case numberKind:
		return appendNumber(out, n.number)
	case textKind:
		return appendText(out, n.text)
	case listKind:
		out = append(out, '[')
		for i, x := range n.numbers {
			out = appendNumber(separate(out, i, ", "), x)
		}
		for i, item := range n.items {
			out = item.appendJSON(separate(out, i, ", "), depth+1)
		}
		return append(out, ']')
	case objectKind:
		begin, between, end := "{", ", ", "}"
		if depth == 0 {
			begin, between, end = "{\n  ", ",\n  ", "\n}"
		}
		out = append(out, begin...)
		for i, key := range n.keys {
			out = append(appendText(separate(out, i, between), key), ": "...)
			out = n.items[i].appendJSON(out, depth+1)
		}
		return append(out, end...)
	}
	return append(out, "null"...)
}

func separate(out []byte, i int, between string) []byte {
	if i == 0 {
		return out
	}
	return append(out, between...)
}

func appendNumber(out []byte, x float64) []byte {
	if math.IsNaN(x) {
		return append(out, "null"...)
	}
	return strconv.AppendFloat(out, x, 'g', -1, 64)
}

func appendText(out []byte, text string) []byte {
	quoted, _ := json.Marshal(text) // a string always marshals
	return append(out, quoted...)
}
