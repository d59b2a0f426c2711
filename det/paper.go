package det

import (
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// This file is Algorithms 1 and 2 as the paper has them. fastest.go takes the same steps, and stops as soon as it can.

var (
	publishedLevel = trace.Required("Algorithm 2, as published")
	oneEntry       = trace.Declare("Algorithm 2: a 1×1 matrix")
	constantMatrix = trace.Declare("Algorithm 2: a constant matrix")
	constantRows   = trace.Declare("Algorithm 2: constant rows")
	heavyTop       = trace.Declare("Algorithm 2: rows and columns reversed")
)

// algorithm1 returns the determinant of a reduced matrix, given the determinant of its leading matrix.
func algorithm1(a *polyMatrix, lead arith.Element) poly {
	p := job.Must(normalform.ReducedToWeakPopov(jobOf(a), a, nil))
	return job.Must(algorithm2(p).Monic()).Scale(lead)
}

// algorithm2 returns the determinant of a, up to a constant factor. a is in weak Popov form, with its pivots on the diagonal.
func algorithm2(a *polyMatrix) poly {
	defer fieldOf(a).Begin(publishedLevel, a.Rows()).End()
	s := a.RowDegrees(nil)
	switch m, degree := a.Rows(), ints.Sum(s); {
	case oneEntry.If(m == 1):
		return a.At(0, 0)
	case constantMatrix.If(degree == 0):
		return ring.Monomial(a.Field(), 0)
	case constantRows.If(degree < m):
		return algorithm2(withoutConstantRows(a))
	case heavyTop.If(hasHeavyTop(s)):
		return algorithm2(reversed(withIdentityLead(a)))
	}
	k := job.Must(normalform.ReducedToWeakPopov(jobOf(a), leftKernel(a, s), s))
	delta1 := algorithm2(k.Mul(a.SelectColumns(secondHalf(a))))
	delta2 := algorithm2(a.Submatrix(firstHalf(a), firstHalf(a)))
	delta3 := algorithm2(withoutShift(k.SelectColumns(secondHalf(a)), s[a.Rows()/2:]))
	return delta1.Mul(delta2).Quo(delta3)
}

// With A = [A1 A2; A3 A4], where A1 has the first half of the indices, a kernel basis [K1 K2] of [A1; A3] gives
//
//	[I  0 ]   [A1 A2]   [A1 A2]
//	[K1 K2] · [A3 A4] = [0  B ],  so det A = det A1 · det B / det K2.
func firstHalf(a *polyMatrix) []int  { return ints.Range(0, a.Rows()/2) }
func secondHalf(a *polyMatrix) []int { return ints.Range(a.Rows()/2, a.Rows()) }

// leftKernel returns [K1 K2], for the shift s of the row degrees. B is then reduced, with no higher a degree than A.
func leftKernel(a *polyMatrix, s []int) *polyMatrix {
	return job.Must(polymatrix.KernelBasis(jobOf(a), a.SelectColumns(firstHalf(a)), s))
}

// hasHeavyTop reports whether A1 has over half of the degree. Then the second and third calls would not halve it.
func hasHeavyTop(s []int) bool { return 2*ints.Sum(s[:len(s)/2]) > ints.Sum(s) }

// withoutShift returns a weak Popov matrix with the determinant of k2, which is in that form only for the shift.
// It is the transpose of a Popov form of the transpose, by Algorithm 5.
func withoutShift(k2 *polyMatrix, shift []int) *polyMatrix {
	opposite := ints.Negated(ints.Reversed(k2.RowDegrees(shift)))
	return job.Must(normalform.WeakPopovToPopov(jobOf(k2), reversed(k2.Transpose()), opposite)).Transpose()
}

// withoutConstantRows keeps the determinant, up to a constant: once the leading matrix is the identity, a constant row is a unit row.
func withoutConstantRows(a *polyMatrix) *polyMatrix {
	s := a.RowDegrees(nil)
	kept := ints.Where(len(s), func(i int) bool { return s[i] > 0 })
	return withIdentityLead(a).Submatrix(kept, kept)
}

// withIdentityLead multiplies a on the right by the inverse of its leading matrix.
func withIdentityLead(a *polyMatrix) *polyMatrix {
	lead := a.LeadingMatrix(nil)
	if lead.Equal(job.Must(matrix.Identity(a.Field(), a.Rows()))) {
		return a
	}
	return a.Mul(job.Must(polymatrix.FromCoeffs(job.Must(matrix.Inverse(jobOf(a), lead)))))
}

// reversed takes the rows and the columns from the last. It is the paper's J·A·J.
func reversed(a *polyMatrix) *polyMatrix {
	backwards := ints.Reversed(ints.Range(0, a.Rows()))
	return a.Submatrix(backwards, backwards)
}
