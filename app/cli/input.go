package cli

import (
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
	data, err := io.ReadAll(io.LimitReader(file, limit+1))
	return data, cmp.Or(err, file.Close())
}

// sameFile reports that both paths exist and lead to one file.
func sameFile(first, second string) bool {
	a, errA := os.Stat(first)
	b, errB := os.Stat(second)
	return errA == nil && errB == nil && os.SameFile(a, b)
}
