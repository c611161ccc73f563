package scenes

import (
	"encoding/json"
	"reflect"
	"regexp"
	"testing"
)

// refusals are what this reader rejects on purpose in valid JSON.
var refusals = regexp.MustCompile("given twice|the limit|too large|code page")

// isPlain reports that the tree has no list that mixes numbers with other values, whose order it drops.
func isPlain(n *node) bool {
	plain := len(n.numbers) == 0 || len(n.items) == 0
	for _, item := range n.items {
		plain = plain && isPlain(item)
	}
	return plain
}

func FuzzReadingAgreesWithEncodingJSON(f *testing.F) {
	f.Add([]byte(`{"a": [1, -2.5e-3, null, 1E+2], "b": {"c": true, "d": [[0], ["x"]]}, "e": null}`))
	f.Add([]byte(`["\"\\\/\b\f\n\r\t\u00e9\ud835\udc65\ud800 γ𝑥<\u2028\u0000", "", false]`))
	f.Add([]byte(`{"a": "\u12`))
	f.Fuzz(func(t *testing.T, data []byte) {
		tree, err := readTree(data, MaxDim)
		var want, got any
		if json.Unmarshal(data, &want) != nil || err != nil && refusals.MatchString(err.Error()) {
			return
		}
		if err != nil {
			t.Fatalf("valid JSON is refused: %v", err)
		}
		if written := tree.appendJSON(nil, 0); isPlain(tree) && (json.Unmarshal(written, &got) != nil || !reflect.DeepEqual(got, want)) {
			t.Fatalf("it is read and written as %s", written)
		}
	})
}
