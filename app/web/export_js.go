package web

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/nullstep-go/nullstep/app/internal/figure"
	"github.com/nullstep-go/nullstep/app/internal/movie"
	"github.com/nullstep-go/nullstep/app/internal/play"
)

func (p *page) wireExport() {
	s := p.state
	sheet := func() figure.Picture { return figure.Sheet(s, figure.SlideSize, p.theme) }
	p.onClick("export-svg", func() { download(s.FileName(".svg"), "image/svg+xml", sheet().SVG(s.World.Title())) })
	p.onClick("export-csv", func() { download(s.FileName(".csv"), "text/csv", s.Run.CSV()) })
	p.onClick("export-png", func() {
		c := scratchCanvas()
		c.paintAt(sheet(), figure.SlideRatio)
		downloadCanvas(s.FileName(".png"), c.Value)
	})
	p.wireGIF()

	p.wireCopy("copy-command", "copy-command", s.CommandLine)
	p.wireCopy("copy-embed", "copy-embed", func() string {
		parts := slices.DeleteFunc(slices.Clone(play.EmbedParts), func(name string) bool { return !byID("embed-" + name).Get("checked").Bool() })
		return `<iframe src="` + strings.ReplaceAll(p.fullLink(s.EmbedLink(parts)), "&", "&amp;") + `" width="960" height="600" title="Nullstep"></iframe>`
	})
	p.views = append(p.views, p.inPanel(play.ExportPanel, p.whenChanged(func() {
		byID("command").setText(s.CommandLine())
		byID("command-hint").setFlag("hidden", s.World.Gallery)
	})))
}

// scratchCanvas returns a canvas that is not on the page, and is quick to read back.
func scratchCanvas() *canvas {
	e := wrap(document.Call("createElement", "canvas"))
	e.Call("getContext", "2d", map[string]any{"willReadFrequently": true})
	return newCanvas(e)
}

// wireGIF makes the animation a frame at a time, so that the page stays alive. A second click cancels.
func (p *page) wireGIF() {
	button, c := byID("export-gif"), scratchCanvas()
	usual := button.Get("textContent").String()
	var (
		gif      *movie.GIF
		name     string
		next     func() (figure.Picture, float64, bool)
		stop     func()
		stepping *timer
	)
	finish := func() {
		stepping.stop()
		stop()
		gif = nil
		button.setText(usual)
	}
	stepping = newTimer(func() {
		frame, done, ok := next()
		if !ok {
			download(name, "image/gif", gif.Bytes())
			finish()
			return
		}
		c.paintAt(frame, 1)
		gif.Add(bytesFromJS(c.context.Call("getImageData", 0, 0, frame.Size.X, frame.Size.Y).Get("data")))
		button.setText(fmt.Sprintf("Cancel (%.0f%%)", 100*min(done, 1)))
		stepping.set(0)
	})
	p.onClick("export-gif", func() {
		if gif != nil {
			finish()
			return
		}
		theme := p.theme.Scaled(1)
		gif, name = movie.NewGIF(theme), p.state.FileName(".gif")
		next, stop = iter.Pull2(figure.Animation(p.state, theme))
		stepping.set(0)
	})
}
