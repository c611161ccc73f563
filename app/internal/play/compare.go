package play

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nullstep-go/nullstep/app/internal/run"
	"github.com/nullstep-go/nullstep/solver"
)

// MaxPins is how many runs can be pinned. One more replaces the oldest.
const MaxPins = 3

// Pin is a run that is kept in view.
type Pin struct {
	Spec run.Spec
	// Run is nil until it is solved: after a link is opened, or the scene is edited.
	Run *run.Run
}

// PinName returns what the pictures and the table call a pin.
func PinName(i int) string { return "pin " + strconv.Itoa(i+1) }

// Pin keeps the current run, and opens the panel that compares.
func (s *State) Pin() {
	s.SetPanel(ComparePanel)
	if slices.ContainsFunc(s.Pins, func(p Pin) bool { return packSpec(p.Spec) == packSpec(s.Spec) }) {
		return
	}
	pin := Pin{s.Spec, s.Run}
	if s.Pending() {
		pin.Run = nil
		s.changed()
	}
	if len(s.Pins) == MaxPins {
		s.Notice = fmt.Sprintf("Up to %d runs can be pinned, so the oldest was let go: %s.", MaxPins, s.Describe(s.Pins[0].Spec))
	}
	s.Pins = append(slices.Clone(s.Pins[max(len(s.Pins)+1-MaxPins, 0):]), pin)
	s.redraw()
}

// Unpin drops a pinned run.
func (s *State) Unpin(i int) {
	if i < len(s.Pins) {
		s.Pins = slices.Delete(slices.Clone(s.Pins), i, i+1)
		s.redraw()
	}
}

func (s *State) deliverPins(runs []*run.Run) {
	for _, r := range runs {
		for i, pin := range s.Pins {
			if pin.Run == nil && r.Status != solver.Cancelled && packSpec(pin.Spec) == packSpec(r.Spec) {
				s.Pins[i].Run = r
			}
		}
	}
}

// CompareHint says how to compare, and why some methods cannot be chosen.
func (s *State) CompareHint() (hint string) {
	if len(s.Pins) == 0 {
		hint = "Pin a run, then change a parameter or the method."
	}
	for _, m := range s.MethodChoices() {
		hint = strings.TrimSpace(hint + " " + m.Misfit)
	}
	return hint
}

// CompareHeader heads the counts of a CompareRow.
var CompareHeader = []string{"steps", "null", "evaluations", "end"}

// CompareRow is a run in the table of counts.
type CompareRow struct {
	Name, Settings string
	Counts         []string
}

// Comparison lists the current run and then the pins.
func (s *State) Comparison() []CompareRow {
	row := func(name string, spec run.Spec, r *run.Run) CompareRow {
		counts := []string{unknown, unknown, unknown, unknown}
		if r != nil && len(r.Steps) > 0 {
			counts = []string{strconv.Itoa(r.Counts.Iterations), strconv.Itoa(r.Counts.Null), strconv.Itoa(r.Work()), strings.TrimPrefix(string(r.Status), "iteration_")}
		} else if r != nil && r.Reason != "" {
			return CompareRow{name, s.Describe(spec) + ": " + r.Reason, []string{"–", "–", "–", "no run"}}
		}
		return CompareRow{name, s.Describe(spec), counts}
	}
	rows := []CompareRow{row("now", s.Run.Spec, s.Run)}
	for i, pin := range s.Pins {
		rows = append(rows, row(PinName(i), pin.Spec, pin.Run))
	}
	return rows
}

// packSpec writes a spec for a link: METHOD:γ,σ,θ,τ₀,z₀…
func packSpec(spec run.Spec) string {
	return spec.Method + ":" + numbers(append([]float64{spec.Gamma, spec.Sigma, spec.Theta, spec.Tau0}, spec.Z0...)...)
}

func writePins(s *State) string {
	var packed []string
	for _, pin := range s.Pins {
		packed = append(packed, packSpec(pin.Spec))
	}
	return strings.Join(packed, "/")
}

func readPins(s *State, text string) error {
	packed := strings.Split(text, "/")
	if len(packed) > MaxPins {
		return fmt.Errorf("there are %d, and the limit is %d", len(packed), MaxPins)
	}
	s.Pins = nil
	for _, one := range packed {
		name, list, _ := strings.Cut(one, ":")
		if m, err := run.MethodNamed(name); err != nil || !m.Playable() {
			return fmt.Errorf("%.20q is not a method of the playground", name)
		}
		parts := strings.SplitN(list, ",", len(Params)+1)
		if len(parts) <= len(Params) {
			return fmt.Errorf("%.40q lacks parameters or a starting point", one)
		}
		z0, err := parseNumbers(parts[len(Params)], s.World.Dim())
		if err != nil {
			return err
		}
		spec := run.Spec{Method: name, Z0: z0, AllowLargeGamma: true}
		for i, p := range Params {
			value, err := p.Parse(parts[i])
			if err != nil {
				return err
			}
			spec = p.With(spec, value)
		}
		s.Pins = append(s.Pins, Pin{Spec: spec})
	}
	s.changed()
	return nil
}
