// Package hensel lifts a factorisation from a field to rings of ever higher precision: modulo powers of a prime, or of a variable.
package hensel

import (
	"slices"

	"github.com/popov/popov/internal/algorithm/euclid"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/view"
)

// A Tree is coprime monic factors of a polynomial, with their products.
type Tree struct {
	ring   *arith.Field // in which only units are ever inverted
	root   *node
	leaves []*node
}

// A node is a product. Unless it is a leaf, inverse is the inverse of its larger child modulo the smaller, to half the precision.
type node struct {
	product, inverse view.Vec
	small, large     *node
}

// NewTree takes the factors over the field.
func NewTree(f *arith.Field, factors []view.Vec) *Tree {
	t := &Tree{ring: f}
	for _, g := range factors {
		t.leaves = append(t.leaves, &node{product: g})
	}
	nodes := slices.Clone(t.leaves)
	for len(nodes) > 1 { // joining the two smallest keeps the long factors near the root
		slices.SortStableFunc(nodes, func(p, q *node) int { return p.product.Len() - q.product.Len() })
		nodes = append(nodes[2:], &node{product: f.MulPolys(nodes[0].product, nodes[1].product), small: nodes[0], large: nodes[1]})
	}
	t.root = nodes[0]
	return t
}

// Factors returns them in the latest ring.
func (t *Tree) Factors() []view.Vec {
	products := make([]view.Vec, len(t.leaves))
	for i, leaf := range t.leaves {
		products[i] = leaf.product
	}
	return products
}

// Lift moves to a ring of at most twice the precision, in which the polynomial is the monic a. widen takes a vector there from the last ring.
func (t *Tree) Lift(ring *arith.Field, a view.Vec, widen func(view.Vec) view.Vec) {
	t.root.lift(t.ring, ring, a, widen)
	t.ring = ring
}

// lift is Newton's iteration for a = g·h and for s = 1/g modulo h. The step for h is s·a modulo h.
// It needs s only to the precision that g and h have so far, so s catches up in the ring before.
func (t *node) lift(before, f *arith.Field, a view.Vec, widen func(view.Vec) view.Vec) {
	if t.product = a; t.small == nil {
		return
	}
	g, h, s := t.large.product, t.small.product, t.inverse
	if s.Len() == 0 {
		_, s, _ = euclid.ExtendedGCD(before, g, h)
	} else {
		m := before.NewModulus(h)
		s = before.SubPolys(before.AddPolys(s, s), before.MulMod(s, before.MulMod(s, before.Reduce(g, m), m), m))
	}
	m := f.NewModulus(widen(h))
	t.inverse = widen(s)
	h = f.AddPolys(m.Poly, f.MulMod(t.inverse, f.Reduce(a, m), m))
	t.large.lift(before, f, f.Quo(a, h), widen)
	t.small.lift(before, f, h, widen)
}
