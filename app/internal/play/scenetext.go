package play

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/nullstep-go/nullstep/app/internal/run"
)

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
	if err != nil {
		s.Notice = fmt.Sprintf("%.80s cannot be opened: %v.", name, err)
		return
	}
	s.Open(world)
}
