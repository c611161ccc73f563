package scenes

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
)

const (
	maxDepth = 32
	// maxNodes counts objects, lists and words; the numbers in a list are not nodes.
	maxNodes = 200_000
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
		if k == key {
			return n.items[i]
		}
	}
	return &node{kind: nullKind}
}

func (n *node) set(key string, value *node) {
	n.keys, n.items = append(n.keys, key), append(n.items, value)
}

type treeReader struct {
	decoder *json.Decoder
	data    []byte
	nodes   int
	// line is that of data[counted].
	line, counted int
}

func readTree(data []byte) (*node, error) {
	if len(data) > MaxBytes {
		return nil, fmt.Errorf("the file is larger than %d MiB, the limit for a scene", MaxBytes>>20)
	}
	data = toUTF8(data)
	if len(bytes.TrimSpace(data)) == 0 {
		return nil, errors.New("the file is empty; a scene is a JSON object")
	}
	r := &treeReader{decoder: json.NewDecoder(bytes.NewReader(data)), data: data, line: 1}
	r.decoder.UseNumber()
	token, err := r.token()
	if err != nil {
		return nil, err
	}
	root, err := r.value(token, "", 0)
	if err != nil {
		return nil, err
	}
	if _, err = r.decoder.Token(); !errors.Is(err, io.EOF) {
		return nil, r.here("").errorf("there is more text after the end of the scene")
	}
	return root, nil
}

// here returns an empty node at the decoder's position.
func (r *treeReader) here(path string) *node {
	offset := int(r.decoder.InputOffset())
	r.line += bytes.Count(r.data[r.counted:offset], []byte{'\n'})
	r.counted = offset
	return &node{path: path, line: r.line}
}

func (r *treeReader) token() (json.Token, error) {
	token, err := r.decoder.Token()
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, r.here("").errorf("the file ends before the scene does; a bracket, brace or quote is not closed")
	}
	if err != nil {
		place := r.here("")
		column := 1 + len(bytes.Runes(r.data[bytes.LastIndexByte(r.data[:r.counted], '\n')+1:r.counted]))
		return nil, fmt.Errorf("line %d, column %d: not valid JSON: %w", place.line, column, err)
	}
	return token, nil
}

func (r *treeReader) value(token json.Token, path string, depth int) (*node, error) {
	n := r.here(path)
	if r.nodes++; r.nodes > maxNodes {
		return nil, n.errorf("the scene has more than %d lists and objects, which is the limit", maxNodes)
	}
	var err error
	switch t := token.(type) {
	case json.Number:
		n.kind = numberKind
		if n.number, err = strconv.ParseFloat(string(t), 64); err != nil {
			err = n.errorf("%.40s is too large; a number must be finite", t)
		}
	case string:
		n.kind, n.text = textKind, t
	case bool:
		n.kind = truthKind
	case json.Delim:
		if depth >= maxDepth {
			return nil, fmt.Errorf("line %d: the scene is nested more than %d deep, which is the limit", n.line, maxDepth)
		}
		if t == '[' {
			err = r.list(n, depth+1)
		} else {
			err = r.object(n, depth+1)
		}
	default:
		n.kind = nullKind
	}
	return n, err
}

func (r *treeReader) list(n *node, depth int) error {
	n.kind = listKind
	for i := 0; ; i++ {
		token, err := r.token()
		if err != nil || token == json.Delim(']') {
			return err
		}
		if i >= MaxDim {
			return n.errorf("has more than %d entries, which is the limit", MaxDim)
		}
		if token == nil {
			n.numbers = append(n.numbers, math.NaN())
			continue
		}
		if digits, ok := token.(json.Number); ok {
			if x, err := strconv.ParseFloat(string(digits), 64); err == nil {
				n.numbers = append(n.numbers, x)
				continue
			}
		}
		item, err := r.value(token, fmt.Sprintf("%s[%d]", n.path, i), depth)
		if err != nil {
			return err
		}
		n.items = append(n.items, item)
	}
}

func (r *treeReader) object(n *node, depth int) error {
	n.kind = objectKind
	seen := map[string]bool{}
	for {
		token, err := r.token()
		if err != nil || token == json.Delim('}') {
			return err
		}
		key, _ := token.(string)
		path := fmt.Sprintf("%.40s", key)
		if n.path != "" {
			path = n.path + "." + path
		}
		if seen[key] {
			return r.here(path).errorf("is given twice; keep one")
		}
		seen[key] = true
		if token, err = r.token(); err != nil {
			return err
		}
		value, err := r.value(token, path, depth)
		if err != nil {
			return err
		}
		n.set(key, value)
	}
}
