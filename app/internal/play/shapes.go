package play

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/outline"
	"github.com/nullstep-go/nullstep/scenes"
)

// shape collects the handles of one operator in the plane.
type shape struct {
	slot     Slot
	operator *scenes.Operator
	handles  []Handle
}

// shapeHandles lists the handles of the scene's geometry, while it is being edited.
func (s *State) shapeHandles() (handles []Handle) {
	if s.Panel != EditPanel || s.World.Dim() != 2 {
		return nil
	}
	for _, slot := range Slots {
		sh := &shape{slot: slot, operator: slot.in(s.World.Scene)}
		switch sh.operator.Type() {
		case "box":
			sh.addBox()
		case "hyperplane", "halfspace":
			sh.addLine(s)
		case "ball":
			sh.addBall()
		case "polygon":
			sh.addPolygon()
		default:
			sh.addBowl()
		}
		handles = append(handles, sh.handles...)
	}
	return handles
}

func vecOf(v []float64) geom.Vec { return geom.V(v[0], v[1]) }

// tidy drops the digits that only rounding put there.
func tidy(values ...float64) string {
	parts := make([]string, len(values))
	for i, x := range values {
		if parts[i] = Exact(RoundDigits(x, 7)); math.IsInf(x, 0) {
			parts[i] = "null"
		}
	}
	return strings.Join(parts, ", ")
}

// add makes a handle. keys writes the operator with the handle moved. A move that would make the
// scene invalid is not made, so the handle stops there.
func (sh *shape) add(label string, at geom.Vec, keys func(s *State, to geom.Vec) string) {
	slot, typeName := sh.slot, sh.operator.Type()
	sh.handles = append(sh.handles, Handle{
		ID: slot.Key + "-" + strconv.Itoa(len(sh.handles)), Label: label + " of " + slot.Symbol, At: at, Slot: slot.Key,
		Turns: label == "direction" || label == "rim" || strings.HasSuffix(label, "axis"),
		move: func(s *State, to geom.Vec) {
			_ = s.rewrite(slot.Key, fmt.Sprintf(`{"type": %q, %s}`, typeName, keys(s, to)))
		},
	})
}

func (sh *shape) addBox() {
	lower, upper := vecOf(sh.operator.Vector("lower")), vecOf(sh.operator.Vector("upper"))
	write := func(lower, upper geom.Vec) string {
		return fmt.Sprintf(`"lower": [%s], "upper": [%s]`, tidy(lower.X, lower.Y), tidy(upper.X, upper.Y))
	}
	if !math.IsInf(lower.Len(), 0) {
		sh.add("lower corner", lower, func(_ *State, to geom.Vec) string {
			return write(geom.V(min(to.X, upper.X), min(to.Y, upper.Y)), upper)
		})
	}
	if !math.IsInf(upper.Len(), 0) {
		sh.add("upper corner", upper, func(_ *State, to geom.Vec) string {
			return write(lower, geom.V(max(to.X, lower.X), max(to.Y, lower.Y)))
		})
	}
}

// addLine gives a line a point that carries it and a point that turns it.
func (sh *shape) addLine(s *State) {
	normal, key := vecOf(sh.operator.Vector("normal")), sh.slot.Key
	near, held := s.Editor.anchors[key]
	arm := max(vecOf(s.World.Scene.Z0).Len()/3, 1)
	if !held {
		near = vecOf(s.World.Scene.Z0)
	}
	anchor := near.Sub(normal.Mul((normal.Dot(near) - sh.operator.Number("offset")) / normal.Dot(normal)))
	write := func(s *State, normal, through geom.Vec) string {
		if s.Editor.anchors == nil {
			s.Editor.anchors = map[string]geom.Vec{}
		}
		s.Editor.anchors[key] = through
		return fmt.Sprintf(`"normal": [%s], "offset": %s`, tidy(normal.X, normal.Y), tidy(normal.Dot(through)))
	}
	sh.add("line", anchor, func(s *State, to geom.Vec) string { return write(s, normal, to) })
	sh.add("direction", anchor.Add(normal.Perp().Unit().Mul(arm)), func(s *State, to geom.Vec) string {
		turned := anchor.Sub(to).Perp().Unit()
		return write(s, geom.V(RoundDigits(turned.X, 3), RoundDigits(turned.Y, 3)), anchor)
	})
}

func (sh *shape) addBall() {
	center, radius := vecOf(sh.operator.Vector("center")), sh.operator.Number("radius")
	write := func(center geom.Vec, radius float64) string {
		return fmt.Sprintf(`"center": [%s], "radius": %s`, tidy(center.X, center.Y), tidy(radius))
	}
	sh.add("centre", center, func(_ *State, to geom.Vec) string { return write(to, radius) })
	sh.add("rim", center.Sub(geom.V(0, radius)), func(_ *State, to geom.Vec) string { return write(center, RoundDigits(to.Dist(center), 4)) })
}

func (sh *shape) addPolygon() {
	corners := sh.operator.Rows("vertices")
	for i, corner := range corners {
		sh.add("corner "+strconv.Itoa(i+1), vecOf(corner), func(_ *State, to geom.Vec) string {
			parts := make([]string, len(corners))
			for j, other := range corners {
				parts[j] = list(other...)
			}
			parts[i] = list(to.X, to.Y)
			return `"vertices": [` + strings.Join(parts, ", ") + "]"
		})
	}
}

// BowlRim is the contour on whose axes a quadratic's handles sit.
const BowlRim = 2

func (sh *shape) addBowl() {
	bowl, ok := outline.BowlOf(sh.operator)
	if !ok {
		return
	}
	// Q = uuᵀ/‖u‖⁴ + vvᵀ/‖v‖⁴ for the axes u and v.
	write := func(center, u, v geom.Vec) string {
		u, v = u.Mul(1/u.Dot(u)), v.Mul(1/v.Dot(v))
		a, b, c := RoundDigits(u.X*u.X+v.X*v.X, 5), RoundDigits(u.X*u.Y+v.X*v.Y, 5), RoundDigits(u.Y*u.Y+v.Y*v.Y, 5)
		return fmt.Sprintf(`"matrix": [[%s], [%s]], "offset": [%s]`, tidy(a, b), tidy(b, c), tidy(-a*center.X-b*center.Y, -b*center.X-c*center.Y))
	}
	sh.add("centre", bowl.Center, func(_ *State, to geom.Vec) string { return write(to, bowl.U, bowl.V) })
	for i, axes := range [][2]geom.Vec{{bowl.U, bowl.V}, {bowl.V, bowl.U}} {
		sh.add([]string{"long axis", "short axis"}[i], bowl.Center.Add(axes[0].Mul(BowlRim)), func(_ *State, to geom.Vec) string {
			// Too thin a bowl would lose its contours, and these handles with them.
			way, other := to.Sub(bowl.Center), axes[1].Len()
			return write(bowl.Center, way.Unit().Mul(geom.Clamp(way.Len()/BowlRim, other/30, other*30)), way.Perp().Unit().Mul(other))
		})
	}
}
