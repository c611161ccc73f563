package qp

import (
	"errors"
	"fmt"
	"strings"
)

const relaxHint = "Nullstep solves continuous problems only, and --relax solves the relaxation"

// What a file may hold if it is to be relaxed.
var (
	errInteger = errors.New("the problem has integer or semi-continuous variables; " + relaxHint)
	errSOS     = errors.New("the problem has special ordered sets; " + relaxHint)
)

// relaxation is what has been left out of a file to make its problem continuous.
type relaxation struct {
	isAllowed bool
	// integers and semicontinuous are sets of variables.
	integers, semicontinuous map[int]bool
	hasSOS                   bool
}

func newRelaxation(isAllowed bool) relaxation {
	return relaxation{isAllowed: isAllowed, integers: map[int]bool{}, semicontinuous: map[int]bool{}}
}

// admit returns the refusal, unless the problem is to be relaxed.
func (r *relaxation) admit(refusal error) error {
	if r.isAllowed {
		return nil
	}
	return refusal
}

func (r *relaxation) dropSOS() error {
	r.hasSOS = true
	return r.admit(errSOS)
}

// relax widens each semi-continuous variable's range to take in zero, and says what was relaxed.
func (d *draft) relax() {
	r := &d.relaxation
	for j := range r.semicontinuous {
		v := &d.Variables[j]
		if v.Lower > v.Upper {
			v.Lower, v.Upper = 0, 0 // zero is all that is left to it
		}
		v.Lower, v.Upper = min(v.Lower, 0), max(v.Upper, 0)
	}
	var changes []string
	if count := len(r.integers); count > 0 {
		changes = append(changes, fmt.Sprintf("integer variables (%d) may take fractions", count))
	}
	if count := len(r.semicontinuous); count > 0 {
		changes = append(changes,
			fmt.Sprintf("semi-continuous variables (%d) may lie between 0 and their range", count))
	}
	if r.hasSOS {
		changes = append(changes, "special ordered sets were dropped")
	}
	if changes != nil {
		d.note("this is the relaxation, whose objective only bounds the file's: %s",
			strings.Join(changes, "; "))
	}
}
