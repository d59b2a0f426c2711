package modular

import (
	"math/big"
	"runtime"
	"slices"
	"sync"
	"testing"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/notation"
	"github.com/popov/popov/internal/arith/primes"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/writer"
)

func newRationals() Rationals {
	setup := simd.Active().Setup()
	return Over(arith.NewField(arith.Edge[*big.Rat]{Field: field.Rationals{}, Codec: rational.Codec{}}, rational.NewStore(setup), setup))
}

func build(n int, entry func(i, j int) *big.Rat) view.Block {
	entries := make([]rational.Number, n*n)
	for at := range entries {
		entries[at] = rational.FromRat(entry(at/n, at%n))
	}
	return view.Of(entries).Block(n, n)
}

func TestUnrelatedDenominatorsDoNotCompound(t *testing.T) {
	const n, size = 20, 100
	for side := range 2 {
		a := build(n, func(i, j int) *big.Rat {
			return new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).SetBit(big.NewInt(int64([]int{i, j}[side])), size-1, 1))
		})
		if _, bound := clearTighter(newRationals().f, rational.Constants(a), true); bound > n*(size+1) {
			t.Errorf("the bound has %d bits", bound)
		}
	}
}

// jordan has Jordan blocks of one size, with the weight above the diagonal.
func jordan(n, size int, weight int64) view.Block {
	return build(n, func(i, j int) *big.Rat {
		if j == i+1 && j%size > 0 {
			return big.NewRat(weight, 1)
		}
		return new(big.Rat)
	})
}

// scripted stands in for the generic algorithm. It gives the integer polynomials that answer chooses, and multiplies up its primes.
func scripted(product *big.Int, answer func(p *big.Int) [][]int64) Similarity {
	var lock sync.Mutex
	return Similarity{InvariantFactors: func(f *arith.Field, _ view.Block) (factors []view.Vec) {
		lock.Lock()
		defer lock.Unlock()
		p := f.Finite.Order()
		product.Mul(product, p)
		for _, coeffs := range answer(p) {
			factor := f.New(len(coeffs))
			for k, c := range coeffs {
				_ = f.PutRat(factor.At(k), big.NewRat(c, 1)) // an integer cannot fail
			}
			factors = append(factors, factor)
		}
		return factors
	}}
}

// No small matrix has a minor that all the first primes divide. So this checks the premise of the proof instead: that the primes exceed the minors of xI - Z.
func TestPrimesExceedTheMinors(t *testing.T) {
	const blocks, size, weight = 3, 12, 1 << 40
	power, product := append(make([]int64, size), 1), big.NewInt(1)
	newRationals().InvariantFactors(jordan(blocks*size, size, weight), scripted(product, func(*big.Int) [][]int64 { return [][]int64{power, power, power} }))
	if minor := new(big.Int).Exp(big.NewInt(weight), big.NewInt(blocks*(size-1)), nil); product.Cmp(minor) <= 0 {
		t.Errorf("the primes have %d bits, and a minor has %d", product.BitLen(), minor.BitLen())
	}
}

// The first primes take this matrix for zero, whose minimal polynomial is squarefree.
func TestFalseCandidatesAreRefused(t *testing.T) {
	r, weight := newRationals(), big.NewInt(1)
	for i := range 4 {
		weight.Mul(weight, new(big.Int).SetUint64(primes.Nth(r.f.Setup, i).P))
	}
	a := r.f.Scaled(r.f.Multiple(weight), r.f.Flat(jordan(4, 2, 1))).Block(4, 4)
	factors := r.InvariantFactors(a, scripted(big.NewInt(1), func(p *big.Int) [][]int64 {
		if new(big.Int).Rem(weight, p).Sign() == 0 {
			return slices.Repeat([][]int64{{0, 1}}, 4)
		}
		return [][]int64{{0, 0, 1}, {0, 0, 1}}
	}))
	if got := writer.List(len(factors), func(i int) string { return notation.Poly(r.f, factors[i], "x") }); got != "[x^2, x^2]" {
		t.Errorf("the factors are %s", got)
	}
}

func TestALongRowOfDenominatorsIsClearedByColumns(t *testing.T) {
	const cols = 3000
	entries := make([]rational.Number, 3*cols)
	for at := range entries {
		entries[at] = rational.FromRat(big.NewRat(1, int64(at)+1))
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	rank := newRationals().Rank(view.Of(entries).Block(3, cols))
	if runtime.ReadMemStats(&after); rank != 3 || after.TotalAlloc-before.TotalAlloc > 3*cols*1000 {
		t.Errorf("the rank is %d, after allocating %d bytes", rank, after.TotalAlloc-before.TotalAlloc)
	}
}
