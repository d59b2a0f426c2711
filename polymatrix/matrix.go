// Package polymatrix has matrices over K[x]: their degrees, pivots and forms,
// their products, and bases of approximants, kernels and row spaces.
//
// The conventions are SageMath's. Everything is row-wise: kernels and
// approximants are on the left. A shift has one integer for each column of the
// matrix whose rows it weighs, and nil is the zero shift. The pivot of a row is
// its rightmost entry that reaches the shifted degree. Approximant and kernel
// bases are in weak Popov form with increasing, monic pivots.
//
// Matrices are immutable, so they are safe to share between goroutines, and may
// have no rows or no columns. Methods panic on an index out of range and on
// mismatched shapes, shifts or fields; functions return those as errors.
package polymatrix

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/ints"
	"github.com/popov/popov/internal/raw"
	"github.com/popov/popov/internal/strided"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/ring"
)

// The causes of errors, here and in the packages above, besides those of package matrix.
var (
	ErrShift = errors.New("bad shift")
	ErrOrder = errors.New("bad order")
	ErrForm  = errors.New("not in the required form")
)

// Matrix is a matrix of polynomials with coefficients of type E. Each entry takes only the room of its own degree.
type Matrix[E any] struct {
	field   field.Field[E]
	entries strided.Block[[]E] // without gaps, and each without zeros at the top
}

// FromCoeffs returns m0 + m1·x + m2·x² + ..., for at least one matrix.
func FromCoeffs[E any](coeffs ...*matrix.Dense[E]) (*Matrix[E], error) {
	if len(coeffs) == 0 {
		return nil, fmt.Errorf("%w: no coefficient gives the matrix a shape", matrix.ErrShape)
	}
	a := zero(coeffs[0].Field(), coeffs[0].Rows(), coeffs[0].Cols())
	for k, c := range coeffs {
		if c.Rows() != a.Rows() || c.Cols() != a.Cols() {
			return nil, fmt.Errorf("%w: coefficient %d is %d×%d, but coefficient 0 is %s", matrix.ErrShape, k, c.Rows(), c.Cols(), a.shape())
		}
		if err := arith.SameField(a.field, c.Field()); err != nil {
			return nil, fmt.Errorf("coefficient %d: %w", k, err)
		}
	}
	o := arith.Plain(a.field)
	for i := range a.Rows() {
		polys := strided.Make[E](a.Cols(), len(coeffs))
		for k, c := range coeffs {
			for j, x := range (*raw.Dense[E])(c).Block().Row(i) {
				polys.Put(j, k, x)
			}
		}
		for j := range a.Cols() {
			a.entries.Put(i, j, o.Trim(polys.Row(j)))
		}
		compact(a.entries.Row(i), len(polys.Data))
	}
	return a, nil
}

// compact moves polynomials out of a store of so many coefficients, if they leave most of it unused.
func compact[E any](polys [][]E, store int) {
	used := 0
	for _, p := range polys {
		used += len(p)
	}
	if 2*used < store {
		all := slices.Concat(polys...)
		for j, p := range polys {
			polys[j], all = all[:len(p)], all[len(p):]
		}
	}
}

// FromFunc returns the rows×cols matrix over f whose entries are entry(i, j), which it calls row by row.
func FromFunc[E any](f field.Field[E], rows, cols int, entry func(i, j int) ring.Poly[E]) (*Matrix[E], error) {
	if rows < 0 || cols < 0 || cols > 0 && rows > math.MaxInt/cols {
		return nil, fmt.Errorf("%w: there is no %d×%d matrix", matrix.ErrShape, rows, cols)
	}
	a := zero(f, rows, cols)
	for at := range a.entries.Data {
		p := entry(at/cols, at%cols)
		if err := arith.SameField(f, p.Field()); err != nil {
			return nil, fmt.Errorf("entry (%d, %d): %w", at/cols, at%cols, err)
		}
		a.entries.Data[at] = raw.Poly[E](p).Coeffs()
	}
	return a, nil
}

// Identity returns the n×n identity matrix.
func Identity[E any](f field.Field[E], n int) (*Matrix[E], error) {
	if n < 0 {
		return nil, fmt.Errorf("%w: the size %d is negative", matrix.ErrShape, n)
	}
	return identity(f, n), nil
}

func zero[E any](f field.Field[E], rows, cols int) *Matrix[E] {
	return &Matrix[E]{f, strided.Make[[]E](rows, cols)}
}

func identity[E any](f field.Field[E], n int) *Matrix[E] {
	a, one := zero(f, n, n), []E{f.One()}
	for i := range n {
		a.entries.Put(i, i, one)
	}
	return a
}

func (a *Matrix[E]) with(entries strided.Block[[]E]) *Matrix[E] { return &Matrix[E]{a.field, entries} }
func (a *Matrix[E]) shape() string                              { return fmt.Sprintf("%d×%d", a.Rows(), a.Cols()) }

// Field returns the field of the coefficients.
func (a *Matrix[E]) Field() field.Field[E] { return a.field }

// Rows returns the number of rows.
func (a *Matrix[E]) Rows() int { return a.entries.Rows }

// Cols returns the number of columns.
func (a *Matrix[E]) Cols() int { return a.entries.Cols }

// At returns the entry in row i and column j.
func (a *Matrix[E]) At(i, j int) ring.Poly[E] {
	return ring.Poly[E](raw.NewPoly(a.field, a.entries.Checked(i, j)))
}

// Coeff returns the matrix of the coefficients of x^degree.
func (a *Matrix[E]) Coeff(degree int) *matrix.Dense[E] {
	return a.coefficients(func(int, int) int { return degree })
}

// coefficients picks from each entry the coefficient of the given degree.
func (a *Matrix[E]) coefficients(degree func(i, j int) int) *matrix.Dense[E] {
	picked := arith.Plain(a.field).ZeroBlock(a.Rows(), a.Cols())
	for i := range a.Rows() {
		for j, p := range a.entries.Row(i) {
			if d := degree(i, j); 0 <= d && d < len(p) {
				picked.Put(i, j, p[d])
			}
		}
	}
	return (*matrix.Dense[E])(raw.NewDense(a.field, picked))
}

// Equal reports whether a and b have the same field, shape and entries.
func (a *Matrix[E]) Equal(b *Matrix[E]) bool {
	return arith.SameField(a.field, b.field) == nil &&
		strided.Equal(a.entries, b.entries, func(p, q []E) bool { return slices.EqualFunc(p, q, a.field.Equal) })
}

// Transpose returns the transpose.
func (a *Matrix[E]) Transpose() *Matrix[E] { return a.with(a.entries.Transposed()) }

// Submatrix returns the entries in the given rows and columns, in that order.
func (a *Matrix[E]) Submatrix(rows, cols []int) *Matrix[E] {
	return a.with(a.entries.Select(rows, cols))
}

func (a *Matrix[E]) pickRows(rows []int) *Matrix[E] {
	return a.Submatrix(rows, ints.Range(0, a.Cols()))
}

func (a *Matrix[E]) pickColumns(cols []int) *Matrix[E] {
	return a.Submatrix(ints.Range(0, a.Rows()), cols)
}

// Stack returns a on top of b.
func (a *Matrix[E]) Stack(b *Matrix[E]) *Matrix[E] {
	a.mustFit(b, a.Cols() == b.Cols(), "stack")
	return a.with(strided.Over(slices.Concat(a.entries.Data, b.entries.Data), a.Rows()+b.Rows(), a.Cols()))
}

// Augment returns a with b on its right.
func (a *Matrix[E]) Augment(b *Matrix[E]) *Matrix[E] {
	a.mustFit(b, a.Rows() == b.Rows(), "put side by side")
	return a.Transpose().Stack(b.Transpose()).Transpose()
}

// fits returns an error unless a and b share a field and their shapes suit the operation.
func (a *Matrix[E]) fits(b *Matrix[E], suits bool, operation string) error {
	if !suits {
		return fmt.Errorf("%w: cannot %s a %s and a %s matrix", matrix.ErrShape, operation, a.shape(), b.shape())
	}
	return arith.SameField(a.field, b.field)
}

func (a *Matrix[E]) mustFit(b *Matrix[E], suits bool, operation string) {
	if err := a.fits(b, suits, operation); err != nil {
		panic(err)
	}
}
