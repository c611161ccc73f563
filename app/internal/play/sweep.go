package play

import (
	"math/bits"
	"sort"

	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/run"
)

// MapSide is the number of cells along each side of the parameter map.
const MapSide = 40

// batchSize keeps a worker busy for some tens of milliseconds, so the map can give way to a slider.
const batchSize = 50

// sweep is the parameter map as far as it has been filled in.
type sweep struct {
	// subject is what the cells were solved for, and generation counts its changes.
	subject    sweepSubject
	generation int
	cells      []run.Summary
	// handed counts the batches given out, and filled the cells that are back.
	handed, filled int
}

type sweepSubject struct {
	world      *World
	x, y, spec string
}

// fillOrder lists the cells from a coarse grid to the finest, so the whole map shows early.
var fillOrder = func() []int {
	order := make([]int, MapSide*MapSide)
	for i := range order {
		order[i] = i
	}
	coarseness := func(cell int) int { return bits.TrailingZeros(uint(cell%MapSide | cell/MapSide | 8)) }
	sort.SliceStable(order, func(i, j int) bool { return coarseness(order[i]) > coarseness(order[j]) })
	return order
}()

// MapAxes returns the parameters along the map's width and height.
func (s *State) MapAxes() (x, y Param) { return Params[paramIndex(s.MapX)], Params[paramIndex(s.MapY)] }

// SetMapAxes chooses the axes. If they would be the same, the one that did not change gives way.
func (s *State) SetMapAxes(x, y string) {
	if x == y {
		x, y = s.MapY, s.MapX
	}
	s.MapX, s.MapY = x, y
}

// cellSpec returns the run of a cell, by column and row from the bottom.
func (s *State) cellSpec(column, row int) run.Spec {
	x, y := s.MapAxes()
	return y.With(x.With(s.Spec, x.ValueAt(s.World, (float64(column)+0.5)/MapSide)), y.ValueAt(s.World, (float64(row)+0.5)/MapSide))
}

// MapGeneration changes when the map starts again. Batches of an older one need not be finished.
func (s *State) MapGeneration() int {
	if s.Panel == MapPanel {
		if subject := (sweepSubject{s.World, s.MapX, s.MapY, packSpec(s.cellSpec(0, 0))}); subject != s.sweep.subject {
			s.sweep = sweep{subject: subject, generation: s.sweep.generation + 1, cells: make([]run.Summary, len(fillOrder))}
		}
	}
	return s.sweep.generation
}

// MapBatch hands out the next cells to solve, if the map is open and no slider needs the cores.
func (s *State) MapBatch() (id int, request run.SweepRequest, ok bool) {
	generation, first := s.MapGeneration(), s.sweep.handed*batchSize
	if s.Panel != MapPanel || first >= len(fillOrder) || s.Steering() || s.Pending() {
		return 0, request, false
	}
	s.sweep.handed++
	request = run.SweepRequest{Scene: s.World.Source, Base: s.Spec}
	for _, cell := range fillOrder[first : first+batchSize] {
		spec := s.cellSpec(cell%MapSide, cell/MapSide)
		request.Params = append(request.Params, [4]float64{spec.Gamma, spec.Sigma, spec.Theta, spec.Tau0})
	}
	return generation*len(fillOrder) + first, request, true
}

// DeliverMap takes the answer to a batch.
func (s *State) DeliverMap(id int, summaries []run.Summary) {
	if id/len(fillOrder) != s.MapGeneration() {
		return
	}
	for i, summary := range summaries {
		s.sweep.cells[fillOrder[id%len(fillOrder)+i]] = summary
		s.sweep.filled++
	}
}

// MapProgress returns the share of the cells that are solved.
func (s *State) MapProgress() float64 {
	s.MapGeneration()
	return float64(s.sweep.filled) / float64(len(fillOrder))
}

// MapStamp stands for the picture of the map. Not every batch changes it: painting takes time from solving.
func (s *State) MapStamp() Stamp {
	s.MapGeneration()
	return Stamp{s.revision*(len(fillOrder)+1) + (s.sweep.filled+4*batchSize-1)/(4*batchSize) + s.sweep.filled/len(fillOrder), s.Options}
}

// MapCell returns a cell's run or, until that is solved, the nearest from a coarser grid.
func (s *State) MapCell(column, row int) (summary run.Summary) {
	for mask := 0; mask < 8 && summary.Ending == "" && s.sweep.cells != nil; mask = 2*mask + 1 {
		summary = s.sweep.cells[row&^mask*MapSide+column&^mask]
	}
	return summary
}

// MapPlace returns the cell that the parameters are in.
func (s *State) MapPlace() (column, row int) {
	x, y := s.MapAxes()
	return cellAt(x.Position(s.World, x.In(s.Spec))), cellAt(y.Position(s.World, y.In(s.Spec)))
}

func cellAt(position float64) int { return int(geom.Clamp(position*MapSide, 0, MapSide-1)) }

// GoToCell sets the parameters to those of the cell at a point of the map, in shares of its sides.
func (s *State) GoToCell(at geom.Vec) {
	cell := s.cellSpec(cellAt(at.X), cellAt(at.Y))
	for _, p := range Params {
		if s.Method().Takes(p.Key) {
			s.Spec = p.With(s.Spec, p.In(cell))
		}
	}
	s.changed()
}

// StepOnMap goes to a neighbouring cell.
func (s *State) StepOnMap(by geom.Vec) {
	column, row := s.MapPlace()
	s.GoToCell(geom.V(float64(column)+0.5, float64(row)+0.5).Add(by).Mul(1.0 / MapSide))
}

// MapWords says what the map holds for the cell that the parameters are in.
func (s *State) MapWords() string {
	x, y := s.MapAxes()
	for _, p := range []Param{x, y} {
		if !s.Method().Takes(p.Key) {
			return s.cellWords() + " " + s.Method().Title + " has no " + p.Symbol + "."
		}
	}
	return s.cellWords()
}

func (s *State) cellWords() string {
	if s.MapProgress() < 1 {
		return "Solving " + Count(len(fillOrder), "run") + "…"
	}
	switch cell := s.MapCell(s.MapPlace()); cell.Ending {
	case run.Reached:
		return "Here: " + Count(cell.Work, "evaluation") + " and " + Count(cell.Null, "null step") + " to a residual of " + Number(run.SweepTol) + "."
	case run.TooSlow:
		return "Here: over " + Count(run.SweepWork, "evaluation") + " to a residual of " + Number(run.SweepTol) + "."
	}
	return "Here the run fails."
}
