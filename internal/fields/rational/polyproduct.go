package rational

import (
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/rns"
	"github.com/popov/popov/internal/storage/view"
)

// HasVectorTransforms is store.Transforms's.
func (rationals) HasVectorTransforms() bool { return true }

// TransformNanoseconds is store.Transforms's. Like the Rate that it is weighed against, it supposes short numbers.
func (rationals) TransformNanoseconds(rows, inner, cols, aLen, bLen, from, to int) float64 {
	const fixed, perCoefficient = 2000, 8
	return fixed + perCoefficient*(float64(rows*inner)*float64(aLen)+float64(inner*cols)*float64(bLen)+float64(rows*cols)*float64(to-from))
}

// MulPolyMatrices is store.Transforms's. It clears the rows of a and the columns of b, and multiplies modulo primes.
func (s rationals) MulPolyMatrices(step func(float64), c, a, b view.Polys, aLen, bLen, from, to int) {
	z, result := bigint.Ring{Setup: s.setup, Step: step}, ShapeOf(c, to)
	left, right := Polynomials(a, aLen).Clear(z, ByRows), Polynomials(b, bLen).Clear(z, ByColumns)
	put := func(i int, sums rns.Ints) {
		for j, p := range c.Row(i) {
			first := result.Start(i, j) - result.Start(i, 0)
			Over(z, view.Slice[Number](p), sums.Slice(first, first+p.Len()), z.Mul(left.Scales[i], right.Scales[j]))
		}
	}
	throughPrimes(z, left.Ints, right.Ints, productBound(z, left.Ints, right.Ints, a.Cols*min(aLen, bLen)), result, put, func(f *arith.Field, c, a, b view.Vec) {
		f.MulPolyMatrices(result.Polys(c), left.Polys(a), right.Polys(b), aLen, bLen, from, to)
	})
}
