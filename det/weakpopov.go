package det

import (
	"context"
	"slices"

	"github.com/popov/popov/det/internal/lowdegree"
	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/check/trace"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// DeterminantOfWeakPopov returns the determinant of a nonsingular matrix in weak
// Popov form, by the paper's Algorithm 2 where that is fastest. For any other, the error wraps [polymatrix.ErrForm].
func DeterminantOfWeakPopov[E any](ctx context.Context, a *polymatrix.Matrix[E]) (ring.Poly[E], error) {
	return checkedDeterminant(ctx, a, func(a *polyMatrix) {
		if !a.IsWeakPopov(nil) || slices.Contains(a.RowDegrees(nil), -1) {
			job.Failf("the matrix is %w: it is not a nonsingular matrix in weak Popov form", polymatrix.ErrForm)
		}
	})
}

// DeterminantOfReduced returns the determinant of a nonsingular row reduced matrix,
// by the paper's Algorithm 1 where that is fastest. For any other, the error wraps [polymatrix.ErrForm].
func DeterminantOfReduced[E any](ctx context.Context, a *polymatrix.Matrix[E]) (ring.Poly[E], error) {
	return checkedDeterminant(ctx, a, func(a *polyMatrix) {
		if a.Field().Equal(leadingCoefficient(job.Quiet(ctx), a), a.Field().Zero()) {
			job.Failf("the matrix is %w: it is not a nonsingular reduced matrix", polymatrix.ErrForm)
		}
	})
}

// leadingCoefficient is that of the determinant if a is reduced, and zero if not.
func leadingCoefficient(ctx context.Context, a *polyMatrix) block.Element {
	return job.Must(matrix.Determinant(ctx, a.LeadingMatrix(nil)))
}

// algorithm1 returns the determinant of a reduced matrix, given its leading coefficient.
func algorithm1(ctx context.Context, a *polyMatrix, lead block.Element) poly {
	return algorithm2(ctx, job.Must(normalform.ReducedToWeakPopov(ctx, a, nil))).Scale(lead)
}

var (
	smallMatrix    = trace.Declare("Algorithm 2: a base case of small dimension")
	constantMatrix = trace.Declare("Algorithm 2: a constant matrix")
	constantRows   = trace.Declare("Algorithm 2: constant rows")
	layeredMatrix  = trace.Declare("Algorithm 2: low degree")
	heavyTop       = trace.Declare("Algorithm 2: rows and columns reversed")
	earlyExit      = trace.Declare("Algorithm 2: the early exit")
	threeCalls     = trace.Declare("Algorithm 2: three recursive calls")
)

// algorithm2 returns the monic multiple of the determinant of a, which is in weak Popov form with its pivots on the diagonal.
func algorithm2(ctx context.Context, a *polyMatrix) poly {
	s := a.RowDegrees(nil)
	f, m, degree := contents.Open(a).Field(), a.Rows(), ints.Sum(s)
	top, bottom, all := ints.Range(0, m/2), ints.Range(m/2, m), ints.Range(0, m)
	switch {
	case constantMatrix.If(degree == 0):
		return ring.Monomial(a.Field(), 0)
	case smallMatrix.If(m <= f.Limits.MinorsSize):
		return job.Must(byMinors(a).Monic())
	case suitsValues(a):
		return job.Must(byValues(a).Monic())
	case constantRows.If(slices.Contains(s, 0)):
		kept := ints.Where(m, func(i int) bool { return s[i] > 0 })
		return algorithm2(ctx, withIdentityLead(ctx, a).Submatrix(kept, kept))
	case layeredMatrix.If(lowdegree.MethodFor(f, m, degree) != lowdegree.ByKernelBasis):
		return algorithm2Layered(ctx, lowdegree.From(withIdentityLead(ctx, a)))
	case heavyTop.If(2*ints.Sum(s[:m/2]) > degree):
		return algorithm2(ctx, withIdentityLead(ctx, a).Submatrix(ints.Reversed(all), ints.Reversed(all)))
	}

	// [I 0; K1 K2]·[A1 A2; A3 A4] = [A1 A2; 0 B]. The kernel basis comes in weak Popov form.
	k := job.Must(polymatrix.KernelBasis(ctx, a.SelectColumns(top), s))
	b := k.Mul(a.SelectColumns(bottom))
	detB := algorithm2(ctx, b)
	if earlyExit.If(detB.Degree() == degree) {
		return detB
	}
	threeCalls.Visit()
	detA1 := algorithm2(ctx, a.Submatrix(top, top))

	// K2 is in weak Popov form only for a shift. The transpose of a Popov form of its transpose needs none.
	k2, backwards := k.SelectColumns(bottom), ints.Reversed(ints.Range(0, len(bottom)))
	shift := ints.Negated(ints.Reversed(k2.RowDegrees(s[m/2:])))
	p := job.Must(normalform.WeakPopovToPopov(ctx, k2.Transpose().Submatrix(backwards, backwards), shift))
	detK2 := algorithm2(ctx, p.Transpose())

	return detB.Mul(detA1).Quo(detK2)
}

// algorithm2Layered is algorithm2 at low degree, where each level is linear algebra. It releases a.
func algorithm2Layered(ctx context.Context, a *lowdegree.Matrix) poly {
	if determinant, isFound := a.BySequence(); isFound {
		a.Release()
		return determinant
	}
	if width := a.LeapWidth(); width > 0 {
		if b, quotient, isDone := a.Leap(width); isDone {
			a.Release()
			return algorithm2Layered(ctx, b).Mul(algorithm2Layered(ctx, quotient))
		}
	}
	switch a.Method() {
	case lowdegree.ByKrylov:
		defer a.Release()
		return a.Spin()
	case lowdegree.ByKernelBasis:
		p := a.PolyMatrix()
		a.Release()
		return algorithm2(ctx, p)
	}
	b, quotient := a.Step()
	a.Release()
	return algorithm2Layered(ctx, b).Mul(algorithm2Layered(ctx, quotient))
}

// cost estimates algorithm2 on a generic matrix of size m whose determinant has this degree.
func cost(f *block.Field, m, degree int) float64 {
	if m <= 1 || lowdegree.MethodFor(f, m, degree) != lowdegree.ByKernelBasis {
		return reductionCost(f, m, degree)
	}
	return min(reductionCost(f, m, degree), evaluationCost(f, m, ints.CeilDiv(degree, m)+1, degree))
}

// reductionCost is cost, if the first level is not left to byValues.
func reductionCost(f *block.Field, m, degree int) float64 {
	if m <= 1 {
		return 0
	}
	if width := lowdegree.LeapWidthFor(f, m, degree); width > 0 {
		return lowdegree.LeapCost(f, m, width) + cost(f, width, degree)
	}
	switch average := ints.CeilDiv(degree, m); lowdegree.MethodFor(f, m, degree) {
	case lowdegree.ByKrylov:
		return lowdegree.SpinCost(f, m, degree)
	case lowdegree.ByStep:
		return lowdegree.StepCost(f, m, degree) + cost(f, (m+1)/2, degree)
	default:
		return f.KernelCost(m, m/2, average) + f.PolyProductCost((m+1)/2, m, (m+1)/2, average+1) + cost(f, (m+1)/2, degree)
	}
}

// withIdentityLead multiplies a on the right by the inverse of its leading matrix.
func withIdentityLead(ctx context.Context, a *polyMatrix) *polyMatrix {
	lead := a.LeadingMatrix(nil)
	if lead.Equal(job.Must(matrix.Identity(a.Field(), a.Rows()))) {
		return a
	}
	return a.Mul(job.Must(polymatrix.FromCoeffs(job.Must(matrix.Inverse(ctx, lead)))))
}
