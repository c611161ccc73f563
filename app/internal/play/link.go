package play

import (
	"errors"
	"fmt"
	"strings"
)

// linkVersion is the version of the link format, described in docs/playground.md. Links that were
// handed out must open for good: add keys, and never change what one means.
const linkVersion = "1"

// MaxLinkBytes limits the length of a link.
const MaxLinkBytes = 2_000_000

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
