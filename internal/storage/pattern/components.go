package pattern

import (
	"iter"
	"slices"

	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/ints"
)

// Components returns the strongly connected ones of a graph on n vertices, the largest first, each with its vertices rising.
// arc gives the end of the first arc from vertex i at or after a cursor, which starts at 0, and the cursor after that. With none left, the end is -1.
//
// It is Tarjan's depth-first search, with a stack of its own.
func Components(n int, arc func(i, cursor int) (j, next int)) (found [][]int) {
	const unseen = 0
	type visit struct{ vertex, cursor, lowest int } // lowest is the first place on the stack that the vertex is known to reach
	var stack []int
	var path []visit
	place := memory.Make[int](n) // of each vertex on the stack, from 1; or above them all, once it is in a component
	enter := func(i int) {
		stack = memory.Append(stack, i)
		place[i], path = len(stack), memory.Append(path, visit{i, 0, len(stack)})
	}
	for root := range n {
		if place[root] == unseen {
			enter(root)
		}
		for len(path) > 0 {
			top, j := &path[len(path)-1], 0
			if j, top.cursor = arc(top.vertex, top.cursor); j >= 0 && place[j] == unseen {
				enter(j)
			} else if j >= 0 {
				top.lowest = min(top.lowest, place[j])
			} else if path = path[:len(path)-1]; top.lowest < place[top.vertex] {
				path[len(path)-1].lowest = min(path[len(path)-1].lowest, top.lowest)
			} else {
				found, stack = append(found, slices.Sorted(slices.Values(stack[top.lowest-1:]))), stack[:top.lowest-1]
				for _, i := range found[len(found)-1] {
					place[i] = n + 1
				}
			}
		}
	}
	slices.SortStableFunc(found, func(a, b []int) int { return len(b) - len(a) })
	return found
}

// Components returns those of the graph of a square pattern. They make it block triangular.
func (p *Pattern) Components() [][]int { return componentsOf(p) }

// Islands returns the components that no entry joins, in either direction. They make it block diagonal.
func (p *Pattern) Islands() [][]int { return componentsOf(p, p.Transposed(nil)) }

// Blocks yields the rows and the columns of each part that no entry joins to another, for a pattern of any shape.
func (p *Pattern) Blocks() iter.Seq2[[]int, []int] {
	columns := p.Transposed(nil)
	parts := Components(p.Rows+p.Cols, func(i, cursor int) (j, next int) {
		if i < p.Rows && cursor < len(p.Row(i)) {
			return p.Rows + int(p.Row(i)[cursor]), cursor + 1
		} else if i >= p.Rows && cursor < len(columns.Row(i-p.Rows)) {
			return int(columns.Row(i - p.Rows)[cursor]), cursor + 1
		}
		return -1, cursor
	})
	return func(yield func(rows, cols []int) bool) {
		for _, part := range parts {
			rows, _ := slices.BinarySearch(part, p.Rows)
			if !yield(part[:rows], ints.Map(len(part)-rows, func(k int) int { return part[rows+k] - p.Rows })) {
				return
			}
		}
	}
}

func componentsOf(union ...*Pattern) [][]int {
	return Components(union[0].Rows, func(i, cursor int) (j, next int) {
		at := cursor
		for _, p := range union {
			if row := p.Row(i); at < len(row) {
				return int(row[at]), cursor + 1
			}
			at -= len(p.Row(i))
		}
		return -1, cursor
	})
}
