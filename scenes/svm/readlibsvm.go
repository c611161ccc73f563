package svm

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nullstep-go/nullstep/scenes/internal/text"
)

// wordsOf splits a LIBSVM line, and drops a comment at its end.
func wordsOf(l text.Line) []string {
	words := strings.Fields(l.Text)
	if at := strings.IndexByte(l.Text, '#'); at > 0 && strings.Contains(l.Text[:at], ":") || at > 0 && len(words) > 1 && words[1][0] == '#' {
		return strings.Fields(l.Text[:at])
	}
	return words
}

func isPair(word string) bool {
	index, value, found := strings.Cut(word, ":")
	if !found {
		return false
	}
	_, err := strconv.Atoi(index)
	return err == nil && (isNumber(value) || isMissing(value))
}

// isLIBSVM goes by the majority, since a title can hold a time of day and a point can be all zeros.
func isLIBSVM(sample []text.Line) bool {
	with, without := 0, 0
	for _, l := range sample {
		words := wordsOf(l)
		switch {
		case isPair(words[len(words)-1]) || len(words) > 2 && isPair(words[1]) && isPair(words[2]):
			with++
		case len(words) > 1 || strings.ContainsAny(l.Text, ",;|"):
			without++
		}
	}
	return with > 0 && with >= without
}

func readLIBSVM(lines dataLines, options ParseOptions) (*Data, error) {
	if options.LabelColumn != "" || len(options.Ignore) > 0 {
		return nil, errors.New("the file is in LIBSVM's format, which has no columns to choose from")
	}
	sample := lines.sample
	numericLabels := isNumber(wordsOf(sample[len(sample)-1])[0])
	for len(sample) > 1 && isTitle(wordsOf(sample[0]), numericLabels) {
		sample = sample[1:]
	}
	body, points := lines.from(sample[0].Number), 0
	for range body {
		points++
	}
	d := withRoomFor(points)
	for l := range body {
		words, label := wordsOf(l), ""
		if !isPair(words[0]) {
			label, words = labelOf(words[0]), words[1:]
		}
		row, err := readPairs(words)
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", l.Number, err)
		}
		d.add(row, label, l.Number)
	}
	least, most := indexRange(d.rows)
	// Without index 0, a file still counts as the model's data did, unless it then runs past their end.
	d.zeroBased = least == 0 || options.For != nil && options.For.zeroBased && most < options.For.features
	d.features = max(most+1-d.firstIndex(), 0)
	for i, row := range d.rows {
		d.rows[i] = toColumns(row, d.firstIndex())
	}
	return d, nil
}

func isTitle(words []string, numericLabels bool) bool {
	if isNumber(words[0]) || isPair(words[0]) {
		return len(words) > 1 && !strings.Contains(strings.Join(words, ""), ":") && !isNumber(words[1])
	}
	if len(words) == 1 {
		return numericLabels
	}
	index, _, found := strings.Cut(words[1], ":")
	return !found || !isNumber(index) && index != "qid"
}

// readPairs reads index:value words. The entries keep the file's indices, and its zeros, for toColumns.
func readPairs(words []string) (sparse, error) {
	row := make(sparse, 0, len(words))
	for _, word := range words {
		indexWord, valueWord, found := strings.Cut(word, ":")
		if !found {
			return nil, fmt.Errorf("%s is not of the form index:value", quoted(word))
		}
		if indexWord == "qid" {
			continue
		}
		index, err := strconv.ParseUint(indexWord, 10, 31)
		if err != nil || index == math.MaxInt32 {
			return nil, fmt.Errorf("the index %s must be a whole number from 0 to %d", quoted(indexWord), math.MaxInt32-1)
		}
		value, ok := text.Number(valueWord)
		if !ok {
			return nil, badValue("feature "+indexWord, valueWord)
		}
		row = append(row, entry{int(index), value})
	}
	slices.SortFunc(row, func(a, b entry) int { return cmp.Compare(a.column, b.column) })
	for k := 1; k < len(row); k++ {
		if row[k].column == row[k-1].column {
			return nil, fmt.Errorf("index %d appears twice", row[k].column)
		}
	}
	return row, nil
}

func indexRange(rows []sparse) (least, most int) {
	least, most = math.MaxInt, -1
	for _, row := range rows {
		if len(row) > 0 {
			least, most = min(least, row[0].column), max(most, row[len(row)-1].column)
		}
	}
	return least, most
}

// toColumns counts a row's indices from 0 and drops its zeros, in place.
func toColumns(row sparse, firstIndex int) sparse {
	for k := range row {
		row[k].column -= firstIndex
	}
	return slices.DeleteFunc(row, func(e entry) bool { return e.value == 0 })
}
