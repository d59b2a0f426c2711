package lowdegree

import (
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/ring"
)

var oneSequence = trace.Optional("Wiedemann's method")

// BySequence finds the determinant as the recurrence of one coordinate of the states v, xv, x²v, ... That takes 2·degree products
// of a row by the stack, so it is for the level at which the stack first fits in the cache. It fails at
// the others, and if the recurrence is shorter, as it always is with several invariant factors.
func (a *Matrix) BySequence() (determinant ring.Poly[arith.Element], isFound bool) {
	const fewestLayers, mostLayers = 4, 20
	f, size, layers := a.f, a.Size(), a.layers()
	entries := layers * size * size
	if !oneSequence.IsOn() || f.BySequence == nil || a.isTried || layers < fewestLayers || layers > mostLayers || entries > f.Limits.SequenceEntries || 2*a.degree() < layers*size {
		return determinant, false
	}
	stack, chi := f.ZeroBlock(layers*size, size), f.New(a.degree()+1)
	for l := 1; l <= layers; l++ {
		f.CopyBlock(stack.View((l-1)*size, 0, a.height(l), size), a.layer(l))
	}
	a.isTried, isFound = true, oneSequence.If(f.BySequence(chi, stack))
	f.Did(f.ClassicalCost(2*a.degree(), stack.Rows, size))
	return contents.NewPoly[ring.Poly[arith.Element]](f, chi), isFound
}
