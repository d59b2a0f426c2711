package symbolic

import (
	"math"
	"slices"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// square clears the rows of a, or those of its transpose.
func (r *Route) square(a view.Block) *cleared {
	return tighter(r.byRows(a), func() *cleared { return r.byRows(r.f.Transposed(a)) }, true)
}

// Determinant is det N over the product of the scales.
func (r *Route) Determinant(a view.Block) (view.Vec, bool) {
	n, m := a.Rows, r.square(a)
	if r.integers != nil {
		r.integers.WantsRoots = r.variables == 1 && manyPoints.IsOn()
	}
	quotient, ok := r.quotients(problem{
		cleared: m, bound: m.minors(n, true), groups: 1, width: 1, whole: m.byKernel,
		at: func(f *arith.Field, dst view.Vec, values view.Block) bool {
			f.Copy(dst, echelon.Determinant(f, values.ColRange(0, n)))
			f.Copy(dst.At(1), f.One())
			for i := range n {
				f.Scale(strided.Set, dst.At(1), values.At(i, n), dst.At(1))
			}
			return true
		},
	})
	return quotient.Span(), ok
}

var manyPoints = trace.Optional("parameters: a determinant at many points in one vector")

// byKernel finds the two polynomials of Determinant, if there is one parameter and the field has a kernel for that.
func (m *cleared) byKernel(k *arith.Field, coeffs view.Block, length int) (both view.Block, ok bool) {
	longest := int(slices.Max(m.weights[0])) + 1
	if !manyPoints.If(m.monomials.Cols == 1 && k.Evaluator != nil && !math.IsInf(k.Evaluator.EvaluationNanoseconds(m.rows, longest, length), 1)) {
		return both, false
	}
	k.Expect(k.Evaluator.EvaluationNanoseconds(m.rows, longest, length))
	polys, columns := strided.Make[view.Vec](m.rows, m.cols+1), k.Transposed(coeffs)
	for at := range polys.Data {
		poly := k.Zeros(longest)
		k.Scatter(poly, columns.Row(at), m.monomials.Data)
		polys.Data[at] = k.Trim(poly)
	}
	both = k.NewBlock(2, length)
	k.Evaluator.PolyDeterminant(k.Did, both.Row(0), polys.Select(ints.Range(0, m.rows), ints.Range(0, m.cols)))
	k.CopyPadded(both.Row(1), k.MulAll(polys.ColRange(m.cols, m.cols+1).Transposed().Data))
	return both, true
}

// CharPoly is det(x·D - N) over its leading coefficient.
func (r *Route) CharPoly(a view.Block, generic arith.Algorithm[view.Block, view.Vec]) (view.Vec, bool) {
	n, m := a.Rows, r.square(a)
	lower, ok := r.quotients(problem{
		cleared: m, bound: m.minors(n, true), groups: 1, width: n,
		at: func(f *arith.Field, dst view.Vec, values view.Block) bool {
			if scale, ok := unscale(f, values); ok {
				f.Scale(strided.Set, dst, scale, generic(f, values.ColRange(0, n)))
			} else {
				f.CopyPadded(dst, singularPencil(f, values, generic))
			}
			return true
		},
	})
	if !ok {
		return view.Vec{}, false
	}
	return r.f.Concat(lower.Span(), r.f.One()), true
}

// unscale divides each row by its scale, and returns the product of those. If one is zero, it fails and changes nothing.
func unscale(f *arith.Field, values view.Block) (product view.Vec, ok bool) {
	last, product := values.Cols-1, f.Clone(f.One())
	scaled := ints.Where(values.Rows, func(i int) bool { return !f.Equal(values.At(i, last), f.One()) })
	if slices.ContainsFunc(scaled, func(i int) bool { return f.IsZero(values.At(i, last)) }) {
		return product, false
	}
	for _, i := range scaled {
		f.Scale(strided.Set, product, values.At(i, last), product)
		f.Scale(strided.Set, values.Row(i), f.Inverse(values.At(i, last)), values.Row(i))
	}
	return product, true
}

var atPole = trace.Declare("parameters: a pole at a point")

// singularPencil returns det(x·D - N), where some scales are zero.
//
// It keeps two matrices, for det(x·P - Q). Eliminate in P. If a combination of its rows is zero, the same
// combination q of those of Q is a constant row. Multiplying that row by x moves it into P, and multiplies the
// determinant by x. The degree cannot pass n, so within n such steps P is invertible, unless the determinant is zero.
func singularPencil(f *arith.Field, values view.Block, generic arith.Algorithm[view.Block, view.Vec]) view.Vec {
	atPole.Visit()
	n := values.Rows
	p, q := f.ZeroBlock(n, n), values.ColRange(0, n)
	f.CopyBlock(p.Diagonal(), values.ColRange(n, n+1))
	for power := 0; power <= n; {
		dependent := echelon.Dependencies(f, p)
		if len(dependent.Independent) == n {
			quotient, _ := echelon.Solve(f, p, q)
			return f.Scaled(echelon.Determinant(f, p), generic(f, quotient.X)).From(power)
		}
		// A row of the kernel has -1 in its own place. So this is row i of x·P - Q, less a combination of the others.
		constant := f.Product(echelon.Kernel(f, dependent, n), q)
		for k, i := range ints.Others(n, dependent.Independent) {
			f.Copy(p.Row(i), constant.Row(k))
			f.Clear(q.Row(i))
			power++
		}
	}
	return view.Vec{}
}
