package polymatrix

import (
	"slices"

	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

var severalBlocks = trace.Optional("kernel: diagonal blocks apart")

// kernelByBlocks takes apart a matrix that is block diagonal, up to the order of its rows and columns. Under a
// spread shift, each block has long vectors of its own, which would otherwise all be sought among all the rows.
func kernelByBlocks(a *work, shift []int) *work {
	groups := linkedRows(a)
	if !severalBlocks.If(len(groups) > 1) {
		return kernelForAnyShift(a, shift)
	}
	var parts [][]view.Vec
	for _, rows := range groups {
		part, _ := constraints(a.SelectRows(rows), ints.Repeat(a.Cols(), 1))
		basis := kernelForAnyShift(part, strided.Pick(shift, rows)).entries()
		spread := strided.Make[view.Vec](basis.Rows, a.Rows())
		for i := range basis.Rows {
			for k, j := range rows {
				spread.Put(i, j, basis.At(i, k))
			}
		}
		parts = append(parts, spread.Data)
	}
	entries := memory.Concat(parts...)
	return byPivot(a.with(strided.Over(entries, len(entries)/a.Rows(), a.Rows())), shift)
}

// linkedRows sorts the rows into the smallest groups of which no two share a column.
func linkedRows(a *work) (groups [][]int) {
	isMet := make([]bool, a.Cols())
	for rest := ints.Range(0, a.Rows()); len(rest) > 0; {
		group := []int{rest[0]}
		rest = rest[1:]
		for k := 0; k < len(group) && len(rest) > 0; k++ {
			for j, p := range a.entries().Row(group[k]) {
				if p.Len() > 0 && !isMet[j] {
					linked, others := ints.Split(len(rest), func(at int) bool { return a.entries().At(rest[at], j).Len() > 0 })
					isMet[j], group, rest = true, append(group, strided.Pick(rest, linked)...), strided.Pick(rest, others)
				}
			}
		}
		groups = append(groups, slices.Sorted(slices.Values(group)))
	}
	return groups
}

func byPivot(basis *work, shift []int) *work {
	pivots, _ := basis.Pivots(shift)
	return basis.SelectRows(ints.Order(pivots))
}
