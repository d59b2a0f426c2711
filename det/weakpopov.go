// Package det computes determinants of polynomial matrices, and the characteristic
// polynomial, minimal polynomial and invariant factors of constant ones.
//
// It follows V. Neiger and C. Pernet, "Deterministic computation of the
// characteristic polynomial in the time of matrix multiplication", Journal of
// Complexity 67 (2021). Every result is exact and deterministic.
//
// A matrix that is not square gives an error that wraps [matrix.ErrNotSquare].
// The determinant of the 0×0 matrix is 1.
package det

import (
	"context"
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/ints"
	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/polyjob"
	"github.com/popov/popov/internal/trace"
	"github.com/popov/popov/internal/tuning"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// DeterminantOfWeakPopov returns the determinant of a nonsingular matrix in weak
// Popov form, by Algorithm 2. For any other, the error wraps [polymatrix.ErrForm].
func DeterminantOfWeakPopov[E any](ctx context.Context, a *polymatrix.Matrix[E]) (ring.Poly[E], error) {
	return job.Run(ctx, func() ring.Poly[E] {
		polyjob.RequireSquare(a.Rows(), a.Cols())
		if !a.IsWeakPopov(nil) || len(polyjob.NonzeroRows(a)) < a.Rows() {
			job.Failf("the matrix is %w: it is not a nonsingular matrix in weak Popov form", polymatrix.ErrForm)
		}
		return viaPrimes(ctx, a, algorithm1)
	})
}

// DeterminantOfReduced returns the determinant of a nonsingular row reduced matrix,
// by Algorithm 1. For any other, the error wraps [polymatrix.ErrForm].
func DeterminantOfReduced[E any](ctx context.Context, a *polymatrix.Matrix[E]) (ring.Poly[E], error) {
	return job.Run(ctx, func() ring.Poly[E] {
		polyjob.RequireSquare(a.Rows(), a.Cols())
		if a.Field().Equal(leadingCoefficient(ctx, a), a.Field().Zero()) {
			job.Failf("the matrix is %w: it is not a nonsingular reduced matrix", polymatrix.ErrForm)
		}
		return viaPrimes(ctx, a, algorithm1)
	})
}

// leadingCoefficient is that of the determinant if a is reduced, and zero if not.
func leadingCoefficient[E any](ctx context.Context, a *polymatrix.Matrix[E]) E {
	return job.Must(matrix.Determinant(job.Quiet(ctx), a.LeadingMatrix(nil)))
}

func algorithm1[E any](ctx context.Context, a *polymatrix.Matrix[E]) ring.Poly[E] {
	p := job.Must(normalform.ReducedToWeakPopov(job.Quiet(ctx), a, nil))
	return algorithm2(ctx, p).Scale(leadingCoefficient(ctx, a))
}

var (
	smallMatrix    = trace.Declare("Algorithm 2: a base case of small dimension")
	constantMatrix = trace.Declare("Algorithm 2: a constant matrix")
	constantRows   = trace.Declare("Algorithm 2: constant rows")
	lowDegree      = trace.Declare("Algorithm 2: low degree")
	heavyTop       = trace.Declare("Algorithm 2: rows and columns reversed")
	earlyExit      = trace.Declare("Algorithm 2: the early exit")
	threeCalls     = trace.Declare("Algorithm 2: three recursive calls")
)

// algorithm2 returns the monic multiple of the determinant of a, which is in weak Popov form with its pivots on the diagonal.
func algorithm2[E any](ctx context.Context, a *polymatrix.Matrix[E]) ring.Poly[E] {
	s := a.RowDegrees(nil)
	m, degree, quiet := a.Rows(), ints.Sum(s), job.Quiet(ctx)
	top, bottom, all := ints.Range(0, m/2), ints.Range(m/2, m), ints.Range(0, m)
	switch {
	case constantMatrix.If(degree == 0):
		return ring.Monomial(a.Field(), 0)
	case smallMatrix.If(m <= tuning.Get().MinorsSize):
		return job.Must(byMinors(ctx, a).Monic())
	case constantRows.If(slices.Contains(s, 0)):
		kept := ints.Where(m, func(i int) bool { return s[i] > 0 })
		return algorithm2(ctx, withIdentityLead(ctx, a).Submatrix(kept, kept))
	case lowDegree.If(methodFor(arith.New(ctx, a.Field()), m, degree) != byKernelBasis):
		return layeredFrom(ctx, withIdentityLead(ctx, a)).determinant(ctx)
	case heavyTop.If(2*ints.Sum(s[:m/2]) > degree):
		return algorithm2(ctx, withIdentityLead(ctx, a).Submatrix(ints.Reversed(all), ints.Reversed(all)))
	}

	// [I 0; K1 K2]·[A1 A2; A3 A4] = [A1 A2; 0 B]. The kernel basis comes in weak Popov form.
	k := polyjob.Kernel(job.Part(ctx, 0, 0.35), a.Submatrix(all, top), s)
	b := polyjob.Mul(ctx, k, a.Submatrix(all, bottom))
	detB := algorithm2(job.Part(ctx, 0.4, 0.95), b)
	if earlyExit.If(detB.Degree() == degree) {
		return detB
	}
	threeCalls.Visit()
	detA1 := algorithm2(quiet, a.Submatrix(top, top))

	// K2 is in weak Popov form only for a shift. The transpose of a Popov form of its transpose needs none.
	k2, backwards := polyjob.Columns(k, bottom), ints.Reversed(ints.Range(0, len(bottom)))
	shift := ints.Negated(ints.Reversed(k2.RowDegrees(s[m/2:])))
	p := job.Must(normalform.WeakPopovToPopov(quiet, k2.Transpose().Submatrix(backwards, backwards), shift))
	detK2 := algorithm2(quiet, p.Transpose())

	return polyjob.Quotient(detB.Mul(detA1), detK2)
}

// withIdentityLead multiplies a on the right by the inverse of its leading matrix.
func withIdentityLead[E any](ctx context.Context, a *polymatrix.Matrix[E]) *polymatrix.Matrix[E] {
	lead := a.LeadingMatrix(nil)
	if lead.Equal(job.Must(matrix.Identity(a.Field(), a.Rows()))) {
		return a
	}
	return polyjob.Mul(ctx, a, polyjob.InverseOf(ctx, lead))
}
