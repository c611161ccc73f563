package syntax

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

var (
	// transposed matches c'x, cᵀx and any other name with a raised letter in it, such as eˣ.
	transposed = regexp.MustCompile(`'\pL|[ᵀᵗˣʸᶻⁿᵏᵖᵃᵇ]`)
	// matrixProduct matches Ax, Qx and Xβ.
	matrixProduct = regexp.MustCompile(`^\p{Lu}\p{Ll}$`)
	// likelyProduct matches Ax, ax, λx and cTx.
	likelyProduct = regexp.MustCompile(
		`^(\p{Lu}[uvwxyz]|\pL[xyz]|\p{Greek}\p{Latin}|\p{Latin}\p{Greek}|\p{Ll}T\p{Lu}?\p{Ll}|xyz)$`)
)

var (
	wholeWords  = strings.Fields("integer integers integral int ints binary bin boolean bool whole natural")
	remarkWords = strings.Fields("free unrestricted urs real reals continuous nonnegative positive all in")
)

// checkName looks at a variable that may not have been meant for one, or not for a new one.
func (p *parser) checkName(name string, uses map[string][]use) {
	own, plain := uses[name], plainLetters(name)
	stem, _ := splitIndex(plain)
	p.refuseHiddenProduct(own[0].Node, uses)
	switch entries := entriesOf(name, p.problem.Variables); {
	case transposed.MatchString(plain):
		p.fail(own[0].Span, "%.40s looks like a product of vectors, or a power, and would be read as one variable; "+
			"write it out, as in 2x1 + 3x2 or exp(x)", name)
	case p.isRemark(own):
		p.checkRemark(own[0].Node)
	case entries != nil && !isDefinedBy(own, entries[0]):
		p.note("%.40s was read as a variable of its own, beside %s; "+
			"write a vector entry by entry, and a square with ^2",
			name, listed(entries))
	case p.isLostSquare(name, uses):
		p.note("%.40s was read as a variable of its own; write a square with ^2", name)
	case likelyProduct.MatchString(stem) && !isComponent(stem, uses) || p.holdsVariable(stem, uses):
		p.note("%.40s was read as one variable; a product needs a * or a space, "+
			"and a matrix or a constant needs its numbers", name)
	case p.holdsFunction(plain, uses):
		p.note("%.40s was read as one variable; a function needs brackets or a space, as in log(x)", name)
	case plain == "e" && uses["d"] == nil && uses["f"] == nil:
		p.note("e was read as a variable; Euler's number is exp(1)")
	case len(p.problem.Variables) == 1:
	case p.isOnlyBounded(own) && p.problem.Terms[0].Role != Constraint:
		p.note("%.40s stands only in its own bound, so it changes nothing; it may be misspelt", name)
	case len(own) == 1 && p.isRightSide(own[0]) && p.problem.Terms[0].Role != Constraint:
		p.note("%.40s was read as a variable, which is free to meet its one constraint; "+
			"a constant needs its number", name)
	}
	looks := lookAlike(name)
	for _, other := range p.problem.Variables {
		if other < name && lookAlike(other) == looks {
			p.note("%.40s and %.40s were read as two variables, although they differ only in spelling", other, name)
		}
	}
}

// refuseHiddenProduct stops xy from being a third variable beside x and y, which is seldom meant.
func (p *parser) refuseHiddenProduct(n *Node, uses map[string][]use) {
	for cut := range n.Name {
		left, right := n.Name[:cut], n.Name[cut:]
		stem, _ := splitIndex(left)
		if uses[left] != nil && uses[right] != nil && utf8.RuneCountInString(stem) == 1 && len(left) == len(right) {
			p.fail(n.Span, "%s may be a name or a product; write %s*%s for the product, or choose another name",
				n.Name, left, right)
		}
	}
}

// refuseMatrix stops ‖Ax − b‖ from being the distance between two numbers.
func (p *parser) refuseMatrix(inside *Node) {
	var products, others []string
	hasNumber := false
	inside.Walk(func(n *Node) {
		hasNumber = hasNumber || n.Kind == Number
		if name := plainLetters(n.Name); n.Kind == Variable && matrixProduct.MatchString(name) {
			products = append(products, name)
		} else if n.Kind == Variable {
			others = append(others, name)
		}
	})
	if hasNumber || len(products) != 1 {
		return
	}
	undefined := append([]string{string([]rune(products[0])[:1])}, others...)
	verb := "are"
	if len(undefined) == 1 {
		verb = "is"
	}
	p.fail(inside.Span, "%.60s %s not defined, so %s would be one variable; write the entries out, "+
		"as in norm(x1 + 2x2 - 3, x2 - 1)", strings.Join(undefined, " and "), verb, products[0])
}

// isDefinedBy reports a variable that an equation ties to another, as q = q1 + q2 does.
func isDefinedBy(own []use, other string) bool {
	return slices.ContainsFunc(own, func(u use) bool {
		found := false
		u.term.walk(func(n *Node) { found = found || n.Name == other })
		return found && slices.Contains(u.term.Relations, Equal)
	})
}

// isLostSquare reports x21 or x12 beside x1, which is what a PDF leaves of x₁².
func (p *parser) isLostSquare(name string, uses map[string][]use) bool {
	stem, index := splitIndex(name)
	if len(index) != 2 || uses[stem+"10"] != nil {
		return false
	}
	return index[0] == '2' && uses[stem+index[1:]] != nil || index[1] == '2' && uses[stem+index[:1]] != nil
}

// isComponent reports dx beside dy, or px beside py.
func isComponent(name string, uses map[string][]use) bool {
	first := name[:len(name)-1]
	return name != "xy" && !strings.ContainsAny(first, "abAB") && uses[first+"x"] != nil && uses[first+"y"] != nil
}

// holdsVariable reports a name of two letters, one of which is a variable: ab beside b.
func (p *parser) holdsVariable(stem string, uses map[string][]use) bool {
	letters := []rune(stem)
	if len(letters) != 2 || !unicode.IsLetter(letters[1]) || greekLetters[strings.ToLower(stem)] != "" {
		return false
	}
	return uses[string(letters[0])] != nil || uses[string(letters[1])] != nil
}

// holdsFunction reports a name such as logx or xlogx.
func (p *parser) holdsFunction(name string, uses map[string][]use) bool {
	isVariable := func(part string) bool {
		stem, _ := splitIndex(part)
		return uses[part] != nil || stem == "x" || stem == "y" || stem == "z"
	}
	functions := slices.Concat(p.functions, []Function{{Name: "sin"}, {Name: "cos"}})
	return slices.ContainsFunc(functions, func(f Function) bool {
		before, after, found := strings.Cut(name, f.Name)
		isCall := isVariable(after) && (before == "" || isVariable(before))
		return found && after != "" && (isCall || before == after)
	})
}

func (p *parser) isRightSide(u use) bool {
	return u.term.Role == Constraint && u.term.Nodes[len(u.term.Nodes)-1] == u.Node
}

// isRemark reports a name that only ever follows the number that ends a constraint, as a unit does.
func (p *parser) isRemark(own []use) bool {
	return !slices.ContainsFunc(own, func(u use) bool {
		side := u.term.Nodes[len(u.term.Nodes)-1]
		if u.term.Role != Constraint || side.Kind != Product {
			return true
		}
		number, word := side.Args[0], side.Args[1]
		hasSign := strings.TrimSpace(p.source(Span{number.End, word.Start})) != ""
		return hasVariable(number) || word.Bare() != u.Node || hasSign
	})
}

func (p *parser) checkRemark(n *Node) {
	switch word := strings.ToLower(n.Name); {
	case slices.Contains(wholeWords, word):
		p.fail(n.Span, "variables cannot be %s, since the problem would not be convex; "+
			"leave the word out to solve the relaxation", word)
	case slices.Contains(remarkWords, word):
		p.fail(n.Span, "%s would be read as a variable; leave the word out, or put a # before it", n.Name)
	default:
		p.note("%.40s was read as a variable that multiplies the number before it; "+
			"if it is a unit or a remark, leave it out or put a # before it", n.Name)
	}
}

var greekLetters = map[string]string{
	"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "eps": "ε", "zeta": "ζ", "eta": "η",
	"theta": "θ", "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "rho": "ρ", "sigma": "σ",
	"tau": "τ", "phi": "φ", "chi": "χ", "psi": "ψ", "omega": "ω",
}

// twins replaces Cyrillic and Greek letters with the Latin ones that they look like.
var twins = strings.NewReplacer(
	"а", "a", "с", "c", "е", "e", "о", "o", "р", "p", "х", "x", "у", "y", "ο", "o", "_", "")

// lookAlike is the same for names that differ in case, in alphabet or in underscores.
func lookAlike(name string) string {
	stem, index := splitIndex(plainLetters(name))
	stem = twins.Replace(strings.ToLower(stem))
	if letter, ok := greekLetters[stem]; ok {
		stem = letter
	}
	if index == "" {
		return stem
	}
	return stem + " " + strings.TrimLeft(index, "0")
}
