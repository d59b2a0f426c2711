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

	"github.com/popov/popov/internal/algorithm/shifts"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/polymatrix"
)

// Option asks for more than the form.
type Option[E any] struct{ transform **polymatrix.Matrix[E] }

// WithTransform stores in *u a unimodular matrix whose product with the input is the form.
// On an error, *u is left as it was.
func WithTransform[E any](u **polymatrix.Matrix[E]) Option[E] { return Option[E]{u} }

// WeakPopov returns a shifted weak Popov form of any matrix.
func WeakPopov[E any](ctx context.Context, a *polymatrix.Matrix[E], shift []int, options ...Option[E]) (*polymatrix.Matrix[E], error) {
	return form(ctx, a, options, shiftedFormCost(shift), func(rows *polyMatrix) *polyMatrix {
		shift := shifts.Of(shift, a.Cols())
		if isReduced(rows, shift) {
			return reducedToWeakPopov(rows, shift)
		}
		return routed(rows, shift, weakPopov)
	})
}

// Popov returns the shifted Popov form of any matrix.
func Popov[E any](ctx context.Context, a *polymatrix.Matrix[E], shift []int, options ...Option[E]) (*polymatrix.Matrix[E], error) {
	return form(ctx, a, options, shiftedFormCost(shift), func(rows *polyMatrix) *polyMatrix {
		return routed(rows, shifts.Of(shift, a.Cols()), popov)
	})
}

// Hermite returns the Hermite form of any matrix: it is in upper echelon form,
// and each pivot is monic and of higher degree than the entries above it.
func Hermite[E any](ctx context.Context, a *polymatrix.Matrix[E], options ...Option[E]) (*polymatrix.Matrix[E], error) {
	return form(ctx, a, options, spreadFormCost, hermite)
}

// A basisFunc returns a particular basis of the row space of a matrix with no zero row.
type basisFunc func(a *polyMatrix) *polyMatrix

// form completes a basis of the row space to the shape of a, and finds the transformation if an option asks.
func form[E any](ctx context.Context, a *polymatrix.Matrix[E], options []Option[E], cost costFunc, basisOf basisFunc) (*polymatrix.Matrix[E], error) {
	options = slices.DeleteFunc(slices.Clone(options), func(option Option[E]) bool { return option.transform == nil })
	var u *polyMatrix
	result, err := contents.Compute(ctx, a, func(a *polyMatrix) *polyMatrix {
		expect(a, cost, len(options) > 0)
		basis := basisOf(a.SelectRows(contents.Open(a).NonzeroRows()))
		if len(options) > 0 {
			u = transform(a, basis)
		}
		return basis.Stack(job.Must(polymatrix.Zero(a.Field(), a.Rows()-basis.Rows(), a.Cols())))
	})
	for i := 0; err == nil && i < len(options); i++ {
		*options[i].transform = contents.Like(a, u)
	}
	return result, err
}
