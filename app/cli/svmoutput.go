package cli

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/nullstep-go/nullstep/app/internal/safefile"
)

const modelStart = "svm_type"

// firstLine returns that of an ordinary file, or "".
func firstLine(path string) string {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	start, _ := safefile.Read(path, 4096) // what cannot be read is not known to be data
	line, _, _ := strings.Cut(strings.TrimSpace(string(start)), "\n")
	return strings.TrimSpace(line)
}

func isModelFile(path string) bool { return strings.HasPrefix(firstLine(path), modelStart) }

// rowOfData matches cells of a table, a point of LIBSVM's, or numbers with spaces between.
var rowOfData = regexp.MustCompile(`[,;\t]|^\S+ +\d+:|^\S+( +[-+.\deE]+){2,}$`)

// spareData refuses an output that holds data, as in `svm train a.csv b.csv`. A file of classes does not.
func spareData(name, path string, classes ...string) error {
	line := firstLine(path)
	if !rowOfData.MatchString(line) || slices.ContainsFunc(classes, func(class string) bool { return line == class || line == csvCell(class) }) {
		return nil
	}
	return fmt.Errorf("%s is %s, which holds data and would be written over; choose another name, or remove it first", name, path)
}
