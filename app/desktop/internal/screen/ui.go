package screen

import (
	"cmp"
	"image/color"
	"math"
	"slices"
	"strings"

	"github.com/nullstep-go/nullstep/app/internal/figure"
	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/raster"
)

// The layers, from the bottom. Only the top one that is open takes input.
const (
	baseLayer = iota
	dialogLayer
	promptLayer
	menuLayer
)

// ui is what the widgets share: the picture being drawn, the input, and who has the mouse and the keys.
type ui struct {
	figure.Theme
	picture figure.Picture
	zoom    float64

	mouse                        geom.Vec
	down, pressed, lifted, shift bool
	wheel                        float64
	// keys are those that no widget has taken yet.
	keys []string

	// held is the widget that the mouse went down on, and focus the one that gets the keys.
	held, focus string
	// touched is the widget that the mouse last went down on, from which Tab goes on.
	touched string
	// byKeyboard says that the focus was moved with Tab, and so is shown.
	byKeyboard bool
	// layer is being drawn. top is the highest of the last frame.
	layer, top int
	order      []string
	boxes      map[string]geom.Box
	editing    editing
	menu       *menu
}

func (u *ui) begin(in Input, wasDown bool, theme figure.Theme, zoom float64) {
	u.Theme, u.zoom, u.picture = theme, zoom, figure.Picture{Size: in.Size.Mul(1 / zoom), Items: u.picture.Items[:0]}
	u.mouse, u.down, u.pressed, u.lifted, u.shift = in.Mouse.Mul(1/zoom), in.Down, in.Down && !wasDown, wasDown && !in.Down, in.Shift
	u.wheel, u.keys = in.Wheel, slices.Clone(in.Keys)
	if u.pressed {
		u.focus, u.byKeyboard = "", false
	}
	for key, by := range map[string]int{"Tab": 1, "Shift+Tab": -1} {
		if n := len(u.order); u.take(key) && n > 0 {
			u.focus, u.byKeyboard = u.order[(max(slices.Index(u.order, cmp.Or(u.focus, u.touched)), min(-by, 0))+by+n)%n], true
		}
	}
	u.layer, u.order, u.boxes = baseLayer, nil, map[string]geom.Box{}
}

func (u *ui) end() {
	u.drawMenu()
	if box, ok := u.boxes[u.focus]; ok && u.byKeyboard {
		u.stroke(u.X, 2.5, rounded(box.Grow(2), 7))
	}
	if u.top = u.layer; !u.down {
		u.held = ""
	}
}

// Where returns the place of a widget in the last frame, in nominal pixels.
func (u *ui) Where(id string) (geom.Box, bool) {
	box, ok := u.boxes[id]
	return geom.Box{Min: box.Min.Mul(u.zoom), Max: box.Max.Mul(u.zoom)}, ok
}

// take reports whether a key was struck, and keeps it from other widgets.
func (u *ui) take(key string) bool {
	i := slices.Index(u.keys, key)
	if i >= 0 {
		u.keys = slices.Delete(u.keys, i, i+1)
	}
	return i >= 0
}

// takeArrow returns the way of an arrow key, on the screen.
func (u *ui) takeArrow() (way geom.Vec) {
	for key, direction := range map[string]geom.Vec{"ArrowLeft": {X: -1}, "ArrowRight": {X: 1}, "ArrowUp": {Y: -1}, "ArrowDown": {Y: 1}} {
		if u.take(key) {
			way = way.Add(direction)
		} else if u.take("Shift+" + key) {
			way = way.Add(direction.Mul(5))
		}
	}
	return way
}

// touch is what the viewer is doing to a widget.
type touch struct{ hovered, pressed, held, clicked, focused bool }

// sense registers a widget.
func (u *ui) sense(id string, box geom.Box) (t touch) {
	u.boxes[id] = box
	if u.layer != u.top {
		return t
	}
	u.order = append(u.order, id)
	t.hovered = box.Has(u.mouse) && (u.held == "" || u.held == id)
	if t.pressed = t.hovered && u.pressed; t.pressed {
		u.held, u.touched = id, id
	}
	t.held, t.focused = u.held == id && u.down, u.focus == id
	t.clicked = u.held == id && u.lifted && t.hovered
	return t
}

// activated is sense for what a click, Enter or Space sets off.
func (u *ui) activated(id string, box geom.Box) touch {
	t := u.sense(id, box)
	t.clicked = t.clicked || t.focused && (u.take("Enter") || u.take(" "))
	return t
}

func (u *ui) fill(c color.NRGBA, polygon []geom.Vec) {
	u.picture.Items = append(u.picture.Items, figure.Item{Color: c, Lines: [][]geom.Vec{polygon}})
}

func (u *ui) stroke(c color.NRGBA, width float64, lines ...[]geom.Vec) {
	u.picture.Items = append(u.picture.Items, figure.Item{Color: c, Width: width, Lines: lines})
}

func (u *ui) rule(b geom.Box) {
	u.fill(u.Rule, geom.Rect(b.Min.X, math.Round(b.Min.Y), b.Size().X, 1).Corners())
}

// card draws a rounded box with an edge.
func (u *ui) card(b geom.Box, radius float64, ground, edge color.NRGBA) {
	u.fill(edge, rounded(b, radius))
	u.fill(ground, rounded(b.Grow(-1), radius-1))
}

func rounded(b geom.Box, radius float64) (outline []geom.Vec) {
	for i, corner := range b.Grow(-radius).Corners() {
		for step := range 6 {
			outline = append(outline, corner.Add(geom.Polar(radius, (float64(i+2)+float64(step)/5)*math.Pi/2)))
		}
	}
	return append(outline, outline[0])
}

// The fonts.
var (
	body    = figure.Font{Size: 14.5}
	strong  = figure.Font{Size: 14.5, Bold: true}
	small   = figure.Font{Size: 12.8}
	heading = figure.Font{Size: 12, Bold: true}
	large   = figure.Font{Size: 18, Bold: true}
)

// write sets one line in a box, cut short if it does not fit.
func (u *ui) write(b geom.Box, anchor figure.Anchor, f figure.Font, c color.NRGBA, text string) {
	if runes := []rune(text); raster.Width(f, text) > b.Size().X+0.5 {
		runes = runes[:min(len(runes), 400)]
		for len(runes) > 0 && raster.Width(f, string(runes)+"…") > b.Size().X {
			runes = runes[:len(runes)-1]
		}
		text = string(runes) + "…"
	}
	if text != "" {
		u.picture.Items = append(u.picture.Items, figure.Item{Color: c, Text: text, Font: f, Anchor: anchor, At: geom.V(b.Min.X+float64(anchor)*b.Size().X, b.Center().Y)})
	}
}

func lineHeight(f figure.Font) float64 { return math.Round(1.35 * f.Size) }

// wrapped breaks text into at most so many lines. The last takes whatever is left.
func wrapped(text string, f figure.Font, width float64, most int) (lines []string) {
	for word := range strings.SplitSeq(strings.ReplaceAll(text, "\n", " "), " ") {
		if last := len(lines) - 1; last >= 0 && (len(lines) == most || raster.Width(f, lines[last]+" "+word) <= width) {
			if lines[last] += " " + word; len(lines[last]) > 1000 {
				break
			}
		} else if word != "" {
			lines = append(lines, word)
		}
	}
	return lines
}

// paragraph sets text at the top of an area, and takes the room for it.
func (u *ui) paragraph(a *area, f figure.Font, c color.NRGBA, text string) {
	for _, line := range wrapped(text, f, a.Size().X, max(int(a.Size().Y/lineHeight(f)), 1)) {
		u.write(a.top(lineHeight(f)).Box, figure.Left, f, c, line)
	}
}

// area is room that is handed out from its sides.
type area struct{ geom.Box }

func (a *area) top(height float64) *area {
	a.Min.Y += height
	return &area{geom.Rect(a.Min.X, a.Min.Y-height, a.Size().X, height)}
}

func (a *area) bottom(height float64) *area {
	a.Max.Y -= height
	return &area{geom.Rect(a.Min.X, a.Max.Y, a.Size().X, height)}
}

func (a *area) left(width float64) *area {
	a.Min.X += width
	return &area{geom.Rect(a.Min.X-width, a.Min.Y, width, a.Size().Y)}
}

func (a *area) right(width float64) *area {
	a.Max.X -= width
	return &area{geom.Rect(a.Max.X, a.Min.Y, width, a.Size().Y)}
}

func (a *area) inset(x, y float64) *area {
	return &area{geom.Box{Min: a.Min.Add(geom.V(x, y)), Max: a.Max.Sub(geom.V(x, y))}}
}
