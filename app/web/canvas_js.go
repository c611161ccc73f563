package web

import (
	"image/color"
	"math"
	"strconv"
	"syscall/js"

	"github.com/nullstep-go/nullstep/app/internal/figure"
	"github.com/nullstep-go/nullstep/app/internal/geom"
)

// canvas paints pictures. A whole path crosses into JavaScript as one string, since a call for each
// point would take most of a frame.
type canvas struct {
	*element
	context *element
	// size is in CSS pixels, as last measured.
	size   geom.Vec
	pixels [2]int
	path   []byte
}

var path2D = window.Get("Path2D")

func newCanvas(e *element) *canvas {
	return &canvas{element: e, context: wrap(e.Call("getContext", "2d"))}
}

func (c *canvas) measure() {
	c.size = geom.V(c.Get("clientWidth").Float(), c.Get("clientHeight").Float())
}

// pointOf returns where a pointer event lies on the canvas.
func (c *canvas) pointOf(event js.Value) geom.Vec {
	box := c.Call("getBoundingClientRect")
	return geom.V(event.Get("clientX").Float()-box.Get("left").Float(), event.Get("clientY").Float()-box.Get("top").Float())
}

func (c *canvas) set(property, value string) {
	if c.context.changes("context", property, value) {
		c.context.Set(property, value)
	}
}

func (c *canvas) paint(picture figure.Picture) {
	c.paintAt(picture, window.Get("devicePixelRatio").Float())
}

func (c *canvas) paintAt(picture figure.Picture, ratio float64) {
	if pixels := [2]int{int(math.Round(picture.Size.X * ratio)), int(math.Round(picture.Size.Y * ratio))}; pixels != c.pixels {
		// Resizing resets the context.
		c.pixels = pixels
		c.Set("width", pixels[0])
		c.Set("height", pixels[1])
		clear(c.context.written)
	}
	c.context.Call("setTransform", ratio, 0, 0, ratio, 0, 0)
	// Lets the browser drop what was drawn before.
	c.context.Call("clearRect", 0, 0, picture.Size.X+1, picture.Size.Y+1)
	c.set("lineJoin", "round")
	c.set("lineCap", "round")
	for i := range picture.Items {
		item := &picture.Items[i]
		if item.Text != "" {
			c.write(item)
			continue
		}
		c.path = item.AppendPath(c.path[:0])
		path := path2D.New(string(c.path))
		if item.Width > 0 {
			c.setStroke(item.Color, item.Width)
			c.context.Call("stroke", path)
		} else {
			c.set("fillStyle", cssColor(item.Color))
			c.context.Call("fill", path)
		}
	}
}

func (c *canvas) setStroke(ink color.NRGBA, width float64) {
	c.set("strokeStyle", cssColor(ink))
	c.set("lineWidth", tenths(width))
}

func (c *canvas) write(item *figure.Item) {
	font := tenths(item.Font.Size) + "px " + figure.FontFamily
	if item.Font.Bold {
		font = "bold " + font
	}
	c.set("font", font)
	c.set("textAlign", [...]string{"left", "center", "right"}[int(2*item.Anchor)])
	text, y := js.ValueOf(item.Text), item.At.Y+figure.BaselineDrop*item.Font.Size
	if item.Halo.A > 0 {
		c.setStroke(item.Halo, figure.HaloWidth*item.Font.Size)
		c.context.Call("strokeText", text, item.At.X, y)
	}
	c.set("fillStyle", cssColor(item.Color))
	c.context.Call("fillText", text, item.At.X, y)
}

func tenths(x float64) string { return strconv.FormatFloat(math.Round(10*x)/10, 'f', -1, 64) }

func cssColor(c color.NRGBA) string {
	const digits = "0123456789abcdef"
	return string([]byte{'#', digits[c.R>>4], digits[c.R&15], digits[c.G>>4], digits[c.G&15], digits[c.B>>4], digits[c.B&15], digits[c.A>>4], digits[c.A&15]})
}
