package site

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"net/http"
	"path"
	"strconv"
	"strings"
	"sync"
)

// The system's table of types is not used: on Windows it can call JavaScript plain text.
var contentTypes = map[string]string{
	".html": "text/html; charset=utf-8", ".css": "text/css; charset=utf-8", ".js": "text/javascript; charset=utf-8",
	".txt": "text/plain; charset=utf-8", ".wasm": "application/wasm", ".svg": "image/svg+xml", ".png": "image/png", ".webmanifest": "application/manifest+json",
}

// Gzip compresses as the server does.
func Gzip(data []byte) []byte {
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, 8) // 9 takes longer and saves next to nothing
	_, _ = w.Write(data)                    // writing to memory cannot fail
	_ = w.Close()
	return packed.Bytes()
}

// Handler serves the site's files from memory, and nothing else.
func (f Files) Handler() http.Handler {
	packed := map[string]func() []byte{}
	for name, data := range f {
		packed[name] = sync.OnceValue(func() []byte { return Gzip(data) })
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		name := cmp.Or(strings.TrimPrefix(r.URL.Path, "/"), index)
		data, found := f[name]
		header := w.Header()
		switch {
		case !found:
			http.NotFound(w, r)
			return
		case r.Method != http.MethodGet && r.Method != http.MethodHead:
			header.Set("Allow", "GET, HEAD")
			http.Error(w, "only GET and HEAD are served", http.StatusMethodNotAllowed)
			return
		case strings.HasPrefix(name, assets):
			header.Set("Cache-Control", "public, max-age=31536000, immutable")
		default:
			header.Set("Cache-Control", "no-cache")
		}
		header.Set("Content-Type", contentTypes[path.Ext(name)])
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Vary", "Accept-Encoding")
		if strings.Contains(r.Header.Get("Accept-Encoding"), "gzip") {
			header.Set("Content-Encoding", "gzip")
			data = packed[name]()
		}
		header.Set("Content-Length", strconv.Itoa(len(data)))
		_, _ = w.Write(data) // the visitor may have left
	})
}
