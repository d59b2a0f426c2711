// Package modular computes over the rationals through many prime fields.
// The number of primes always comes from a bound, computed in exact integers.
package modular

import (
	"math"
	"math/big"

	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/run/scratch"
)

// Rationals is the route of the rationals. Package route describes its methods.
type Rationals struct {
	// Field keeps its elements as *big.Rat.
	*block.Field
	// PrimeField makes a working field that keeps its residues as uint64.
	PrimeField func(p uint64, setup simd.Setup) *block.Field
}

func constantEntries(a view.Block) entries {
	return func(i, j int) []*big.Rat { return view.Slice[*big.Rat](a.At(i, j)) }
}

// Determinant is that of a constant matrix.
func (r Rationals) Determinant(a view.Block, generic block.Algorithm[view.Block, view.Vec]) view.Vec {
	return r.determinant(r.clear(a.Rows, false, constantEntries(a)), 1, func(f *block.Field, residues view.Vec) view.Vec {
		return generic(f, residues.Block(a.Rows, a.Rows))
	})
}

// CharPoly is the determinant of xI - a.
func (r Rationals) CharPoly(a view.Block, generic block.Algorithm[view.Block, view.Vec]) view.Vec {
	return r.determinant(r.clear(a.Rows, true, constantEntries(a)), a.Rows+1, func(f *block.Field, residues view.Vec) view.Vec {
		return generic(f, residues.Block(a.Rows, a.Rows))
	})
}

// PolyDeterminant is that of a polynomial matrix. A prime may lower its degrees, so generic must take any matrix.
func (r Rationals) PolyDeterminant(a view.Polys, generic block.Algorithm[view.Polys, view.Vec]) view.Vec {
	m := r.clear(a.Rows, false, func(i, j int) []*big.Rat { return view.Slice[*big.Rat](a.At(i, j)) })
	length := contents.NewPolyMatrix(r.Field, a).MinorDegree() + 1
	return r.Trim(r.determinant(m, length, func(f *block.Field, residues view.Vec) view.Vec {
		image := strided.Make[view.Vec](a.Rows, a.Rows)
		for at, length := range m.lengths {
			image.Data[at], residues = f.Trim(residues.To(length)), residues.From(length)
		}
		return generic(f, image)
	}))
}

// determinant lifts the first count coefficients of the determinant of m. image computes
// them from the residues of m, and may leave out zeros at the top.
func (r Rationals) determinant(m *cleared, count int, image block.Algorithm[view.Vec, view.Vec]) view.Vec {
	next := 0
	primes := r.primesFor(m, &next, m.bits+1, math.MaxInt) // one bit more, for the sign
	r.Expect(float64(len(primes)+1) * perPrime)
	images := make([][]uint64, len(primes))
	r.eachImage(m, primes, func(i int, residues view.Vec) {
		p := primes[i]
		images[i] = make([]uint64, count)
		scale := p.ReduceBig(m.denominator)
		for k, x := range view.Slice[uint64](image(p.field, residues)) {
			images[i][k] = p.Mul(x, scale)
		}
	})
	return view.Of(r.lift(primes, images, m.denominator))
}

// perPrime is the work of one prime, in the route's own unit of progress. The algorithms in the prime fields count none.
const perPrime = 1000

// eachImage visits the residues of m modulo each prime, in parallel. They are in scratch memory, and do not outlast the visit.
func (r Rationals) eachImage(m *cleared, primes []prime, visit func(i int, residues view.Vec)) {
	const perEntry = 20 // nanoseconds, at the least
	r.Limits.Threads.For(len(primes), perEntry*float64(len(primes))*float64(len(m.lengths)), func(i int) {
		residues := m.residues(primes[i])
		visit(i, view.Of(residues))
		scratch.Put(residues)
		r.Did(perPrime)
	})
}
