package scenes

import (
	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/prox"
)

// entry describes one type of operator. Both kinds of builder get an operator whose keys conform to
// fields, and the dimension.
type entry struct {
	fields []field
	isSet  bool
	build  builder
	// combine stands for build where operators nest. Its errors already name their place.
	combine builder
}

type builder func(o *Operator, n int) (solver.Resolvent, error)

var (
	boxFields    = []field{{"lower", bounds, required}, {"upper", bounds, required}}
	planeFields  = []field{{"normal", vector, required}, {"offset", number, optional}}
	affineFields = []field{{"matrix", matrix, required}, {"offset", vector, optional}}
	weightField  = field{"weight", number, required}
)

var catalogue = map[string]entry{
	"zero": {isSet: true, build: func(*Operator, int) (solver.Resolvent, error) { return nil, nil }},
	"box": {fields: boxFields, isSet: true, build: func(o *Operator, _ int) (solver.Resolvent, error) {
		return prox.Box(o.Vector("lower"), o.Vector("upper"))
	}},
	"hyperplane": {fields: planeFields, isSet: true, build: func(o *Operator, _ int) (solver.Resolvent, error) {
		return prox.Hyperplane(o.Vector("normal"), o.Number("offset"))
	}},
	"halfspace": {fields: planeFields, isSet: true, build: func(o *Operator, _ int) (solver.Resolvent, error) {
		return prox.Halfspace(o.Vector("normal"), o.Number("offset"))
	}},
	"subspace": {fields: []field{{"matrix", matrix, required}, {"rhs", vector, optional}}, isSet: true,
		build: func(o *Operator, _ int) (solver.Resolvent, error) {
			return prox.AffineSubspace(o.matrix(), o.Vector("rhs"))
		}},
	"ball": {fields: []field{{"center", vector, required}, {"radius", number, required}}, isSet: true,
		build: func(o *Operator, _ int) (solver.Resolvent, error) {
			return prox.Ball(o.Vector("center"), o.Number("radius"))
		}},
	"polygon": {fields: []field{{"vertices", points, required}}, isSet: true, build: buildPolygon},
	"simplex": {fields: []field{{"total", number, required}}, isSet: true, build: func(o *Operator, n int) (solver.Resolvent, error) {
		return prox.Simplex(n, o.Number("total"))
	}},
	"box_hyperplane": {fields: append(boxFields[:2:2], planeFields...), isSet: true, build: func(o *Operator, _ int) (solver.Resolvent, error) {
		return prox.BoxHyperplane(o.Vector("lower"), o.Vector("upper"), o.Vector("normal"), o.Number("offset"))
	}},
	"l1": {fields: []field{weightField}, build: func(o *Operator, _ int) (solver.Resolvent, error) {
		return prox.L1(o.Number("weight"))
	}},
	"l2": {fields: []field{weightField}, build: func(o *Operator, _ int) (solver.Resolvent, error) {
		return prox.L2(o.Number("weight"))
	}},
	"group_norm": {fields: []field{weightField, {"groups", indexLists, required}}, build: buildGroupNorm},
	"quadratic": {fields: affineFields, build: func(o *Operator, _ int) (solver.Resolvent, error) {
		return prox.Quadratic(o.matrix(), o.Vector("offset"))
	}},
	"affine": {fields: affineFields, build: func(o *Operator, _ int) (solver.Resolvent, error) {
		return prox.Affine(o.matrix(), o.Vector("offset"))
	}},
}

// The nesting types look operators up in the catalogue, so they cannot stand in its initialiser.
func init() {
	catalogue["conjugate"] = entry{fields: []field{{"of", object, required}}, combine: buildConjugate}
	catalogue["product"] = entry{fields: []field{{"blocks", listOf("blocks", blockFields), required}}, combine: buildProduct}
}

func buildPolygon(o *Operator, _ int) (solver.Resolvent, error) {
	var vertices [][2]float64
	for _, v := range o.Rows("vertices") {
		vertices = append(vertices, [2]float64(v))
	}
	return prox.Polygon(vertices)
}

func buildGroupNorm(o *Operator, n int) (solver.Resolvent, error) {
	var groups [][]int
	for _, row := range o.Rows("groups") {
		group := make([]int, len(row))
		for i, index := range row {
			group[i] = int(index)
		}
		groups = append(groups, group)
	}
	return prox.GroupNorm(n, o.Number("weight"), groups)
}

func buildConjugate(o *Operator, n int) (solver.Resolvent, error) {
	inner, err := operatorAt(o.node, "of").resolvent(n)
	if err != nil {
		return nil, err
	}
	built, err := prox.Conjugate(inner)
	return placed(o, n, built, err)
}

type block struct {
	size     int
	operator *Operator
}

func blockFields(n *node) error {
	if err := object(n); err != nil {
		return err
	}
	return n.conform([]field{{"size", size, required}, {"operator", object, optional}})
}

func (o *Operator) blocks() []block {
	var blocks []block
	for _, item := range o.get("blocks").items {
		blocks = append(blocks, block{int(item.get("size").number), operatorAt(item, "operator")})
	}
	return blocks
}

func buildProduct(o *Operator, n int) (solver.Resolvent, error) {
	var blocks []prox.Block
	for _, b := range o.blocks() {
		inner, err := b.operator.resolvent(b.size)
		if err != nil {
			return nil, err
		}
		blocks = append(blocks, prox.Block{Size: b.size, Operator: inner})
	}
	built, err := prox.Product(blocks...)
	return placed(o, n, built, err)
}
