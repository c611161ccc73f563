package figure

import (
	"image/color"
	"math"
	"slices"

	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/outline"
	"github.com/nullstep-go/nullstep/app/internal/play"
	"github.com/nullstep-go/nullstep/scenes"
)

// multiples lists the whole k with low ≤ k·step ≤ high, or none if there are too many to draw.
func multiples(low, high, step float64) (ks []float64) {
	first, last := math.Ceil(low/step), math.Floor(high/step)
	for i := 0.0; i <= last-first && last-first < 200; i++ {
		ks = append(ks, first+i)
	}
	return ks
}

// drawGrid marks the coordinates along the edges, as long as they are short enough to read.
// After that a scale bar takes over.
func (p *plane) drawGrid() {
	if n := p.state.World.Dim(); n == 3 {
		p.drawAxes()
	} else if n > 3 {
		p.writeOver(p.Soft, p.font(12, false), Middle, geom.V(p.frame.Center().X, p.frame.Max.Y-12*p.Scale), "projected from "+play.Count(n, "dimension"))
	}
	if p.state.World.Dim() > 2 {
		p.drawScaleBar()
		return
	}
	world, step, font := p.view.World(), roundStep(80*p.Scale/p.view.Scale), p.font(11, false)
	origin := p.view.ToScreen(geom.Vec{})
	p.stroke(fade(p.Soft, 0.25), 1,
		segment(geom.V(p.frame.Min.X, origin.Y), geom.V(p.frame.Max.X, origin.Y)), segment(geom.V(origin.X, p.frame.Min.Y), geom.V(origin.X, p.frame.Max.Y)))
	if step < 0.01*max(world.Min.Len(), world.Max.Len(), p.state.Home.Longer()) {
		p.drawScaleBar()
		return
	}
	for _, k := range multiples(world.Min.X, world.Max.X, step) {
		if x := p.view.ToScreen(geom.V(k*step, 0)).X; x > p.frame.Min.X+30*p.Scale && x < p.frame.Max.X-30*p.Scale {
			p.write(p.Soft, font, Middle, geom.V(x, p.frame.Max.Y-10*p.Scale), play.Number(k*step))
		}
	}
	for _, k := range multiples(world.Min.Y, world.Max.Y, step) {
		if y := p.view.ToScreen(geom.V(0, k*step)).Y; y > p.frame.Min.Y+80*p.Scale && y < p.frame.Max.Y-26*p.Scale {
			p.write(p.Soft, font, Left, geom.V(p.frame.Min.X+5*p.Scale, y), play.Number(k*step))
		}
	}
	p.reserve(geom.Box{Min: geom.V(p.frame.Min.X, p.frame.Max.Y-18*p.Scale), Max: p.frame.Max})
	p.reserve(geom.Box{Min: p.frame.Min, Max: geom.V(p.frame.Min.X+28*p.Scale, p.frame.Max.Y)})
}

// drawAxes shows in a corner which way a scene in three dimensions is turned.
func (p *plane) drawAxes() {
	origin := geom.V(p.frame.Min.X+52*p.Scale, p.frame.Max.Y-110*p.Scale)
	for i, name := range []string{"z₁", "z₂", "z₃"} {
		axis := make([]float64, 3)
		axis[i] = 1
		direction := p.projection.Of(axis)
		direction.Y = -direction.Y
		tip := origin.Add(direction.Mul(28 * p.Scale))
		p.arrow(p.Soft, 1, origin, tip)
		p.write(p.Soft, p.font(12, false), Middle, tip.Add(direction.Unit().Mul(10*p.Scale)), name)
	}
	p.reserve(geom.Around(origin, 46*p.Scale))
}

func (p *plane) drawSets() {
	w := p.state.World
	p.drawSet(w.C, w.Scene.C, "C", p.X)
	p.drawSet(w.A, w.Scene.A, "A", p.Y)
}

func (p *plane) drawSet(set outline.Set, operator *scenes.Operator, letter string, c color.NRGBA) {
	var edges [][]geom.Vec
	opacity := 0.055
	// Faces add up, and orange over the contours' blue turns grey.
	if len(set.Faces) > 1 || letter == "A" && p.state.World.Bowl != nil && p.state.World.Problem.F1 == nil {
		opacity = 0.025
	}
	for _, face := range set.Faces {
		p.fill(fade(c, opacity), p.path(face))
	}
	for _, edge := range set.Edges {
		edges = append(edges, p.path(edge))
	}
	if set.Center != nil {
		edges = append(edges, p.circle(p.at(set.Center), set.Radius*p.view.Scale))
		p.fill(fade(c, opacity), edges[0])
	}
	width := 1.6
	if p.detail == overview || len(set.Faces) > 1 {
		width = 1
	}
	if level := p.levelSet(operator); level != nil {
		edges = append(edges, level)
		p.dash(fade(c, 0.75), width, 6, level)
	} else {
		p.stroke(fade(c, 0.75), width, edges...)
	}
	if p.detail == full {
		p.label(rankSet, c, p.font(14, false), letter+": "+set.Name, p.alongEdges(edges))
	}
}

// levelSet returns a norm's contour through the solution, which shows where it touches the bowl's.
func (p *plane) levelSet(o *scenes.Operator) []geom.Vec {
	solution := p.state.Run.Solution
	if len(solution) != 2 {
		return nil
	}
	switch o.Type() {
	case "l1":
		r := math.Abs(solution[0]) + math.Abs(solution[1])
		return p.path([][]float64{{r, 0}, {0, r}, {-r, 0}, {0, -r}, {r, 0}})
	case "l2":
		return p.circle(p.view.ToScreen(geom.Vec{}), math.Hypot(solution[0], solution[1])*p.view.Scale)
	}
	return nil
}

// alongEdges lists spots beside the visible parts of a set's outline.
func (p *plane) alongEdges(edges [][]geom.Vec) (spots []spot) {
	pieces := p.within(p.frame.Grow(-40 * p.Scale)).clipped(edges)
	for _, share := range [...]float64{0.15, 0.85, 0.35, 0.65, 0.5} {
		for _, piece := range pieces {
			place := share * float64(len(piece)-1)
			from, to := piece[int(place)], piece[int(place)+1]
			at, side := from.Lerp(to, place-math.Floor(place)), to.Sub(from).Perp().Unit()
			spots = append(spots, spot{at, side, 5 * p.Scale}, spot{at, side.Mul(-1), 5 * p.Scale})
		}
	}
	return spots
}

func (p *plane) drawForces() {
	w := p.state.World
	switch {
	case w.Dim() != 2:
	case w.Bowl != nil && w.Problem.F1 == nil:
		p.drawContours(*w.Bowl)
	case (w.Problem.F1 != nil || w.Problem.F2 != nil) && p.detail != overview:
		p.drawField()
	}
}

// ladder picks a power of two for the spacing of lines that should be about wanted apart. Every other
// line has the opacity returned, so that lines fade in and out as the zoom changes, and none jumps.
func ladder(wanted float64) (step, oddOpacity float64) {
	level := math.Log2(wanted)
	return math.Exp2(math.Floor(level)), geom.Ease(1 - (level - math.Floor(level)))
}

func (p *plane) drawContours(bowl outline.Bowl) {
	world, gap := p.view.World(), 44*p.Scale
	if p.detail == overview {
		gap = 22 * p.Scale
	}
	steepest := 1 / bowl.V.Len()
	step, oddOpacity := ladder(gap / p.view.Scale * steepest)
	// One contour runs through the solution.
	anchor := 0.0
	if solution := p.state.Run.Solution; solution != nil {
		anchor = bowl.Level(p.projection.Of(solution))
	}
	highest, lowest := 0.0, bowl.Level(world.Nearest(bowl.Center))
	for _, corner := range world.Corners() {
		highest, lowest = max(highest, bowl.Level(corner)), min(lowest, bowl.Level(corner))
	}
	floor := max(bowl.Level(world.Center())-steepest*world.Size().Len()/2, step/8)
	// Opaque tints, outermost first: many faint layers would round to mud.
	tone := func(r float64) float64 { return 0.15 * geom.Clamp((highest-r)/(highest-lowest), 0, 1.2) }
	under := p.Paper
	center, flip := p.view.ToScreen(bowl.Center), func(v geom.Vec) geom.Vec { return geom.V(v.X, -v.Y).Mul(p.view.Scale) }
	for _, k := range slices.Backward(multiples(floor-anchor, highest-anchor, step)) {
		r, strength := anchor+k*step, 1.0
		if math.Mod(k, 2) != 0 {
			strength = oddOpacity
		}
		contour := p.frame.Ellipse(center, flip(bowl.U.Mul(r)), flip(bowl.V.Mul(r)))
		// Each fill covers much of the picture, so one that would not show is left out.
		if tint := Mix(p.Paper, p.Field, tone(r+(1-strength)*step)); int(under.R)-int(tint.R) > 1 || int(tint.R)-int(under.R) > 1 {
			p.fill(tint, contour)
			under = tint
		}
		p.stroke(fade(p.Field, 0.25*strength), 1, contour)
	}
}

// drawField draws −(F₁ + F₂), the way the smooth part pushes.
func (p *plane) drawField() {
	problem, world := p.state.World.Problem, p.view.World()
	gap := 62 * p.Scale
	step, oddOpacity := ladder(gap / p.view.Scale)
	z, f := make([]float64, 2), make([]float64, 2)
	push := func(at geom.Vec) (sum geom.Vec) {
		z[0], z[1] = at.X, at.Y
		if problem.F1 != nil {
			problem.F1.Apply(f, z)
			sum = geom.V(-f[0], f[1])
		}
		if problem.F2 != nil {
			problem.F2.Apply(f, z)
			sum = sum.Add(geom.V(-f[0], f[1]))
		}
		return sum
	}
	strongest := 0.0
	for _, corner := range world.Corners() {
		strongest = max(strongest, push(corner).Len())
	}
	var even, odd [][]geom.Vec
	for _, i := range multiples(world.Min.X, world.Max.X, step) {
		for _, j := range multiples(world.Min.Y, world.Max.Y, step) {
			at := geom.V(i*step, j*step)
			force := push(at)
			half := force.Unit().Mul(0.24 * gap * math.Sqrt(force.Len()/strongest))
			if !(half.Len() > 2) {
				continue
			}
			tip, barb := p.view.ToScreen(at).Add(half), half.Unit().Mul(-min(5*p.Scale, half.Len()))
			arrow := []geom.Vec{tip.Sub(half.Mul(2)), tip, tip.Add(barb).Add(barb.Perp().Mul(0.55)), tip, tip.Add(barb).Sub(barb.Perp().Mul(0.55))}
			if math.Mod(i, 2) == 0 && math.Mod(j, 2) == 0 {
				even = append(even, arrow)
			} else {
				odd = append(odd, arrow)
			}
		}
	}
	p.stroke(fade(p.Field, 0.42), 1.1, even...)
	p.stroke(fade(p.Field, 0.42*oddOpacity), 1.1, odd...)
}
