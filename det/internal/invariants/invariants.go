// Package invariants finds the invariant factors of a constant matrix, over any field.
package invariants

import (
	"math/big"
	"math/rand/v2"

	"github.com/popov/popov/det/internal/lowdegree"
	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/normalform"
)

// fewGenerators is the size below which a step gains less than it costs.
const fewGenerators = 16

// Factors returns those other than 1, smallest first. It takes the Smith form of a small presentation of the module of xI - m.
func Factors(f *block.Field, m view.Block) (factors []view.Vec) {
	f.Expect(cost(f, m.Rows, m.Rows))
	a := lowdegree.Characteristic(f, m)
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
	smith := job.Must(normalform.Smith(f.Ctx, a.Spin(scatteredVectors(f)).Hermite()))
	for i := range smith.Rows() {
		if factor := smith.At(i, i); factor.Degree() > 0 {
			factors = append(factors, contents.Poly(factor).Coeffs())
		}
	}
	return factors
}

func cost(f *block.Field, size, degree int) float64 {
	if size > fewGenerators && lowdegree.MethodFor(f, size, degree) != lowdegree.ByKrylov {
		return lowdegree.StepCost(f, size, degree) + cost(f, (size+1)/2, degree)
	}
	return lowdegree.SpinCost(f, size, degree)
}

// scatteredVectors proposes a fixed sequence of dense vectors. Any vectors give the same
// result; these tend to have the invariant factors for their orders, and so leave the Smith form little to do.
func scatteredVectors(f *block.Field) func(v view.Vec) {
	source, values := rand.New(rand.NewPCG(0, 0)), int64(1)<<32
	if f.Finite == nil {
		values = 16 // small numbers keep the entries short
	} else if order := f.Finite.Order(); order.IsInt64() {
		values = min(values, order.Int64())
	}
	return func(v view.Vec) {
		var number big.Rat
		for i := range v.Len() {
			if f.PutRat(v.At(i), number.SetInt64(source.Int64N(values))) != nil {
				f.Copy(v.At(i), f.One())
			}
		}
	}
}
