package store

import (
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// The functions here make some methods of a Store from its others.

// Apply sets dst to v, adds v to it or subtracts v from it.
func Apply(s Store, mode strided.Mode, dst, v view.Vec) {
	switch mode {
	case strided.Set:
		s.Copy(dst, v)
	case strided.Add:
		s.Add(dst, dst, v)
	case strided.Subtract:
		s.Sub(dst, dst, v)
	}
}

// Exchange does the work of Store.Exchange, by one product in s.
func Exchange(s Store, b view.Block, i, j int, pivot, spare view.Vec) error {
	row, scaled, factors := b.Row(i), spare.To(b.Cols), spare.From(b.Cols).To(b.Rows)
	s.Copy(pivot, row.At(j))
	if err := s.Invert(factors.At(0), pivot); err != nil {
		return err
	}
	s.Copy(row.At(j), s.One())
	s.Scale(strided.Set, scaled, factors.At(0), row)
	if column := b.ColRange(j, j+1); b.Rows > 1 {
		s.Transpose(factors.Row(), column)
		s.Clear(factors.At(i))
		s.Interleave(column, []view.Vec{{}})
		s.MulBlocks(strided.Subtract, b, factors.Block(b.Rows, 1), scaled.Row())
	}
	s.Copy(row, scaled)
	return nil
}

// byToeplitz is Convolve as one product, by a matrix whose rows are windows on one vector.
func byToeplitz(s Store, c, a, b view.Vec) {
	if a.Len() == 1 {
		s.Scale(strided.Set, c, a, b)
		return
	}
	buffer := s.Borrow(c.Len() + 2*a.Len())
	reversed, padded := buffer.To(a.Len()), buffer.From(a.Len())
	s.Reverse(reversed, a)
	s.Clear(padded)
	s.Copy(padded.From(a.Len()-1), b)
	s.MulBlocks(strided.Set, c.Row(), reversed.Row(), padded.Strided(a.Len(), c.Len(), 1))
	s.Return(buffer)
}

// ConvolveByRows is Convolve as one row operation for each coefficient of a.
func ConvolveByRows(s Store, c, a, b view.Vec) {
	s.Scale(strided.Set, c.To(b.Len()), a.At(0), b)
	s.Clear(c.From(b.Len()))
	for i := 1; i < a.Len(); i++ {
		s.Scale(strided.Add, c.Slice(i, i+b.Len()), a.At(i), b)
	}
}
