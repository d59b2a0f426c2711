package arith

import (
	"math"

	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// Large matrices of short polynomials are multiplied at the points ±1, ..., ±h. Evaluation and interpolation are products
// by a Vandermonde matrix and by its inverse, so all the work is in products of constant matrices, and no root of unity is needed.
//
// With L[j] for Lagrange's polynomial at the point x[j], and at least as many points as ab has coefficients,
//
//	ab = Σ a(x[j])·b(x[j])·L[j].
//
// A window takes fewer points, by the transpose of that formula. Let a have the degree d, and let r(x) = x^d·a(1/x).
// Let λ be the linear form that takes x^t to coefficient from - d + t of b. Then coefficient from + w of ab is
//
//	λ(x^w·r) = Σ x[j]^w·r(x[j])·λ(L[j]),
//
// if there are more points than w + d. That is the middle product of Hanrot, Quercia and Zimmermann.

var (
	vandermonde   = trace.Optional("product of polynomial matrices: Vandermonde matrices")
	middleProduct = trace.Declare("Vandermonde matrices: a middle product")
)

// pointPairs returns the h of the formula that needs fewer.
func pointPairs(aLen, bLen, from, to int) (pairs int, isMiddle bool) {
	whole, middle := ints.CeilDiv(aLen+bLen-1, 2), ints.CeilDiv(to-from+aLen-1, 2)
	if from < aLen && middle < whole {
		return middle, true
	}
	return whole, false
}

// vandermondeCost estimates mulByVandermonde. It is infinite if the field lacks the points.
func (f *Field) vandermondeCost(s shape, aLen, bLen, from, to int) float64 {
	const perPoint = 600 // for its rows of the tables
	pairs, _ := pointPairs(aLen, bLen, from, to)
	if points := uint64(2 * pairs); points >= f.WordCharacteristic || !vandermonde.IsOn() {
		return math.Inf(1)
	}
	cost := float64(2*pairs)*(f.ProductCost(s.rows, s.inner, s.cols)+perPoint) + f.ClassicalCost(pairs, 2*pairs, 2*pairs) +
		f.pointMapCost(pairs, aLen, s.rows*s.inner) + f.pointMapCost(pairs, bLen, s.inner*s.cols) + f.pointMapCost(pairs, to-from, s.rows*s.cols)
	return cost * float64(f.Limits.VandermondePercent) / 100
}

func (f *Field) pointMapCost(pairs, length, entries int) float64 {
	const perCopy = 0.5
	return 2*f.ClassicalCost(pairs, (length+1)/2, entries) + f.passCost(2*pairs, entries) + perCopy*float64(length)*float64(entries)
}

// mulByVandermonde is MulPolyMatrices. It holds the values of all of b, and of a band of a and c for each thread.
func (f *Field) mulByVandermonde(c, a, b view.Polys, aLen, bLen, from, to int) {
	const fewestRows, mostRows = 16, 64
	pairs, isMiddle := pointPairs(aLen, bLen, from, to)
	powers, lagrange := f.vandermondeTables(pairs)
	var ofA, ofB, ofC pointMap
	if middleProduct.If(isMiddle) {
		ofA = f.newPointMap(powers, ints.Reversed(ints.Range(0, aLen)))
		ofB = f.newPointMap(lagrange, ints.Range(aLen-1-from, aLen-1-from+min(bLen, to)))
		ofC = f.newPointMap(powers, ints.Range(0, to-from))
	} else {
		ofA, ofB, ofC = f.newPointMap(powers, ints.Range(0, aLen)), f.newPointMap(powers, ints.Range(0, bLen)), f.newPointMap(lagrange, ints.Range(from, to))
	}

	right := f.BorrowPadded(2*pairs, b.Rows*b.Cols)
	defer f.ReturnBlocks(right)
	ofB.evaluate(right, b)

	// A band stays with one thread, and so in one cache, from its coefficients to those of its product.
	work := float64(2*pairs) * f.ProductCost(a.Rows, a.Cols, b.Cols)
	band := ints.PartSize(a.Rows, max(fewestRows, min(mostRows, ints.CeilDiv(a.Rows, f.Limits.Threads.Width(work)))), 1)
	f.Limits.Threads.For(ints.CeilDiv(a.Rows, band), work, func(k int) {
		first, rows := k*band, min(band, a.Rows-k*band)
		left, product := f.BorrowPadded(2*pairs, rows*a.Cols), f.BorrowPadded(2*pairs, rows*c.Cols)
		defer f.ReturnBlocks(left, product)
		ofA.evaluate(left, a.RowRange(first, first+rows))
		f.Limits.Threads.For(2*pairs, float64(2*pairs)*f.ProductCost(rows, a.Cols, b.Cols), func(j int) {
			f.Multiply(strided.Set, product.Row(j).Block(rows, c.Cols), left.Row(j).Block(rows, a.Cols), right.Row(j).Block(b.Rows, b.Cols))
		})
		ofC.interpolate(c.RowRange(first, first+rows), product)
	})
}

// vandermondeTables returns the powers of 1, ..., h, and the coefficients of their L, with a row for each point.
//
// L[j] is a multiple of m/(x - x[j]), where m vanishes at all the points. Coefficient k of that quotient is Σ m[k+t+1]·x[j]^t.
func (f *Field) vandermondeTables(pairs int) (powers, lagrange view.Block) {
	n, scalars := 2*pairs, f.Zeros(3)
	x, square, scale := scalars.At(0), scalars.At(1), scalars.At(2)
	powers, m, shifted := f.NewBlock(pairs, n), f.Zeros(2*n+1), f.New(n)
	f.Copy(m.At(n), f.One()) // m grows downwards from its leading term
	for j := range pairs {
		row := powers.Row(j)
		f.AddTo(x, f.One())
		f.Copy(row.At(0), f.One())
		for known := 1; known < n; known *= 2 {
			f.Scale(strided.Set, scale, x, row.At(known-1))
			f.Scale(strided.Set, row.From(known).Truncate(known), scale, row.Truncate(min(known, n-known)))
		}
		f.Scale(strided.Set, square, x, x)
		f.Scale(strided.Set, shifted.To(2*j+1), square, m.Slice(n-2*j, n+1))
		f.SubFrom(m.From(n-2*j-2), shifted.To(2*j+1))
	}
	lagrange = f.Product(powers, m.From(1).Strided(n, n, 1))
	for j := range pairs {
		f.MulRow(scale, lagrange.Row(j), powers.Row(j).Block(n, 1))
		f.Scale(strided.Set, lagrange.Row(j), f.Inverse(scale), lagrange.Row(j))
	}
	return powers, lagrange
}

// A pointMap is some neighbouring columns of such a table, one for each coefficient.
// At -x, column k has (-1)^k times its entry at x. So the products by the even and the odd columns serve both points.
type pointMap struct {
	f      *Field
	length int
	// halves[0] has the even columns, and meets every second coefficient from firsts[0] on. halves[1] has the odd ones.
	halves [2]view.Block
	firsts [2]int
}

func (f *Field) newPointMap(table view.Block, columns []int) pointMap {
	m := pointMap{f: f, length: len(columns)}
	for first := range 2 {
		parity := (columns[0] + first) % 2
		picked := ints.Map((len(columns)-first+1)/2, func(k int) int { return columns[first+2*k] })
		m.halves[parity], m.firsts[parity] = f.Select(table, ints.Range(0, table.Rows), picked), first
	}
	return m
}

// eachChunk visits a few rows of a at a time, with their columns of the values, and room for their coefficients.
func (m pointMap) eachChunk(a view.Polys, values view.Block, visit func(a view.Polys, coeffs, plus, minus view.Block)) {
	const chunkEntries = 256
	f, pairs, rows := m.f, values.Rows/2, ints.CeilDiv(chunkEntries, a.Cols)
	f.Limits.Threads.For(ints.CeilDiv(a.Rows, rows), f.pointMapCost(pairs, m.length, a.Rows*a.Cols), func(chunk int) {
		first, last := chunk*rows, min(a.Rows, (chunk+1)*rows)
		part, coeffs := values.ColRange(first*a.Cols, last*a.Cols), f.BorrowPadded(m.length, (last-first)*a.Cols)
		visit(a.RowRange(first, last), coeffs, part.RowRange(0, pairs), part.RowRange(pairs, 2*pairs))
		f.ReturnBlocks(coeffs)
	})
}

// evaluate applies the map to each entry of a. Each row of the values is then a matrix: first those at x, then those at -x.
func (m pointMap) evaluate(values view.Block, a view.Polys) {
	f := m.f
	m.eachChunk(a, values, func(a view.Polys, coeffs, plus, minus view.Block) {
		for i := range a.Rows {
			f.Interleave(coeffs.ColRange(i*a.Cols, (i+1)*a.Cols), a.Row(i))
		}
		odd := f.BorrowPadded(plus.Rows, plus.Cols)
		f.Multiply(strided.Set, plus, m.halves[0], coeffs.EverySecondRow(m.firsts[0]))
		f.Multiply(strided.Set, odd, m.halves[1], coeffs.EverySecondRow(m.firsts[1]))
		for j := range plus.Rows {
			f.Sub(minus.Row(j), plus.Row(j), odd.Row(j))
			f.AddTo(plus.Row(j), odd.Row(j))
		}
		f.ReturnBlocks(odd)
	})
}

// interpolate is the transpose of evaluate. It overwrites the values.
func (m pointMap) interpolate(c view.Polys, values view.Block) {
	f := m.f
	even, odd := f.Transposed(m.halves[0]), f.Transposed(m.halves[1])
	m.eachChunk(c, values, func(c view.Polys, coeffs, plus, minus view.Block) {
		differences := f.BorrowPadded(plus.Rows, plus.Cols)
		for j := range plus.Rows {
			f.Sub(differences.Row(j), plus.Row(j), minus.Row(j))
			f.AddTo(plus.Row(j), minus.Row(j))
		}
		f.Multiply(strided.Set, coeffs.EverySecondRow(m.firsts[0]), even, plus)
		f.Multiply(strided.Set, coeffs.EverySecondRow(m.firsts[1]), odd, differences)
		for i := range c.Rows {
			f.Deinterleave(c.Row(i), coeffs.ColRange(i*c.Cols, (i+1)*c.Cols))
		}
		f.ReturnBlocks(differences)
	})
}
