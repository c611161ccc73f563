package scenes

import (
	"math"

	plaintext "github.com/nullstep-go/nullstep/scenes/internal/text"
	"github.com/nullstep-go/nullstep/scenes/typed"
)

// ParseTyped reads a .problem file, in UTF-8 or UTF-16, as a scene. Its error is a [*typed.Error].
func ParseTyped(data []byte) (*Scene, error) {
	p, err := typed.Parse(string(plaintext.ToUTF8(data)))
	if err != nil {
		return nil, err
	}
	return FromTyped(p, nil), nil
}

// FromTyped returns a typed problem as a scene that starts from x0, or from the origin if that is nil.
// Variables past the end of x0 start at 0. A nil problem gives a nil scene.
// A start at which a smooth term is too large to step from is moved to that term's centre.
func FromTyped(p *typed.Problem, x0 []float64) *Scene {
	if p == nil {
		return nil
	}
	return &Scene{Typed: p, Z0: tameStart(p, x0), root: &node{kind: objectKind}}
}

// tameStart lifts a start, away from where a term such as exp(1000 − x) overflows.
func tameStart(p *typed.Problem, x0 []float64) []float64 {
	const largest = 1e100 // whose square is still finite
	z0 := p.Lift(x0)
	if z0 == nil {
		return nil
	}
	for i, t := range p.Terms {
		if t.Smooth && math.Abs(p.Value(i, z0)) > largest {
			centre, _ := p.Anchor(i, z0)
			z0 = p.Lift(centre)
		}
	}
	return z0
}

// readTyped reads the key "problem", which stands for all the operators.
func (s *Scene) readTyped(text *node, maxDim int) error {
	for _, key := range [...]string{"generate", "A", "C", "Omega", "F1", "F2"} {
		if other := s.root.get(key); other.kind != nullKind {
			return other.errorf(`cannot stand beside "problem", which gives all the operators`)
		}
	}
	p, err := typed.Parse(text.text)
	if err != nil {
		return text.errorf("in its %w", err)
	}
	n := len(p.Variables)
	if n > maxDim {
		return text.errorf("has %d variables, and the limit is %d", n, maxDim)
	}
	// A file may be from a release that took two spellings of a name for two variables.
	if len(s.Z0) > n && p.Warnings != nil {
		s.Z0 = s.Z0[:n]
	}
	if s.Z0 != nil && len(s.Z0) != n {
		return s.root.get("z0").errorf("has %d entries; it must have %d, one for each variable", len(s.Z0), n)
	}
	s.Typed, s.Z0 = p, tameStart(p, s.Z0)
	return nil
}
