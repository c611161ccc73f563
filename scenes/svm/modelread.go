package svm

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nullstep-go/nullstep/scenes/internal/text"
)

// ParseModel reads a two-class model in LIBSVM's format, from [Model.Bytes] or from svm-train.
func ParseModel(file []byte) (*Model, error) {
	// A support vector is written with all its digits, so its line can be many times as long as the data's.
	lines, err := text.Lines(file, 8*maxLineBytes)
	if err != nil {
		return nil, err
	}
	r := modelReader{seen: map[string]bool{}, room: len(file) / len("1\n")}
	for line := range lines {
		if err := r.readLine(strings.TrimSpace(line.Text)); err != nil {
			return nil, fmt.Errorf("line %d: %w", line.Number, err)
		}
	}
	return r.finish()
}

type modelReader struct {
	Model
	seen map[string]bool
	// total is the count of support vectors that the file gives, and room the most that it could hold.
	total, room int
	// inBody says that the SV line has been read.
	inBody bool
}

func (r *modelReader) readLine(line string) error {
	switch {
	case line == "", line[0] == '#' && !r.inBody:
		return nil
	case line[0] == '#':
		return r.readNote(strings.TrimSpace(line[1:]))
	}
	words := strings.Fields(line)
	if !r.inBody {
		key := strings.ToLower(words[0])
		if r.seen[key] {
			return fmt.Errorf("%s is given twice", key)
		}
		r.seen[key], r.inBody = true, key == "sv"
		return r.readHeader(key, words[1:])
	}
	weight, ok := text.Number(words[0])
	if !ok {
		return fmt.Errorf("the coefficient %s is not a number", quoted(words[0]))
	}
	if len(r.support) == r.total && r.seen["total_sv"] {
		return fmt.Errorf("there are more support vectors than the %d that total_sv gives", r.total)
	}
	point, err := readPairs(words[1:])
	r.support = append(r.support, supportVector{point, weight})
	return err
}

func (r *modelReader) readHeader(key string, words []string) (err error) {
	value := strings.ToLower(strings.Join(words, " "))
	switch key {
	case "svm_type":
		if value != "c_svc" && value != "nu_svc" {
			return fmt.Errorf("svm_type is %s; only the classifiers c_svc and nu_svc can be read", quoted(value))
		}
	case "kernel_type":
		if r.kernel.kind = Kernel(value); !slices.Contains([]Kernel{Linear, Polynomial, RBF}, r.kernel.kind) {
			return fmt.Errorf("kernel_type is %s; it must be linear, polynomial or rbf", quoted(value))
		}
	case "nr_class":
		if value != "2" {
			return fmt.Errorf("nr_class is %s; the model must have exactly two classes", quoted(value))
		}
	case "label":
		if len(words) != 2 {
			return fmt.Errorf("there are %d labels; there must be two", len(words))
		}
		r.classes = [2]string(words)
	case "degree":
		r.kernel.degree, err = namedCount(key, value)
	case "total_sv":
		r.total, err = namedCount(key, value)
	case "gamma":
		r.kernel.gamma, err = namedNumber(key, value)
	case "coef0":
		r.kernel.coef0, err = namedNumber(key, value)
	case "rho":
		r.rho, err = namedNumber(key, value)
	case "sv":
		r.support = slices.Grow(r.support, min(r.total, r.room))
	case "nr_sv", "proba", "probb":
	default:
		return fmt.Errorf("%s is not a keyword of a LIBSVM model file", quoted(key))
	}
	return err
}

// readNote reads what appendNotes wrote, and passes over other comments.
func (r *modelReader) readNote(note string) (err error) {
	switch key, value, _ := strings.Cut(note, " "); key {
	case "positive":
		r.classes[0], err = namedText(key, value)
	case "negative":
		r.classes[1], err = namedText(key, value)
	case "first_index":
		r.zeroBased = value == "0"
	case "features":
		r.features, err = namedCount(key, value)
	case "label_column":
		r.labelColumn, err = namedCount(key, value)
	case "label_name":
		r.labelName, err = namedText(key, value)
	case "column":
		value, err = namedText(key, value)
		r.names = append(r.names, value)
	case "scale":
		words := strings.Fields(value)
		if len(words) != 3 || words[0] != strconv.Itoa(len(r.scaling)+r.firstIndex()) {
			return errors.New("a scale line must have the next feature's index, least value and greatest value")
		}
		least, leastErr := namedNumber(key, words[1])
		most, mostErr := namedNumber(key, words[2])
		r.scaling, err = append(r.scaling, span{least, most}), errors.Join(leastErr, mostErr)
	}
	return err
}

func (r *modelReader) finish() (*Model, error) {
	needed := []string{"svm_type", "kernel_type", "nr_class", "total_sv", "rho", "label", "sv"}
	switch r.kernel.kind {
	case Polynomial:
		needed = append(needed, "degree", "gamma", "coef0")
	case RBF:
		needed = append(needed, "gamma")
	}
	for _, key := range needed {
		if !r.seen[key] {
			return nil, fmt.Errorf("there is no %s line; this is not a whole LIBSVM model file", key)
		}
	}
	if len(r.support) != r.total {
		return nil, fmt.Errorf("total_sv is %d, but there are %d support vectors; the file is cut short or damaged", r.total, len(r.support))
	}
	unifyLabels(r.classes[:], nil) // or they would match no label of the data
	rows := make([]sparse, len(r.support))
	for i, v := range r.support {
		rows[i] = v.point
	}
	least, most := indexRange(rows)
	r.zeroBased = r.zeroBased || least == 0
	r.features = max(r.features, most+1-r.firstIndex())
	for i, row := range rows {
		r.support[i].point = toColumns(row, r.firstIndex())
	}
	if r.scaling != nil && len(r.scaling) != r.features || r.names != nil && len(r.names) != r.features {
		return nil, fmt.Errorf("the scale or column lines do not cover all %d features; the file is cut short or damaged", r.features)
	}
	return &r.Model, nil
}

func namedNumber(name, word string) (float64, error) {
	x, ok := text.Number(word)
	if !ok {
		return 0, fmt.Errorf("%s is %s; it must be a finite number", name, quoted(word))
	}
	return x, nil
}

func namedCount(name, word string) (int, error) {
	count, err := strconv.ParseUint(word, 10, 31)
	if err != nil {
		return 0, fmt.Errorf("%s is %s; it must be a whole number from 0 to 2147483647", name, quoted(word))
	}
	return int(count), nil
}

func namedText(name, word string) (string, error) {
	unquoted, err := strconv.Unquote(word)
	if err != nil {
		return "", fmt.Errorf("%s is %s; it must be in double quotes", name, quoted(word))
	}
	return unquoted, nil
}
