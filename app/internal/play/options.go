package play

import (
	"fmt"
	"slices"
	"strings"
)

// Panel is one of the panels under the sliders.
type Panel string

// The panels. Their values are in links.
const (
	StepPanel    Panel = "step"
	ComparePanel Panel = "compare"
	TheoryPanel  Panel = "theory"
	MapPanel     Panel = "map"
	EditPanel    Panel = "edit"
	ExportPanel  Panel = "export"
)

// Panels lists them in order.
var Panels = []Panel{StepPanel, ComparePanel, TheoryPanel, MapPanel, EditPanel, ExportPanel}

// Title returns the word on the panel's tab.
func (p Panel) Title() string { return strings.ToUpper(string(p[:1])) + string(p[1:]) }

// Dialog is a view that opens over the playground. The empty Dialog is none.
type Dialog string

// The dialogs. Their values are in links.
const (
	GalleryDialog   Dialog = "gallery"
	LessonsDialog   Dialog = "lessons"
	BenchmarkDialog Dialog = "benchmark"
	KeysDialog      Dialog = "keys"
)

// Dialogs lists them.
var Dialogs = []Dialog{GalleryDialog, LessonsDialog, BenchmarkDialog, KeysDialog}

// EmbedParts are what an embedded playground can show beside the plane.
var EmbedParts = []string{"caption", "transport", "timeline", "plot", "gamma", "sigma", "theta", "tau0", "test"}

// Options are the choices of what is shown. A front end may set them directly.
type Options struct {
	Panel  Panel
	Dialog Dialog
	// ByWork plots against evaluations, not steps.
	ByWork bool
	// Pointwise, Ergodic and NullBound draw a theorem's bound, on ε if OfEpsilon and else on ‖x − y‖.
	Pointwise, Ergodic, NullBound, OfEpsilon bool
	// Mean draws the trail of the ergodic averages.
	Mean bool
	// MapX and MapY are the keys of the parameter map's axes. MapNulls colours it by null steps, not work.
	MapX, MapY string
	MapNulls   bool
	// Theme is "light", "dark", or empty for the system's.
	Theme     string
	Projector bool
	// Embed lists some EmbedParts with commas between, or is "plane" for none. Empty is the full page.
	Embed string
}

var defaultOptions = Options{Panel: StepPanel, MapX: "gamma", MapY: "sigma"}

// ShowsBounds reports that some theorem is drawn.
func (o Options) ShowsBounds() bool { return o.Pointwise || o.Ergodic || o.NullBound }

// Shows reports whether one of EmbedParts is shown.
func (o Options) Shows(part string) bool {
	return o.Embed == "" || slices.Contains(strings.Split(o.Embed, ","), part)
}

// IsDark reports whether the dark theme applies. A projector's is always light.
func (o Options) IsDark(systemIsDark bool) bool {
	return !o.Projector && (o.Theme == "dark" || o.Theme == "" && systemIsDark)
}

// ToggleTheme changes from light to dark or back.
func (o *Options) ToggleTheme(systemIsDark bool) {
	if o.IsDark(systemIsDark) {
		o.Theme = "light"
	} else {
		o.Theme = "dark"
	}
}

// SetPanel opens a panel. The theory opens with two bounds drawn, so that there is something to see.
// They go when it closes, unless the viewer has changed the choice.
func (s *State) SetPanel(p Panel) {
	if s.lentBounds && p != TheoryPanel {
		if s.lentBounds = false; s.Pointwise && s.Ergodic && !s.NullBound {
			s.Pointwise, s.Ergodic = false, false
		}
	}
	if s.Panel = p; p == TheoryPanel && !s.ShowsBounds() {
		s.Pointwise, s.Ergodic, s.lentBounds = true, true, true
	}
	s.frameHome()
}

// NextPanel opens the next panel.
func (s *State) NextPanel() { s.SetPanel(Panels[(slices.Index(Panels, s.Panel)+1)%len(Panels)]) }

// Toggle is an option that is on or off. This table drives the checkboxes and the links.
type Toggle struct {
	Key, Label string
	In         func(*State) *bool
}

// Toggles lists them.
var Toggles = []Toggle{
	{"work", "Plot against evaluations", func(s *State) *bool { return &s.ByWork }},
	{"pointwise", "Pointwise bound", func(s *State) *bool { return &s.Pointwise }},
	{"ergodic", "Ergodic bound", func(s *State) *bool { return &s.Ergodic }},
	{"nullbound", "Null-step bound", func(s *State) *bool { return &s.NullBound }},
	{"epsilon", "Bound ε, not ‖x − y‖", func(s *State) *bool { return &s.OfEpsilon }},
	{"mean", "Trail of the averages", func(s *State) *bool { return &s.Mean }},
	{"mapnulls", "Count null steps, not evaluations", func(s *State) *bool { return &s.MapNulls }},
}

// ToggleNamed returns the toggle with a key from the table.
func ToggleNamed(key string) Toggle {
	return Toggles[slices.IndexFunc(Toggles, func(t Toggle) bool { return t.Key == key })]
}

func choiceKey[T ~string](key string, field func(*State) *T, usual T, choices ...T) linkKey {
	return linkKey{key,
		func(s *State) string { return unless(*field(s) == usual, string(*field(s))) },
		func(s *State, text string) error {
			if !slices.Contains(choices, T(text)) {
				return fmt.Errorf("%.20q must be one of %s", text, choices)
			}
			*field(s) = T(text)
			return nil
		}}
}

var optionKeys = func() []linkKey {
	keys := []linkKey{
		choiceKey("panel", func(s *State) *Panel { return &s.Panel }, StepPanel, Panels...),
		choiceKey("dialog", func(s *State) *Dialog { return &s.Dialog }, "", Dialogs...),
		choiceKey("theme", func(s *State) *string { return &s.Theme }, "", "light", "dark"),
		flagKey("projector", func(s *State) *bool { return &s.Projector }, false),
		{"map", func(s *State) string {
			return unless(s.MapX == defaultOptions.MapX && s.MapY == defaultOptions.MapY, s.MapX+","+s.MapY)
		}, func(s *State, text string) error {
			x, y, _ := strings.Cut(text, ",")
			if paramIndex(x) < 0 || paramIndex(y) < 0 || x == y {
				return fmt.Errorf("%.20q must be two of gamma, sigma, theta and tau0", text)
			}
			s.MapX, s.MapY = x, y
			return nil
		}},
		{"embed", func(s *State) string { return s.Embed }, func(s *State, text string) error {
			for part := range strings.SplitSeq(text, ",") {
				if part != "plane" && !slices.Contains(EmbedParts, part) {
					return fmt.Errorf("%.20q must be plane or one of %s", part, EmbedParts)
				}
			}
			s.Embed = text
			return nil
		}},
	}
	for _, t := range Toggles {
		keys = append(keys, flagKey(t.Key, t.In, false))
	}
	return keys
}()

func paramIndex(key string) int {
	return slices.IndexFunc(Params, func(p Param) bool { return p.Key == key })
}
