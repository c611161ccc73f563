package play

import (
	"context"

	"github.com/nullstep-go/nullstep/app/internal/run"
	"github.com/nullstep-go/nullstep/solver"
)

// requests numbers what was asked of the solver, so that the newest answer wins.
type requests struct {
	wanted         bool
	sent, received int
}

// dropOlder disowns the answers still to come.
func (r *requests) dropOlder() { r.received = r.sent }

// Request returns the solve that the state is waiting for, once.
func (s *State) Request() (id int, request run.Request, ok bool) {
	if !s.requests.wanted {
		return 0, run.Request{}, false
	}
	s.requests.wanted = false
	s.requests.sent++
	request = run.Request{Scene: s.World.Source, Specs: []run.Spec{s.Spec}}
	for _, pin := range s.Pins {
		if pin.Run == nil {
			request.Specs = append(request.Specs, pin.Spec)
		}
	}
	return s.requests.sent, request, true
}

// Deliver takes the answer to a request. An answer that was overtaken is shown until a newer comes,
// so that the path keeps moving under a drag that is faster than the solver.
func (s *State) Deliver(id int, runs []*run.Run) {
	if id <= s.requests.received || len(runs) == 0 {
		return
	}
	s.requests.received = id
	if id == s.requests.sent {
		s.deliverPins(runs[1:])
	}
	fresh := runs[0]
	if fresh.Status == solver.Cancelled {
		if len(fresh.Steps) == 0 {
			return
		}
		fresh.Solution = s.Run.Solution
	}
	first, atEnd, cut := len(s.Run.Steps) == 0 && s.Run.Status == "", s.AtEnd(), s.cutFrom > 0
	if s.Run = fresh; atEnd && cut {
		s.At = s.cutFrom
	} else if atEnd && !first {
		s.At = s.End()
	}
	if s.cutFrom = 0; fresh.Status != solver.Cancelled && len(fresh.Steps) > 0 && s.At >= s.End() {
		if !first && (!atEnd || cut) {
			s.cutFrom = s.At
		}
		s.At = s.End()
	}
	s.redraw()
	if s.frameHome(); first {
		s.snapCameras()
	}
}

// Pending reports that the run on show is not yet the answer to the controls.
func (s *State) Pending() bool { return s.requests.wanted || s.requests.received < s.requests.sent }

// SolveNow answers the waiting request on the caller's own thread, where there is no frame to keep.
func (s *State) SolveNow() {
	if id, request, ok := s.Request(); ok {
		s.Deliver(id, new(run.Service).Answer(context.Background(), request, func() {}))
	}
}
