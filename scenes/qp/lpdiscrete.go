package qp

import (
	"strings"

	"github.com/nullstep-go/nullstep/scenes/internal/text"
)

// readDiscrete reads one name in a list of integer, binary or semi-continuous variables.
func (r *lpReader) readDiscrete(section lpSection) error {
	if err := r.relaxation.admit(errInteger); err != nil {
		return err
	}
	if r.token.kind != lpName {
		return r.missingVariable()
	}
	j := r.boundedVariable(r.token.text)
	if section == lpSemicontinuous {
		r.relaxation.semicontinuous[j] = true
	} else {
		r.relaxation.integers[j] = true
	}
	if section == lpBinaries {
		r.binaries = append(r.binaries, j)
	}
	r.advance()
	return r.checkRoom(len(r.Constraints) + len(r.binaries))
}

// boundBinaries waits for the file's end, since Bounds may come later. A tighter bound there stays.
func (r *lpReader) boundBinaries() {
	for _, j := range r.binaries {
		v := &r.Variables[j]
		v.Lower, v.Upper = max(v.Lower, 0), min(v.Upper, 1)
	}
}

// skipOrderedSets passes over the SOS section.
func (r *lpReader) skipOrderedSets() error {
	return r.skipSetsUntil(func() bool { return false })
}

// skipOrderedSet passes over a set that stands among the constraints. It goes on over each line that
// starts with a variable and its weight, such as x:1.
func (r *lpReader) skipOrderedSet() error {
	return r.skipSetsUntil(func() bool {
		weight, after := text.CutWord(r.rest)
		isMember := r.token.kind == lpLabel && isLoneNumber(weight) &&
			(after == "" || strings.Contains(after, ":"))
		return r.token.startsLine && !isMember
	})
}

// skipSetsUntil refuses a relation, so that no constraint is dropped with the sets.
func (r *lpReader) skipSetsUntil(isEnd func() bool) error {
	if err := r.relaxation.dropSOS(); err != nil {
		return err
	}
	for {
		if r.token.kind == lpRelation || r.token.kind == lpFault || r.token.kind == lpEndOfFile {
			return r.unexpected("a variable of a special ordered set, with its weight")
		}
		r.advance()
		if r.token.kind == lpHeading || isEnd() {
			return nil
		}
	}
}
