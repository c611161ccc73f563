package typed_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver"
)

// line is ⟨slopes, u⟩ + constant.
type line struct {
	slopes   vector
	constant float64
}

func (l line) at(u vector) float64 { return floats.Dot(l.slopes, u) + l.constant }

// shape is a convex function of a line, with its value and a slope at t > 0.
type shape struct {
	format       string
	value, slope func(t float64) float64
}

var (
	squared = shape{"(%s)^2", func(t float64) float64 { return t * t }, func(t float64) float64 { return 2 * t }}
	shapes  = []shape{
		squared, squared, squared,
		{"exp(%s)", math.Exp, math.Exp},
		{"-log(%s)", func(t float64) float64 { return -math.Log(t) }, func(t float64) float64 { return -1 / t }},
		{"-sqrt(%s)", func(t float64) float64 { return -math.Sqrt(t) }, func(t float64) float64 { return -0.5 / math.Sqrt(t) }},
		{"abs(%s)", math.Abs, func(float64) float64 { return 1 }},
		{"abs(%s - 1)", func(t float64) float64 { return math.Abs(t - 1) }, func(t float64) float64 { return math.Copysign(1, t-1) }},
		{"(%s)^4", func(t float64) float64 { return math.Pow(t, 4) }, func(t float64) float64 { return 4 * t * t * t }},
		{"norm(%s, 3)", func(t float64) float64 { return math.Hypot(t, 3) }, func(t float64) float64 { return t / math.Hypot(t, 3) }},
		{"huber(%s)", func(t float64) float64 { return min(t, 1) * (2*t - min(t, 1)) }, func(t float64) float64 { return 2 * min(t, 1) }},
	}
)

type piece struct {
	shape
	of line
}

// function is a line plus some pieces.
type function struct {
	line
	pieces []piece
}

func (f function) at(u vector) float64 {
	sum := f.line.at(u)
	for _, p := range f.pieces {
		sum += p.value(p.of.at(u))
	}
	return sum
}

func (f function) gradient(u vector) vector {
	gradient := slices.Clone(f.slopes)
	for _, p := range f.pieces {
		floats.AddScaled(gradient, p.slope(p.of.at(u)), p.of.slopes)
	}
	return gradient
}

// planted is to minimise an objective subject to constraints ≤ 0, with a known ending.
type planted struct {
	status      solver.Status
	solution    vector
	objective   function
	constraints []function
	// escape is how an unbounded objective falls with a further variable, along a slanted ray.
	escape string
}

// plant chooses a point and multipliers, and then the objective's linear part to balance them.
func plant(random *rand.Rand, status solver.Status) planted {
	n := 2 + random.IntN(3)
	halves := func(most int) float64 { return float64(random.IntN(4*most+1)-2*most) / 2 }
	p := planted{status: status, solution: make(vector, n)}
	for j := range n {
		p.solution[j] = halves(2)
	}
	newLine := func() line {
		l := line{slopes: make(vector, n)}
		for j := range n {
			l.slopes[j] = halves(2) * float64(random.IntN(2))
		}
		l.slopes[random.IntN(n)] = 1 + float64(random.IntN(2))
		l.constant = float64(1+random.IntN(4))/2 - l.at(p.solution)
		return l
	}
	newFunction := func(pieces int) (f function) {
		f.line = newLine()
		for range pieces {
			f.pieces = append(f.pieces, piece{shapes[random.IntN(len(shapes))], newLine()})
		}
		return f
	}
	p.objective = newFunction(random.IntN(4))
	clear(p.objective.slopes)
	balance := p.objective.gradient(p.solution)
	// All constraints fall along u₁ at the solution, so that they leave room inside.
	for range 1 + random.IntN(4) {
		c := newFunction(random.IntN(3))
		c.slopes[0] += math.Ceil(max(0, 1-c.gradient(p.solution)[0]))
		c.constant -= c.at(p.solution)
		if multiplier := float64(random.IntN(4)); multiplier > 0 || p.constraints == nil {
			floats.AddScaled(balance, multiplier, c.gradient(p.solution))
		} else {
			c.constant -= float64(random.IntN(3))
		}
		p.constraints = append(p.constraints, c)
	}
	floats.ScaleTo(p.objective.slopes, -1, balance)
	// A ball keeps the rounding of that balance from tilting a level face without end.
	ball := function{line: line{make(vector, n), -25}}
	for j, centre := range p.solution {
		axis := line{make(vector, n), 1 - centre}
		axis.slopes[j] = 1
		ball.pieces = append(ball.pieces, piece{squared, axis})
	}
	p.constraints = append(p.constraints, ball)

	switch status {
	case solver.Infeasible: // the far side of a tangent to the first constraint
		beyond := line{slopes: floats.ScaleTo(make(vector, n), -1, p.constraints[0].gradient(p.solution))}
		beyond.constant = math.Pow(10, -float64(random.IntN(4))) - beyond.at(p.solution)
		p.constraints = append(p.constraints, function{line: beyond})
	case solver.Unbounded:
		p.escape = []string{"-t", "-log(t)", "-sqrt(t)", "exp(-t) - t/1000"}[random.IntN(4)]
	}
	return p
}

// spelling writes a problem in variables xⱼ = unitⱼ·uⱼ + shift.
type spelling struct {
	name          string
	multipliedOut bool
	units         vector
	shift         float64
	// cost multiplies the objective, and rows the constraints. A penalty replaces the first constraint.
	cost, rows, penalty float64
}

var spellings = []spelling{
	{name: "with the squares completed", units: vector{1}, cost: 1, rows: 1},
	{name: "multiplied out", multipliedOut: true, units: vector{1}, cost: 1, rows: 1},
	{name: "rescaled", multipliedOut: true, units: vector{1e4, 1e-3, 1}, cost: 1e-6, rows: 1e5},
	{name: "shifted", units: vector{1}, shift: 1e4, cost: 1, rows: 1},
	{name: "shifted and multiplied out", multipliedOut: true, units: vector{1}, shift: 100, cost: 1, rows: 1},
	{name: "with a penalty", units: vector{1}, cost: 1, rows: 1, penalty: 1e12},
}

// inX rewrites a line in x and, last, in the t of an unbounded problem, which u₁ then stands 2t behind.
func (s spelling) inX(l line, p planted) line {
	x := line{make(vector, len(l.slopes)+1), l.constant}
	for j, slope := range l.slopes {
		x.slopes[j] = slope / s.units[j%len(s.units)]
		x.constant -= x.slopes[j] * s.shift
	}
	if p.escape != "" {
		x.slopes[len(l.slopes)] = -2 * l.slopes[0]
	}
	return x
}

func (s spelling) write(f function, p planted) string {
	names := strings.Fields("x1 x2 x3 x4 t")
	names[len(f.slopes)] = "t"
	sum := func(l line) string {
		text := fmt.Sprint(l.constant)
		for j, slope := range l.slopes {
			if slope != 0 {
				text += fmt.Sprintf(" + %v*%s", slope, names[j])
			}
		}
		return text
	}
	text, rest := "", s.inX(f.line, p)
	for _, piece := range f.pieces {
		l := s.inX(piece.of, p)
		if !s.multipliedOut || piece.format != squared.format {
			text += " + " + fmt.Sprintf(piece.format, sum(l))
			continue
		}
		floats.AddScaled(rest.slopes, 2*l.constant, l.slopes)
		rest.constant += l.constant * l.constant
		for i, a := range l.slopes {
			for j, b := range l.slopes {
				if a*b != 0 {
					text += fmt.Sprintf(" + %v*%s*%s", a*b, names[i], names[j])
				}
			}
		}
	}
	return sum(rest) + text
}

func (s spelling) text(p planted) string {
	objective := s.write(p.objective, p)
	if p.escape != "" {
		objective += " + " + p.escape
	}
	var constraints []string
	for i, c := range p.constraints {
		right := "0"
		switch {
		case i > 0 || s.penalty == 0:
		case p.status == solver.Infeasible:
			objective += fmt.Sprintf(" + %g*pos(%s)", s.penalty, s.write(c, p))
		default:
			objective += fmt.Sprintf(" + %g*s", s.penalty)
			constraints, right = append(constraints, "s >= 0"), "s"
		}
		constraints = append(constraints, fmt.Sprintf("%g*(%s) <= %s", s.rows, s.write(c, p), right))
	}
	return fmt.Sprintf("minimize %g*(%s) subject to %s", s.cost, objective, strings.Join(constraints, ", "))
}

func TestAllSpellingsOfAPlantedProblemAgree(t *testing.T) {
	endings := []solver.Status{solver.Solved, solver.Solved, solver.Infeasible, solver.Unbounded}
	for seed := range uint64(300) {
		p := plant(rand.New(rand.NewPCG(seed, 20)), endings[seed%4])
		for _, s := range spellings {
			problem, answer := solve(t, s.text(p))
			got, _ := problem.Objective(answer.X)
			want := p.objective.at(p.solution)
			if answer.Status != p.status || p.status == solver.Solved && math.Abs(got/s.cost-want) > 1e-8*(1+math.Abs(want)) {
				t.Errorf("seed %d, %s: %s at %g; want %s at %g\n%s", seed, s.name, answer.Status, got/s.cost, p.status, want, problem.Text)
			}
		}
	}
}
