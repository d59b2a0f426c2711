package shifts

import (
	"math"
	"slices"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

// Raise finds rows of a at which no vector of its kernel has its pivot. It returns them, and
// the shift raised there as far as that stays true. So both shifts give the kernel the same forms.
//
// Weigh the columns of a so that each has degree 0 in the rows of least shift, and let d be the degrees of the rows. Sort the rows by shift - d, and
// take the first ones, for as long as their leading vectors are independent. Those rows are reduced. So if p·a = 0, the largest
// deg p[i] + d[i] among them is reached by a later row too, whose shifted degree is then the higher.
func Raise(f *arith.Field, a view.Polys, shift []int) (raised, free []int) {
	columns, degrees := make([]int, a.Cols), ints.Repeat(a.Rows, math.MinInt)
	for k, i := range ints.Order(shift) {
		for j, p := range a.Row(i) {
			if k < a.Cols || columns[j] == 0 {
				columns[j] = max(columns[j], p.Len())
			}
		}
	}
	for at, p := range a.Data {
		if i := at / a.Cols; p.Len() > 0 {
			degrees[i] = max(degrees[i], p.Len()-columns[at%a.Cols])
		}
	}
	order := ints.Where(a.Rows, func(i int) bool { return degrees[i] > math.MinInt })
	slices.SortStableFunc(order, func(i, j int) int { return shift[i] - degrees[i] - (shift[j] - degrees[j]) })
	lead, tails := f.NewBlock(min(len(order), a.Cols), a.Cols), make([]view.Vec, a.Cols)
	for k, i := range order[:lead.Rows] {
		for j, p := range a.Row(i) {
			tails[j] = p.Drop(max(0, columns[j]+degrees[i]-1))
		}
		f.Interleave(lead.RowRange(k, k+1), tails)
	}
	echelon := echelon.New(f, lead.Rows, lead.Cols)
	defer echelon.Release()
	count := slices.Index(append(echelon.Absorb(lead), false), false)
	raised = slices.Clone(shift)
	for k := 0; k < count && count < len(order); k++ {
		i, next := order[k], order[count]
		raised[i] = max(shift[i], shift[next]-degrees[next]-1+degrees[i])
	}
	return raised, order[:count]
}
