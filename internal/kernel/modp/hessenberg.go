package modp

import (
	"slices"

	"github.com/popov/popov/internal/storage/strided"
)

// byHessenberg is the direct reduction to that form: n³ products, in long sums. Row k of a new basis is b[k] = d[k]·u[k], where
// u[k] starts with k zeros and a one. Eliminating b[k]·A gives the next row, and the characteristic polynomial of the next corner:
//
//	b[k]·A = Σ g[i]·u[i] + b[k+1], and χ[k+1] = x·χ[k] - Σ g[i]/d[i]·χ[i], over i ≤ k.
//
// If that leaves zero, b[k+1] is a unit row, and the sums for χ start again from there.
func (m *Modulus) byHessenberg(chi []uint64, a block) {
	n := len(chi) - 1
	buffer := wordPool.Get(3 * (n + 1) * (n + 2))
	defer wordPool.Put(&buffer[0], len(buffer))
	part := func(k int) block { return strided.Over(buffer[k*(n+1)*(n+2):][:(n+1)*(n+2)], n+2, n+1) }
	// At step k, the first k+1 rows of work are the u[i], and the others are the rows of A from k on.
	// The weights of those rows are -g, and then b[k] from its entry k on.
	work, polys, columns := part(0).View(0, 0, n+1, n), part(1), part(2)
	weights, inverses, scaled := part(0).Row(n+1), polys.Row(n+1), columns.Row(n+1)
	work.RowRange(1, n+1).CopyFrom(a)
	clear(polys.Data)
	clear(weights)
	polys.Data[0] = 1
	for k, first := 0, 0; k < n; k++ {
		row := weights[k+1:]
		switch j := slices.IndexFunc(row, func(x uint64) bool { return x != 0 }); {
		case j < 0:
			first, row[0] = k, 1
		case j > 0:
			row[0], row[j] = row[j], 0
			swapIndices(work, k, k+j)
		}
		inverses[k] = m.Inv(row[0])
		m.scale(work.Row(k)[k+1:], row[1:], inverses[k])

		m.mulRow(scaled[:k+1], row, work.Data[(k+1)*work.Stride:], work.Stride)
		for i := range k {
			columns.Put(k, i, work.At(i, k))
		}
		for j, x := range scaled[:k+1] {
			weights[j] = m.Neg(m.addDot(x, weights[:j], columns.Row(j)))
		}
		m.mulRow(scaled[k+1:n], weights, work.Data[k+1:], work.Stride)

		for i := first; i <= k; i++ {
			scaled[i] = m.Mul(weights[i], inverses[i])
		}
		next := polys.Row(k + 1)
		m.mulRow(next[:k+1], scaled[first:k+1], polys.Data[first*polys.Stride:], polys.Stride)
		for e, c := range polys.Row(k)[:k+1] {
			next[e+1] = m.Add(next[e+1], c)
		}
		copy(weights[k+2:], scaled[k+1:n])
	}
	copy(chi, polys.Row(n))
}

// swapIndices exchanges two columns of work, and the rows of A that go with them.
func swapIndices(work block, i, j int) {
	for r := range work.Rows {
		row := work.Row(r)
		row[i], row[j] = row[j], row[i]
	}
	upper, lower := work.Row(i+1), work.Row(j+1)
	for c := range upper {
		upper[c], lower[c] = lower[c], upper[c]
	}
}

// mulRow sets dst to the product of a row by the matrix whose rows start stride apart in b.
func (m *Modulus) mulRow(dst, row, b []uint64, stride int) {
	const repaysACall = 64 // products
	switch right := (block{Data: b, Rows: len(row), Cols: len(dst), Stride: stride}); {
	case m.tile != nil && len(row)*len(dst) >= repaysACall:
		m.Multiply(strided.Set, strided.Vector(dst), strided.Vector(row), right)
	case len(row) <= m.wordTerms:
		m.sumNarrow(dst, row, right)
	default:
		m.sumWide(dst, row, right)
	}
}

// scale sets dst to c·v.
func (m *Modulus) scale(dst, v []uint64, c uint64) {
	for j, x := range v {
		dst[j] = m.Mul(x, c)
	}
}

// addDot returns x + Σ a[i]·b[i].
func (m *Modulus) addDot(x uint64, a, b []uint64) uint64 {
	if b = b[:len(a)]; len(a) < m.wordTerms {
		for i, y := range a {
			x += y * b[i]
		}
		return m.Reduce(x)
	}
	return m.Add(x, m.reduceThree(dotWide(a, b, 1)))
}
