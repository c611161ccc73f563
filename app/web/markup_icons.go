//go:build !js

package web

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// Icons are paths on a grid of 24.
const (
	playIcon         = "M8 5v14l11-7z"
	pauseIcon        = "M7 5h3v14H7zM14 5h3v14h-3z"
	startIcon        = "M6 5v14M18 6l-8 6 8 6z"
	endIcon          = "M18 5v14M6 6l8 6-8 6z"
	backIcon         = "M11 6l-6 6 6 6M18 6l-6 6 6 6"
	forwardIcon      = "M13 6l6 6-6 6M6 6l6 6-6 6"
	innerBackIcon    = "M14 8l-4 4 4 4"
	innerForwardIcon = "M10 8l4 4-4 4"
	plusIcon         = "M6 12h12M12 6v12"
	minusIcon        = "M6 12h12"
	closeIcon        = "M7 7l10 10M17 7L7 17"
	linkIcon         = "M9 15l6-6M11 6l1-1a5 5 0 0 1 7 7l-1 1M13 18l-1 1a5 5 0 0 1-7-7l1-1"
)

func icon(path string, more ...g.Node) g.Node {
	return h.SVG(g.Attr("viewBox", "0 0 24 24"), h.Aria("hidden", "true"), g.Group(more), g.El("path", g.Attr("d", path)))
}

func solidIcon(path string) g.Node { return icon(path, h.Class("solid")) }
