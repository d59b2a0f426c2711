package block

import (
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/block/view"
)

// Points is a tree of products of x - p, over a list of points that is not empty.
type Points struct {
	// Vanishing is the product over all of them.
	Vanishing   view.Vec
	left, right *Points
}

// NewPoints builds the tree.
func (f *Field) NewPoints(points view.Vec) *Points {
	if points.Len() == 1 {
		return &Points{Vanishing: f.SubPolys(f.X(), points)}
	}
	return f.JoinPoints(f.NewPoints(points.To(points.Len()/2)), f.NewPoints(points.From(points.Len()/2)))
}

// JoinPoints returns the tree of both lists.
func (f *Field) JoinPoints(left, right *Points) *Points {
	return &Points{f.MulPolys(left.Vanishing, right.Vanishing), left, right}
}

// Halves returns the two trees below, or nil for one point.
func (t *Points) Halves() (left, right *Points) { return t.left, t.right }

// Len is the number of points.
func (t *Points) Len() int { return t.Vanishing.Len() - 1 }

// Evaluate returns the value of a at each point.
//
// Write a/Vanishing as a series in 1/x. Its first Len terms of negative degree, times the product of one half of the
// points, give those for the other half. For one point, the term is the value. So only the root divides.
func (f *Field) Evaluate(a view.Vec, t *Points) view.Vec {
	values := f.New(t.Len())
	f.descend(values, f.Quo(f.Shifted(f.Rem(a, t.Vanishing), t.Len()), t.Vanishing), t)
	return values
}

func (f *Field) descend(values, series view.Vec, t *Points) {
	if t.left == nil {
		f.CopyPadded(values, series)
		return
	}
	f.descend(values.To(t.left.Len()), f.MulWindow(series, t.right.Vanishing, t.right.Len(), t.Len()), t.left)
	f.descend(values.From(t.left.Len()), f.MulWindow(series, t.left.Vanishing, t.left.Len(), t.Len()), t.right)
}

// Interpolate returns the polynomial of degree below Len with these values, by Lagrange's formula.
// If a point is repeated, it returns the index of its first place, and else -1.
func (f *Field) Interpolate(values view.Vec, t *Points) (a view.Vec, repeated int) {
	weights := f.Evaluate(f.Derivative(t.Vanishing), t)
	for i := range weights.Len() {
		if f.IsZero(weights.At(i)) {
			return a, i
		}
		f.Scale(strided.Set, weights.At(i), f.Inverse(weights.At(i)), values.At(i))
	}
	return f.ascend(weights, t), -1
}

// ascend returns Σ weights[i]·Vanishing/(x - points[i]).
func (f *Field) ascend(weights view.Vec, t *Points) view.Vec {
	if t.left == nil {
		return f.Trim(weights)
	}
	left, right := f.ascend(weights.To(t.left.Len()), t.left), f.ascend(weights.From(t.left.Len()), t.right)
	return f.AddPolys(f.MulPolys(left, t.right.Vanishing), f.MulPolys(right, t.left.Vanishing))
}
