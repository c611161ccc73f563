package cli

import (
	"bytes"
	"cmp"
	"io"
	"os"
)

// readLimited reads a file, but only one byte past the limit, which is enough for its parser to refuse it.
func readLimited(name string, limit int64) ([]byte, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	// With the size known, the buffer need not grow by copying.
	var data bytes.Buffer
	if info, err := file.Stat(); err == nil {
		data.Grow(int(min(info.Size(), limit+1)) + bytes.MinRead)
	}
	_, err = data.ReadFrom(io.LimitReader(file, limit+1))
	return data.Bytes(), cmp.Or(err, file.Close())
}
