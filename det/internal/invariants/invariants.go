// Package invariants finds the invariant factors of a constant matrix, over any field.
package invariants

import (
	"github.com/popov/popov/det/internal/lowdegree"
	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/krylov"
	"github.com/popov/popov/internal/block/view"
)

// fewGenerators is the size below which a step gains less than it costs.
const fewGenerators = 16

// Factors returns those other than 1, smallest first. It takes the Smith form of a small presentation of the module of xI - m.
func Factors(f *block.Field, m view.Block) []view.Vec {
	f.Expect(cost(f, m.Rows, m.Rows))
	a := firstPresentation(f, m)
	// A step that leaves no quotient presents the same module with half the generators.
	for a.Size() > fewGenerators && a.Method() != lowdegree.ByKrylov {
		b, quotient := a.Step()
		if quotient.Release(); quotient.Size() > 0 {
			b.Release()
			break
		}
		a.Release()
		a = b
	}
	defer a.Release()
	return a.Operator().InvariantFactors()
}

// firstPresentation is the result of a leap, if that leaves no quotient, and else xI - m.
func firstPresentation(f *block.Field, m view.Block) *lowdegree.Matrix {
	if width := leapWidth(f, m.Rows, m.Rows); width > 0 {
		if b, quotient, isDone := lowdegree.Characteristic(f, m).Leap(width); isDone {
			if quotient.Release(); quotient.Size() == 0 {
				return b
			}
			b.Release()
		}
	}
	return lowdegree.Mixed(f, m)
}

// leapWidth is generous, since a leap is wasted on a matrix with more invariant factors than that.
func leapWidth(f *block.Field, size, degree int) int {
	const share = 8
	width := lowdegree.LeapWidthFor(f, size, degree)
	if width == 0 || lowdegree.MethodFor(f, size, degree) == lowdegree.ByKrylov {
		return 0
	}
	return width * ints.CeilDiv(size, share*width)
}

func cost(f *block.Field, size, degree int) float64 {
	if width := leapWidth(f, size, degree); width > 0 {
		return lowdegree.LeapCost(f, size, width) + cost(f, width, degree)
	}
	if size > fewGenerators && lowdegree.MethodFor(f, size, degree) != lowdegree.ByKrylov {
		return lowdegree.StepCost(f, size, degree) + cost(f, (size+1)/2, degree)
	}
	return krylov.Cost(f, degree, size, false)
}
