package pattern

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/popov/popov/internal/storage/ints"
)

// Two vertices share a component just if each reaches the other, by Warshall's closure.
func TestComponentsAreThoseOfTheClosure(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 9).Draw(t, "vertices")
		starts, index, reaches := []int{0}, []int32(nil), make([]uint, n)
		for i := range n {
			reaches[i] = 1 << i
			for _, j := range rapid.SliceOfN(rapid.IntRange(0, n-1), 0, 2).Draw(t, "arcs") {
				index, reaches[i] = append(index, int32(j)), reaches[i]|1<<j
			}
			starts = append(starts, len(index))
		}
		for k := range n {
			for i := range n {
				reaches[i] |= reaches[k] * (reaches[i] >> k & 1)
			}
		}
		p := New(n, starts, index)
		for _, found := range [][][]int{p.Components(), p.Transposed(nil).Components()} {
			for _, component := range found {
				i := component[0]
				if want := ints.Where(n, func(j int) bool { return reaches[i]>>j&(reaches[j]>>i)&1 == 1 }); !slices.Equal(component, want) {
					t.Fatalf("the component %v should be %v", component, want)
				}
			}
			if len(slices.Concat(found...)) != n {
				t.Fatalf("%v are not all the vertices", found)
			}
		}
	})
}
