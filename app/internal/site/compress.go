package site

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"fmt"
	"io"
	"maps"
	"path"

	"github.com/andybalholm/brotli"
)

const (
	// gzipLevel is one short of the highest, which takes longer and saves next to nothing.
	gzipLevel = 8
	// brotliLevel is as quick as gzip and an eighth smaller. Level 9 takes five times as long for 3%.
	brotliLevel = 5
	// brotliWindow is the logarithm of a window that holds a whole wasm file.
	brotliWindow = 24
)

// encoding is a way to compress a response.
type encoding struct {
	name, ending string
	pack         func([]byte) []byte
}

// encodings has the smallest first.
var encodings = []encoding{{"br", ".br", Brotli}, {"gzip", ".gz", Gzip}}

// Gzip compresses as the server does.
func Gzip(data []byte) []byte {
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, gzipLevel) // the level is valid
	pour(w, data)
	return packed.Bytes()
}

// Brotli compresses as the server does for a browser that takes it.
func Brotli(data []byte) []byte {
	var packed bytes.Buffer
	options := brotli.WriterOptions{Quality: brotliLevel, LGWin: brotliWindow}
	pour(brotli.NewWriterOptions(&packed, options), data)
	return packed.Bytes()
}

// pour writes to memory, which cannot fail.
func pour(w io.WriteCloser, data []byte) {
	_, _ = w.Write(data)
	_ = w.Close()
}

func compresses(name string) bool { return path.Ext(name) != ".png" }

// ForStaticHost returns the site with the files that stand in for what Handler does: a .br and a
// .gz beside each file, and each wasm as a script. A sandboxed frame may load a script from any
// host, but a wasm only from one that sends Access-Control-Allow-Origin.
func (f Files) ForStaticHost() Files {
	all := maps.Clone(f)
	for name, data := range f {
		if !compresses(name) {
			continue
		}
		for _, e := range encodings {
			all[name+e.ending] = e.pack(data)
		}
		if path.Ext(name) == ".wasm" {
			packed := base64.StdEncoding.EncodeToString(all[name+".gz"])
			all[name+".js"] = fmt.Appendf(nil, "document.currentScript.dataset.gzip = %q;\n", packed)
		}
	}
	return all
}
