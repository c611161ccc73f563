package prox

import (
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/internal/check"
)

// Conjugate is the inverse operator T⁻¹, which for T = ∂f is ∂f*. By Moreau's identity its
// resolvent is z − γ·J_{T/γ}(z/γ).
func Conjugate(t solver.Resolvent) (solver.Resolvent, error) {
	if check.IsNil(t) {
		return nil, errors.New("the operator to conjugate is missing")
	}
	return checkResolvent(&conjugate{t: t}), nil
}

type conjugate struct {
	t solver.Resolvent
	// scaled is sized at first use, since T may take any dimension.
	scaled []float64
}

func (c *conjugate) Dim() int { return dim(c.t) }

func (c *conjugate) Resolve(dst, z []float64, gamma float64) {
	if len(c.scaled) != len(z) {
		c.scaled = make([]float64, len(z))
	}
	floats.ScaleTo(c.scaled, 1/gamma, z)
	c.t.Resolve(dst, c.scaled, 1/gamma)
	floats.AddScaledTo(dst, z, -gamma, dst)
}

// Block is an operator on Size consecutive entries. A nil Operator is zero.
type Block struct {
	Size     int
	Operator solver.Resolvent
}

// Product is the operator T₁ × T₂ × …, which acts on each block of entries separately.
func Product(blocks ...Block) (solver.Resolvent, error) {
	if len(blocks) == 0 {
		return nil, errors.New("blocks is empty; it needs at least one block")
	}
	for i, b := range blocks {
		if b.Size < 1 {
			return nil, fmt.Errorf("blocks[%d] has size %d; it must be at least 1", i, b.Size)
		}
		if err := check.Optional(fmt.Sprintf("the operator of blocks[%d]", i), b.Operator); err != nil {
			return nil, err
		}
		if n := dim(b.Operator); n != 0 && n != b.Size {
			return nil, fmt.Errorf("blocks[%d] has size %d but its operator acts on %d entries; the sizes must agree", i, b.Size, n)
		}
	}
	return checkResolvent(product(slices.Clone(blocks))), nil
}

type product []Block

func (p product) Dim() int {
	n := 0
	for _, b := range p {
		n += b.Size
	}
	return n
}

func (p product) Resolve(dst, z []float64, gamma float64) {
	for _, b := range p {
		if b.Operator == nil {
			copy(dst, z[:b.Size])
		} else {
			b.Operator.Resolve(dst[:b.Size], z[:b.Size], gamma)
		}
		dst, z = dst[b.Size:], z[b.Size:]
	}
}

func (p product) IsSubspace() bool {
	return !slices.ContainsFunc(p, func(b Block) bool {
		v, ok := b.Operator.(solver.Subspace)
		return b.Operator != nil && (!ok || !v.IsSubspace())
	})
}

func dim(t solver.Resolvent) int {
	if s, ok := t.(solver.Sized); ok {
		return s.Dim()
	}
	return 0
}
