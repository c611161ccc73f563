package typed

import "github.com/nullstep-go/nullstep/scenes/internal/convex"

// Builtin describes a function that a problem may call.
type Builtin struct {
	Name string
	// Usage shows a call, Meaning says what it is, and Rule how it curves and of which arguments.
	Usage, Meaning, Rule string
}

// Builtins lists them all, for a page of help.
func Builtins() []Builtin {
	all := make([]Builtin, len(convex.Functions))
	for i, f := range convex.Functions {
		all[i] = Builtin{f.Name, f.Usage, f.Meaning, f.Rule}
	}
	return all
}
