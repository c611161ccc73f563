package panel

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nullstep-go/nullstep/app/internal/play"
	"github.com/nullstep-go/nullstep/app/internal/play/editor"
	"github.com/nullstep-go/nullstep/app/internal/play/world"
	"github.com/nullstep-go/nullstep/app/internal/tone"
	"github.com/nullstep-go/nullstep/app/internal/wording"
	"github.com/nullstep-go/nullstep/scenes/typed"
	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/composite"
)

const (
	// mostTermsShown keeps a long formula from taking the picture's room.
	mostTermsShown = 24
	// mostWarningsShown does the same for the warnings.
	mostWarningsShown = 3
	// A term is typeset if it is no longer than fits a line over the picture, or one beside its buttons.
	// A longer one is shown as text, which can wrap.
	longestInHead, longestInRow = 60, 24
)

// typedHead sets the formula over the picture, each term in its operator's colour, with the answer.
func (p *Playground) typedHead() Control {
	s := p.state
	problem := s.World.Scene.Typed
	var line []Control
	for i, t := range problem.Terms[:min(len(problem.Terms), mostTermsShown)] {
		opens := i == 0 || problem.Terms[i-1].Role != t.Role
		if opens {
			line = append(line, Text{Text: keyword(problem, t.Role), Style: Strong, Tight: true})
		}
		term := p.termText(i, longestInHead)
		followed := i+1 < len(problem.Terms) && problem.Terms[i+1].Role == t.Role
		switch {
		case t.Role == typed.Constraint && followed:
			term.Text += ","
		case t.Role == typed.Constraint, opens:
		case strings.HasPrefix(t.TeX, "−"):
			term.Text = "−\u00a0" + strings.TrimSpace(strings.Replace(term.Text, "−", "", 1))
		default:
			term.Text = "+\u00a0" + term.Text
		}
		line = append(line, term)
	}
	more := len(problem.Terms) - mostTermsShown
	if more > 0 {
		line = append(line, Text{Text: fmt.Sprintf("and %d more", more), Style: Hint, Tight: true})
	}

	words, solved := s.AnswerWords()
	answer := Text{ID: "answer", Text: words, Live: !s.Playback.Steering()}
	if !solved {
		answer.Tone = tone.Warning
	}
	return Group{ID: "caption", Layout: Stack, Controls: []Control{
		Group{ID: "formula", Label: "The problem", Layout: Flow, Controls: line},
		warnings(problem),
		Across(append([]Control{answer}, operatorKey(problem)...)...),
	}}
}

// warnings stand between the formula and its answer, where nobody can read the one without them.
func warnings(problem *typed.Problem) Control {
	box := Group{ID: "warnings", Label: "How the text was read", Layout: Stack, Frame: Alert}
	for i, warning := range problem.Warnings[:min(len(problem.Warnings), mostWarningsShown)] {
		// A warning may begin with a name, whose case matters.
		text := "Check: " + warning + "."
		if more := len(problem.Warnings) - mostWarningsShown; i == mostWarningsShown-1 && more > 0 {
			text += fmt.Sprintf(" The Edit panel has %d more.", more)
		}
		box.Controls = append(box.Controls, Text{ID: fmt.Sprint("warning-", i), Text: text, Live: true})
	}
	return If(box.Controls != nil, box)
}

func keyword(problem *typed.Problem, role typed.Role) string {
	switch {
	case role == typed.Field:
		return "field"
	case role == typed.Constraint:
		return "subject to"
	case problem.Maximize:
		return "maximize"
	}
	return "minimize"
}

func (p *Playground) termText(i, longest int) Text {
	w := p.state.World
	t := w.Scene.Typed.Terms[i]
	text := Text{Text: "$" + t.TeX + "$", Math: true, Tight: true, Tone: world.OperatorOf(t.Place).Tone}
	if t.End-t.Start > longest {
		text.Text, text.Math = w.TermText(i, longestInHead), false
	}
	return text
}

// operatorKey names the colours that are in use.
func operatorKey(problem *typed.Problem) (key []Control) {
	for _, o := range world.Operators {
		label := "● " + o.Symbol
		if problem.Link == o.Place {
			label += ": copies agree (lifted)"
		} else if !slices.ContainsFunc(problem.Terms, func(t typed.Term) bool { return t.Place == o.Place }) {
			continue
		}
		key = append(key, Text{Text: label, Style: Hint, Tone: o.Tone, Tight: true})
	}
	return key
}

// isTyping reports that an editor is open, whose text needs all the room that can be spared.
func (p *Playground) isTyping() bool { return p.state.Panel == play.EditPanel && p.state.Embed == "" }

// problemCard is where a problem is typed. It stands above the parameters, to have room.
func (p *Playground) problemCard() Control {
	s := p.state
	if !p.isTyping() || s.World.Scene.Typed == nil {
		return nil
	}
	source := p.sourceArea()
	source.Label, source.Prose = "The problem, as a formula", true
	advice := "The picture follows as you type."
	if s.World.Shown() <= 2 {
		advice = "Type, or drag the handles in the picture."
	}
	help := Button{ID: "syntax", Label: "What can I write?", Do: func() { s.Dialog = play.SyntaxDialog }}
	return Group{ID: "problem", Label: "Problem", Layout: Column, Frame: Card, Controls: []Control{
		Across(p.exampleMenu(), help), source, p.faultRow(source, advice),
	}}
}

func (p *Playground) exampleMenu() Menu {
	s := p.state
	menu := Menu{ID: "example", Label: "Examples", Bare: true, Wide: true}
	menu.Options = []Option{{Label: "Examples…", Disabled: true}}
	for i, example := range editor.Examples {
		menu.Options = append(menu.Options, Option{Value: strconv.Itoa(i), Label: example.Title})
		if example.Text == s.World.Scene.Typed.Text {
			menu.Chosen = strconv.Itoa(i)
		}
	}
	menu.Pick = func(value string) {
		i, _ := strconv.Atoi(value) // it is one of the options
		s.OpenExample(editor.Examples[i])
	}
	return menu
}

// splitPanel lets each term be moved to another operator, and says what that costs.
func (p *Playground) splitPanel() []Control {
	s := p.state
	problem := s.World.Scene.Typed
	// The cost tells how the run ends, which a lesson may be asking.
	rows := []Control{If(!s.Course.Veiled(), hint("split-cost", s.Editor.Cost()))}
	for i, t := range problem.Terms[:min(len(problem.Terms), mostTermsShown)] {
		if t.Place == "" {
			continue
		}
		term := p.termText(i, longestInRow)
		term.Tight = false
		rows = append(rows, Across(term, p.placeButtons(i)))
	}
	flagged := mostWarningsShown
	if s.Course.Lesson != nil {
		flagged = 0 // its page stands where they would
	}
	notes := splitNotes(s.World, flagged)
	if notes != "" {
		rows = append(rows, hint("split-notes", notes))
	}
	return append(rows, p.fileButtons())
}

func (p *Playground) placeButtons(term int) Group {
	s := p.state
	t, name := s.World.Scene.Typed.Terms[term], s.World.TermText(term, 40)
	buttons := Group{Label: "The operator of " + name, Layout: Joined}
	for _, o := range world.Operators {
		b := Button{
			ID: fmt.Sprintf("place-%d-%s", term, o.Place), Label: o.Symbol, Pressed: PressedIf(t.Place == o.Place),
			Tip: "Move " + name + " to " + o.Symbol,
		}
		b.Do = func() { s.Edit(func(ed *editor.Editor) { ed.MoveTerm(term, o.Place) }) }
		switch {
		case !t.Smooth && (o.Place == composite.F1 || o.Place == composite.F2):
			b.Disabled, b.Tip = true, "It has no Lipschitz gradient, so it needs a resolvent"
		case t.Role == typed.Field && o.Place == composite.F2:
			b.Disabled, b.Tip = true, "A field is not known to be cocoercive"
		case t.Place == o.Place:
			b.Do, b.Tip = func() {}, name+" is in "+o.Symbol
		}
		buttons.Controls = append(buttons.Controls, b)
	}
	return buttons
}

// splitNotes includes the warnings after those that are flagged over the picture.
func splitNotes(w *world.World, flagged int) string {
	problem := w.Scene.Typed
	notes := slices.Clone(problem.Notes[len(problem.Warnings):])
	for _, warning := range problem.Warnings[min(len(problem.Warnings), flagged):] {
		notes = append(notes, "check: "+warning)
	}
	if w.Shown() < w.Dim() {
		notes = append(notes, "the picture shows your own variables")
	}
	_, unknownL := w.Problem.F1.(solver.FieldFunc)
	_, unknownEta := w.Problem.F2.(solver.GradientFunc)
	if unknownL || unknownEta {
		notes = append(notes, "there is no Lipschitz constant to compute, so steps are found by backtracking")
	}
	for i, note := range notes {
		notes[i] = wording.Sentence(note)
	}
	return strings.Join(notes, " ")
}
