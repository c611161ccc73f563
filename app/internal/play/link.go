package play

import (
	"encoding/base64"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nullstep-go/nullstep/app/internal/geom"
)

// linkVersion is the version of the link format, described in docs/playground.md. Links that were
// handed out must open for good: add keys, and never change what one means.
const linkVersion = "1"

// MaxLinkBytes limits the length of a link.
const MaxLinkBytes = 2_000_000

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
			return unless(s.Spec.Method == "drt" && s.World.Scene.Params.Method == "", s.Spec.Method)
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

func numbers(values ...float64) string {
	parts := make([]string, len(values))
	for i, x := range values {
		parts[i] = Exact(x)
	}
	return strings.Join(parts, ",")
}

func parseNumbers(text string, count int) ([]float64, error) {
	parts := strings.Split(text, ",")
	if len(parts) != count {
		return nil, fmt.Errorf("it has %s and must have %d", Count(len(parts), "number"), count)
	}
	values := make([]float64, count)
	for i, part := range parts {
		if err := parseWithin(part, -1e100, 1e100, &values[i]); err != nil {
			return nil, err
		}
	}
	return values, nil
}

func parseWithin(text string, low, high float64, into *float64) error {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || !(x >= low && x <= high) {
		return fmt.Errorf("%.20q must be a number from %g to %g", text, low, high)
	}
	*into = x
	return nil
}

// Link returns the whole state as the part of a URL after its #.
func (s *State) Link() string {
	link := "v=" + linkVersion
	for _, k := range linkKeys {
		// Every value is made of characters that a URL can hold as they are.
		if text := k.write(s); text != "" {
			link += "&" + k.key + "=" + text
		}
	}
	return link
}

// OpenLink opens a link, given whole or from its # on. If it is broken, the state stays as it was.
func (s *State) OpenLink(link string) error {
	if len(link) > MaxLinkBytes {
		return fmt.Errorf("it is longer than %d characters, which is the limit", MaxLinkBytes)
	}
	if _, fragment, found := strings.Cut(link, "#"); found {
		link = fragment
	}
	values, err := splitLink(link)
	switch {
	case err != nil:
		return err
	case !values.Has("v"):
		return errors.New("it has no version")
	case values["v"] != linkVersion:
		return fmt.Errorf("it has the version %.20q, and this release reads version %s", values["v"], linkVersion)
	}
	opened := s.blank()
	if err := opened.apply(values); err != nil {
		return err
	}
	opened.snapCameras()
	s.become(opened)
	return nil
}

// apply reads the keys that are there and leaves the rest of the state.
func (s *State) apply(values linkValues) error {
	// A lesson's link may leave the setting of the scene to the lesson.
	if values.Has("lesson") {
		if err := s.readLesson(values); err != nil {
			return fmt.Errorf("lesson: %w", err)
		}
	}
	for _, k := range linkKeys {
		if values.Has(k.key) && k.read != nil {
			if err := k.read(s, values[k.key]); err != nil {
				return fmt.Errorf("%s: %w", k.key, err)
			}
		}
	}
	return nil
}

// become replaces the state, but for its editor: an edited scene can still be had back with Undo.
func (s *State) become(other *State) {
	s.remember()
	other.Editor, other.sweep.generation = s.Editor, s.sweep.generation+1
	*s = *other
}

// blank returns a new playground on the same screen.
func (s *State) blank() *State {
	fresh := &State{Size: s.Size, ReducedMotion: s.ReducedMotion, revision: s.revision, drawing: s.drawing, requests: s.requests, Options: defaultOptions}
	fresh.Speed = 1
	fresh.OpenGallery(DefaultScene)
	return fresh
}

// Visit opens a link. An empty one opens the default scene; so does a broken one, with a notice.
func (s *State) Visit(fragment string) {
	if strings.TrimPrefix(fragment, "#") == "" {
		s.become(s.blank())
	} else if err := s.OpenLink(fragment); err != nil {
		s.become(s.blank())
		s.Notice = fmt.Sprintf("This link is broken (%v), so the default scene is shown.", err)
	}
}
