package normalform

import (
	"context"
	"sort"

	"github.com/popov/popov/internal/algorithm/shifts"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
)

// ReducedToWeakPopov returns a shifted weak Popov form of a matrix in shifted
// reduced form. It is Neiger and Pernet's Algorithm 3. If a is not reduced, the
// error wraps [polymatrix.ErrForm].
func ReducedToWeakPopov[E any](ctx context.Context, a *polymatrix.Matrix[E], shift []int) (*polymatrix.Matrix[E], error) {
	return form(ctx, a, nil, productCost, func(rows *polyMatrix) *polyMatrix {
		shift := shifts.Of(shift, a.Cols())
		if !rows.IsWeakPopov(shift) && !isReduced(rows, shift) {
			job.Failf("the matrix is %w: it is not reduced for this shift", polymatrix.ErrForm)
		}
		return reducedToWeakPopov(rows, shift)
	})
}

var (
	byAlgorithm3     = trace.Required("Algorithm 3")
	alreadyWeakPopov = trace.Declare("Algorithm 3: the pivots are already distinct")
	constantMatrix   = trace.Declare("Algorithm 3: D = 0")
	emptyClass       = trace.Declare("Algorithm 3: an empty degree class")
	laterClass       = trace.Declare("Algorithm 3: several degree classes")
)

// reducedToWeakPopov is Algorithm 3. Its result has its rows sorted by pivot.
func reducedToWeakPopov(a *polyMatrix, shift []int) *polyMatrix {
	if alreadyWeakPopov.If(a.Rows() == 0 || !fieldOf(a).AsPublished() && a.IsWeakPopov(shift)) {
		return sortByPivot(a, shift)
	}
	defer fieldOf(a).Begin(byAlgorithm3, a.Rows()).End()
	// Step 1: a nonnegative shift, and rows of increasing degree.
	shift = shifts.Close(shift, a.Degree())
	b := a.SelectRows(ints.Order(a.RowDegrees(shift)))
	m, t := b.Rows(), b.RowDegrees(shift)

	// Step 2: the transformation is X^t·T·X^-t.
	triangle := job.Must(matrix.WeakPopovTransform(jobOf(a), b.LeadingMatrix(shift)))

	// Step 3: apply it to one class of degrees at a time.
	constantMatrix.If(ints.Sum(t) == 0)
	var p *polyMatrix
	for first, bound := 0, 2*max(1, ints.CeilDiv(ints.Sum(t), m)); first < m; bound *= 2 {
		end := sort.SearchInts(t, bound)
		if emptyClass.If(end == first) {
			continue
		}
		laterClass.If(first > 0)
		class, below, theta := ints.Range(first, end), ints.Range(first, m), t[end-1]
		raised := shiftRows(b.SelectRows(class), func(i int) int { return theta - t[first+i] })
		product := job.Must(polymatrix.FromCoeffs(triangle.Submatrix(below, class))).Mul(raised)
		lowered := shiftRows(product, func(i int) int { return t[first+i] - theta }) // an exact division
		if first == 0 {
			p = lowered
		} else {
			p = p.Add(job.Must(polymatrix.Zero(a.Field(), first, a.Cols())).Stack(lowered))
		}
		first = end
	}
	return sortByPivot(p, shift)
}

func shiftRows(a *polyMatrix, exponent func(i int) int) *polyMatrix {
	if len(ints.Where(a.Rows(), func(i int) bool { return exponent(i) != 0 })) == 0 {
		return a
	}
	return a.Map(func(i, _ int, p poly) poly { return p.Shift(exponent(i)) })
}

func sortByPivot(a *polyMatrix, shift []int) *polyMatrix {
	columns, _ := a.Pivots(shift)
	return a.SelectRows(ints.Order(columns))
}
