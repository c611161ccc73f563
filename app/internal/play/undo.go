package play

import (
	"slices"

	"github.com/nullstep-go/nullstep/app/internal/run"
)

// maxUndo is how many edits can be undone.
const maxUndo = 100

type snapshot struct {
	world *World
	spec  run.Spec
	// badText is typed text with an error, which Undo brings back.
	badText string
}

func (s *State) snapshot() snapshot {
	return snapshot{s.World, s.Spec, unless(s.Editor.Error == "", s.Editor.draft)}
}

// remember notes the scene before an edit.
func (s *State) remember() {
	e := &s.Editor
	if s.World == nil || len(e.past) > 0 && e.past[len(e.past)-1].is(s) {
		return
	}
	e.past, e.future = append(slices.Clone(e.past[max(len(e.past)+1-maxUndo, 0):]), s.snapshot()), nil
}

func (shot snapshot) is(s *State) bool {
	return shot.world.Source == s.World.Source && packSpec(shot.spec) == packSpec(s.Spec) && shot.badText == s.snapshot().badText
}

// CanUndo reports that there is an edit to undo.
func (s *State) CanUndo() bool {
	return slices.ContainsFunc(s.Editor.past, func(shot snapshot) bool { return !shot.is(s) })
}

// CanRedo reports that there is an edit to redo.
func (s *State) CanRedo() bool { return len(s.Editor.future) > 0 }

// Undo returns to the scene before the last edit, or before the last one was opened.
func (s *State) Undo() {
	if s.CanUndo() {
		s.travel(&s.Editor.past, &s.Editor.future)
	}
}

// Redo takes back an Undo.
func (s *State) Redo() { s.travel(&s.Editor.future, &s.Editor.past) }

func (s *State) travel(from, to *[]snapshot) {
	for len(*from) > 0 {
		shot := (*from)[len(*from)-1]
		if *from = (*from)[:len(*from)-1]; !shot.is(s) {
			*to = append(*to, s.snapshot())
			if s.swapWorld(shot.world, shot.spec); shot.badText != "" {
				s.TypeText(shot.badText)
			}
			return
		}
	}
}
