package run

import (
	"context"

	"github.com/nullstep-go/nullstep/scenes"
	"github.com/nullstep-go/nullstep/scenes/typed"
	"github.com/nullstep-go/nullstep/solver"
)

// Request asks for runs on one scene.
type Request struct {
	// Scene is the text of a scene file.
	Scene string
	Specs []Spec
}

// Service answers requests one at a time, and keeps the last scene ready for the next.
type Service struct {
	scene   string
	locator *Locator
	// typed is the scene's typed problem, if it has one, and answer its answer once that is known.
	typed  *typed.Problem
	answer Answer
}

// Problem returns the problem of a scene file.
func (s *Service) Problem(source string) (solver.Problem, error) {
	if s.locator == nil || source != s.scene {
		scene, err := scenes.Parse([]byte(source))
		if err != nil {
			return solver.Problem{}, err
		}
		problem, err := scene.Problem()
		if err != nil {
			return solver.Problem{}, err
		}
		s.Adopt(source, problem)
		if scene.Typed != nil {
			s.typed, s.locator.Method = scene.Typed, solver.Practical{}
		}
	}
	return s.locator.Problem, nil
}

// Adopt makes a problem the one that requests for a scene mean, until another scene is asked for.
func (s *Service) Adopt(source string, problem solver.Problem) {
	if s.locator == nil || source != s.scene {
		*s = Service{scene: source, locator: &Locator{Problem: problem}}
	}
}

// Answer returns a run for each spec. Runs that a cancellation cut short hold the steps they took.
func (s *Service) Answer(ctx context.Context, request Request, tick func()) Runs {
	problem, err := s.Problem(request.Scene)
	runs := make([]*Run, len(request.Specs))
	for i, spec := range request.Specs {
		if err != nil {
			runs[i] = &Run{Spec: spec, Reason: err.Error()}
			continue
		}
		runs[i] = Record(ctx, problem, spec, tick)
		s.locate(ctx, runs[i], tick)
	}
	return runs
}

// locate gives a run its limits and, for a typed problem, the answer.
func (s *Service) locate(ctx context.Context, r *Run, tick func()) {
	if s.typed == nil {
		s.locator.Locate(ctx, r, tick)
		return
	}
	if s.answer.Status == "" {
		s.answer = answerOf(ctx, s.typed, tick)
	}
	r.Answer = s.answer
	review(ctx, s.typed, r)
	if s.answer.Status != solver.Solved {
		return
	}
	// A run that did not end would find its limits no sooner, so the answer stands for them.
	if r.Status == solver.Solved {
		s.locator.Locate(ctx, r, tick)
	}
	if r.Solution == nil {
		r.Solution = s.typed.Lift(s.answer.X)
	}
}
