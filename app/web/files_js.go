package web

import (
	"syscall/js"

	"github.com/nullstep-go/nullstep/app/internal/play"
)

// wireFiles opens a scene file that is chosen or dropped.
func (p *page) wireFiles() {
	picker := byID("file")
	p.actions["open"] = func() { picker.Call("click") }
	p.on(picker.Value, "change", func(js.Value) {
		p.openFirst(picker.Get("files"))
		picker.Set("value", "") // so that the same file can be chosen again
	})
	carriesFiles := func(event js.Value) bool {
		return event.Get("dataTransfer").Get("types").Call("includes", "Files").Bool()
	}
	p.on(document, "dragover", func(event js.Value) {
		if carriesFiles(event) {
			event.Call("preventDefault")
		}
	})
	p.on(document, "drop", func(event js.Value) {
		if carriesFiles(event) {
			event.Call("preventDefault")
			p.openFirst(event.Get("dataTransfer").Get("files"))
		}
	})
}

func (p *page) openFirst(files js.Value) {
	if files.Length() == 0 {
		return
	}
	file := files.Index(0)
	name := file.Get("name").String()
	// One byte past the limit is enough to be refused.
	settle(file.Call("slice", 0, play.MaxFileBytes+1).Call("arrayBuffer"), func(buffer js.Value, ok bool) {
		if ok {
			p.state.OpenFile(name, bytesFromJS(window.Get("Uint8Array").New(buffer)))
		} else {
			p.state.Notice = name + " cannot be read."
		}
		p.update()
	})
}

func download(name, mediaType string, data []byte) {
	downloadBlob(name, window.Get("Blob").New([]any{bytesToJS(data)}, map[string]any{"type": mediaType}))
}

func downloadBlob(name string, blob js.Value) {
	urls := window.Get("URL")
	link := document.Call("createElement", "a")
	link.Set("href", urls.Call("createObjectURL", blob))
	link.Set("download", name)
	link.Call("click")
	// Revoking at once would cancel the download in some browsers.
	window.Call("setTimeout", urls.Get("revokeObjectURL"), 60_000, link.Get("href"))
}
