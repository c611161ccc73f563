package scenes

import (
	"fmt"
	"slices"
	"strings"
)

// kind is the type of a JSON value, in the words of an error message.
type kind string

const (
	nullKind   kind = "null"
	numberKind kind = "a number"
	textKind   kind = "text"
	truthKind  kind = "true or false"
	listKind   kind = "a list"
	objectKind kind = "an object"
)

// node is a JSON value that knows where it stands, so that an error can say so.
type node struct {
	kind kind
	path string
	line int

	number float64
	text   string
	// A list keeps its numbers here, with NaN for null, and whatever else it holds in items.
	numbers []float64
	items   []*node
	// An object's values are in items, in the order of its keys.
	keys []string
}

func (n *node) errorf(format string, args ...any) error {
	place := fmt.Sprintf("line %d: ", n.line)
	if n.path != "" {
		place += n.path + ": "
	}
	return fmt.Errorf("%s%w", place, fmt.Errorf(format, args...))
}

// get returns null for a missing key.
func (n *node) get(key string) *node {
	for i, k := range n.keys {
		if strings.EqualFold(k, key) {
			return n.items[i]
		}
	}
	return &node{kind: nullKind}
}

func (n *node) set(key string, value *node) {
	n.keys, n.items = append(n.keys, key), append(n.items, value)
}

// word returns a text that names a choice, whatever its letter case and the spaces round it.
func (n *node) word() string { return strings.ToLower(strings.TrimSpace(n.text)) }

func (n *node) holds(key string) bool {
	return slices.ContainsFunc(n.keys, func(k string) bool { return strings.EqualFold(k, key) })
}
