package run

import (
	"cmp"
	"context"
	"fmt"
	"reflect"
	"strings"

	"github.com/nullstep-go/nullstep/scenes"
	"github.com/nullstep-go/nullstep/solver"
)

// Method is a method as users choose it.
type Method struct {
	Name, Title string
	// Lines are shown beside the picture. A method with an acceptance test has those of Algorithm 3.
	Lines Lines
	// zero is the solver's method. The names of its fields say which parameters it takes.
	zero solver.Method
	// ownZ says that its z does not tend to x + γb, as that of Douglas–Rachford does.
	ownZ bool
	// ownShare, if set, is the share of its bound at which it does well, whatever γ a scene suggests.
	ownShare float64
}

// Lines say how a step finds x, then y, then z.
type Lines [3]string

// MethodNamed finds a method, or lists those there are.
func MethodNamed(name string) (Method, error) {
	var names []string
	for _, m := range Methods {
		if m.Name == name {
			return m, nil
		}
		names = append(names, m.Name)
	}
	return Method{}, fmt.Errorf("the method is %.40q; it must be one of %s", name, strings.Join(names, ", "))
}

// MethodOf returns the method that a scene suggests.
func MethodOf(scene *scenes.Scene) (Method, error) {
	m, err := MethodNamed(cmp.Or(scene.Params.Method, Methods[0].Name))
	if err != nil {
		err = fmt.Errorf("params.method: %w", err)
	}
	return m, err
}

// Takes reports whether the method has the parameter of this flag, such as "tau0" or "allow-large-gamma".
func (m Method) Takes(key string) bool { return m.field(key) >= 0 }

// HasTest reports whether the method has an inner loop, an acceptance test and null steps.
func (m Method) HasTest() bool { return m.Takes("theta") }

// Playable reports whether the playground offers the method.
func (m Method) Playable() bool { return m.HasTest() || m.Lines != Lines{} }

// UsualShare returns the share of its bound at which the method's γ does well.
func (m Method) UsualShare() float64 { return cmp.Or(m.ownShare, 1) }

// Misfit returns why the method cannot run on a problem in n dimensions, or nil if it can.
func (m Method) Misfit(p solver.Problem, n int) error {
	ctx, cancel := context.WithCancel(context.Background())
	cancel() // set-up is all that is wanted
	_, err := Solve(ctx, p, Spec{Method: m.Name, Z0: make([]float64, n)}, solver.Settings{})
	return err
}

// field returns the place of a parameter among the fields of the solver's method, or −1.
func (m Method) field(key string) int {
	if m.zero == nil {
		return -1
	}
	place := func(name string) int {
		t := reflect.TypeOf(m.zero)
		for i := range t.NumField() {
			if strings.EqualFold(t.Field(i).Name, name) {
				return i
			}
		}
		return -1
	}
	// The HPE methods have no γ: their step size is λ, and they have no relaxation.
	switch {
	case key == "lambda" && place("gamma") < 0:
		return -1
	case key == "gamma" && place("gamma") < 0:
		return place("lambda")
	}
	return place(strings.ReplaceAll(key, "-", ""))
}

// with returns the solver's method, with those of the spec's parameters that it takes.
func (m Method) with(s Spec, inner solver.InnerSolver) solver.Method {
	built := reflect.New(reflect.TypeOf(m.zero)).Elem()
	for key, value := range map[string]float64{"gamma": s.Gamma, "sigma": s.Sigma, "theta": s.Theta, "tau0": s.Tau0, "lambda": s.Lambda} {
		if i := m.field(key); i >= 0 {
			built.Field(i).SetFloat(value)
		}
	}
	if i := m.field("allow-large-gamma"); i >= 0 {
		built.Field(i).SetBool(s.AllowLargeGamma)
	}
	if i := m.field("inner"); i >= 0 {
		*built.Field(i).Addr().Interface().(*solver.InnerSolver) = inner
	}
	return built.Interface().(solver.Method)
}
