package svm

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Bytes returns the model in LIBSVM's format. What that has no place for, such as text labels and
// scaling, follows the support vectors on lines that start with #, where LIBSVM no longer reads.
func (m *Model) Bytes() []byte {
	if m.isEmpty() {
		return nil
	}
	file := m.appendHeader(nil)
	for _, v := range m.support {
		file = appendNumbers(file, v.weights)
		for _, e := range v.point {
			file = strconv.AppendInt(append(file, ' '), int64(e.column+m.firstIndex()), 10)
			file = strconv.AppendFloat(append(file, ':'), e.value, 'g', -1, 64)
		}
		file = append(file, '\n')
	}
	return m.appendLayout(m.appendClasses(file))
}

func (m *Model) appendHeader(file []byte) []byte {
	k := m.kernel
	file = fmt.Appendf(file, "svm_type c_svc\nkernel_type %s\n", k.kind)
	switch k.kind {
	case Polynomial:
		file = fmt.Appendf(file, "degree %d\ngamma %v\ncoef0 %v\n", k.degree, k.gamma, k.coef0)
	case RBF:
		file = fmt.Appendf(file, "gamma %v\n", k.gamma)
	}
	file = fmt.Appendf(file, "nr_class %d\ntotal_sv %d\nrho ", len(m.classes), len(m.support))
	file = appendNumbers(file, m.rhos)
	file = fmt.Appendf(file, "\nlabel %s\nnr_sv", strings.Join(m.labelCodes(), " "))
	counts := make([]int, len(m.classes))
	for _, v := range m.support {
		counts[v.class]++
	}
	for _, count := range counts {
		file = fmt.Appendf(file, " %d", count)
	}
	return append(file, "\nSV\n"...)
}

func appendNumbers(file []byte, numbers []float64) []byte {
	for k, x := range numbers {
		if k > 0 {
			file = append(file, ' ')
		}
		file = strconv.AppendFloat(file, x, 'g', -1, 64)
	}
	return file
}

// labelCodes are the labels as LIBSVM sees them, which must be whole numbers.
func (m *Model) labelCodes() (codes []string) {
	needsCode := func(label string) bool {
		_, err := strconv.ParseInt(label, 10, 32)
		return err != nil
	}
	switch {
	case !slices.ContainsFunc(m.classes, needsCode):
		return m.classes
	case len(m.classes) == 2:
		return []string{"1", "-1"}
	}
	for k := range m.classes {
		codes = append(codes, strconv.Itoa(k+1))
	}
	return codes
}
