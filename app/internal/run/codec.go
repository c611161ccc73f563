package run

import (
	"encoding/json"
	"errors"
	"slices"
	"unsafe"

	"github.com/nullstep-go/nullstep/solver"
)

// The wire form of runs, between the worker and the page of one build. The steps go as raw numbers:
// as JSON they would take longer than the solve.

var kinds = []solver.Kind{solver.Extragradient, solver.Null, solver.Plain, Unfinished}

type header struct {
	*Run
	StepCount, InnerCount int
}

const scalarsPerStep = 12

func (s *Step) counters() [4]*int { return [...]*int{&s.Inner, &s.Resumed, &s.Work, &s.firstInner} }

func (s *Step) scalars() [7]*float64 {
	return [...]*float64{&s.Epsilon, &s.Error, &s.Allowed, &s.Residual, &s.Tau, &s.MeanResidual, &s.MeanEpsilon}
}

func (h header) numbers() int { return h.StepCount*(scalarsPerStep+6*h.Dim()) + h.InnerCount }

// Encode returns the wire form of runs.
func Encode(runs []*Run) ([]byte, error) {
	headers, size := make([]header, len(runs)), 0
	for i, r := range runs {
		headers[i] = header{r, len(r.Steps), len(r.inner)}
		size += headers[i].numbers()
	}
	text, err := json.Marshal(headers)
	if err != nil {
		return nil, err
	}
	all := make([]float64, 0, size)
	put := func(numbers ...float64) { all = append(all, numbers...) }
	for _, r := range runs {
		for i := range r.Steps {
			s := &r.Steps[i]
			put(float64(slices.Index(kinds, s.Kind)))
			for _, n := range s.counters() {
				put(float64(*n))
			}
			for _, x := range s.scalars() {
				put(*x)
			}
			for _, v := range s.vectors() {
				put(*v...)
			}
		}
		put(r.inner...)
	}
	return slices.Concat(text, []byte{0}, asBytes(all)), nil
}

// asBytes views numbers as bytes, in the machine's order: little-endian in wasm.
func asBytes(numbers []float64) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(numbers))), 8*len(numbers))
}

// Decode reads what Encode wrote.
func Decode(data []byte) ([]*Run, error) {
	end := max(slices.Index(data, 0), 0)
	var headers []header
	if err := json.Unmarshal(data[:end], &headers); err != nil {
		return nil, err
	}
	numbers := make([]float64, (len(data)-end-1)/8)
	copy(asBytes(numbers), data[end+1:])
	take := func(n int) (taken []float64) {
		taken, numbers = numbers[:n:n], numbers[n:]
		return taken
	}
	runs := make([]*Run, len(headers))
	for k, h := range headers {
		if h.numbers() > len(numbers) {
			return nil, errors.New("the recorded run is cut short")
		}
		h.Steps = make([]Step, h.StepCount)
		for i := range h.Steps {
			s := &h.Steps[i]
			s.Kind = kinds[int(take(1)[0])]
			for _, n := range s.counters() {
				*n = int(take(1)[0])
			}
			for _, x := range s.scalars() {
				*x = take(1)[0]
			}
			for _, v := range s.vectors() {
				*v = take(h.Dim())
			}
		}
		h.inner = take(h.InnerCount)
		runs[k] = h.Run
	}
	return runs, nil
}
