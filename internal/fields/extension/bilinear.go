package extension

import (
	"math"
	"math/big"
	"slices"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/store"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// A bilinear scheme multiplies two elements by r products in K. On columns of k coefficients,
//
//	xy = weights · (forms·x times forms·y, entry by entry).
//
// It holds for matrices over K in place of the coefficients, so each of its steps is a product over K.
type bilinear struct {
	forms, weights view.Block // r×k and k×r
}

// products is about r.
func (s *Store) products() float64 {
	k := float64(s.Width)
	if s.Base.Finite == nil || s.Base.Finite.Order().Cmp(big.NewInt(2*int64(s.Width))) > 0 {
		return 2*k - 1
	}
	return math.Pow(k, math.Log2(3))
}

// newBilinear takes values at 2k-1 points if K has them, and else the forms of Karatsuba's method.
func (s *Store) newBilinear() *bilinear {
	f, k := s.Base, s.Width
	if k > f.Limits.BilinearDegree {
		return nil
	}
	values := f.ZeroBlock(2*k-1, k)
	f.Copy(values.At(0, k-1), f.One()) // at infinity
	for i, point := 1, f.Zeros(1); i < values.Rows; i++ {
		if f.PutRat(point, big.NewRat(int64(i-1), 1)) != nil {
			break
		}
		f.Copy(values.At(i, 0), f.One())
		for t := 1; t < k; t++ {
			f.Scale(strided.Set, values.At(i, t), point, values.At(i, t-1))
		}
	}
	if scheme := s.solveFor(values); scheme != nil {
		return scheme
	}
	sums := karatsubaForms(ints.Map(k, func(t int) int { return 1 << t }))
	forms := f.ZeroBlock(len(sums), k)
	for at := range len(sums) * k {
		if sums[at/k]>>(at%k)&1 == 1 {
			f.Copy(forms.At(at/k, at%k), f.One())
		}
	}
	return s.solveFor(forms)
}

// karatsubaForms lists what Karatsuba's method multiplies, for a polynomial whose coefficients are
// these sums. A sum has bit t set if it includes coefficient t.
func karatsubaForms(coeffs []int) []int {
	if len(coeffs) == 1 {
		return coeffs
	}
	low, high := coeffs[:(len(coeffs)+1)/2], coeffs[(len(coeffs)+1)/2:]
	both := slices.Clone(low)
	for t, sum := range high {
		both[t] |= sum
	}
	return slices.Concat(karatsubaForms(low), karatsubaForms(high), karatsubaForms(both))
}

// solveFor finds the weights, from the formula for each x = a^t and y = a^u. It returns nil if there are none.
func (s *Store) solveFor(forms view.Block) *bilinear {
	f, k := s.Base, s.Width
	products, wanted := f.NewBlock(forms.Rows, k*k), f.ZeroBlock(k*k, k)
	for t := range k {
		for i := range forms.Rows {
			f.Scale(strided.Set, products.Row(i).Slice(t*k, (t+1)*k), forms.At(i, t), forms.Row(i))
		}
		for u := range k {
			if t+u < k {
				f.Copy(wanted.At(t*k+u, t+u), f.One())
			} else {
				f.Copy(wanted.Row(t*k+u), s.powers().Row(t+u-k))
			}
		}
	}
	weights, outside := echelon.Solve(f, products, f.Transposed(wanted))
	if outside >= 0 {
		return nil
	}
	return &bilinear{f.Select(forms, weights.Independent, ints.Range(0, k)), weights.X}
}

// bandEntries keeps the coefficients in the cache between their transposition and their product.
const bandEntries = 2048

// eachBand visits a few rows at a time, with scratch memory for their coefficients: one row for each power of a.
func (m *bilinear) eachBand(f *arith.Field, a view.Block, visit func(first int, band, planes view.Block)) {
	unit := max(f.Align, 1) // so that no two bands share a word
	k, height := m.forms.Cols, unit*ints.CeilDiv(bandEntries, unit*a.Cols)
	f.EachRow(ints.CeilDiv(a.Rows, height), 8*k*min(height, a.Rows)*a.Cols, func(i int) {
		band := a.RowRange(i*height, min(a.Rows, (i+1)*height))
		planes := f.BorrowBlock(k, band.Rows*band.Cols)
		visit(i*height*a.Cols, band, planes)
		f.ReturnBlocks(planes)
	})
}

// evaluate returns a row for each form, with its values on the entries of a, in scratch memory.
func (m *bilinear) evaluate(f *arith.Field, a view.Block) view.Block {
	k, values := m.forms.Cols, f.BorrowBlock(m.forms.Rows, a.Rows*a.Cols)
	m.eachBand(f, a, func(first int, band, planes view.Block) {
		for i := range band.Rows {
			f.Transpose(planes.ColRange(i*a.Cols, (i+1)*a.Cols), band.Row(i).Parts(k).Block(a.Cols, k))
		}
		f.Multiply(strided.Set, values.ColRange(first, first+planes.Cols), m.forms, planes)
	})
	return values
}

// multiply applies ab to c, where b is evaluated.
func (m *bilinear) multiply(f *arith.Field, mode strided.Mode, c, a, b view.Block) {
	k, left, products := m.forms.Cols, m.evaluate(f, a), f.BorrowBlock(m.forms.Rows, c.Rows*c.Cols)
	defer f.ReturnBlocks(left, products)
	for i := range products.Rows {
		f.Multiply(strided.Set, products.Row(i).Block(c.Rows, c.Cols), left.Row(i).Block(a.Rows, a.Cols), b.Row(i).Block(a.Cols, c.Cols))
	}
	m.eachBand(f, c, func(first int, band, planes view.Block) {
		f.Multiply(strided.Set, planes, m.weights, products.ColRange(first, first+planes.Cols))
		row := f.Borrow(k * c.Cols)
		for i := range band.Rows {
			f.Transpose(row.Block(c.Cols, k), planes.ColRange(i*c.Cols, (i+1)*c.Cols))
			store.Apply(f.Store, mode, band.Row(i).Parts(k), row)
		}
		f.Return(row)
	})
}
