package families

import (
	"slices"

	"github.com/popov/popov/field"
	"github.com/popov/popov/matrix/sparse"
)

// Scattered returns a sparse matrix with a cycle through its rows, and up to so many entries in each.
func (m Maker[E]) Scattered(n, weight int) *sparse.Matrix[E] {
	var entries []sparse.Entry[E]
	for i := range n {
		columns := []int{(i + 1) % n}
		for range weight - 1 {
			columns = append(columns, m.random.IntN(n))
		}
		for _, j := range slices.Compact(slices.Sorted(slices.Values(columns))) {
			entries = append(entries, sparse.Entry[E]{Row: i, Col: j, Value: m.Sample(m.random)})
		}
	}
	return Must(sparse.FromEntries(m.Field, n, n, entries))
}

// Grid returns the Laplacian of a square grid, with so many vertices on a side.
func (m Maker[E]) Grid(side int) *sparse.Matrix[E] {
	var entries []sparse.Entry[E]
	for v := range side * side {
		degree := int64(0)
		for _, step := range [][2]int{{0, 1}, {1, 0}, {0, -1}, {-1, 0}} {
			if i, j := v/side+step[0], v%side+step[1]; min(i, j) >= 0 && max(i, j) < side {
				entries, degree = append(entries, sparse.Entry[E]{Row: v, Col: i*side + j, Value: m.Field.Neg(m.Field.One())}), degree+1
			}
		}
		entries = append(entries, sparse.Entry[E]{Row: v, Col: v, Value: field.FromInt(m.Field, degree)})
	}
	return Must(sparse.FromEntries(m.Field, side*side, side*side, entries))
}
