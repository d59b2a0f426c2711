package shifts

import (
	"slices"

	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
)

// A Purpose says what a narrower shift must have in common with the given one.
type Purpose bool

const (
	// ForBasis is the weak Popov basis of the kernel. The shift may rise in the columns that hold no pivot.
	ForBasis Purpose = false
	// ForPivots is only its pivot columns. They have the minor of highest shifted degree, so the shift may also fall in them.
	ForPivots Purpose = true
)

var marginWidens = trace.Declare("kernel: a narrower shift moved a pivot")

// Narrow finds the left kernel of a matrix with these row degrees and so many columns, without the large bases that a spread shift gives.
// It calls pivotsFor, which finds the kernel for another shift and returns its pivots, and its last call serves the purpose.
//
// The pivots are likely to be the rows whose shift, less their degree, is above a level. Narrow pulls the shift to within a margin of the level,
// and widens the margin until no pivot has been pulled up, and no other row down. A margin as wide as the shift pulls nothing, so it ends.
func Narrow(degrees, shift []int, cols, margin int, purpose Purpose, pivotsFor func(narrow []int) []int) (pivots []int) {
	keys := Plus(shift, ints.Negated(degrees))
	level := slices.Sorted(slices.Values(keys))[min(cols, len(keys)-1)]
	for {
		narrow := ints.Map(len(keys), func(i int) int {
			if purpose == ForPivots {
				return degrees[i] + max(level-margin, min(level+margin, keys[i]))
			}
			return degrees[i] + max(level-margin, keys[i])
		})
		if purpose == ForBasis && 4*margin >= level-slices.Min(keys) { // too little to gain for the risk of a second try
			narrow = shift
		}
		pivots = pivotsFor(narrow)
		farthest := 0
		for i, key := range keys {
			if narrow[i] != shift[i] && (narrow[i] > shift[i]) == slices.Contains(pivots, i) {
				farthest = max(farthest, key-level, level-key)
			}
		}
		if !marginWidens.If(farthest > 0) {
			return pivots
		}
		margin = 4*margin + farthest
	}
}
