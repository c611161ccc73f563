package world

import (
	"encoding/base64"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/nullstep-go/nullstep/app/internal/link"
	"github.com/nullstep-go/nullstep/app/internal/run"
	"github.com/nullstep-go/nullstep/app/internal/wording"
)

// SceneKeys hold the scene, by name or whole. Reading one calls open.
func (e *Experiment) SceneKeys(open func(*World)) []link.Key {
	opening := func(find func(string) (*World, error)) func(string) error {
		return func(text string) error {
			w, err := find(text)
			if err == nil {
				open(w)
			}
			return err
		}
	}
	name := func() string { return link.Unless(!e.World.Gallery, e.World.Scene.Name) }
	data := func() string { return link.Unless(e.World.Gallery, e.World.packed()) }
	return []link.Key{
		{Name: "scene", Write: name, Read: opening(FromGallery)},
		{Name: "data", Write: data, Read: opening(unpackWorld)},
	}
}

func unpackWorld(text string) (*World, error) {
	source, err := base64.RawURLEncoding.DecodeString(text)
	if err != nil {
		return nil, errors.New("the scene has been damaged or cut short")
	}
	return Parse(source)
}

// SpecKeys hold the method, its parameters and the starting point.
func (e *Experiment) SpecKeys() []link.Key {
	keys := []link.Key{{Name: "method", Write: e.writeMethod, Read: e.SetMethod}}
	for _, p := range run.AllParams() {
		keys = append(keys, link.Key{
			Name:  p.Key,
			Write: func() string { return e.writeParam(p.Key) },
			Read:  func(text string) error { return e.readParam(p.Key, text) },
		})
	}
	return append(keys, link.Key{Name: "z0", Write: e.writeStart, Read: e.readStart})
}

func (e *Experiment) writeMethod() string {
	usual := e.Spec.Method == run.Methods[0].Name && e.World.Scene.Params.Method == ""
	return link.Unless(usual, e.Spec.Method)
}

func (e *Experiment) writeParam(key string) string {
	method := e.Method()
	for _, p := range slices.Concat(method.Params, run.SceneParams) {
		if p.Key == key {
			return wording.Exact(p.In(e.Spec))
		}
	}
	return ""
}

func (e *Experiment) readParam(key, text string) error {
	p, _ := e.Method().Param(key)
	value, err := p.Parse(text)
	if err == nil {
		e.Set(p, value)
	}
	return err
}

func (e *Experiment) writeStart() string {
	longAndUsual := e.World.Dim() > 3 && slices.Equal(e.Spec.Z0, e.World.Scene.Z0)
	return link.Unless(longAndUsual, link.Numbers(e.Spec.Z0...))
}

func (e *Experiment) readStart(text string) error {
	z0, err := e.World.parseStart(text)
	if err == nil {
		e.SetStart(z0)
	}
	return err
}

// parseStart reads a starting point. That of a typed problem may be from a release which split the
// problem otherwise, with other helpers and copies after the variables.
func (w *World) parseStart(text string) ([]float64, error) {
	count := strings.Count(text, ",") + 1
	if w.Scene.Typed == nil || count == w.Dim() || count < w.Shown() {
		return link.ParseNumbers(text, w.Dim())
	}
	z0, err := link.ParseNumbers(text, count)
	return w.Scene.Typed.Lift(z0), err
}

// PinsKey holds the pinned runs.
func (e *Experiment) PinsKey() link.Key {
	return link.Key{Name: "pins", Write: e.writePins, Read: e.readPins}
}

func (e *Experiment) writePins() string {
	var packed []string
	for _, pin := range e.Pins {
		packed = append(packed, PackSpec(pin.Spec))
	}
	return strings.Join(packed, "/")
}

func (e *Experiment) readPins(text string) error {
	packed := strings.Split(text, "/")
	if len(packed) > MaxPins {
		return fmt.Errorf("there are %d, and the limit is %d", len(packed), MaxPins)
	}
	e.Pins = nil
	for _, one := range packed {
		spec, err := e.World.unpackSpec(one)
		if err != nil {
			return err
		}
		e.Pins = append(e.Pins, Pin{Spec: spec})
	}
	e.changed()
	return nil
}

// SameSpec reports whether two specs ask for the same run.
func SameSpec(a, b run.Spec) bool { return PackSpec(a) == PackSpec(b) }

// PackSpec writes a spec for a link: METHOD:γ,σ,θ,τ₀,z₀… and then :KEY,VALUE for each other
// parameter that is not at its default.
func PackSpec(spec run.Spec) string {
	values := append([]float64{spec.Gamma, spec.Sigma, spec.Theta, spec.Tau0}, spec.Z0...)
	packed := spec.Method + ":" + link.Numbers(values...)
	for _, p := range spec.Chosen().Params {
		isSet := slices.ContainsFunc(spec.Settings, func(s run.Setting) bool { return s.Key == p.Key })
		if isSet && p.In(spec) != p.Default {
			packed += ":" + p.Key + "," + wording.Exact(p.In(spec))
		}
	}
	return packed
}

func (w *World) unpackSpec(text string) (run.Spec, error) {
	fields := strings.Split(text, ":")
	spec := run.Spec{Method: fields[0], AllowLargeGamma: true}
	method, err := run.MethodNamed(spec.Method)
	if err != nil {
		return spec, fmt.Errorf("%.20q is not a method of the playground", spec.Method)
	}
	count := len(run.SceneParams)
	if len(fields) < 2 || strings.Count(fields[1], ",") < count {
		return spec, fmt.Errorf("%.40q lacks parameters or a starting point", text)
	}
	values := strings.SplitN(fields[1], ",", count+1)
	spec.Z0, err = w.parseStart(values[count])
	if err != nil {
		return spec, err
	}
	var settings []string
	for i, p := range run.SceneParams {
		settings = append(settings, p.Key+","+values[i])
	}
	for _, setting := range append(settings, fields[2:]...) {
		key, number, _ := strings.Cut(setting, ",")
		p, ok := method.Param(key)
		if !ok {
			return spec, fmt.Errorf("%.20q is not a parameter", key)
		}
		value, err := p.Parse(number)
		if err != nil {
			return spec, err
		}
		spec = p.With(spec, value)
	}
	return spec, nil
}
