package svm

import "math"

// interruptible is a computed Q for a method as printed, where one product may take many seconds.
// A product that the context cuts short is all NaN, so the solver drops the step that asked for it.
type interruptible struct {
	*computed
	// last is the last whole product, and cut says that a later one was cut short.
	last []float64
	cut  bool
}

func (q *interruptible) ApplyLinear(dst, v []float64) {
	q.computed.ApplyLinear(dst, v)
	if q.ctx.Err() == nil {
		q.last = append(q.last[:0], dst...)
		return
	}
	q.cut = true
	for i := range dst {
		dst[i] = math.NaN()
	}
}

// cutShort returns the pair's Q if one of its products was cut short, and otherwise nil.
func (p *pair) cutShort() *interruptible {
	if q, ok := p.dual.hessian.(*interruptible); ok && q.cut {
		return q
	}
	return nil
}
