package shifts

import (
	"math"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

// Tight returns a shift under which a square matrix is reduced, unless its leading terms cancel. It is nil if every term of the determinant is zero.
//
// For any shift, the row degrees less the shift add up to a bound on the degree of the determinant. This one makes
// that the highest degree of a term. It is the Hungarian method: each row in turn is matched with a column where it has its degree.
func Tight(f *arith.Field, a view.Polys) (shift []int) {
	const none = -1
	n := a.Rows
	shift, degrees, rowOf := make([]int, n), make([]int, n), ints.Repeat(n, none)
	for at, p := range a.Data { // a start from which most rows are matched at once
		shift[at%n] = min(shift[at%n], -p.Len())
	}
	for first := range n {
		f.Check()
		// A tree of such entries grows from the row. Each column outside it is slack[j] short of joining, after column before[j].
		slack, before, inTree := ints.Repeat(n, math.MaxInt), make([]int, n), make([]bool, n)
		last := none
		for row := first; row != none; row = rowOf[last] {
			next := none
			for j, p := range a.Row(row) {
				if gap := degrees[row] - shift[j] - (p.Len() - 1); !inTree[j] && p.Len() > 0 && gap < slack[j] {
					slack[j], before[j] = gap, last
				}
				if !inTree[j] && slack[j] < math.MaxInt && (next == none || slack[j] < slack[next] || slack[j] == slack[next] && rowOf[j] == none) {
					next = j
				}
			}
			if next == none {
				return nil
			}
			step := slack[next]
			degrees[first] -= step
			for j := range n {
				if inTree[j] {
					degrees[rowOf[j]], shift[j] = degrees[rowOf[j]]-step, shift[j]-step
				} else if slack[j] < math.MaxInt {
					slack[j] -= step
				}
			}
			inTree[next], last = true, next
		}
		for ; before[last] != none; last = before[last] {
			rowOf[last] = rowOf[before[last]]
		}
		rowOf[last] = first
	}
	return shift
}
