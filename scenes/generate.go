package scenes

import (
	"context"
	"math"
	"slices"

	"github.com/nullstep-go/nullstep/scenes/family"
)

var generateFields = []field{{"family", text, required}, {"n", size, required}, {"seed", number, optional}, {"e", number, optional}}

// generate fills in what the file leaves out with an instance of the paper's family.
func (s *Scene) generate(recipe *node, maxDim int) error {
	if err := recipe.conform(generateFields); err != nil {
		return err
	}
	name, seed, n, e := recipe.get("family"), recipe.get("seed"), int(recipe.get("n").number), 1.0
	if name.word() != "pd" && name.word() != "psd" {
		return name.errorf("is %.40q; it must be pd or psd", name.text)
	}
	if n < 2 || n > maxDim {
		return recipe.get("n").errorf("is %d; it must lie between 2 and %d", n, maxDim)
	}
	if seed.number != math.Trunc(seed.number) || seed.number < 0 || seed.number > 1<<53 {
		return seed.errorf("is %g; it must be a whole number from 0 to 2^53", seed.number)
	}
	if given := recipe.get("e"); given.kind == numberKind {
		e = given.number
	}
	in, err := family.New(context.Background(), n, name.word() == "pd", uint64(seed.number))
	if err != nil {
		return recipe.errorf("%w", err)
	}

	list := func(numbers []float64) *node { return &node{kind: listKind, numbers: numbers} }
	q := &node{kind: listKind}
	for i := range n {
		q.items = append(q.items, list(in.Q.RawRowView(i)))
	}
	fill := func(slot **Operator, key, typeName string, keys []string, values ...*node) {
		if s.root.get(key).kind == nullKind {
			*slot = &Operator{generated: true, node: &node{
				kind: objectKind, path: "generate", line: recipe.line,
				keys: append([]string{"type"}, keys...), items: append([]*node{{kind: textKind, text: typeName}}, values...),
			}}
		}
	}
	fill(&s.A, "A", "hyperplane", []string{"normal"}, list(in.K))
	fill(&s.C, "C", "box", []string{"lower", "upper"}, list(make([]float64, n)), list(slices.Repeat([]float64{family.Upper}, n)))
	fill(&s.F2, "F2", "affine", []string{"matrix", "offset"}, q, list(slices.Repeat([]float64{e}, n)))
	s.generatedZ0 = in.Z0
	if s.Z0 == nil {
		s.Z0 = slices.Clone(in.Z0)
	}
	return nil
}

// Generated reports that the scene's file has a recipe, under "generate", in place of its numbers.
func (s *Scene) Generated() bool { return s != nil && s.generatedZ0 != nil }
