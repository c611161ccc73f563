package play

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/run"
)

// Editor is the state of editing a scene.
type Editor struct {
	// Error is what is wrong with the typed text. The scene is then the last good one.
	Error string
	// draft is the text as typed. If it is good, it stands only until something else changes.
	draft        string
	past, future []snapshot
	// anchors are where each line was last held, by operator.
	anchors map[string]geom.Vec
}

// swapWorld changes the problem and keeps the playhead, the camera and the pins where it can.
func (s *State) swapWorld(w *World, spec run.Spec) {
	if w.Dim() != s.World.Dim() {
		s.Pins, s.Run = nil, &run.Run{Spec: spec}
		s.requests.dropOlder()
	}
	s.Pins = slices.Clone(s.Pins)
	for i := range s.Pins {
		s.Pins[i].Run = nil
	}
	s.World, s.Spec = w, spec
	s.DiscardText()
	s.changed()
	s.redraw()
}

// rewritten returns a World's Source, which has a key a line, with one key's value replaced.
func rewritten(source, key, value string) string {
	line := `  "` + key + `": `
	lines := slices.DeleteFunc(strings.Split(source, "\n"), func(old string) bool { return strings.HasPrefix(old, line) })
	// A scene file may have a comma after its last key.
	return strings.Join(slices.Concat(lines[:1], []string{line + value + ","}, lines[1:]), "\n")
}

// rewrite replaces the value of one of the scene's keys, unless that makes the scene invalid.
func (s *State) rewrite(key, value string) error {
	world, err := parseWorld([]byte(rewritten(rewritten(s.World.Source, key, value), "params", s.suggestedParams())))
	if err != nil {
		return err
	}
	// The gallery's sentence may no longer be true.
	if s.World.Gallery && key != "generate" {
		scene := *world.Scene
		scene.Name, scene.Title, scene.Description = "my-"+scene.Name, scene.Title+", edited", ""
		if world, err = NewWorld(&scene); err != nil {
			return err
		}
	}
	spec := s.Spec
	if world.Dim() != len(spec.Z0) {
		spec.Z0 = world.Scene.Z0
	}
	if misfit := world.offers(s.Method()); misfit != nil {
		spec.Method = run.Methods[0].Name
		s.Notice = fmt.Sprintf("The method is now %s, because %v.", run.Methods[0].Title, misfit)
	}
	s.keepingGuarantee(func() { s.swapWorld(world, spec) })
	return nil
}

// suggestedParams is what Reset returns to in an edited scene. γ is left to its bound, which edits move.
func (s *State) suggestedParams() string {
	p := s.World.suggested()
	return fmt.Sprintf(`{"sigma": %s, "theta": %s, "tau0": %s}`, Exact(p.Sigma), Exact(p.Theta), Exact(p.Tau0))
}

// change is rewrite for a single action, which can be undone and says why it is refused.
func (s *State) change(key, value string) {
	s.remember()
	s.Notice = ""
	if err := s.rewrite(key, value); err != nil {
		s.Notice = "That change is not possible: " + strings.TrimLeft(strings.TrimPrefix(err.Error(), "line "), "0123456789: ") + "."
		s.revision++
	}
}

// Sizes lists the dimensions on offer for a generated scene.
func (s *State) Sizes() []int {
	sizes := []int{10, 20, 40, 70, 100, 150, MaxDim}
	if i, found := slices.BinarySearch(sizes, s.World.Dim()); !found {
		sizes = slices.Concat(sizes[:i], []int{s.World.Dim()}, sizes[i:])
	}
	return sizes
}

// SetSize generates the scene again in n dimensions.
func (s *State) SetSize(n int) {
	_, recipe, _ := strings.Cut(s.World.Source, "\n"+`  "generate": `)
	recipe, _, _ = strings.Cut(recipe, "}")
	s.change("generate", strings.Replace(recipe, `"n": `+strconv.Itoa(s.World.Dim()), `"n": `+strconv.Itoa(n), 1)+"}")
}

// EditHint says how the scene can be edited.
func (s *State) EditHint() string {
	if s.World.Dim() == 2 {
		return "Drag the handles in the picture, edit the text, or drop a scene file."
	}
	return "Edit the text, or drop a scene file. Shapes can be dragged in two dimensions."
}
