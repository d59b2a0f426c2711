// Package invariants finds the invariant factors of a constant matrix, over any field.
package invariants

import (
	"github.com/popov/popov/det/internal/lowdegree"
	"github.com/popov/popov/det/internal/plan"
	"github.com/popov/popov/internal/algorithm/krylov"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

// fewGenerators is the size below which a step gains less than it costs.
const fewGenerators = 16

// Factors returns the invariant factors other than 1, smallest first. It takes the Smith form of a small presentation of the module of xI - m.
func Factors(f *arith.Field, m view.Block) []view.Vec {
	f.Expect(cost(f, plan.Problem{Size: m.Rows, Degree: m.Rows}))
	a := firstPresentation(f, m)
	// A step that leaves no quotient presents the same module with half the generators.
	for stepPays(f, a.Problem()) {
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

func stepPays(f *arith.Field, p plan.Problem) bool {
	return p.Size > fewGenerators && plan.WithoutStaircase(f, p) != plan.LUKrylov
}

// firstPresentation is the result of a staircase reduction that leaves no quotient, or else xI - m.
func firstPresentation(f *arith.Field, m view.Block) *lowdegree.Matrix {
	if width := stairWidth(f, plan.Problem{Size: m.Rows, Degree: m.Rows}); width > 0 {
		if b, quotient, isDone := lowdegree.Characteristic(f, m).Staircase(width); isDone {
			if quotient.Release(); quotient.Size() == 0 {
				return b
			}
			b.Release()
		}
	}
	return lowdegree.Characteristic(f, m)
}

// stairWidth is generous, since a staircase is wasted on a matrix with more invariant factors than its width.
func stairWidth(f *arith.Field, p plan.Problem) int {
	const share = 8
	width := plan.StairWidth(f, p)
	if width == 0 || plan.WithoutStaircase(f, p) == plan.LUKrylov {
		return 0
	}
	return width * ints.CeilDiv(p.Size, share*width)
}

func cost(f *arith.Field, p plan.Problem) float64 {
	if width := stairWidth(f, p); width > 0 {
		return plan.StaircaseCost(f, p.Size, width) + cost(f, plan.Problem{Size: width, Degree: p.Degree})
	} else if stepPays(f, p) {
		return plan.LinearStepCost(f, p) + cost(f, plan.Problem{Size: (p.Size + 1) / 2, Degree: p.Degree})
	}
	return krylov.Cost(f, p.Degree, p.Size, false)
}
