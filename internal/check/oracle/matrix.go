package oracle

import (
	"math/big"
	"math/bits"
	"slices"
)

// Matrix is a matrix of polynomials.
type Matrix[E any] struct {
	Cols int
	Rows [][][]E
}

// Build returns the matrix of the given entries.
func Build[E any](rows, cols int, entry func(i, j int) []E) Matrix[E] {
	a := Matrix[E]{cols, make([][][]E, rows)}
	for i := range a.Rows {
		for j := range cols {
			a.Rows[i] = append(a.Rows[i], entry(i, j))
		}
	}
	return a
}

// Transpose returns the transpose.
func (a Matrix[E]) Transpose() Matrix[E] {
	return Build(a.Cols, len(a.Rows), func(i, j int) []E { return a.Rows[j][i] })
}

// Scalar returns p times the identity.
func Scalar[E any](size int, p []E) Matrix[E] {
	return Build(size, size, func(i, j int) []E {
		if i == j {
			return p
		}
		return nil
	})
}

// Product returns ab.
func (n Naive[E]) Product(a, b Matrix[E]) Matrix[E] {
	return Build(len(a.Rows), b.Cols, func(i, j int) (sum []E) {
		for k := range a.Cols {
			sum = n.Add(sum, n.Mul(a.Rows[i][k], b.Rows[k][j]))
		}
		return sum
	})
}

// Cofactors expands the determinant along the first row.
func (n Naive[E]) Cofactors(a Matrix[E]) (sum []E) {
	if a.Cols == 0 {
		return n.One()
	}
	for j := a.Cols - 1; j >= 0; j-- {
		minor := Build(a.Cols-1, a.Cols-1, func(i, k int) []E { return a.Rows[i+1][k+min(1, max(0, k-j+1))] })
		sum = n.Sub(n.Mul(a.Rows[0][j], n.Cofactors(minor)), sum)
	}
	return sum
}

// Berkowitz returns the coefficients of det(yI - a) in y, from the highest down. It never divides.
func (n Naive[E]) Berkowitz(a Matrix[E]) [][]E {
	coeffs := [][]E{n.One()}
	for k := range a.Cols {
		above := Matrix[E]{k, a.Rows[:k+1]}
		column := Build(k, 1, func(i, _ int) []E { return a.Rows[i][k] })
		toeplitz := [][]E{n.One(), n.Sub(nil, a.Rows[k][k])}
		for range k {
			column = n.Product(above, column)
			toeplitz = append(toeplitz, n.Sub(nil, column.Rows[k][0]))
		}
		next := make([][]E, k+2)
		for i := range next {
			for j := range min(i, k) + 1 {
				next[i] = n.Add(next[i], n.Mul(toeplitz[i-j], coeffs[j]))
			}
		}
		coeffs = next
	}
	return coeffs
}

// Determinant is the last of Berkowitz's coefficients, with its sign.
func (n Naive[E]) Determinant(a Matrix[E]) []E {
	last := n.Berkowitz(a)[a.Cols]
	if a.Cols%2 == 1 {
		return n.Sub(nil, last)
	}
	return last
}

// CharPoly takes a constant matrix.
func (n Naive[E]) CharPoly(a Matrix[E]) (p []E) {
	for _, c := range slices.Backward(n.Berkowitz(a)) {
		p = append(p, n.Coeff(c, 0))
	}
	return p
}

// Hermite returns the nonzero rows of the Hermite form, by Euclid's algorithm down each column.
// Two matrices have the same row space if and only if these are equal.
func (n Naive[E]) Hermite(a Matrix[E]) Matrix[E] {
	rows, rank := slices.Clone(a.Rows), 0
	subtract := func(i, j int) {
		q, _ := n.DivMod(rows[i][j], rows[rank][j])
		rows[i] = Build(1, a.Cols, func(_, k int) []E { return n.Sub(rows[i][k], n.Mul(q, rows[rank][k])) }).Rows[0]
	}
	makeMonic := func(j int) {
		inverse := n.leadInverse(rows[rank][j])
		rows[rank] = Build(1, a.Cols, func(_, k int) []E { return n.Mul(inverse, rows[rank][k]) }).Rows[0]
	}
	for j := 0; j < a.Cols && rank < len(rows); j++ {
		for i := rank + 1; i < len(rows); i++ {
			for len(rows[i][j]) > 0 {
				rows[i], rows[rank] = rows[rank], rows[i]
				makeMonic(j)
				subtract(i, j)
			}
		}
		if len(rows[rank][j]) > 0 {
			makeMonic(j)
			for i := range rank {
				subtract(i, j)
			}
			rank++
		}
	}
	return Matrix[E]{a.Cols, rows[:rank]}
}

// Relations returns the Hermite basis of the rows p with p·a in the row space of modulus.
func (n Naive[E]) Relations(a, modulus Matrix[E]) Matrix[E] {
	m, stacked := len(a.Rows), slices.Concat(a.Rows, modulus.Rows)
	basis := Matrix[E]{Cols: m}
	for _, row := range n.Hermite(Build(len(stacked), a.Cols+m, func(i, j int) []E {
		switch {
		case j < a.Cols:
			return stacked[i][j]
		case j-a.Cols == i:
			return n.One()
		}
		return nil
	})).Rows {
		if !slices.ContainsFunc(row[:a.Cols], func(p []E) bool { return len(p) > 0 }) {
			basis.Rows = append(basis.Rows, row[a.Cols:])
		}
	}
	return basis
}

// Smith returns the nonzero invariant factors, as quotients of the gcds of all minors.
func (n Naive[E]) Smith(a Matrix[E]) (factors [][]E) {
	subsets := func(of, size int) (all [][]int) {
		for set := range uint(1) << of {
			if bits.OnesCount(set) == size {
				var members []int
				for rest := set; rest != 0; rest &= rest - 1 {
					members = append(members, bits.TrailingZeros(rest))
				}
				all = append(all, members)
			}
		}
		return all
	}
	for size, previous := 1, n.One(); ; size++ {
		var divisor []E
		for _, rows := range subsets(len(a.Rows), size) {
			for _, cols := range subsets(a.Cols, size) {
				divisor = n.GCD(divisor, n.Cofactors(Build(size, size, func(i, j int) []E { return a.Rows[rows[i]][cols[j]] })))
			}
		}
		if len(divisor) == 0 {
			return factors
		}
		factor, _ := n.DivMod(divisor, previous)
		factors, previous = append(factors, factor), divisor
	}
}

// Pivots returns the pivot column of each row, or -1. It adds in big integers, so any shift will do.
func (a Matrix[E]) Pivots(shift []int) []int {
	pivots := slices.Repeat([]int{-1}, len(a.Rows))
	for i, row := range a.Rows {
		var highest *big.Int
		for j, p := range row {
			degree := big.NewInt(int64(len(p)))
			if shift != nil {
				degree.Add(degree, big.NewInt(int64(shift[j])))
			}
			if len(p) > 0 && (highest == nil || degree.Cmp(highest) >= 0) {
				highest, pivots[i] = degree, j
			}
		}
	}
	return pivots
}

// IsWeakPopov is the definition, with the pivots moving rightwards and the zero rows at the bottom.
func (a Matrix[E]) IsWeakPopov(shift []int) bool {
	pivots := a.Pivots(shift)
	for i := 1; i < len(pivots); i++ {
		if pivots[i] >= 0 && (pivots[i-1] < 0 || pivots[i-1] >= pivots[i]) {
			return false
		}
	}
	return true
}

// IsPopov is the definition.
func (n Naive[E]) IsPopov(a Matrix[E], shift []int) bool {
	for i, j := range a.Pivots(shift) {
		for k := 0; j >= 0 && k < len(a.Rows); k++ {
			if pivot := a.Rows[i][j]; !n.F.Equal(pivot[len(pivot)-1], n.F.One()) || k != i && len(a.Rows[k][j]) >= len(pivot) {
				return false
			}
		}
	}
	return a.IsWeakPopov(shift)
}
