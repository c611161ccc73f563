// Package site assembles the playground's files, and serves them or writes them to a folder.
package site

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nullstep-go/nullstep/app/internal/safefile"
	"github.com/nullstep-go/nullstep/app/web"
	"github.com/nullstep-go/nullstep/static"
)

const (
	index   = "index.html"
	labPage = "lab.html"
	// assets holds the files that are named by their content, so that no cache can mix versions.
	assets = "assets/"
)

// Files maps relative paths to contents. Every link in them is relative, so any sub-path will do.
type Files map[string][]byte

// Build assembles the site. It tells progress if it has to compile the wasm first.
func Build(ctx context.Context, progress io.Writer) (Files, error) {
	named, err := compiled(ctx, progress)
	if err != nil {
		return nil, err
	}
	named["style.css"] = themeCSS()
	maps.Copy(named, pictures())
	entries, err := fs.ReadDir(static.Files, ".")
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		data, err := fs.ReadFile(static.Files, entry.Name())
		if err != nil {
			return nil, err
		}
		// The playground has one style sheet and one script.
		name := entry.Name()
		if path.Ext(name) == ".css" && name != "lab.css" {
			name = "style.css"
		} else if name == "paint.js" {
			name = "boot.js"
		}
		named[name] = append(named[name], data...)
	}

	files := Files{}
	url := func(name string) string { return files.add(name, named[name]) }
	var page, lab bytes.Buffer
	err = web.WriteDocument(&page, index, url)
	files[index] = page.Bytes()
	files.addOffline(named)
	// The lab comes after the offline list, so that only its visitors download it.
	err = errors.Join(err, web.WriteDocument(&lab, labPage, url))
	files[labPage] = lab.Bytes()
	return files, err
}

func digest(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data))[:12] }

// add stores an asset and returns its path.
func (f Files) add(name string, data []byte) string {
	stem, extension, _ := strings.Cut(name, ".")
	hashed := assets + stem + "." + digest(data) + "." + extension
	f[hashed] = data
	return hashed
}

// Write puts the site in a folder. It refuses to replace a page that is not Nullstep's. Assets of an
// older version stay, since open pages may still ask for them.
func (f Files) Write(folder string) error {
	for _, name := range []string{index, labPage} {
		page := filepath.Join(folder, name)
		if old, err := os.ReadFile(page); err == nil && !bytes.Contains(old, []byte(`<meta name="generator" content="Nullstep">`)) {
			return fmt.Errorf("%s exists and was not written by Nullstep; choose another folder or move that file", page)
		}
	}
	if err := os.MkdirAll(filepath.Join(folder, assets), 0o755); err != nil {
		return err
	}
	// In this order the assets are in place before the page and the service worker that need them.
	for _, name := range slices.Sorted(maps.Keys(f)) {
		if err := safefile.Write(filepath.Join(folder, name), f[name]); err != nil {
			return err
		}
	}
	return nil
}
