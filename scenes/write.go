package scenes

import (
	"fmt"
	"math"
	"slices"
	"strconv"
)

// MarshalJSON writes the scene as a scene file.
func (s *Scene) MarshalJSON() ([]byte, error) {
	if s == nil {
		return nil, errNoScene
	}
	root := &node{kind: objectKind}
	root.set("version", &node{kind: numberKind, number: version})
	for _, words := range [][2]string{{"name", s.Name}, {"title", s.Title}, {"description", s.Description}} {
		if words[1] != "" {
			root.set(words[0], &node{kind: textKind, text: words[1]})
		}
	}
	for i, x := range s.Z0 {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			return nil, fmt.Errorf("z0[%d] is %g; it must be a finite number", i, x)
		}
	}
	if s.Generated() {
		root.set("generate", s.root.get("generate"))
	}
	if s.Typed != nil {
		root.set("problem", &node{kind: textKind, text: s.Typed.Text})
		root.set("z0", &node{kind: listKind, numbers: s.Z0[:min(len(s.Z0), len(s.Typed.Variables))]})
	} else if !slices.Equal(s.Z0, s.generatedZ0) {
		root.set("z0", &node{kind: listKind, numbers: s.Z0})
	}
	for i, o := range []*Operator{s.A, s.C, s.Omega, s.F1, s.F2} {
		key := []string{"A", "C", "Omega", "F1", "F2"}[i]
		if !o.isZero() && !o.generated {
			root.set(key, o.node)
		} else if o.isZero() && s.Generated() && s.root.get(key).kind != nullKind {
			// Left out, it would be generated.
			root.set(key, &node{kind: objectKind, keys: []string{"type"}, items: []*node{{kind: textKind, text: "zero"}}})
		}
	}
	params := &node{kind: objectKind}
	for i, value := range []float64{s.Params.Gamma, s.Params.Sigma, s.Params.Theta, s.Params.Tau0} {
		if value != 0 {
			params.set([]string{"gamma", "sigma", "theta", "tau0"}[i], &node{kind: numberKind, number: value})
		}
	}
	if s.Params.Method != "" {
		params.set("method", &node{kind: textKind, text: s.Params.Method})
	}
	if s.Params.AllowLargeGamma {
		params.set("allow_large_gamma", &node{kind: truthKind, text: "true"})
	}
	if len(params.keys) > 0 {
		root.set("params", params)
	}
	return append(root.appendJSON(nil, 0), '\n'), nil
}

// appendJSON writes the scene's own keys one to a line and each value on that line, as people do.
func (n *node) appendJSON(out []byte, depth int) []byte {
	switch n.kind {
	case numberKind:
		return appendNumber(out, n.number)
	case textKind:
		return appendText(out, n.text)
	case truthKind:
		return append(out, n.text...)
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
	out = append(out, '"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			out = append(out, '\\', byte(r))
		case r == '\n':
			out = append(out, `\n`...)
		case r < ' ':
			out = fmt.Appendf(out, `\u%04x`, r)
		default:
			out = append(out, string(r)...)
		}
	}
	return append(out, '"')
}
