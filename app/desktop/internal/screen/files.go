package screen

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nullstep-go/nullstep/app/internal/figure"
	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/play"
	"github.com/nullstep-go/nullstep/app/internal/raster"
	"github.com/nullstep-go/nullstep/app/internal/safefile"
)

// Open opens a scene of the gallery, a link or a scene file. If it cannot, a notice says why and the
// scene stays.
func (s *Screen) Open(target string) {
	s.again = 2
	if target == "" || s.state.OpenGallery(target) {
		return
	}
	file, err := os.Open(target)
	switch {
	case err == nil:
		s.read(target, file)
	case strings.Contains(target, "#") || strings.HasPrefix(target, "v="):
		if err = s.state.OpenLink(target); err != nil {
			s.state.Notice = fmt.Sprintf("That link is broken: %v.", err)
		}
		s.state.Embed = ""
	default:
		s.state.Notice = fmt.Sprintf("%.200s cannot be opened: %v.", target, errors.Unwrap(err))
	}
}

func (s *Screen) read(name string, file fs.File) {
	// One byte past the limit is enough to be refused.
	data, err := io.ReadAll(io.LimitReader(file, play.MaxFileBytes+1))
	if err = cmp.Or(err, file.Close()); err != nil {
		s.state.Notice = fmt.Sprintf("%.200s cannot be read: %v.", name, err)
		return
	}
	s.state.OpenFile(name, data)
}

func (s *Screen) openDropped(dropped fs.FS) {
	if dropped == nil {
		return
	}
	entries, err := fs.ReadDir(dropped, ".")
	var file fs.File
	if err == nil && len(entries) > 0 {
		file, err = dropped.Open(entries[0].Name())
	}
	if err != nil {
		s.state.Notice = fmt.Sprintf("What was dropped cannot be read: %v.", err)
	} else if file != nil {
		s.read(entries[0].Name(), file)
	}
}

// prompt asks for the path of a file.
type prompt struct {
	title, verb, path string
	// words say what is wrong, or under way.
	words string
	// doomed is the existing file that the viewer has been warned of.
	doomed  string
	working bool
	accept  func(path string)
}

func (s *Screen) ask(p *prompt) { s.prompt, s.editing = p, editing{} }

func (s *Screen) askToOpen() {
	s.ask(&prompt{title: "Open a scene file, or a link", verb: "Open", accept: func(target string) {
		s.prompt = nil
		s.Open(target)
	}})
}

// askToSave saves the scene, or exports the figure, as it is now.
func (s *Screen) askToSave(ending string) {
	if ending == play.SceneEnding && s.state.World.Native {
		s.state.Notice = "This problem is too large to save as a scene. nullstep bench generates it again."
		return
	}
	state, theme := s.state.Detached(), s.Theme
	content := func() []byte {
		switch ending {
		case play.SceneEnding:
			return []byte(state.SceneFile())
		case ".csv":
			return state.Run.CSV()
		}
		return raster.Export(state, ending, theme)
	}
	path, _ := filepath.Abs(state.FileName(ending)) // with no folder to be had, the field starts empty
	p := &prompt{title: "Save as", verb: "Save", path: path}
	p.accept = func(path string) {
		if _, err := os.Lstat(path); err == nil && path != p.doomed {
			p.doomed, p.words = path, "That file exists. Press Replace to overwrite it, or change the name."
			return
		}
		p.working, p.words = true, "Saving…"
		s.jobs.start(func() func() {
			err := safefile.Write(path, content())
			return func() { s.saved(p, err) }
		})
	}
	s.ask(p)
}

func (s *Screen) saved(p *prompt, err error) {
	switch p.working = false; {
	case err == nil && s.prompt == p:
		s.prompt = nil
	case err != nil && s.prompt == p:
		p.words = play.Sentence(err.Error())
	case err != nil:
		s.state.Notice = play.Sentence(err.Error())
	}
}

func (s *Screen) drawPrompt() {
	p := s.prompt
	if p == nil {
		return
	}
	box, closed := s.overlay(promptLayer, p.title, geom.V(760, 180))
	if s.focus != "accept" && s.focus != "close" {
		s.focus = "path"
	}
	entered := s.focus == "path" && s.top == promptLayer && slices.Contains(s.keys, "Enter")
	p.path, _ = s.field("path", box.top(controlHeight).Box, figure.Left, p.path, false)
	row, verb := box.bottom(controlHeight), p.verb
	replacing := p.doomed != "" && p.path == p.doomed
	if replacing {
		verb = "Replace"
	}
	// Enter does not replace: a second press comes too easily.
	if clicked := s.buttonRight(row, "accept", look{label: verb, lit: !p.working, blocked: p.working}); (clicked || entered && !replacing) && !p.working && p.path != "" {
		p.accept(p.path)
	}
	box.top(8)
	if s.paragraph(box, small, s.Warning, p.words); closed {
		s.prompt = nil
	}
	if s.prompt == nil {
		s.focus, s.editing = "", editing{}
	}
}
