package scenes

import (
	"math"
	"slices"
	"strings"
)

// field is a key that an object may hold, and the check on its value.
type field struct {
	key      string
	check    func(*node) error
	required bool
}

const (
	required = true
	optional = false
)

// conform checks an object against its fields. An unknown key is an error: a misspelt operator
// that was passed over would silently change the problem. Keys get their usual letter case.
func (n *node) conform(fields []field) error {
	for i, key := range n.keys {
		at := slices.IndexFunc(fields, func(f field) bool { return strings.EqualFold(f.key, key) })
		if at < 0 {
			known := make([]string, len(fields))
			for j, f := range fields {
				known[j] = f.key
			}
			return n.items[i].errorf("is not a known key; the keys here are %s", strings.Join(known, ", "))
		}
		n.keys[i] = fields[at].key
	}
	for _, f := range fields {
		value := n.get(f.key)
		if value.kind == nullKind {
			if f.required {
				return n.errorf("the key %q is missing", f.key)
			}
			continue
		}
		if err := f.check(value); err != nil {
			return err
		}
	}
	return nil
}

func (n *node) expect(k kind) error {
	if n.kind != k {
		return n.errorf("is %s; it must be %s", n.kind, k)
	}
	return nil
}

func number(n *node) error { return n.expect(numberKind) }
func text(n *node) error   { return n.expect(textKind) }
func truth(n *node) error  { return n.expect(truthKind) }
func object(n *node) error { return n.expect(objectKind) }

// bounds is a list of numbers in which null stands for no bound.
func bounds(n *node) error {
	switch {
	case n.kind != listKind:
		return n.errorf("is %s; it must be a list of numbers", n.kind)
	case len(n.items) > 0:
		return number(n.items[0])
	case len(n.numbers) == 0:
		return n.errorf("is empty; it needs at least one number")
	}
	return nil
}

func vector(n *node) error {
	if i := slices.IndexFunc(n.numbers, math.IsNaN); i >= 0 {
		return n.errorf("entry %d is null; it must be a number", i)
	}
	return bounds(n)
}

// listOf checks a non-empty list whose items are lists or objects.
func listOf(what string, check func(*node) error) func(*node) error {
	return func(n *node) error {
		if n.kind != listKind || len(n.numbers) > 0 || len(n.items) == 0 {
			return n.errorf("must be a list of one or more %s", what)
		}
		for _, item := range n.items {
			if err := check(item); err != nil {
				return err
			}
		}
		return nil
	}
}

func matrix(n *node) error {
	return listOf("rows, each a list of numbers", func(row *node) error {
		if err := vector(row); err != nil {
			return err
		}
		if width := len(n.items[0].numbers); len(row.numbers) != width {
			return row.errorf("has %d entries; it must have %d, as the first row has", len(row.numbers), width)
		}
		return nil
	})(n)
}

func points(n *node) error {
	return listOf("points [x, y]", func(point *node) error {
		if err := vector(point); err != nil {
			return err
		}
		if len(point.numbers) != 2 {
			return point.errorf("has %d entries; a point has 2", len(point.numbers))
		}
		return nil
	})(n)
}

func isIndex(x float64) bool { return x == math.Trunc(x) && x >= 0 && x <= MaxDim }

func size(n *node) error {
	if n.kind == numberKind && !isIndex(n.number) {
		return n.errorf("is %g; it must be a whole number from 1 to %d", n.number, MaxDim)
	}
	return number(n)
}

func indexLists(n *node) error {
	return listOf("lists of indices", func(group *node) error {
		for i, x := range group.numbers {
			if !isIndex(x) {
				return group.errorf("entry %d is %g; it must be an index, counted from 0", i, x)
			}
		}
		return vector(group)
	})(n)
}
