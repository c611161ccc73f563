package text_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/nullstep-go/nullstep/scenes/internal/text"
)

func inUTF16(order binary.AppendByteOrder, s string) string {
	var file []byte
	for _, unit := range utf16.Encode([]rune(s)) {
		file = order.AppendUint16(file, unit)
	}
	return string(file)
}

// A small limit makes small blocks, so every line end comes to lie at the edge of one.
func TestLinesAreTheSameInEveryEncodingAndBlockSize(t *testing.T) {
	const file = "a é\r\n\r\n \t\n b\u00a0à\rc\n\r\nd\x1a"
	want := []text.Line{{Number: 1, Text: "a é"}, {Number: 4, Text: " b à"}, {Number: 5, Text: "c"}, {Number: 7, Text: "d"}}
	for _, encoded := range []string{
		file, "\ufeff" + file + "\n", strings.NewReplacer("é", "\xe9", "à", "\xe0", "\u00a0", "\xa0").Replace(file),
		inUTF16(binary.LittleEndian, file), inUTF16(binary.BigEndian, "\ufeff"+file),
	} {
		for limit := len(" b\u00a0à"); limit < 40; limit++ {
			lines, err := text.Lines([]byte(encoded), limit)
			if err != nil {
				t.Fatalf("%q with the limit %d: %v", encoded, limit, err)
			}
			if got := slices.Collect(lines); !slices.Equal(got, want) {
				t.Errorf("%q with the limit %d: %v", encoded, limit, got)
			}
		}
	}
}

func TestARefusalCountsEveryKindOfLineEnd(t *testing.T) {
	for last, want := range map[string]string{"12345": "line 4: the line is longer", "1\x00": "line 4: this is not a text file"} {
		if _, err := text.Lines([]byte("a\rb\r\nc\n"+last), 4); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestUTF16KeepsPairsAndMarksLoneHalves(t *testing.T) {
	file := inUTF16(binary.LittleEndian, "a𝛼") + "\x00\xd8" + inUTF16(binary.LittleEndian, "b") + "\x00\xd8"
	if got := string(text.ToUTF8([]byte(file))); got != "a𝛼\ufffdb\ufffd" {
		t.Errorf("%q", got)
	}
}

func TestNumbersAreDecimalAndFinite(t *testing.T) {
	for word, want := range map[string]float64{"+1.5": 1.5, "1,5": 1.5, "−2D1": -20, ".5e-1": 0.05} {
		if got, ok := text.Number(word); !ok || got != want {
			t.Errorf("%q is %v, %v", word, got, ok)
		}
	}
	for _, word := range []string{"", "1,", "1,2,3", "1.2,3", "0x10", "1_0", "inf", "NaN", "1e999", "e"} {
		if got, ok := text.Number(word); ok {
			t.Errorf("%q is %v", word, got)
		}
	}
}

// BenchmarkJunk gives each kind of file the same size, so that the times and bytes can be compared.
func BenchmarkJunk(b *testing.B) {
	for _, unit := range []string{" x1 row1 1.5\n", "\n", "\r", "#\n", "\xe9\xe9\n", "a\x00\n\x00"} {
		file := bytes.Repeat([]byte(unit), 32<<20/len(unit))
		b.Run(fmt.Sprintf("%q", unit), func(b *testing.B) {
			b.ReportAllocs()
			b.SetBytes(int64(len(file)))
			for b.Loop() {
				lines, err := text.Lines(file, 1<<20)
				if err != nil {
					b.Fatal(err)
				}
				for range lines {
				}
			}
		})
	}
}
