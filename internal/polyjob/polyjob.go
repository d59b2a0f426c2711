// Package polyjob calls package polymatrix from within a job, where an error unwinds to job.Run.
package polyjob

import (
	"context"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/ints"
	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/raw"
	"github.com/popov/popov/internal/shifts"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// Mul returns ab.
func Mul[E any](ctx context.Context, a, b *polymatrix.Matrix[E]) *polymatrix.Matrix[E] {
	return job.Must(polymatrix.UnbalancedMultiplication(ctx, a, b))
}

// Kernel returns a left kernel basis.
func Kernel[E any](ctx context.Context, a *polymatrix.Matrix[E], shift []int) *polymatrix.Matrix[E] {
	return job.Must(polymatrix.KernelBasis(ctx, a, shift))
}

// Approximants returns an approximant basis at one order.
func Approximants[E any](ctx context.Context, a *polymatrix.Matrix[E], order int, shift []int) *polymatrix.Matrix[E] {
	return job.Must(polymatrix.ApproximantBasis(ctx, a, []int{order}, shift))
}

// Build returns the matrix of the given entries.
func Build[E any](f field.Field[E], rows, cols int, entry func(i, j int) ring.Poly[E]) *polymatrix.Matrix[E] {
	return job.Must(polymatrix.FromFunc(f, rows, cols, entry))
}

// Map returns a with each entry changed.
func Map[E any](a *polymatrix.Matrix[E], change func(i, j int, p ring.Poly[E]) ring.Poly[E]) *polymatrix.Matrix[E] {
	return Build(a.Field(), a.Rows(), a.Cols(), func(i, j int) ring.Poly[E] { return change(i, j, a.At(i, j)) })
}

// Zero returns the zero polynomial.
func Zero[E any](f field.Field[E]) ring.Poly[E] { return ring.Poly[E](raw.NewPoly(f, nil)) }

// Zeros returns a zero matrix.
func Zeros[E any](f field.Field[E], rows, cols int) *polymatrix.Matrix[E] {
	return Build(f, rows, cols, func(int, int) ring.Poly[E] { return Zero(f) })
}

// Identity returns an identity matrix.
func Identity[E any](f field.Field[E], n int) *polymatrix.Matrix[E] {
	return job.Must(polymatrix.Identity(f, n))
}

// Diagonal returns a rows×cols matrix with the entries at the start of its diagonal.
func Diagonal[E any](f field.Field[E], rows, cols int, entries []ring.Poly[E]) *polymatrix.Matrix[E] {
	return Build(f, rows, cols, func(i, j int) ring.Poly[E] {
		if i == j && i < len(entries) {
			return entries[i]
		}
		return Zero(f)
	})
}

// InverseOf returns the inverse of a constant matrix, as a polynomial matrix.
func InverseOf[E any](ctx context.Context, a *matrix.Dense[E]) *polymatrix.Matrix[E] {
	return job.Must(polymatrix.FromCoeffs(job.Must(matrix.Inverse(job.Quiet(ctx), a))))
}

// IsNonsingular reports whether the rows of a constant matrix are independent.
func IsNonsingular[E any](ctx context.Context, a *matrix.Dense[E]) bool {
	return job.Must(matrix.Rank(job.Quiet(ctx), a)) == a.Rows()
}

// Rows returns some rows of a.
func Rows[E any](a *polymatrix.Matrix[E], rows []int) *polymatrix.Matrix[E] {
	return a.Submatrix(rows, ints.Range(0, a.Cols()))
}

// Columns returns some columns of a.
func Columns[E any](a *polymatrix.Matrix[E], cols []int) *polymatrix.Matrix[E] {
	return a.Submatrix(ints.Range(0, a.Rows()), cols)
}

// NonzeroRows lists the rows of a that are not zero.
func NonzeroRows[E any](a *polymatrix.Matrix[E]) []int {
	degrees := a.RowDegrees(nil)
	return ints.Where(a.Rows(), func(i int) bool { return degrees[i] >= 0 })
}

// Shift returns a copy of a user's shift, which must have n entries.
func Shift(shift []int, n int) []int { return job.Must(shifts.Of(shift, n, polymatrix.ErrShift)) }

// RequireSquare stops the job unless the dimensions are equal.
func RequireSquare(rows, cols int) {
	if rows != cols {
		job.Failf("the matrix is %w: it is %d×%d", matrix.ErrNotSquare, rows, cols)
	}
}

// Product multiplies polynomials, in a balanced tree.
func Product[E any](f field.Field[E], factors []ring.Poly[E]) ring.Poly[E] {
	switch len(factors) {
	case 0:
		return ring.Monomial(f, 0)
	case 1:
		return factors[0]
	}
	return Product(f, factors[:len(factors)/2]).Mul(Product(f, factors[len(factors)/2:]))
}

// Quotient returns the quotient of p by d.
func Quotient[E any](p, d ring.Poly[E]) ring.Poly[E] {
	q, _ := job.Must2(p.DivMod(d))
	return q
}

// Remainder returns p modulo d.
func Remainder[E any](p, d ring.Poly[E]) ring.Poly[E] {
	_, r := job.Must2(p.DivMod(d))
	return r
}
