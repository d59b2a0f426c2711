package polymatrix

import (
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/ring"
)

// each applies change, which returns trimmed coefficients, to each entry.
func (a *Matrix[E]) each(change func(f *arith.Field, p view.Vec) view.Vec) *Matrix[E] {
	f, entries := a.field(), a.entries()
	return public[E](build(f, entries.Rows, entries.Cols, func(i, j int) view.Vec { return change(f, entries.At(i, j)) }))
}

func pairwise(a, b *work, operation func(f *arith.Field, p, q view.Vec) view.Vec) *work {
	f, left, right := a.field(), a.entries(), b.entries()
	return build(f, left.Rows, left.Cols, func(i, j int) view.Vec { return operation(f, left.At(i, j), right.At(i, j)) })
}

// Add returns a + b.
func (a *Matrix[E]) Add(b *Matrix[E]) *Matrix[E] {
	return public[E](pairwise(a.working(), a.operand(b, a.shape() == b.shape(), "add"), (*arith.Field).AddPolys))
}

// Sub returns a - b.
func (a *Matrix[E]) Sub(b *Matrix[E]) *Matrix[E] {
	return public[E](pairwise(a.working(), a.operand(b, a.shape() == b.shape(), "subtract"), (*arith.Field).SubPolys))
}

// Neg returns -a.
func (a *Matrix[E]) Neg() *Matrix[E] { return a.each((*arith.Field).Negated) }

// Scale returns c·a.
func (a *Matrix[E]) Scale(c ring.Poly[E]) *Matrix[E] {
	factor := job.Must(contents.OpenPoly(c).CoeffsIn(a.field()))
	return a.each(func(f *arith.Field, p view.Vec) view.Vec { return f.Trim(f.MulPolys(factor, p)) })
}

// Shift returns x^k·a. If k is negative, the terms that would fall below degree 0 are dropped.
func (a *Matrix[E]) Shift(k int) *Matrix[E] {
	return a.each(func(f *arith.Field, p view.Vec) view.Vec { return f.Shifted(p, k) })
}

// Truncate returns a modulo x^n.
func (a *Matrix[E]) Truncate(n int) *Matrix[E] {
	return a.each(func(f *arith.Field, p view.Vec) view.Vec { return f.Window(p, 0, n) })
}

// Trace returns the sum of the diagonal of a square matrix.
func (a *Matrix[E]) Trace() ring.Poly[E] {
	a.shape().RequireSquare()
	sum := contents.NewPoly[ring.Poly[E]](a.field(), view.Vec{})
	for i := range a.Rows() {
		sum = sum.Add(a.At(i, i))
	}
	return sum
}

// Eval returns a(x).
func (a *Matrix[E]) Eval(x E) *matrix.Dense[E] {
	return contents.NewDense[matrix.Dense[E]](a.field(), valuesAt(a.field(), a.entries(), arith.Scalar(a.field(), x)))
}

func valuesAt(f *arith.Field, a view.Polys, point view.Vec) view.Block {
	values := f.NewBlock(a.Rows, a.Cols)
	f.EachRow(a.Rows, a.Cols*arith.Longest(a.Data), func(i int) {
		for j, p := range a.Row(i) {
			f.Copy(values.At(i, j), f.ValueAt(p, point))
		}
	})
	return values
}

// Convert returns a over another field, with each coefficient replaced by its image. It stops at the first error of image.
// So a matrix over QQ goes to GF(p) by [field.FromRat], and one over K goes to K(t) or to an extension, where it can be evaluated.
func Convert[E, F any](a *Matrix[E], to field.Field[F], image func(c E) (F, error)) (*Matrix[F], error) {
	return job.Try(func() *Matrix[F] {
		a.field()
		return job.Must(FromFunc(to, a.Rows(), a.Cols(), func(i, j int) ring.Poly[F] {
			p, err := job.Try(func() ring.Poly[F] {
				var coeffs []F
				for _, c := range a.At(i, j).Coeffs() {
					coeffs = append(coeffs, job.Must(image(c)))
				}
				return job.Must(ring.NewPoly(to, coeffs...))
			})
			if err != nil {
				job.Failf("%s: %w", a.shape().Place(i*a.Cols()+j), err)
			}
			return p
		}))
	})
}
