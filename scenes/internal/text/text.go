// Package text reads text as people save it.
package text

import (
	"bytes"
	"encoding/binary"
	"unicode/utf16"
)

// ToUTF8 drops a byte-order mark and decodes UTF-16, as Windows editors and shells save text.
func ToUTF8(data []byte) []byte {
	if len(data) >= 2 {
		var order binary.ByteOrder
		switch {
		case data[0] == 0xFF && data[1] == 0xFE, data[0] != 0 && data[1] == 0:
			order = binary.LittleEndian
		case data[0] == 0xFE && data[1] == 0xFF, data[0] == 0 && data[1] != 0:
			order = binary.BigEndian
		}
		if order != nil {
			units := make([]uint16, len(data)/2)
			for i := range units {
				units[i] = order.Uint16(data[2*i:])
			}
			data = []byte(string(utf16.Decode(units)))
		}
	}
	return bytes.TrimPrefix(data, []byte("\uFEFF"))
}
