package play

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/run"
)

// maxUndo is how many edits can be undone.
const maxUndo = 100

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

// SceneFile returns the scene as a file, with the parameters and the starting point as they are now.
func (s *State) SceneFile() string {
	scene, spec := *s.World.Scene, s.Spec
	p := &scene.Params
	scene.Z0, p.Gamma, p.Sigma, p.Theta, p.Tau0 = spec.Z0, spec.Gamma, spec.Sigma, spec.Theta, spec.Tau0
	p.Method, p.AllowLargeGamma = unless(spec.Method == run.Methods[0].Name, spec.Method), s.OverBound()
	text, _ := scene.MarshalJSON() // z₀ is finite
	return string(text)
}

// Saved returns what Save writes: the scene file or, so that it is not lost, typed text that has an error.
func (s *State) Saved() string {
	if s.Editor.Error == "" {
		return s.SceneFile()
	}
	s.Notice = "The text was saved as typed. It will not open until its error is put right."
	return s.Editor.draft
}

// Text returns what the text editor holds.
func (s *State) Text() string {
	if s.Editor.draft != "" || s.Editor.Error != "" {
		return s.Editor.draft
	}
	// An operator's keys get a line each, to fit a narrow editor.
	lines := strings.Split(s.SceneFile(), "\n")
	for i, line := range lines {
		if key, keys, found := strings.Cut(line, `": {`); found && strings.Count(key, `"`) == 1 {
			lines[i] = key + `": {` + strings.ReplaceAll(keys, `, "`, ",\n    \"")
		}
	}
	return strings.Join(lines, "\n")
}

// TypeText takes the text editor's text. If it is no good, it is kept, and so is the scene.
func (s *State) TypeText(text string) {
	world, err := parseWorld([]byte(text))
	if s.Editor.Error = ""; err != nil {
		s.Editor.Error = Sentence(err.Error())
		s.revision++
	} else {
		s.remember()
		s.swapWorld(world, world.suggested())
	}
	s.Editor.draft = text
}

// ErrorLine returns the line, from 1, that the editor's error names, or 0.
func (e Editor) ErrorLine() int {
	digits := strings.TrimPrefix(e.Error, "Line ")
	line, _ := strconv.Atoi(digits[:max(strings.IndexAny(digits, ",:"), 0)])
	return line
}

// DiscardText goes back from bad text to the last good scene.
func (s *State) DiscardText() {
	s.Editor.draft, s.Editor.Error = "", ""
	s.revision++
}

// OpenFile opens a scene file. If it is no good, a notice says why and the scene stays.
func (s *State) OpenFile(name string, data []byte) {
	world, err := parseWorld(data)
	if s.Notice = ""; err != nil {
		s.Notice = fmt.Sprintf("%.80s cannot be opened: %v.", name, err)
		return
	}
	s.Open(world)
}

// rewritten returns a World's Source, which has a key a line, with one key's value replaced.
func rewritten(source, key, value string) string {
	line := `  "` + key + `": `
	lines := slices.DeleteFunc(strings.Split(source, "\n"), func(old string) bool { return strings.HasPrefix(old, line) })
	// A scene file may have a comma after its last key.
	return strings.Join(slices.Insert(lines, 1, line+value+","), "\n")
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
		sizes = slices.Insert(sizes, i, s.World.Dim())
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
