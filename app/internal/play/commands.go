package play

import (
	"slices"
	"strings"
)

// Command is something that a key or a button does, in the page and in the window alike.
type Command struct {
	ID, Label string
	// Keys are named as browsers name them, with "Shift+" or "Ctrl+" before.
	Keys []string
	// Do is nil where the front end must act.
	Do func(*State)
}

// Commands lists every command.
var Commands = []Command{
	{"play", "Play or pause", []string{"Space"}, (*State).TogglePlay},
	{"forward", "Next step", []string{"ArrowRight"}, (*State).StepForward},
	{"back", "Previous step", []string{"ArrowLeft"}, (*State).StepBack},
	{"inner-forward", "Next inner step", []string{"Shift+ArrowRight", "."}, (*State).InnerForward},
	{"inner-back", "Previous inner step", []string{"Shift+ArrowLeft", ","}, (*State).InnerBack},
	{"start", "Go to the start", []string{"Home"}, func(s *State) { s.Seek(0) }},
	{"end", "Go to the end", []string{"End"}, func(s *State) { s.Seek(s.End()) }},
	{"faster", "Faster", []string{"]"}, func(s *State) { s.ChangeSpeed(1) }},
	{"slower", "Slower", []string{"["}, func(s *State) { s.ChangeSpeed(-1) }},
	{"follow-z", "Follow z", []string{"z"}, func(s *State) { s.SetFollow(FollowZ) }},
	{"follow-x", "Follow x and y", []string{"x"}, func(s *State) { s.SetFollow(FollowX) }},
	{"follow-whole", "Show the whole scene", []string{"w"}, func(s *State) { s.SetFollow(FollowWhole) }},
	{"zoom-in", "Zoom in", []string{"+", "="}, func(s *State) { s.Zoom(s.PlaneSize().Mul(0.5), 1.6) }},
	{"zoom-out", "Zoom out", []string{"-"}, func(s *State) { s.Zoom(s.PlaneSize().Mul(0.5), 1/1.6) }},
	{"left", "Pan or turn left", []string{"h"}, func(s *State) { s.Shift(-1, 0) }},
	{"down", "Pan or turn down", []string{"j"}, func(s *State) { s.Shift(0, 1) }},
	{"up", "Pan or turn up", []string{"k"}, func(s *State) { s.Shift(0, -1) }},
	{"right", "Pan or turn right", []string{"l"}, func(s *State) { s.Shift(1, 0) }},
	{"to-bound", "Set γ to its bound", []string{"m"}, (*State).GammaToBound},
	{"reset", "Reset the parameters", []string{"r"}, (*State).Reset},
	{"pin", "Pin this run to compare", []string{"p"}, (*State).Pin},
	{"undo", "Undo an edit", []string{"Ctrl+z"}, (*State).Undo},
	{"redo", "Redo an edit", []string{"Ctrl+y", "Ctrl+Shift+z"}, (*State).Redo},
	{"open", "Open a scene file", []string{"Ctrl+o"}, nil},
	{"save", "Save the scene", []string{"Ctrl+s"}, nil},
	{"next-panel", "Next panel", []string{"n"}, (*State).NextPanel},
	{"gallery", "Gallery", []string{"g"}, func(s *State) { s.Dialog = GalleryDialog }},
	{"lessons", "Lessons", []string{"e"}, func(s *State) { s.Dialog = LessonsDialog }},
	{"benchmark", "Benchmark", []string{"u"}, func(s *State) { s.Dialog = BenchmarkDialog }},
	{"theme", "Light or dark", []string{"t"}, nil},
	{"projector", "Projector mode and full screen", []string{"f"}, func(s *State) { s.Projector = !s.Projector }},
	{"keys", "List the keys", []string{"?"}, func(s *State) { s.Dialog = KeysDialog }},
}

// ClickerCommands answer the keys that a presenter's clicker sends. They work in projector mode
// only, since elsewhere those keys scroll and reload.
var ClickerCommands = []Command{
	{"next-beat", "Next beat", []string{"PageDown"}, func(s *State) { s.StepBeat(1) }},
	{"previous-beat", "Previous beat", []string{"PageUp"}, func(s *State) { s.StepBeat(-1) }},
	{"clicker-play", "Play or pause", []string{"F5", "Shift+F5", "b"}, (*State).TogglePlay},
}

// CommandByID returns the command with an ID, or the zero Command.
func CommandByID(id string) Command {
	return findCommand(Commands, func(c Command) bool { return c.ID == id })
}

// CommandByKey returns the command that a key stands for, or the zero Command.
func (s *State) CommandByKey(key string) Command {
	offered := Commands
	if s.Projector {
		offered = slices.Concat(Commands, ClickerCommands)
	}
	return findCommand(offered, func(c Command) bool { return slices.Contains(c.Keys, key) })
}

func findCommand(among []Command, matches func(Command) bool) Command {
	if i := slices.IndexFunc(among, matches); i >= 0 {
		return among[i]
	}
	return Command{}
}

// KeyName writes keys as they are printed on a keyboard.
func KeyName(keys string) string {
	for name, sign := range map[string]string{"ArrowRight": "→", "ArrowLeft": "←", "ArrowUp": "↑", "ArrowDown": "↓"} {
		keys = strings.ReplaceAll(keys, name, sign)
	}
	return keys
}

// Chord names a key press as the commands do, given the key's name in a browser.
func Chord(key string, control, shift bool) string {
	if key == " " {
		key = "Space"
	}
	if len(key) == 1 {
		key = strings.ToLower(key)
	}
	// For a sign such as +, Shift is only how it is typed.
	if shift && (len(key) > 1 || control) {
		key = "Shift+" + key
	}
	if control {
		key = "Ctrl+" + key
	}
	return key
}
