package svm

import (
	"fmt"
	"strconv"
)

// Bytes returns the model in LIBSVM's format. What that has no place for, such as text labels and
// scaling, follows the support vectors on lines that start with #, where LIBSVM no longer reads.
func (m *Model) Bytes() []byte {
	k := m.kernel
	file := fmt.Appendf(nil, "svm_type c_svc\nkernel_type %s\n", k.kind)
	if k.kind == Polynomial {
		file = fmt.Appendf(file, "degree %d\ngamma %v\ncoef0 %v\n", k.degree, k.gamma, k.coef0)
	}
	if k.kind == RBF {
		file = fmt.Appendf(file, "gamma %v\n", k.gamma)
	}
	var sides [2][]supportVector
	for _, v := range m.support {
		side := 0
		if v.weight < 0 {
			side = 1
		}
		sides[side] = append(sides[side], v)
	}
	codes := m.labelCodes()
	file = fmt.Appendf(file, "nr_class 2\ntotal_sv %d\nrho %v\nlabel %s %s\nnr_sv %d %d\nSV\n", len(m.support), m.rho, codes[0], codes[1], len(sides[0]), len(sides[1]))
	for _, v := range append(sides[0], sides[1]...) {
		file = strconv.AppendFloat(file, v.weight, 'g', -1, 64)
		for _, e := range v.point {
			file = strconv.AppendInt(append(file, ' '), int64(e.column+m.firstIndex()), 10)
			file = strconv.AppendFloat(append(file, ':'), e.value, 'g', -1, 64)
		}
		file = append(file, '\n')
	}
	return m.appendNotes(file)
}

// labelCodes are the labels as LIBSVM sees them, which must be whole numbers.
func (m *Model) labelCodes() [2]string {
	for _, class := range m.classes {
		if _, err := strconv.ParseInt(class, 10, 32); err != nil {
			return [2]string{"1", "-1"}
		}
	}
	return m.classes
}

func (l layout) firstIndex() int {
	if l.zeroBased {
		return 0
	}
	return 1
}

// appendNotes adds nothing to the model of a plain LIBSVM file.
func (m *Model) appendNotes(file []byte) []byte {
	if m.labelCodes() != m.classes {
		file = fmt.Appendf(file, "# positive %q\n# negative %q\n", m.classes[0], m.classes[1])
	}
	if m.zeroBased {
		file = append(file, "# first_index 0\n"...)
	}
	if m.zeroBased || m.labelColumn > 0 || m.scaling != nil || m.names != nil {
		file = fmt.Appendf(file, "# features %d\n", m.features)
	}
	if m.labelColumn > 0 {
		file = fmt.Appendf(file, "# label_column %d\n", m.labelColumn)
	}
	if m.labelName != "" {
		file = fmt.Appendf(file, "# label_name %q\n", m.labelName)
	}
	for _, name := range m.names {
		file = fmt.Appendf(file, "# column %q\n", name)
	}
	for column, span := range m.scaling {
		file = fmt.Appendf(file, "# scale %d %v %v\n", column+m.firstIndex(), span.least, span.most)
	}
	return file
}
