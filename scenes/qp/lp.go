package qp

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"strconv"
	"strings"

	"github.com/nullstep-go/nullstep/scenes/internal/text"
)

var errLPSolve = errors.New("this looks like lp_solve's LP format, and only CPLEX's is read; " +
	"lp_solve -wfmps writes an MPS file")

// lpReader reads CPLEX's LP format by recursive descent. Each method starts at the scanner's token, and
// leaves it at the first that it has not used, or at the one that is at fault.
type lpReader struct {
	lpScanner
	draft
	hasLower map[int]bool
	binaries []int
	// hyphenated has the words such as x-1 that were read as a variable minus a number.
	hyphenated nameList
}

func readLP(lines iter.Seq[text.Line], maxBytes int64, relax bool) (*Problem, error) {
	next, stop := iter.Pull(lines)
	defer stop()
	r := &lpReader{
		lpScanner: lpScanner{nextLine: next}, draft: newDraft(maxBytes, relax),
		hasLower: map[int]bool{},
	}
	p, err := r.readFile()
	if err != nil {
		return nil, &lineError{max(r.token.line, 1), err}
	}
	return p, nil
}

func (r *lpReader) readFile() (*Problem, error) {
	r.advance()
	if isLPSolveComment(r.token.text + r.rest[:min(len(r.rest), 1)]) {
		return nil, errLPSolve
	}
	if r.token.section != lpObjective && r.token.section != lpConstraints {
		return nil, r.unexpected("Minimize or Maximize")
	}
	for r.token.section != lpEnd {
		if err := r.readSection(); err != nil {
			return nil, err
		}
	}
	r.advance()
	if r.token.kind != lpEndOfFile {
		return nil, errors.New("there is more text after End")
	}
	if r.glpkConstant != 0 {
		r.Constant += r.glpkConstant
		r.note("the objective's constant, %g, was taken from GLPK's comment", r.glpkConstant)
	}
	r.boundBinaries()
	r.noteNegativeVariables()
	r.noteDoubtfulNames()
	return r.problem()
}

// readSection reads from one heading to the next.
func (r *lpReader) readSection() error {
	heading := r.token
	r.advance()
	if heading.section == lpObjective {
		r.Maximize = isMaximizing(heading.text)
		return r.readObjective()
	}
	for r.token.kind != lpHeading {
		if err := r.readStatement(heading.section); err != nil {
			return err
		}
	}
	// Otherwise a variable called bin or gen, alone on a line of the objective, could pass for a heading.
	if r.token.section == lpConstraints {
		return errors.New("the constraints must come straight after the objective")
	}
	return nil
}

func (r *lpReader) readStatement(section lpSection) error {
	if r.token.kind == lpEndOfFile {
		return r.unexpected("End")
	}
	switch section {
	case lpConstraints:
		return r.readConstraint()
	case lpCuts:
		r.keptCuts = true
		return r.readConstraint()
	case lpBounds:
		return r.readBound()
	case lpIntegers, lpBinaries, lpSemicontinuous:
		return r.readDiscrete(section)
	case lpOrderedSets:
		return r.skipOrderedSets()
	case lpLogical:
		return errLogical
	}
	return errObjectives
}

func (r *lpReader) unexpected(wanted string) error {
	switch r.token.kind {
	case lpFault:
		return r.fault
	case lpEndOfFile:
		return errors.New("the file ends with no End, so it may have been cut short")
	}
	return fmt.Errorf("there is %.30q where there should be %s", r.token.text, wanted)
}

func (r *lpReader) readObjective() error {
	switch {
	case r.token.is(":") && strings.Contains(r.rest, ";"):
		return errLPSolve
	case strings.EqualFold(r.token.text, "multi-objectives"),
		strings.EqualFold(r.token.text, "multi") && strings.EqualFold(r.rest, "-objectives"):
		return errObjectives
	case r.token.kind == lpLabel:
		r.advance()
	}
	sum, err := r.readSum(lpObjectiveRow)
	if err != nil {
		return err
	}
	r.Constant = sum.constant
	if r.token.kind != lpHeading {
		return r.unexpected("+, -, or a line that starts with Subject To")
	}
	return nil
}

// readConstraint reads a sum and its limit, or a sum between two limits.
func (r *lpReader) readConstraint() error {
	row := len(r.Constraints)
	c := Constraint{Lower: math.Inf(-1), Upper: math.Inf(1)}
	if r.token.kind == lpLabel {
		c.Name = strings.Clone(r.token.text)
		r.advance()
	} else {
		c.Name = "c" + strconv.Itoa(row+1)
	}
	if r.token.is(":") || r.token.kind == lpLabel && strings.HasPrefix(r.rest, ":") {
		return r.skipOrderedSet() // it opens with S1:: or S2::
	}
	sum, err := r.readSum(row)
	if err != nil {
		return err
	}
	if sum.variables == 0 && sum.terms > 0 && r.token.kind == lpRelation && !isLoneNumber(r.rest) {
		relation, limit := r.token.text, orInfinite(sum.constant)
		r.advance()
		if sum, err = r.readSum(row); err != nil {
			return err
		}
		if relation == "=" || r.token.text != relation {
			return errors.New("a constraint that starts with its limit must be a range, " +
				"such as 1 <= x + y <= 5; otherwise put the limit on the right")
		}
		applyLimit(&c.Lower, &c.Upper, reversed(relation), limit)
	}
	if err = r.readLimit(&c.Lower, &c.Upper); err != nil {
		return err
	}
	switch {
	case r.token.is("->"), r.token.kind == lpRelation && strings.HasPrefix(r.rest, "-") && !r.token.startsLine:
		return errLogical // an indicator: ->, <- or <->
	case !r.token.startsLine && r.token.kind != lpLabel:
		return r.unexpected("a new line, since the right side of a constraint is one number")
	}
	c.Lower -= sum.constant
	c.Upper -= sum.constant
	r.Constraints = append(r.Constraints, c)
	return r.checkRoom(len(r.Constraints))
}

func isLoneNumber(code string) bool {
	word := strings.TrimLeft(code, lpBlanks+"+-")
	_, ok := text.Number(word)
	return ok || isInfinity(word)
}

// readLimit reads a relation and a number, and applies them to what came before.
func (r *lpReader) readLimit(lower, upper *float64) error {
	if r.token.kind != lpRelation {
		return r.unexpected("<=, >= or =")
	}
	relation := r.token.text
	r.advance()
	limit, err := r.readSignedNumber()
	applyLimit(lower, upper, relation, limit)
	return err
}

func (r *lpReader) readSignedNumber() (float64, error) {
	sign := r.readSigns()
	if r.token.kind != lpNumber {
		return 0, r.unexpected("a number")
	}
	value := sign*orInfinite(r.token.value) + 0 // which makes −0 plain 0
	r.advance()
	return value, nil
}

func applyLimit(lower, upper *float64, relation string, limit float64) {
	if relation != "<=" {
		*lower = limit
	}
	if relation != ">=" {
		*upper = limit
	}
}

func reversed(relation string) string {
	switch relation {
	case "<=":
		return ">="
	case ">=":
		return "<="
	}
	return relation
}

// readBound reads "x free", or a variable with a limit on either side or both.
func (r *lpReader) readBound() error {
	lower, upper := math.NaN(), math.NaN() // until they are given
	leftRelation := ""
	if isInfinity(r.token.text) && !leadsToVariable(r.rest) {
		return infinityAsName(r.token.text)
	}
	if r.token.kind != lpName {
		limit, err := r.readSignedNumber()
		if err != nil {
			return err
		}
		if r.token.kind != lpRelation {
			return r.unexpected("<=, >= or =, since a bound has no coefficient")
		}
		leftRelation = r.token.text
		applyLimit(&lower, &upper, reversed(leftRelation), limit)
		r.advance()
	}
	if r.token.kind != lpName {
		return r.missingVariable()
	}
	j := r.boundedVariable(r.token.text)
	r.advance()
	hasRight := r.token.kind == lpRelation
	switch {
	case leftRelation == "" && r.token.kind == lpName && strings.EqualFold(r.token.text, "free"):
		lower, upper = math.Inf(-1), math.Inf(1)
		r.advance()
	case leftRelation != "" && hasRight && (leftRelation == "=" || r.token.text != leftRelation):
		return errors.New("the two relations of a bound must both be <=, or both >=")
	case leftRelation == "" || hasRight:
		if err := r.readLimit(&lower, &upper); err != nil {
			return err
		}
	}
	if !math.IsNaN(lower) {
		r.Variables[j].Lower, r.hasLower[j] = lower, true
	}
	if !math.IsNaN(upper) {
		r.Variables[j].Upper = upper
	}
	return r.checkRoom(len(r.Constraints))
}

// noteNegativeVariables explains a verdict that would puzzle: here, unlike in MPS, the 0 stays.
func (r *lpReader) noteNegativeVariables() {
	var crossed nameList
	for j, v := range r.Variables {
		if v.Upper < 0 && !r.hasLower[j] {
			crossed.add(v.Name)
		}
	}
	r.noteNames("in LP format a negative upper bound leaves the lower one at 0; write -inf <= before", crossed)
}
