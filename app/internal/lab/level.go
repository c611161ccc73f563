package lab

import (
	"slices"

	"github.com/nullstep-go/nullstep/app/internal/geom"
)

// edge joins two samples of the grid, the lesser index first.
type edge [2]int

// levelLines traces where a frame's field takes a value, by marching squares, on a stage of some size.
func levelLines(field []float64, level float64, size geom.Vec) (lines [][]geom.Vec) {
	// The pieces are joined into whole lines, or dashes would start afresh in every cell.
	var crossed []edge
	joined := map[edge][]edge{}
	for i := 0; i+GridWidth < len(field); i++ {
		if i%GridWidth == GridWidth-1 {
			continue
		}
		below := i + GridWidth
		sides := slices.DeleteFunc([]edge{{i, i + 1}, {i + 1, below + 1}, {below, below + 1}, {i, below}}, func(e edge) bool {
			return field[e[0]] > level == (field[e[1]] > level)
		})
		for k, e := range sides {
			crossed, joined[e] = append(crossed, e), append(joined[e], sides[k^1])
		}
	}
	sample := func(i int) geom.Vec {
		return geom.V(size.X*float64(i%GridWidth)/(GridWidth-1), size.Y*float64(i/GridWidth)/(GridHeight-1))
	}
	follow := func(e edge) (line []geom.Vec) {
		for {
			line = append(line, sample(e[0]).Lerp(sample(e[1]), (level-field[e[0]])/(field[e[1]]-field[e[0]])))
			if len(joined[e]) == 0 {
				return line
			}
			next := joined[e][0]
			joined[e], joined[next] = joined[e][1:], slices.DeleteFunc(joined[next], func(back edge) bool { return back == e })
			e = next
		}
	}
	for _, e := range crossed {
		if len(joined[e]) > 0 {
			line := follow(e)
			slices.Reverse(line)
			lines = append(lines, append(line, follow(e)[1:]...))
		}
	}
	return lines
}
