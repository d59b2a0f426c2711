// Package normalform computes the weak Popov, Popov, Hermite and Smith forms of
// any polynomial matrix, and what rests on them: division with remainder, and
// bases of relations and interpolants.
//
// The conventions are those of package polymatrix. A form has the shape of its
// input, with the zero rows at the bottom and the pivots moving rightwards.
// A weak Popov form is in particular a reduced form.
package normalform

import (
	"context"
	"slices"

	"github.com/popov/popov/internal/ints"
	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/polyjob"
	"github.com/popov/popov/internal/shifts"
	"github.com/popov/popov/internal/strided"
	"github.com/popov/popov/polymatrix"
)

// Option asks for more than the form.
type Option[E any] struct{ transform **polymatrix.Matrix[E] }

// WithTransform stores in *u a unimodular matrix whose product with the input is the form.
// On an error, *u is left as it was.
func WithTransform[E any](u **polymatrix.Matrix[E]) Option[E] { return Option[E]{u} }

// WeakPopov returns a shifted weak Popov form of any matrix.
func WeakPopov[E any](ctx context.Context, a *polymatrix.Matrix[E], shift []int, options ...Option[E]) (*polymatrix.Matrix[E], error) {
	return form(ctx, a, options, func(ctx context.Context, rows *polymatrix.Matrix[E]) *polymatrix.Matrix[E] {
		shift := polyjob.Shift(shift, a.Cols())
		if isReduced(ctx, rows, shift) {
			return reducedToWeakPopov(ctx, rows, shift)
		}
		return rowSpaceForm(ctx, rows, shift, squareWeakPopov)
	})
}

// Popov returns the shifted Popov form of any matrix.
func Popov[E any](ctx context.Context, a *polymatrix.Matrix[E], shift []int, options ...Option[E]) (*polymatrix.Matrix[E], error) {
	return form(ctx, a, options, func(ctx context.Context, rows *polymatrix.Matrix[E]) *polymatrix.Matrix[E] {
		return popov(ctx, rows, polyjob.Shift(shift, a.Cols()))
	})
}

// Hermite returns the Hermite form of any matrix: it is in upper echelon form,
// and each pivot is monic and of higher degree than the entries above it.
func Hermite[E any](ctx context.Context, a *polymatrix.Matrix[E], options ...Option[E]) (*polymatrix.Matrix[E], error) {
	return form(ctx, a, options, hermite)
}

// A basisFunc returns a particular basis of the row space of a matrix with no zero row.
type basisFunc[E any] func(ctx context.Context, a *polymatrix.Matrix[E]) *polymatrix.Matrix[E]

func form[E any](ctx context.Context, a *polymatrix.Matrix[E], options []Option[E], basisOf basisFunc[E]) (*polymatrix.Matrix[E], error) {
	return job.Run(ctx, func() *polymatrix.Matrix[E] {
		basis := basisOf(job.Part(ctx, 0, 1/float64(1+len(options))), polyjob.Rows(a, polyjob.NonzeroRows(a)))
		var u *polymatrix.Matrix[E]
		for _, option := range options {
			if option.transform == nil {
				continue
			}
			if u == nil {
				u = transform(job.Part(ctx, 0.5, 1), a, basis)
			}
			*option.transform = u
		}
		return basis.Stack(polyjob.Zeros(a.Field(), a.Rows()-basis.Rows(), a.Cols()))
	})
}

// transform returns [x; k], where x·a is the given basis of the row space of a, and k is a kernel basis of a.
func transform[E any](ctx context.Context, a, basis *polymatrix.Matrix[E]) *polymatrix.Matrix[E] {
	m, r := a.Rows(), basis.Rows()
	system := a.Stack(basis.Neg())
	// With so high a shift, the kernel is [k 0; v·x v] for a constant v.
	high := (r + 1) * (system.Degree() + 1)
	kernel := polyjob.Kernel(ctx, system, slices.Concat(make([]int, m), ints.Repeat(r, high)))
	top, bottom := ints.Range(0, m-r), ints.Range(m-r, m)
	v := kernel.Submatrix(bottom, ints.Range(m, m+r)).Coeff(0)
	x := polyjob.Mul(ctx, polyjob.InverseOf(ctx, v), kernel.Submatrix(bottom, ints.Range(0, m)))
	return x.Stack(kernel.Submatrix(top, ints.Range(0, m)))
}

func isReduced[E any](ctx context.Context, a *polymatrix.Matrix[E], shift []int) bool {
	return a.Rows() <= a.Cols() && polyjob.IsNonsingular(ctx, a.LeadingMatrix(shift))
}

func popov[E any](ctx context.Context, a *polymatrix.Matrix[E], shift []int) *polymatrix.Matrix[E] {
	switch {
	case a.IsPopov(shift):
		return a
	case isNarrow(shift, a) && isReduced(ctx, a, shift):
		return weakPopovToPopov(ctx, reducedToWeakPopov(ctx, a, shift), shift)
	}
	return rowSpaceForm(ctx, a, shift, squarePopov)
}

// hermite is the Popov form for a steep enough falling shift.
func hermite[E any](ctx context.Context, a *polymatrix.Matrix[E]) *polymatrix.Matrix[E] {
	if a.IsHermite() {
		return a
	}
	gap := minorDegree(a) + 1
	return popov(ctx, a, ints.Map(a.Cols(), func(j int) int { return -j * gap }))
}

// minorDegree bounds the degree of every minor of a, and of every entry of its Popov forms.
func minorDegree[E any](a *polymatrix.Matrix[E]) int {
	return min(a.Rows(), a.Cols()) * max(a.Degree(), 0)
}

// isNarrow reports whether the spread of a shift is within the degree of a, so that it adds little to any cost.
func isNarrow[E any](shift []int, a *polymatrix.Matrix[E]) bool {
	return ints.Max(0, shifts.Close(shift, a.Degree()+1)) <= a.Degree()+1
}

// A squareFunc returns a shifted form of a nonsingular matrix.
type squareFunc[E any] func(ctx context.Context, a *polymatrix.Matrix[E], shift []int) *polymatrix.Matrix[E]

// rowSpaceForm reduces any matrix to the nonsingular case. Every row of the
// module has its pivot in the same few columns, and those decide the form.
func rowSpaceForm[E any](ctx context.Context, a *polymatrix.Matrix[E], shift []int, square squareFunc[E]) *polymatrix.Matrix[E] {
	shift = shifts.Close(shift, minorDegree(a))
	basis := job.Must(polymatrix.RowBasis(job.Part(ctx, 0, 0.2), a))
	if basis.Rows() == basis.Cols() {
		return square(job.Part(ctx, 0.2, 1), basis, shift)
	}
	columns := pivotColumns(job.Part(ctx, 0.2, 0.4), basis, shift)
	part := polyjob.Columns(basis, columns)
	result := square(job.Part(ctx, 0.4, 0.8), part, strided.Pick(shift, columns))
	return polyjob.Mul(ctx, transform(job.Part(ctx, 0.8, 1), part, result), basis)
}

// pivotColumns lists the shifted pivots of the row space of a. They are the columns
// that hold no pivot of its right kernel, for the opposite shift and the opposite tie-break.
func pivotColumns[E any](ctx context.Context, a *polymatrix.Matrix[E], shift []int) []int {
	backwards := ints.Reversed(ints.Range(0, a.Cols()))
	opposite := ints.Negated(ints.Reversed(shift))
	taken, _ := polyjob.Kernel(ctx, polyjob.Columns(a, backwards).Transpose(), opposite).Pivots(opposite)
	return ints.Others(a.Cols(), strided.Pick(backwards, taken))
}

func squareWeakPopov[E any](ctx context.Context, a *polymatrix.Matrix[E], shift []int) *polymatrix.Matrix[E] {
	if isNarrow(shift, a) {
		return reduce(ctx, a, shift)
	}
	return changeShift(job.Part(ctx, 0.4, 1), columnReducedBasis(job.Part(ctx, 0, 0.4), a), shift)
}

func squarePopov[E any](ctx context.Context, a *polymatrix.Matrix[E], shift []int) *polymatrix.Matrix[E] {
	weak := squareWeakPopov(job.Part(ctx, 0, 0.9), a, shift)
	return weakPopovToPopov(job.Part(ctx, 0.9, 1), weak, shift)
}

// columnReducedBasis returns a basis of the row space of a nonsingular matrix that one can divide by.
func columnReducedBasis[E any](ctx context.Context, a *polymatrix.Matrix[E]) *polymatrix.Matrix[E] {
	if isReduced(ctx, a.Transpose(), nil) {
		return a
	}
	return squarePopov(ctx, a, make([]int, a.Cols()))
}
