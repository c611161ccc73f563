package figure

import (
	"fmt"
	"image/color"
	"strings"
	"unicode"
)

// FontFamily is the CSS font list of the page and of SVG figures.
const FontFamily = `system-ui, -apple-system, 'Segoe UI', Roboto, 'Liberation Sans', 'DejaVu Sans', sans-serif`

// BaselineDrop is how far below the middle of a text its baseline lies, as a share of its size.
const BaselineDrop = 0.35

// HaloWidth is that of the stroke around a text, as a share of its size.
const HaloWidth = 0.28

// Hex writes a colour for CSS, without its opacity.
func Hex(c color.NRGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

func (item *Item) appendPath(out []byte) []byte {
	for _, line := range item.Lines {
		separator := 'M'
		for _, p := range line {
			out = fmt.Appendf(out, "%c%.1f %.1f", separator, p.X, p.Y)
			separator = ' '
		}
	}
	return out
}

// SVG paints the picture as a file with a title.
func (p Picture) SVG(title string) []byte {
	out := fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]g" height="%[2]g" viewBox="0 0 %[1]g %[2]g" font-family="%s" stroke-linejoin="round" stroke-linecap="round">`+"\n<title>%s</title>\n",
		p.Size.X, p.Size.Y, FontFamily, escape(title))
	for _, item := range p.Items {
		switch {
		case item.Text != "":
			out = item.appendText(out)
		case item.Width > 0:
			out = append(item.appendPath(fmt.Appendf(out, `<path fill="none" %s stroke-width="%.3g" d="`, paint("stroke", item.Color), item.Width)), "\"/>\n"...)
		default:
			out = append(item.appendPath(fmt.Appendf(out, `<path %s d="`, paint("fill", item.Color))), "\"/>\n"...)
		}
	}
	return append(out, "</svg>\n"...)
}

func (item *Item) appendText(out []byte) []byte {
	weight := "normal"
	if item.Font.Bold {
		weight = "bold"
	}
	element := func(style string) {
		out = fmt.Appendf(out, `<text x="%.1f" y="%.1f" font-size="%.3g" font-weight="%s" text-anchor="%s" %s>%s</text>`+"\n",
			item.At.X, item.At.Y+BaselineDrop*item.Font.Size, item.Font.Size, weight, [...]string{"start", "middle", "end"}[int(2*item.Anchor)], style, escape(item.Text))
	}
	// A second element, since slide programs ignore paint-order.
	if item.Halo.A > 0 {
		element(fmt.Sprintf(`aria-hidden="true" fill="none" %s stroke-width="%.3g"`, paint("stroke", item.Halo), HaloWidth*item.Font.Size))
	}
	element(paint("fill", item.Color))
	return out
}

func paint(attribute string, c color.NRGBA) string {
	if c.A == 255 {
		return fmt.Sprintf(`%s="%s"`, attribute, Hex(c))
	}
	return fmt.Sprintf(`%[1]s="%[2]s" %[1]s-opacity="%.3[3]f"`, attribute, Hex(c), float64(c.A)/255)
}

// escape keeps text as text, and drops the characters that XML cannot hold. The html package would
// bring its table of entities into the wasm.
func escape(text string) string {
	var out strings.Builder
	for _, r := range text {
		switch {
		case r == '&':
			out.WriteString("&amp;")
		case r == '<':
			out.WriteString("&lt;")
		case r == '>':
			out.WriteString("&gt;")
		case unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF:
			out.WriteByte(' ')
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}
