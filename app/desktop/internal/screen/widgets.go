package screen

import (
	"cmp"
	"math"

	"github.com/nullstep-go/nullstep/app/internal/figure"
	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/raster"
)

const controlHeight = 32

// look is how a button is drawn.
type look struct {
	label, icon         string
	lit, quiet, blocked bool
	// font is the body's unless set.
	font figure.Font
}

func (l look) width() float64 {
	width := 22 + raster.Width(body, l.label)
	if l.icon != "" {
		width += 14
	}
	if l.icon != "" && l.label != "" {
		width += 10
	}
	return math.Ceil(width)
}

func (u *ui) button(id string, box geom.Box, l look) bool {
	var t touch
	ground, edge, ink := u.Paper, u.Rule, u.Ink
	if l.blocked {
		ink = figure.Mix(u.Paper, u.Ink, 0.45)
	} else if t = u.activated(id, box); t.hovered {
		edge = u.Soft
	}
	if l.lit {
		ground, edge, ink = u.Ink, u.Ink, u.Paper
	}
	if !l.quiet || t.hovered || l.lit {
		u.card(box, 6, ground, edge)
	}
	inside := &area{box}
	if l.icon != "" {
		at := box.Center()
		if l.label != "" {
			at.X = box.Min.X + 19
			inside.left(24)
		}
		u.picture.Items = append(u.picture.Items, figure.Symbols[l.icon].Items(at, 19, ink)...)
	}
	u.write(inside.inset(4, 0).Box, figure.Middle, cmp.Or(l.font, body), ink, l.label)
	return t.clicked
}

// buttonLeft and buttonRight take a button's room from a side of a row.
func (u *ui) buttonLeft(row *area, id string, l look) bool {
	defer row.left(4)
	return u.button(id, row.left(l.width()).Box, l)
}

func (u *ui) buttonRight(row *area, id string, l look) bool {
	defer row.right(4)
	return u.button(id, row.right(l.width()).Box, l)
}

func (u *ui) checkbox(row *area, id, label string, f figure.Font, on *bool) {
	box := row.left(raster.Width(f, label) + 34)
	if u.activated(id, box.Box).clicked {
		*on = !*on
	}
	mark := geom.Around(geom.V(box.Min.X+8, box.Center().Y), 8)
	if u.card(mark, 3, u.Paper, u.Soft); *on {
		u.fill(u.Ink, rounded(mark, 3))
		u.picture.Items = append(u.picture.Items, figure.Symbols["check"].Items(mark.Center(), 17, u.Paper)...)
	}
	box.left(23)
	u.write(box.Box, figure.Left, f, u.Ink, label)
}

const thumbRadius = 9

// slider returns the position, from 0 to 1, that the viewer has moved it to. From bound on, if that is
// less than 1, its track is hatched.
func (u *ui) slider(id string, box geom.Box, position, bound float64, blocked bool) (moved float64, t touch) {
	track, y := (&area{box}).inset(thumbRadius, 0), box.Center().Y
	x := func(share float64) float64 { return track.Min.X + share*track.Size().X }
	u.fill(figure.Mix(u.Paper, u.Soft, 0.45), rounded(geom.Rect(box.Min.X, y-2, box.Size().X, 4), 2))
	if bound < 1 {
		u.fill(u.Paper, geom.Rect(x(bound), y-3, box.Max.X-x(bound)+1, 6).Corners())
		hatches := [][]geom.Vec{{geom.V(x(bound), y-8), geom.V(x(bound), y+8)}}
		for at := x(bound) + 3; at < box.Max.X-3; at += 6 {
			hatches = append(hatches, []geom.Vec{geom.V(at, y+2), geom.V(at+2.5, y-2)})
		}
		u.stroke(u.Warning, 1.8, hatches...)
	}
	moved, ink := position, u.Rule
	if !blocked {
		if ink, t = u.Ink, u.sense(id, box); t.held {
			moved = geom.Clamp((u.mouse.X-track.Min.X)/track.Size().X, 0, 1)
		} else if t.focused {
			way := u.takeArrow()
			moved = geom.Clamp(position+(way.X-way.Y)/100, 0, 1)
		}
	}
	thumb := geom.Around(geom.V(x(position), y), thumbRadius+1)
	u.card(thumb, thumbRadius+1, u.Paper, ink)
	u.fill(ink, rounded(thumb.Grow(-4), thumbRadius-3))
	return moved, t
}
