// Package lattice reduces the knapsack lattices of van Hoeij's method.
//
// The basis is exact integers, and changes only by unimodular steps, so floating point decides only how short it gets.
// A vector is dropped only on a proof that no short vector of the lattice needs it.
package lattice

import (
	"math"
	"slices"
)

// A Knapsack is a lattice that holds certain vectors of n zeros and ones: the solutions. Each row is
// an integer vector of length n times Weight, and then its sums for the constraints so far.
type Knapsack struct {
	n      int
	Weight int64
	rows   [][]float64 // integers
	// lower is the rows in an orthonormal basis that makes them triangular, near enough.
	lower [][]float64
	check func()
}

// New returns the lattice of all combinations. It calls check now and then.
func New(n int, check func()) *Knapsack {
	k := &Knapsack{n: n, Weight: 2 * int64(n), check: check}
	for i := range n {
		k.rows, k.lower = append(k.rows, make([]float64, n)), append(k.lower, make([]float64, i+1))
		k.rows[i][i], k.lower[i][i] = float64(k.Weight), float64(k.Weight)
	}
	return k
}

// Rank is the number of rows.
func (k *Knapsack) Rank() int { return len(k.rows) }

// Classes groups the indices at which every row agrees. Each solution is a union of classes.
func (k *Knapsack) Classes() (classes [][]int) {
	for j := range k.n {
		at := slices.IndexFunc(classes, func(class []int) bool {
			return !slices.ContainsFunc(k.rows, func(row []float64) bool { return row[j] != row[class[0]] })
		})
		if at < 0 {
			at, classes = len(classes), append(classes, nil)
		}
		classes[at] = append(classes[at], j)
	}
	return classes
}

// Constrain states that, for each solution, the sum of its values is within Weight of a multiple of 2^bits.
// bits must be below 50. It reports whether that was worth taking in.
func (k *Knapsack) Constrain(values []uint64, bits int) bool {
	const slack = 8 // a constraint that is met this nearly would raise the bound more than it tells
	rows, lower, largest := [][]float64{make([]float64, len(k.rows[0])+1)}, [][]float64{{math.Ldexp(1, bits)}}, 0.0
	rows[0][len(rows[0])-1] = lower[0][0]
	for i, row := range k.rows {
		var sum uint64
		for j, x := range values {
			sum += x * uint64(int64(row[j])/k.Weight)
		}
		centred := float64(int64(sum<<(64-bits)) >> (64 - bits))
		largest = max(largest, math.Abs(centred))
		rows, lower = append(rows, append(slices.Clone(row), centred)), append(lower, append([]float64{centred}, k.lower[i]...))
	}
	if largest <= slack*float64(k.Weight) || !reduce(rows, lower, k.check) {
		return false
	}
	k.rows, k.lower = rows, lower
	k.dropLong()
	return true
}

// dropLong drops the last rows while no solution can need them. No entry of a solution exceeds Weight, which bounds its length.
// A vector whose last nonzero coefficient is that of row i is at least as long as the diagonal entry i of lowerBound.
func (k *Knapsack) dropLong() {
	lower := lowerBound(k.rows)
	if lower == nil {
		return
	}
	const rounding = 1 + 0x1p-40
	longest, rank := float64(k.Weight)*math.Sqrt(float64(len(k.rows[0])))*rounding, len(k.rows)
	for rank > 1 && lower[rank-1][rank-1] > longest {
		rank--
	}
	k.rows, k.lower = k.rows[:rank], lower[:rank]
}

// lowerBound returns a triangular L with |x·L| ≤ |x·rows| for every x, or nil.
//
// It is Cholesky's factor of the Gram matrix G, with the diagonal lowered first. For s rows of c entries, the
// products and the factorisation together err by less than e·√(G[i][i]·G[j][j]) at (i, j), where e = 2(c + s + 2)·2^-53:
// see Higham, Accuracy and Stability of Numerical Algorithms, chapters 3 and 10. So the errors are below s·e times the diagonal, as a form.
func lowerBound(rows [][]float64) (lower [][]float64) {
	lowering := 1 - float64(len(rows)*(len(rows[0])+len(rows)+2))*0x1p-51
	for i, row := range rows {
		l := make([]float64, i+1)
		for j := range i {
			l[j] = (dot(row, rows[j]) - dot(l[:j], lower[j])) / lower[j][j]
		}
		square := lowering*dot(row, row) - dot(l[:i], l)
		if !(square > 0) {
			return nil
		}
		l[i], lower = math.Sqrt(square), append(lower, l)
	}
	return lower
}

func dot(a, b []float64) float64 {
	var even, odd float64
	b = b[:len(a)]
	for i := 1; i < len(a); i += 2 {
		even, odd = even+a[i-1]*b[i-1], odd+a[i]*b[i]
	}
	if len(a)%2 == 1 {
		even += a[len(a)-1] * b[len(a)-1]
	}
	return even + odd
}
