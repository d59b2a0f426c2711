package det

import (
	"slices"

	"github.com/popov/popov/det/internal/lowdegree"
	"github.com/popov/popov/det/internal/plan"
	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/ring"
)

// fastest returns what algorithm2 does, by the methods that package plan picks. a need only be reduced, so Algorithm 3 is spared.
func fastest(a *polyMatrix) poly {
	s := a.RowDegrees(nil)
	problem := plan.Problem{Size: a.Rows(), Degree: ints.Sum(s), Length: a.Degree() + 1}
	switch method := plan.Choose(fieldOf(a), problem); {
	case problem.Degree == 0:
		return ring.Monomial(a.Field(), 0)
	case method == plan.Minors || a.Rows() == 1:
		return byMinors(a)
	case method == plan.Interpolation:
		return byInterpolation(a)
	case slices.Contains(s, 0):
		return fastest(withoutConstantRows(a))
	case method != plan.KernelStep:
		return fastestInLayers(lowdegree.From(withIdentityLead(a)))
	case hasHeavyTop(s):
		return fastest(reversed(a))
	}
	return byKernelStep(withReducedCorner(a), s)
}

var columnsMoved = trace.Declare("Algorithm 2: columns moved, for a reduced corner")

// withReducedCorner orders the columns so that the leading matrix of A1 is invertible, as it is in weak Popov form.
// That is all that a kernel step needs: the pivots of its kernel are then in K2, and A1 and B are reduced in their turn.
func withReducedCorner(a *polyMatrix) *polyMatrix {
	lead := a.SelectRows(firstHalf(a)).LeadingMatrix(nil)
	e := echelon.Of(fieldOf(a), contents.OpenDense(lead).Entries(), echelon.BlockFactors, 0)
	defer e.Release()
	if columnsMoved.If(slices.Max(e.Columns[:e.Rank]) >= e.Rank) {
		return a.SelectColumns(e.Columns)
	}
	return a
}

// fastestInLayers is fastest at low degree, where every method is linear algebra. It releases a, and its result is monic.
func fastestInLayers(a *lowdegree.Matrix) poly {
	f, problem := a.Field(), a.Problem()
	if problem.Size == 0 {
		a.Release()
		return contents.NewPoly[poly](f, f.One())
	}
	method := plan.Choose(f, problem)
	triesStaircase := method == plan.Staircase
	if triesStaircase {
		if b, quotient, isDone := a.Staircase(plan.StairWidth(f, problem)); isDone {
			a.Release()
			return fastestInLayers(b).Mul(fastestInLayers(quotient))
		}
		method = plan.WithoutStaircase(f, problem)
	}
	switch method {
	case plan.LUKrylov:
		defer a.Release()
		return a.LUKrylov()
	case plan.LinearStep:
		b, quotient := a.Step()
		a.Release()
		return fastestInLayers(b).Mul(fastestInLayers(quotient))
	}
	p := a.PolyMatrix()
	if a.Release(); triesStaircase { // fastest would try it again. Every row has degree 1, so the top is not heavy.
		return job.Must(byKernelStep(p, p.RowDegrees(nil)).Monic())
	}
	return job.Must(fastest(p).Monic())
}

var (
	oneCall    = trace.Optional("one recursive call, where det B has the whole degree")
	threeCalls = trace.Declare("Algorithm 2: three recursive calls")
)

// byKernelStep is the last lines of algorithm2, less two things. Our kernel basis is in weak Popov form already.
// And det K2 divides det A1, so the two cancel if det B has the whole degree, as it does for a generic matrix.
func byKernelStep(a *polyMatrix, s []int) poly {
	defer fieldOf(a).Begin(plan.KernelStep, a.Rows()).End()
	k := leftKernel(a, s)
	delta1 := fastest(k.Mul(a.SelectColumns(secondHalf(a))))
	if oneCall.If(delta1.Degree() == ints.Sum(s)) {
		return delta1
	}
	threeCalls.Visit()
	delta2 := fastest(a.Submatrix(firstHalf(a), firstHalf(a)))
	delta3 := fastest(withoutShift(k.SelectColumns(secondHalf(a)), s[a.Rows()/2:]))
	return delta1.Mul(delta2).Quo(delta3)
}
