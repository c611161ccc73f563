package play

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/nullstep-go/nullstep/app/internal/run"
)

// FileName returns a name for a file of this scene that is safe in any folder and any shell.
func (s *State) FileName(ending string) string {
	name := strings.Trim(strings.Map(func(r rune) rune {
		if r >= 'a' && r <= 'z' || r >= '0' && r <= '9' {
			return r
		}
		return '-'
	}, strings.ToLower(s.World.Scene.Name)), "-")
	return cmp.Or(name[:min(len(name), 60)], "scene") + ending
}

// SceneEnding ends the name of a scene file.
const SceneEnding = ".scene.json"

// CommandLine returns the command that repeats the run. For an edited scene it names the saved file.
func (s *State) CommandLine() string {
	line := "nullstep solve " + s.FileName(SceneEnding)
	if s.World.Gallery {
		line = "nullstep solve " + s.World.Scene.Name
	}
	line += " --method " + s.Spec.Method
	for _, p := range Params {
		if s.Method().Takes(p.Key) {
			line += " --" + p.Key + " " + Exact(p.In(s.Spec))
		}
	}
	if s.World.Gallery && !slices.Equal(s.Spec.Z0, s.World.Scene.Z0) {
		line += " --z0=" + numbers(s.Spec.Z0...)
	}
	if s.OverBound() {
		line += " --allow-large-gamma"
	}
	return fmt.Sprintf("%s --tol %s --max-iter %d", line, Exact(run.Tol), run.MaxSteps)
}

// EmbedLink returns the link of this state as an embedded playground with some EmbedParts.
func (s *State) EmbedLink(parts []string) string {
	embedded := *s
	embedded.Panel, embedded.Projector, embedded.Lesson = StepPanel, false, LessonPlace{}
	embedded.Embed = cmp.Or(strings.Join(parts, ","), "plane")
	return embedded.Link()
}

// FullLink returns the link of this state as a whole page.
func (s *State) FullLink() string {
	full := *s
	full.Embed = ""
	return full.Link()
}

// Detached returns a copy that can be played and framed, on any goroutine, without touching this state.
func (s *State) Detached() *State {
	c := &State{World: s.World, Spec: s.Spec, Run: s.Run, Pins: slices.Clone(s.Pins), Playhead: s.Playhead, Cameras: s.Cameras, Options: s.Options, Size: s.Size}
	c.Panel = StepPanel
	return c
}
