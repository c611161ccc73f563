package screen

import (
	"image/color"
	"math"
	"slices"
	"strings"

	"github.com/nullstep-go/nullstep/app/internal/figure"
	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/lesson"
	"github.com/nullstep-go/nullstep/app/internal/play"
	"github.com/nullstep-go/nullstep/scenes"
)

// overlay dims the window and opens a titled box over it. It reports whether the viewer closed it.
func (s *Screen) overlay(layer int, title string, size geom.Vec) (inside *area, closed bool) {
	s.layer = layer
	window := geom.Box{Max: s.picture.Size}
	s.fill(color.NRGBA{R: 10, G: 12, B: 16, A: 140}, window.Grow(3).Corners())
	half := geom.V(math.Round(min(size.X, window.Max.X-24)/2), math.Round(min(size.Y, window.Max.Y-24)/2))
	middle := geom.V(math.Round(window.Center().X), math.Round(window.Center().Y))
	box := &area{geom.Box{Min: middle.Sub(half), Max: middle.Add(half)}}
	s.card(box.Box, 12, s.Panel, s.Rule)
	inside = box.inset(16, 12)
	head := inside.top(controlHeight)
	inside.top(8)
	closed = s.buttonRight(head, "close", look{icon: "close", quiet: true})
	s.write(head.Box, figure.Left, large, s.Ink, title)
	return inside, closed || s.top == layer && s.pressed && !box.Has(s.mouse)
}

func (s *Screen) drawDialog() {
	d, open := map[play.Dialog]struct {
		title string
		size  geom.Vec
		draw  func(*area)
	}{
		play.GalleryDialog:   {"Gallery", geom.V(1230, 830), s.drawGallery},
		play.LessonsDialog:   {"Lessons", geom.V(860, 300), s.drawLessons},
		play.BenchmarkDialog: {"The paper's benchmark", geom.V(1230, 2000), s.drawBenchmark},
		play.KeysDialog:      {"Keys", geom.V(860, 606), s.drawKeys},
	}[s.state.Dialog]
	if !open {
		return
	}
	inside, closed := s.overlay(dialogLayer, d.title, d.size)
	if d.draw(inside); closed {
		s.state.Dialog = ""
	}
}

// tile draws the i-th of a grid of cards, and returns its inside and whether it was clicked.
func (s *Screen) tile(grid *area, columns, count, i int, id string) (*area, bool) {
	size := geom.V(math.Floor(grid.Size().X/float64(columns)), math.Floor(grid.Size().Y/float64((count+columns-1)/columns)))
	box := geom.Rect(grid.Min.X+float64(i%columns)*size.X, grid.Min.Y+float64(i/columns)*size.Y, size.X, size.Y).Grow(-4)
	return &area{box}, s.button(id, box, look{})
}

type thumbnailKey struct {
	name string
	dark bool
}

var gallery = scenes.Gallery()

func (s *Screen) drawGallery(grid *area) {
	for i, scene := range gallery {
		box, clicked := s.tile(grid, 4, len(gallery), i, "scene-"+scene.Name)
		if clicked {
			s.state.OpenGallery(scene.Name)
			s.state.Dialog = ""
		}
		box = box.inset(10, 6)
		s.paragraph(box.bottom(3*16), figure.Font{Size: 11.5}, s.Soft, scene.Description)
		s.write(box.bottom(24).Box, figure.Left, strong, s.Ink, scene.Title)
		key, theme := thumbnailKey{scene.Name, s.state.IsDark(false)}, s.Theme
		picture, asked := s.thumbnails[key]
		if !asked {
			s.thumbnails[key] = figure.Picture{}
			s.jobs.start(func() func() {
				drawn := figure.GalleryThumbnail(key.name, theme)
				return func() { s.thumbnails[key] = drawn }
			})
		}
		shrink := min(box.Size().X/figure.ThumbnailSize.X, box.Size().Y/figure.ThumbnailSize.Y)
		s.picture.Place(picture.Scaled(shrink), box.Center().Sub(figure.ThumbnailSize.Mul(shrink/2)))
	}
}

func (s *Screen) drawLessons(grid *area) {
	for i, l := range lesson.All() {
		box, clicked := s.tile(grid, 3, len(lesson.All()), i, "lesson-"+l.ID)
		if clicked {
			s.state.OpenLesson(l, 0)
		}
		box = box.inset(10, 8)
		s.write(box.top(24).Box, figure.Left, strong, s.Ink, l.Title)
		s.paragraph(box, small, s.Soft, l.Summary)
	}
}

func (s *Screen) drawKeys(box *area) {
	s.paragraph(box.bottom(20), small, s.Soft, "The last three are a clicker's, in projector mode. Tab reaches every control and handle; the arrow keys then move it.")
	all := slices.Concat(play.Commands, []play.Command{
		{Label: "Copy the link", Keys: []string{"Ctrl+c"}}, {Label: "Open a copied link or scene", Keys: []string{"Ctrl+v"}},
	}, play.ClickerCommands)
	width := box.Size().X/2 - 20
	for i, commands := range slices.Collect(slices.Chunk(all, (len(all)+1)/2)) {
		column := []func(float64) *area{box.left, box.right}[i](width)
		for _, c := range commands {
			row := column.top(26)
			s.write(row.Box, figure.Left, body, s.Ink, c.Label)
			s.write(row.Box, figure.Right, strong, s.Soft, play.KeyName(strings.Join(c.Keys, "   ")))
		}
	}
}
