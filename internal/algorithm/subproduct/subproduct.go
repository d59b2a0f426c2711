// Package subproduct evaluates and interpolates polynomials at many points, by a tree of products.
package subproduct

import (
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// A Tree is one of products of x - p, over a list of points that is not empty.
type Tree struct {
	// Vanishing is the product over all of them.
	Vanishing   view.Vec
	left, right *Tree
}

// NewTree builds the tree.
func NewTree(f *arith.Field, points view.Vec) *Tree {
	if points.Len() == 1 {
		return &Tree{Vanishing: f.SubPolys(f.X(), points)}
	}
	return Join(f, NewTree(f, points.To(points.Len()/2)), NewTree(f, points.From(points.Len()/2)))
}

// Join returns the tree of both lists.
func Join(f *arith.Field, left, right *Tree) *Tree {
	return &Tree{f.MulPolys(left.Vanishing, right.Vanishing), left, right}
}

// Halves returns the two trees below, or nil for one point.
func (t *Tree) Halves() (left, right *Tree) { return t.left, t.right }

// Len is the number of points.
func (t *Tree) Len() int { return t.Vanishing.Len() - 1 }

// Evaluate returns the value of a at each point.
//
// Write a/Vanishing as a series in 1/x. Its first Len terms of negative degree, times the product of one half of the
// points, give those for the other half. For one point, the term is the value. So only the root divides.
func Evaluate(f *arith.Field, a view.Vec, t *Tree) view.Vec {
	values := f.New(t.Len())
	descend(f, values, f.Quo(f.Shifted(f.Rem(a, t.Vanishing), t.Len()), t.Vanishing), t)
	return values
}

func descend(f *arith.Field, values, series view.Vec, t *Tree) {
	if t.left == nil {
		f.CopyPadded(values, series)
		return
	}
	descend(f, values.To(t.left.Len()), f.MulWindow(series, t.right.Vanishing, t.right.Len(), t.Len()), t.left)
	descend(f, values.From(t.left.Len()), f.MulWindow(series, t.left.Vanishing, t.left.Len(), t.Len()), t.right)
}

// Interpolate returns the polynomial of degree below Len with these values, by Lagrange's formula.
// If a point is repeated, it returns the index of its first place, and else -1.
func Interpolate(f *arith.Field, values view.Vec, t *Tree) (a view.Vec, repeated int) {
	weights := Evaluate(f, f.Derivative(t.Vanishing), t)
	for i := range weights.Len() {
		if f.IsZero(weights.At(i)) {
			return a, i
		}
		f.Scale(strided.Set, weights.At(i), f.Inverse(weights.At(i)), values.At(i))
	}
	return ascend(f, weights, t), -1
}

// ascend returns Σ weights[i]·Vanishing/(x - points[i]).
func ascend(f *arith.Field, weights view.Vec, t *Tree) view.Vec {
	if t.left == nil {
		return f.Trim(weights)
	}
	left, right := ascend(f, weights.To(t.left.Len()), t.left), ascend(f, weights.From(t.left.Len()), t.right)
	return f.AddPolys(f.MulPolys(left, t.right.Vanishing), f.MulPolys(right, t.left.Vanishing))
}
