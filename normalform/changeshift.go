package normalform

import (
	"context"
	"slices"
	"sort"

	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/shifts"
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/check/trace"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/polymatrix"
)

var (
	triangularShift = trace.Declare("change of shift: triangular")
	genericDegrees  = trace.Declare("change of shift: generic degrees")
	repairedDegrees = trace.Declare("change of shift: nearly generic degrees")
	otherDegrees    = trace.Declare("change of shift: far from generic degrees")
)

// changeShift returns a weak Popov form of a column reduced square matrix, for a shift of any spread.
//
// Given the pivot degrees, the form costs the same for every shift. They are computed
// if the form is triangular. Otherwise those of a generic matrix are tried, and the result is checked.
func changeShift(ctx context.Context, a *polyMatrix, shift []int) *polyMatrix {
	total := ints.Sum(a.ColumnDegrees(nil)) // the degree of the determinant
	shift = shifts.Close(shift, total)
	order, sorted := ints.Order(ints.Negated(shift)), slices.Sorted(slices.Values(shift))
	degrees := genericPivotDegrees(shift, total)
	if triangularShift.If(slices.Equal(sorted, ints.Map(len(shift), func(k int) int { return k * (total + 1) }))) {
		degrees = strided.Pick(hermiteDegrees(ctx, a.SelectColumns(order), total), ints.Order(order))
	}

	modulus := newDivisor(a)
	if basis := modulus.basisNear(ctx, degrees); basis != nil {
		defect := ints.Sum(basis.RowDegrees(shift)) - ints.Sum(shift) - total
		if genericDegrees.If(defect == 0) {
			return reducedToWeakPopov(ctx, basis, shift)
		}
		if repairedDegrees.If(defect <= contents.Open(a).Field().Limits.RepairDefect*a.Rows()) {
			return simpleTransformations(ctx, basis, shift)
		}
	}
	otherDegrees.Visit()
	return relationsOfProper(ctx, modulus.remainder(ctx, job.Must(polymatrix.Identity(a.Field(), a.Rows()))), a, shift)
}

// genericPivotDegrees deals out the total, always to the column of least shifted degree.
func genericPivotDegrees(shift []int, total int) []int {
	upTo := func(level int) []int { return ints.Map(len(shift), func(j int) int { return max(0, level-shift[j]) }) }
	level := sort.Search(total+1, func(level int) bool { return ints.Sum(upTo(level+1)) > total })
	degrees := upTo(level)
	for j, left := 0, total-ints.Sum(degrees); left > 0; j++ {
		if shift[j] <= level {
			degrees[j], left = degrees[j]+1, left-1
		}
	}
	return degrees
}

// hermiteDegrees returns the degrees of the diagonal of the Hermite form of a nonsingular matrix,
// by the triangularisation of Labahn, Neiger and Zhou. Their sum is at most bound.
func hermiteDegrees(ctx context.Context, a *polyMatrix, bound int) []int {
	n := a.Rows()
	if n <= 1 || bound == 0 {
		return ints.Map(n, func(i int) int { return min(bound, a.At(i, i).Degree()) })
	}
	left, right := a.SelectColumns(ints.Range(0, n/2)), a.SelectColumns(ints.Range(n/2, n))
	kernel := job.Must(polymatrix.KernelBasis(ctx, left, a.RowDegrees(nil)))
	bottom := hermiteDegrees(ctx, kernel.Mul(right), bound)
	if bound -= ints.Sum(bottom); bound == 0 {
		return append(make([]int, n/2), bottom...)
	}
	return append(hermiteDegrees(ctx, job.Must(polymatrix.RowBasis(ctx, left)), bound), bottom...)
}

// basisNear returns a basis of the row space that is reduced for the shift -degrees, which add up
// to the degree of the determinant. It may return nil, but not if they are the pivot degrees of a Popov form.
//
// It cuts each column into pieces of about the average degree, so that the relations among the pieces are balanced.
func (d *divisor) basisNear(ctx context.Context, degrees []int) *polyMatrix {
	f, n := d.matrix.Field(), len(degrees)
	step := max(1, ints.CeilDiv(ints.Sum(degrees), max(n, 1)))
	counts := ints.Map(n, func(j int) int { return max(1, (degrees[j]+step/2)/step) })
	residues, pieces := d.powers(ctx, step, counts)

	shift := ints.Repeat(residues.Rows(), -step)
	lasts := ints.Map(n, func(j int) int { return pieces[j][counts[j]-1] })
	for j, last := range lasts {
		shift[last] = (counts[j]-1)*step - degrees[j]
	}
	relations := relationsOfProper(ctx, residues, d.matrix, shift)
	basis := job.Must(polymatrix.FromFunc(f, n, n, func(i, j int) poly { return joinPieces(relations, lasts[i], pieces[j], step) }))

	// Independent rows of the module whose determinant has the same degree are a basis.
	if target := ints.Negated(degrees); !isReduced(ctx, basis, target) || ints.Sum(basis.RowDegrees(target)) != 0 {
		return nil
	}
	return basis
}

// powers returns the remainders of x^(k·step) times unit row j, for each k below counts[j]. That one is row pieces[j][k].
func (d *divisor) powers(ctx context.Context, step int, counts []int) (residues *polyMatrix, pieces [][]int) {
	residues = d.remainder(ctx, job.Must(polymatrix.Identity(d.matrix.Field(), len(counts))))
	for j := range counts {
		pieces = append(pieces, []int{j})
	}
	// Each round doubles the pieces, by multiplying with power = x^(have·step).
	var power *polyMatrix
	for have := 1; have < ints.Max(0, counts); have *= 2 {
		if have == 1 {
			power = d.remainder(ctx, residues.Shift(step))
		} else {
			power = d.remainder(ctx, power.Mul(power))
		}
		var sources []int
		for j, count := range counts {
			for k := have; k < min(2*have, count); k++ {
				sources, pieces[j] = append(sources, pieces[j][k-have]), append(pieces[j], residues.Rows()+len(sources))
			}
		}
		residues = residues.Stack(d.remainder(ctx, residues.SelectRows(sources).Mul(power)))
	}
	return residues, pieces
}

// joinPieces returns the sum of x^(k·step) times the entry of row i in column pieces[k].
func joinPieces(a *polyMatrix, i int, pieces []int, step int) poly {
	if len(pieces) == 1 {
		return a.At(i, pieces[0])
	}
	half := len(pieces) / 2
	return joinPieces(a, i, pieces[:half], step).Add(joinPieces(a, i, pieces[half:], step).Shift(half * step))
}

// simpleTransformations is the method of Mulders and Storjohann, for a nonsingular matrix that is nearly reduced.
func simpleTransformations(ctx context.Context, a *polyMatrix, shift []int) *polyMatrix {
	f, n := a.Field(), a.Rows()
	byPivot := make([]*polyMatrix, n)
	for i := range n {
		for row := a.SelectRows([]int{i}); row != nil; {
			job.Check(ctx)
			columns, _ := row.Pivots(shift)
			j := columns[0]
			if byPivot[j] == nil || byPivot[j].At(0, j).Degree() > row.At(0, j).Degree() {
				row, byPivot[j] = byPivot[j], row
				continue
			}
			quotient := row.At(0, j).Quo(byPivot[j].At(0, j))
			row = row.Map(func(_, k int, p poly) poly { return p.Sub(quotient.Mul(byPivot[j].At(0, k))) })
		}
	}
	return job.Must(polymatrix.FromFunc(f, n, n, func(i, j int) poly { return byPivot[i].At(0, j) }))
}
