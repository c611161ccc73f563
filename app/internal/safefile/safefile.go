// Package safefile reads files within a limit, and writes them so that a failed or interrupted write never damages an old one.
package safefile

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// File is a file being written. Nothing shows at its path until Commit.
type File struct {
	*bufio.Writer
	file *os.File
	path string
	// direct says that the path is a pipe or a device, which cannot be replaced.
	direct bool
}

// Create starts a file. It fails now, before any long work, if the path cannot be written.
func Create(path string) (*File, error) {
	f := &File{path: path}
	mode := fs.FileMode(0o644)
	if info, err := os.Stat(path); err == nil {
		if info.IsDir() {
			return nil, fmt.Errorf("cannot write %s: it is a folder", path)
		}
		f.direct, mode = !info.Mode().IsRegular(), info.Mode().Perm()
		if target, err := filepath.EvalSymlinks(path); err == nil && !f.direct {
			f.path = target
		}
	}
	var err error
	if f.direct {
		f.file, err = os.OpenFile(path, os.O_WRONLY, 0)
	} else if f.file, err = os.CreateTemp(filepath.Dir(f.path), ".nullstep-*"); err == nil {
		_ = f.file.Chmod(mode) // some file systems have no modes
	}
	if err != nil {
		return nil, failure(path, err)
	}
	f.Writer = bufio.NewWriter(f.file)
	return f, nil
}

// failure names the user's path, not the temporary one.
func failure(path string, err error) error {
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

// Commit puts the file in place. It reports any error of the writes before it.
func (f *File) Commit() error {
	defer f.Discard()
	err := cmp.Or(f.Flush(), f.file.Close())
	if err == nil && !f.direct {
		err = os.Rename(f.file.Name(), f.path)
	}
	if err != nil {
		return failure(f.path, err)
	}
	return nil
}

// Discard drops the file unless it was committed. It does nothing on a nil File.
func (f *File) Discard() {
	if f == nil {
		return
	}
	_ = f.file.Close()
	if !f.direct {
		_ = os.Remove(f.file.Name())
	}
}

// Add appends data. An error is kept for Commit to report.
func (f *File) Add(data []byte) { _, _ = f.Write(data) }

// Write writes a whole file.
func Write(path string, data []byte) error {
	f, err := Create(path)
	if err != nil {
		return err
	}
	f.Add(data)
	return f.Commit()
}
