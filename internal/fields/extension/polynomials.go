package extension

import (
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/store"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// Here elements are multiplied as polynomials over K. A product has a slot of 2k-1 coefficients, and is reduced once.

func (s *Store) slot() int { return 2*s.Width - 1 }

func (s *Store) tabulatePowers() view.Block {
	const largestTable = 512
	f, k := s.Base, s.Width
	if k > largestTable || k == 1 {
		return view.Block{}
	}
	powers := f.ZeroBlock(k-1, k)
	f.SubFrom(powers.Row(0), s.Modulus.Poly.To(k))
	for i := 1; i < powers.Rows; i++ {
		f.Copy(powers.Row(i).From(1), powers.Row(i-1).To(k-1))
		f.Scale(strided.Add, powers.Row(i), powers.At(i-1, k-1), powers.Row(0))
	}
	return powers
}

// reduce leaves the remainder of each row of slots at its start.
func (s *Store) reduce(f *arith.Field, slots view.Block) {
	k := s.Width
	if powers := s.powers(); powers.Rows > 0 {
		f.Multiply(strided.Add, slots.ColRange(0, k), slots.ColRange(k, slots.Cols), powers)
		return
	}
	for i := 0; i < slots.Rows && k > 1; i++ {
		f.CopyPadded(slots.Row(i).To(k), f.Reduce(f.Clone(slots.Row(i)), s.Modulus))
	}
}

// multiplyAsPolys applies ab to c, as one product of polynomial matrices over K.
func (s *Store) multiplyAsPolys(f *arith.Field, mode strided.Mode, c, a, b view.Block) {
	k, slots := s.Width, f.BorrowBlock(c.Rows*c.Cols, s.slot())
	defer f.ReturnBlocks(slots)
	polys := func(rows, cols int, entry func(i, j int) view.Vec) view.Polys {
		all := strided.Make[view.Vec](rows, cols)
		for at := range all.Data {
			all.Data[at] = entry(at/cols, at%cols)
		}
		return all
	}
	coefficients := func(m view.Block) view.Polys {
		return polys(m.Rows, m.Cols, func(i, j int) view.Vec { return m.At(i, j).Parts(k) })
	}
	f.MulPolyMatrices(polys(c.Rows, c.Cols, func(i, j int) view.Vec { return slots.Row(i*c.Cols + j) }), coefficients(a), coefficients(b), k, k, 0, s.slot())
	s.reduce(f, slots)
	for at := range slots.Rows {
		store.Apply(f.Store, mode, c.At(at/c.Cols, at%c.Cols).Parts(k), slots.Row(at).To(k))
	}
}

// HasVectorTransforms is store.Transforms's.
func (s *Store) HasVectorTransforms() bool { return s.Base.HasFastTransforms() }

// TransformNanoseconds is store.Transforms's.
func (s *Store) TransformNanoseconds(rows, inner, cols, aLen, bLen, from, to int) float64 {
	const perCoefficient = 10
	moved := float64(rows*inner)*float64(aLen) + float64(inner*cols)*float64(bLen) + 2*float64(rows*cols)*float64(to-from)
	return s.Base.PolyProductCost(rows, inner, cols, s.slot()*(aLen+bLen)/2) + moved*(perCoefficient+float64(s.Width))
}

// MulPolyMatrices is store.Transforms's. It is Kronecker's substitution: each coefficient takes a slot of a polynomial over K.
func (s *Store) MulPolyMatrices(step func(float64), c, a, b view.Polys, aLen, bLen, from, to int) {
	f, k, slot := s.Base.Under(step), s.Width, s.slot()
	// spread gives each entry its slots, and fills them if asked.
	spread := func(m view.Polys, length int, fill bool) (view.Polys, view.Vec) {
		total := 0
		for i := range m.Rows {
			for _, p := range m.Row(i) {
				total += slot * min(p.Len(), length)
			}
		}
		polys, all := strided.Make[view.Vec](m.Rows, m.Cols), f.Borrow(total)
		if fill {
			f.Clear(all)
		}
		for at, rest := 0, all; at < len(polys.Data); at++ {
			p := m.At(at/m.Cols, at%m.Cols).Truncate(length)
			for d := 0; fill && d < p.Len(); d++ {
				f.Copy(rest.From(d*slot), p.At(d).Parts(k))
			}
			polys.Data[at], rest = rest.To(slot*p.Len()), rest.From(slot*p.Len())
		}
		return polys, all
	}
	left, leftMemory := spread(a, aLen, true)
	right, rightMemory := spread(b, bLen, true)
	product, slots := spread(c, to, false)
	f.MulPolyMatrices(product, left, right, slot*(aLen-1)+k, slot*(bLen-1)+k, slot*from, slot*to)
	s.reduce(f, slots.Block(slots.Len()/slot, slot))
	for at, wide := range product.Data {
		for d, p := 0, c.At(at/c.Cols, at%c.Cols); d < p.Len(); d++ {
			f.Copy(p.At(d).Parts(k), wide.From(d*slot).To(k))
		}
	}
	for _, memory := range []view.Vec{leftMemory, rightMemory, slots} {
		f.Return(memory)
	}
}
