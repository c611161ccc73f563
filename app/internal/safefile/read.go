package safefile

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// Read reads a file, but only one byte past the limit, which is enough for its parser to refuse it.
func Read(path string, limit int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	data, err := ReadAndClose(file, limit)
	if errors.Is(err, errDirectory) {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return data, err
}

// Windows would say "Incorrect function".
var errDirectory = errors.New("it is a directory, not a file")

// ReadAndClose is Read for a file that is open.
func ReadAndClose(file fs.File, limit int64) (data []byte, err error) {
	defer func() { err = cmp.Or(err, file.Close()) }()
	var buffer bytes.Buffer
	if info, err := file.Stat(); err == nil {
		if info.IsDir() {
			return nil, errDirectory
		}
		buffer.Grow(int(min(info.Size(), limit+1)) + bytes.MinRead) // so that it need not grow by copying
	}
	_, err = buffer.ReadFrom(io.LimitReader(file, limit+1))
	return buffer.Bytes(), err
}
