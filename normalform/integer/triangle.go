package integer

import (
	"math/big"
	"slices"

	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/pattern"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/normalform/internal/howell"
)

// A triangle is an upper triangular matrix with a positive diagonal. It holds only the columns that may differ
// from the identity's. In a Hermite form, those are the columns whose pivot is above 1, and they are mostly few.
type triangle struct {
	cols  []int // rising
	block view.Block
}

func (t triangle) size() int { return t.block.Rows }

func (t triangle) diagonal() (pivots []*big.Int) {
	for k, j := range t.cols {
		pivots = append(pivots, at(t.block, j, k))
	}
	return pivots
}

// core returns the rows of the columns that t holds.
func (r integers) core(t triangle) view.Block { return r.rowsOf(t.block, t.cols) }

// columnsAt returns some columns of t, among which are all that it holds.
func (r integers) columnsAt(t triangle, cols []int) view.Block {
	part, held := r.ZeroBlock(t.size(), len(cols)), make([]int, 0, len(t.cols))
	for k, j := range cols {
		if _, isHeld := slices.BinarySearch(t.cols, j); isHeld {
			held = append(held, k)
		} else {
			put(part, j, k, bigint.One)
		}
	}
	r.setCols(part, held, t.block)
	return part
}

// applied returns t·b.
func (r integers) applied(t triangle, b view.Block) view.Block {
	product := r.CloneBlock(b)
	for _, j := range t.cols {
		r.Clear(product.Row(j))
	}
	r.Multiply(strided.Add, product, t.block, r.rowsOf(b, t.cols))
	return product
}

// composed returns the Hermite form of t·u.
func (r integers) composed(t, u triangle) triangle {
	cols := slices.Compact(slices.Sorted(slices.Values(slices.Concat(t.cols, u.cols))))
	return r.reduced(triangle{cols, r.applied(t, r.columnsAt(u, cols))})
}

// reduced returns the Hermite form of t.
func (r integers) reduced(t triangle) triangle {
	above, core, pivots := r.CloneBlock(t.block), r.core(t), t.diagonal()
	for k, j := range t.cols {
		r.Clear(above.At(j, k))
	}
	r.divideByCore(r.NewBlock(above.Rows, above.Cols), above, core)
	for k, j := range t.cols {
		put(above, j, k, pivots[k])
	}
	kept := ints.Where(len(t.cols), func(k int) bool { return !bigint.IsOne(pivots[k]) })
	return triangle{strided.Pick(t.cols, kept), r.colsOf(above, kept)}
}

// divMod writes a as quotient·t plus a remainder, whose entries are from 0 up to the diagonal. It has only the columns that t holds.
func (r integers) divMod(a view.Block, t triangle) (quotient, remainder view.Block) {
	quotient, remainder = r.CloneBlock(a), r.colsOf(a, t.cols)
	part := r.ZeroBlock(a.Rows, len(t.cols))
	r.setCols(quotient, t.cols, part)
	r.Multiply(strided.Subtract, remainder, quotient, t.block)
	r.divideByCore(part, remainder, r.core(t))
	r.setCols(quotient, t.cols, part)
	return quotient, remainder
}

// divideByCore is divMod in place, for a whole triangular block. It takes the columns by halves.
func (r integers) divideByCore(quotient, a, core view.Block) {
	n, half := core.Rows, core.Rows/2
	if n == 1 {
		divisor := r.z.Divisor(at(core, 0, 0), at(core, 0, 0).BitLen())
		for i := range a.Rows {
			q, rest := divisor.DivMod(at(a, i, 0))
			put(quotient, i, 0, q)
			put(a, i, 0, rest)
		}
	} else if n > 1 {
		r.divideByCore(quotient.ColRange(0, half), a.ColRange(0, half), core.View(0, 0, half, half))
		r.Multiply(strided.Subtract, a.ColRange(half, n), quotient.ColRange(0, half), core.View(0, half, half, n-half))
		r.divideByCore(quotient.ColRange(half, n), a.ColRange(half, n), core.View(half, half, n-half, n-half))
	}
}

// withMultiples returns the Hermite form of the rows of a and m times the unit rows.
func (r integers) withMultiples(a view.Block, m *big.Int) triangle {
	return r.triangleOf(howell.Of(r.Field, m, a), a.Cols, m)
}

func (r integers) triangleOf(h *howell.Form, n int, m *big.Int) triangle {
	rowOf := pattern.Places(n, h.Columns)
	cols := ints.Where(n, func(j int) bool { return rowOf[j] < 0 || !bigint.IsOne(h.Pivot(int(rowOf[j]))) })
	return triangle{cols, r.build(n, len(cols), func(i, k int) *big.Int {
		switch {
		case rowOf[i] >= 0:
			return h.At(int(rowOf[i]), cols[k])
		case i == cols[k]:
			return m
		}
		return new(big.Int)
	})}
}

// relations returns the Hermite form of the rows p for which p·y is integral, given the columns of y as rows.
//
// Take Howell's form of those, modulo their denominator s, from the last place to the first. Its row with the pivot g at place c asks
// that the entry of p there has one class modulo s/g, given the entries before it. The later rows of the form make that class exist.
func (r integers) relations(y fraction) triangle {
	n, s := y.numerators.Cols, y.denominator
	h := howell.Of(r.Field, s, r.colsOf(y.numerators, ints.Reversed(all(n))))
	count := len(h.Columns)
	t := triangle{ints.Map(count, func(k int) int { return n - 1 - h.Columns[count-1-k] }), r.ZeroBlock(n, count)}
	weights := r.build(n, count, func(i, k int) *big.Int { return h.At(count-1-k, n-1-i) })
	sums, core := r.CloneBlock(weights), r.rowsOf(weights, t.cols)
	for _, c := range t.cols {
		r.Clear(sums.Row(c))
	}
	var solve func(from, to int)
	solve = func(from, to int) {
		if half := (from + to) / 2; half > from {
			solve(from, half)
			r.Multiply(strided.Add, sums.ColRange(half, to), t.block.ColRange(from, half), core.View(from, half, half-from, to-half))
			solve(half, to)
			return
		}
		c, g := t.cols[from], at(core, from, from)
		divisor := r.z.Divisor(s, s.BitLen())
		for i := range c {
			put(t.block, i, from, r.z.Quo(divisor.Mod(new(big.Int).Neg(at(sums, i, from))), g))
		}
		put(t.block, c, from, r.z.Quo(s, g))
	}
	if count > 0 {
		solve(0, count)
	}
	return t
}
