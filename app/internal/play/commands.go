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
	{"play", "Play or pause", []string{"Space", "k"}, (*State).TogglePlay},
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
	{"zoom-in", "Zoom in", []string{"+", "="}, func(s *State) { s.Zoom(s.Size.Mul(0.5), 1.6) }},
	{"zoom-out", "Zoom out", []string{"-"}, func(s *State) { s.Zoom(s.Size.Mul(0.5), 1/1.6) }},
	{"to-bound", "Set γ to its bound", []string{"b"}, (*State).GammaToBound},
	{"reset", "Reset the parameters", []string{"r"}, (*State).Reset},
}

// CommandByID returns the command with an ID, or the zero Command.
func CommandByID(id string) Command {
	return findCommand(func(c Command) bool { return c.ID == id })
}

// CommandByKey returns the command that a key stands for, or the zero Command.
func CommandByKey(key string) Command {
	return findCommand(func(c Command) bool { return slices.Contains(c.Keys, key) })
}

func findCommand(matches func(Command) bool) Command {
	if i := slices.IndexFunc(Commands, matches); i >= 0 {
		return Commands[i]
	}
	return Command{}
}

// KeyName writes a key as it is printed on a keyboard.
func KeyName(key string) string {
	return strings.NewReplacer("ArrowRight", "→", "ArrowLeft", "←", "ArrowUp", "↑", "ArrowDown", "↓").Replace(key)
}
