package modular

import (
	"math/big"
	"slices"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/primes"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// The first primes give false residues under the true signature. The true numbers are built from those very primes.
func TestLiftOutlastsFalseResidues(t *testing.T) {
	r := newRationals()
	rapid.Check(t, func(t *rapid.T) {
		unlucky := big.NewRat(1, 1)
		for i := range rapid.SampledFrom([]int{1, 2, 7, 41, 42, 43, 70}).Draw(t, "primes") {
			unlucky.Mul(unlucky, new(big.Rat).SetUint64(primes.Nth(r.f.Setup, i).P))
		}
		rows, cols := rapid.IntRange(1, 3).Draw(t, "rows"), rapid.IntRange(1, 3).Draw(t, "cols")
		var numbers, lies []*big.Rat
		for range rows * cols {
			x := big.NewRat(rapid.Int64Range(-2, 2).Draw(t, "above"), rapid.Int64Range(1, 3).Draw(t, "below"))
			change := rapid.SampledFrom([]func(x, y *big.Rat) *big.Rat{x.Mul, x.Quo, x.Add, func(x, _ *big.Rat) *big.Rat { return x }}).Draw(t, "change")
			numbers, lies = append(numbers, change(x, unlucky)), append(lies, big.NewRat(rapid.Int64Range(-1, 1).Draw(t, "lie"), 1))
		}
		over := func(f *arith.Field, numbers []*big.Rat) view.Polys {
			m := strided.Make[view.Vec](rows, cols)
			for at, x := range numbers {
				m.Data[at] = f.Zeros(1)
				job.Require(f.PutRat(m.Data[at], x))
			}
			return trimmed(f, m)
		}
		var images atomic.Int32
		r.Lift(column(r.f.One()), Canonical{
			Image: func(f *arith.Field, _ view.Polys) ([]view.Polys, []int) {
				if images.Add(1) > 1000 {
					job.Failf("there is no result after 1000 primes")
				} else if new(big.Int).Rem(unlucky.Num(), f.Finite.Order()).Sign() == 0 {
					return []view.Polys{over(f, lies)}, nil
				}
				return []view.Polys{over(f, numbers)}, nil
			},
			Holds: func(f *arith.Field, _ view.Polys, candidate []view.Polys) bool {
				return slices.EqualFunc(candidate[0].Data, over(f, numbers).Data, f.Equal)
			},
		})
	})
}
