package vanhoeij

import (
	"slices"

	"github.com/popov/popov/internal/algorithm/euclid"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/view"
)

// A lifting is the monic factors of a polynomial modulo a power of a prime, in a tree.
type lifting struct {
	*arith.Field // the integers modulo modulus, where every divisor is monic
	residueRing
	a     Poly
	root  *node
	local []*node // the leaves
}

// A node is a product. Unless it is a leaf, inverse is the inverse of its larger child modulo the smaller, to half the precision.
type node struct {
	product, inverse view.Vec
	small, large     *node
}

func newLifting(a Poly, f *arith.Field, factors []view.Vec) *lifting {
	l := &lifting{Field: f, residueRing: wordResidues(f), a: a}
	for _, g := range factors {
		l.local = append(l.local, &node{product: g})
	}
	nodes := slices.Clone(l.local)
	for len(nodes) > 1 { // joining the two smallest keeps the long factors near the root
		slices.SortStableFunc(nodes, func(p, q *node) int { return p.product.Len() - q.product.Len() })
		nodes = append(nodes[2:], &node{product: f.MulPolys(nodes[0].product, nodes[1].product), small: nodes[0], large: nodes[1]})
	}
	l.root = nodes[0]
	return l
}

func (l *lifting) leaves() []view.Vec {
	products := make([]view.Vec, len(l.local))
	for i, leaf := range l.local {
		products[i] = leaf.product
	}
	return products
}

// square doubles the precision.
func (l *lifting) square() {
	before := *l
	l.Field, l.residueRing = wideResidues(l.Field, l.Integers().Mul(l.modulus, l.modulus))
	l.lift(&before, l.root, l.Monic(l.residues(l.a)))
}

// lift is Newton's iteration for a = g·h and for s = 1/g modulo h. The step for h is s·a modulo h.
func (l *lifting) lift(before *lifting, t *node, a view.Vec) {
	if t.product = a; t.small == nil {
		return
	}
	h := l.residues(before.integers(t.small.product))
	m := l.NewModulus(h)
	g, excess := l.DivMod(a, h)
	if t.inverse.Len() == 0 {
		_, inverse, _ := euclid.ExtendedGCD(before.Field, t.large.product, t.small.product)
		t.inverse = l.residues(before.integers(inverse))
	} else {
		s := l.residues(before.integers(t.inverse))
		t.inverse = l.SubPolys(l.AddPolys(s, s), l.MulMod(s, l.MulMod(s, l.Reduce(g, m), m), m))
	}
	h = l.AddPolys(h, l.MulMod(t.inverse, excess, m))
	l.lift(before, t.large, l.Quo(a, h))
	l.lift(before, t.small, h)
}
