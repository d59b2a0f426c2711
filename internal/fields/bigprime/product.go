package bigprime

import (
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// The costs are in nanoseconds.

func (s *Store) reducingCost() float64 { return s.primeCount * (1.2 + s.primeCount/25) }
func (s *Store) liftingCost() float64  { return 20 + s.primeCount*(1+0.8*float64(s.Width)) }
func (s *Store) termCost() float64     { return 4 + 1.2*float64(s.Width*s.Width) }

var throughWords = trace.Declare("big prime: a product through word primes")

func rowsOf(a view.Block) list { return listOf(a.Rows, a.Row) }

func (s *Store) multiply(step func(float64), mode strided.Mode, c, a, b view.Block) {
	const perPrime = 400
	entries, inputs := float64(c.Rows*c.Cols), float64(a.Cols*(c.Rows+c.Cols))
	direct := entries * float64(a.Cols+2) * s.termCost()
	indirect := perPrime*s.primeCount + inputs*s.reducingCost() + entries*s.liftingCost() + entries*float64(a.Cols)/s.rate
	if !throughWords.If(indirect*float64(s.setup.Limits.ResiduePercent)/100 < direct) {
		s.setup.Limits.Threads.For(c.Rows, direct, func(i int) {
			s.schoolbook(mode, c.RowRange(i, i+1), a.RowRange(i, i+1), b)
			step(direct / float64(c.Rows))
		})
		return
	}
	s.basisFor(a.Cols).multiplyInParts(step, mode, c, a, b)
}

// multiplyInParts holds the residues of all of a, but only of some columns of b. Those take several times the room of the elements.
func (b *basis) multiplyInParts(step func(float64), mode strided.Mode, c, x, y view.Block) {
	const fewestColumns = 128
	left, width := b.residues(step, rowsOf(x)), ints.PartSize(c.Cols, max(fewestColumns, 2*c.Rows), 8)
	for j := 0; j < c.Cols; j += width {
		end := min(j+width, c.Cols)
		right := b.residues(step, rowsOf(y.ColRange(j, end)))
		b.multiply(step, mode, c.ColRange(j, end), x.Cols, left, right)
		scratch.Put(right.Data)
	}
	scratch.Put(left.Data)
}

func (s *Store) prepare(b view.Block) func(dst, v view.Vec) {
	basis, step := s.basisFor(b.Rows), func(float64) {}
	right := basis.residues(step, rowsOf(b))
	return func(dst, v view.Vec) {
		left := basis.residues(step, rowsOf(v.Row()))
		basis.multiply(step, strided.Set, dst.Row(), b.Rows, left, right)
		scratch.Put(left.Data)
	}
}

// multiply applies to c a product of so many terms, from the residues of its factors.
func (b *basis) multiply(step func(float64), mode strided.Mode, c view.Block, terms int, left, right strided.Block[uint64]) {
	work := b.list[0].Field.ClassicalCost(c.Rows, terms, c.Cols)
	b.throughPrimes(step, mode, rowsOf(c), left, right, work, func(f *arith.Field, z, x, y view.Vec) {
		f.Multiply(strided.Set, z.Block(c.Rows, c.Cols), x.Block(c.Rows, terms), y.Block(terms, c.Cols))
	})
}

// throughPrimes applies to c a product that takes so many nanoseconds modulo each prime.
func (b *basis) throughPrimes(step func(float64), mode strided.Mode, c list, left, right strided.Block[uint64], work float64, multiply func(f *arith.Field, c, a, b view.Vec)) {
	const worthCounting = 1e4 // a shorter product is counted here, which spares an allocation
	images := scratch.Block[uint64](len(b.list), c.len())
	b.store.setup.Limits.Threads.For(len(b.list), work*float64(len(b.list)), func(i int) {
		f := b.list[i].Field
		if work > worthCounting {
			f = f.Under(step)
		} else {
			step(work)
		}
		multiply(f, view.Of(images.Row(i)), view.Of(left.Row(i)), view.Of(right.Row(i)))
	})
	b.lift(step, mode, c, images)
	scratch.Put(images.Data)
}

// HasVectorTransforms is store.Transforms's.
func (s *Store) HasVectorTransforms() bool { return s.word.HasFastTransforms() }

// TransformNanoseconds is store.Transforms's.
func (s *Store) TransformNanoseconds(rows, inner, cols, aLen, bLen, from, to int) float64 {
	inputs := float64(rows*inner)*float64(aLen) + float64(inner*cols)*float64(bLen)
	return s.primeCount*s.word.PolyProductCost(rows, inner, cols, (aLen+bLen)/2) + inputs*s.reducingCost() + float64(rows*cols)*float64(to-from)*s.liftingCost()
}

// MulPolyMatrices is store.Transforms's.
func (s *Store) MulPolyMatrices(step func(float64), c, a, b view.Polys, aLen, bLen, from, to int) {
	entriesOf := func(m view.Polys, length int) list {
		return listOf(m.Rows*m.Cols, func(at int) view.Vec { return m.At(at/m.Cols, at%m.Cols).Truncate(length) })
	}
	cut := func(m view.Polys, l list, flat view.Vec) view.Polys {
		polys := strided.Make[view.Vec](m.Rows, m.Cols)
		for at := range polys.Data {
			polys.Data[at] = flat.Slice(l.starts[at], l.starts[at+1])
		}
		return polys
	}
	basis, product, left, right := s.basisFor(a.Cols*min(aLen, bLen)), entriesOf(c, to), entriesOf(a, aLen), entriesOf(b, bLen)
	ofA, ofB, work := basis.residues(step, left), basis.residues(step, right), s.word.PolyProductCost(a.Rows, a.Cols, b.Cols, (aLen+bLen)/2)
	basis.throughPrimes(step, strided.Set, product, ofA, ofB, work, func(f *arith.Field, z, x, y view.Vec) {
		f.MulPolyMatrices(cut(c, product, z), cut(a, left, x), cut(b, right, y), aLen, bLen, from, to)
	})
	scratch.Put(ofA.Data)
	scratch.Put(ofB.Data)
}
