package play

import (
	"encoding/base64"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/run"
)

// linkKey is one key of a link. A writer that returns "" leaves its key out.
type linkKey struct {
	key   string
	write func(s *State) string
	read  func(s *State, text string) error
}

// linkKeys are read in this order, since the scene gives the rest their defaults.
var linkKeys []linkKey

// Lessons set their scenes with links, so the table cannot be its own initialiser.
func init() {
	linkKeys = slices.Concat([]linkKey{
		{"scene", func(s *State) string { return unless(!s.World.Gallery, s.World.Scene.Name) }, func(s *State, text string) error {
			if !s.OpenGallery(text) {
				return fmt.Errorf("there is no scene called %.40q", text)
			}
			return nil
		}},
		{"data", func(s *State) string { return unless(s.World.Gallery, s.World.packed()) }, readData},
		{"method", func(s *State) string {
			return unless(s.Spec.Method == run.Methods[0].Name && s.World.Scene.Params.Method == "", s.Spec.Method)
		}, (*State).SetMethod},
	}, paramKeys(), []linkKey{
		{"z0", writeZ0, func(s *State, text string) (err error) {
			s.Spec.Z0, err = parseNumbers(text, s.World.Dim())
			s.changed()
			return err
		}},
		{"at", func(s *State) string { return Exact(math.Round(s.At*1e8) / 1e8) }, func(s *State, text string) error {
			return parseWithin(text, 0, 1e9, &s.At)
		}},
		flagKey("play", func(s *State) *bool { return &s.Playing }, true),
		{"speed", func(s *State) string { return unless(s.Speed == 1, Exact(s.Speed)) }, func(s *State, text string) error {
			err := parseWithin(text, Speeds[0], Speeds[len(Speeds)-1], &s.Speed)
			s.ChangeSpeed(0)
			return err
		}},
		{"view", writeView, readView},
		{"turn", func(s *State) string { return unless(s.Turn == defaultTurn, numbers(s.Turn.X, s.Turn.Y)) }, func(s *State, text string) error {
			angles, err := parseNumbers(text, 2)
			if err == nil {
				s.Turn = geom.V(angles[0], angles[1])
			}
			return err
		}},
		{"pins", writePins, readPins},
	}, optionKeys, lessonKeys)
}

func readData(s *State, text string) error {
	source, err := base64.RawURLEncoding.DecodeString(text)
	if err != nil {
		return errors.New("the scene has been damaged or cut short")
	}
	world, err := parseWorld(source)
	if err == nil {
		s.Open(world)
	}
	return err
}

func paramKeys() (keys []linkKey) {
	for _, p := range Params {
		keys = append(keys, linkKey{p.Key,
			func(s *State) string { return Exact(p.In(s.Spec)) },
			func(s *State, text string) error { return s.Type(p, text) }})
	}
	return keys
}

func flagKey(key string, field func(*State) *bool, usual bool) linkKey {
	return linkKey{key,
		func(s *State) string {
			return unless(*field(s) == usual, map[bool]string{false: "0", true: "1"}[*field(s)])
		},
		func(s *State, text string) error {
			if text != "0" && text != "1" {
				return fmt.Errorf("%.20q must be 0 or 1", text)
			}
			*field(s) = text == "1"
			return nil
		}}
}

func unless(omit bool, text string) string {
	if omit {
		return ""
	}
	return text
}

func writeZ0(s *State) string {
	return unless(s.World.Dim() > 3 && slices.Equal(s.Spec.Z0, s.World.Scene.Z0), numbers(s.Spec.Z0...))
}

func writeView(s *State) string {
	if s.Follow == FollowFree {
		return numbers(s.Main.Center.X, s.Main.Center.Y, s.Main.Span)
	}
	return unless(s.Follow == FollowZ, string(s.Follow))
}

func readView(s *State, text string) error {
	if f := Follow(text); f == FollowZ || f == FollowX || f == FollowWhole {
		s.Follow = f
		return nil
	}
	v, err := parseNumbers(text, 3)
	if err != nil || v[2] <= 0 {
		return fmt.Errorf("%.40q must be z, x, whole, or a centre and a positive span", text)
	}
	center := geom.V(v[0], v[1])
	s.Follow, s.Main = FollowFree, Camera{center, max(v[2], Fit(geom.Around(center, 0), s.Size).Span)}
	return nil
}
