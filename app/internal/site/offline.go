package site

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"maps"
	"slices"
	"strings"

	"github.com/nullstep-go/nullstep/app/internal/figure"
	"github.com/nullstep-go/nullstep/app/internal/raster"
	"github.com/nullstep-go/nullstep/scenes"
)

// pictures draws the icons, and a thumbnail of a real run of each scene.
func pictures() Files {
	all := Files{"icon-192.png": icon(3), "icon-512.png": icon(8)}
	for _, scene := range scenes.Gallery() {
		all[scene.Name+".svg"] = figure.GalleryThumbnail(scene.Name, figure.Light).SVG(scene.Title)
	}
	return all
}

// icon has a palette, which makes it a quarter of the size.
func icon(ratio float64) []byte {
	picture := figure.Icon()
	var palette color.Palette
	for _, item := range picture.Items {
		for _, share := range []float64{0.25, 0.5, 0.75, 1} {
			palette = append(palette, figure.Mix(picture.Items[0].Color, item.Color, share))
		}
	}
	painted := raster.Paint(picture, ratio)
	small := image.NewPaletted(painted.Rect, palette)
	draw.Draw(small, small.Rect, painted, image.Point{}, draw.Src)
	return raster.PNG(small)
}

// addOffline adds the manifest and the service worker. Their names are fixed, and they lie beside
// the page because a service worker rules only its own folder.
func (f Files) addOffline(named Files) {
	f["app.webmanifest"] = fmt.Appendf(nil, `{"name": "Nullstep", "short_name": "Nullstep", "start_url": "./", "display": "standalone",
"background_color": %[1]q, "theme_color": %[1]q,
"icons": [{"src": %q, "sizes": "192x192", "type": "image/png"}, {"src": %q, "sizes": "512x512", "type": "image/png"}]}
`, figure.Hex(figure.Light.Panel), f.add("icon-192.png", named["icon-192.png"]), f.add("icon-512.png", named["icon-512.png"]))

	// The page is cached under a name of its content too, or an update under way could pair a new page
	// with old files. Hosts that redirect *.html would spoil the copy, hence the ending.
	page := f.add("page.txt", f[index])
	cached := slices.DeleteFunc(slices.Sorted(maps.Keys(f)), func(name string) bool { return name == index })
	f["offline.js"] = append(fmt.Appendf(nil, "\"use strict\";\nconst release = {page: %q, files: [\"%s\"]};\n", page, strings.Join(cached, `", "`)), named["offline.js"]...)
}
