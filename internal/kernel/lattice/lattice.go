// Package lattice reduces the knapsack lattices of van Hoeij's method.
//
// The basis is exact integers, and changes only by unimodular steps, so floating point decides only how short it gets.
// A vector is dropped only on a proof that no short vector of the lattice needs it.
package lattice

import (
	"iter"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
)

// A Knapsack is a lattice that holds certain vectors of n zeros and ones: the solutions. Each row is
// an integer vector of length n times Weight, and then its sums for the constraints so far.
type Knapsack struct {
	n, width int
	caution  int // bits, which grow with each reduction that fails
	// Weight is a power of two, and at least 2n.
	Weight int64
	basis
}

// A basis has its rows padded with zeros, to whole vectors.
type basis struct {
	rows [][]float64 // integers
	// lower is the rows in an orthonormal basis that makes them triangular, near enough.
	lower [][]float64
	tier  simd.Tier
	check func()
}

func padded(n int) int { return (n + simd.RealLanes - 1) &^ (simd.RealLanes - 1) }

func zeros(rows, cols int) [][]float64 {
	return slices.Collect(slices.Chunk(make([]float64, rows*padded(cols)), padded(cols)))
}

// New returns the lattice of all combinations. It calls check now and then.
func New(n int, tier simd.Tier, check func()) *Knapsack {
	k := &Knapsack{n, n, 0, 2 << bits.Len(uint(n-1)), basis{zeros(n, n), zeros(n, n), tier, check}}
	for i := range n {
		k.rows[i][i], k.lower[i][i] = float64(k.Weight), float64(k.Weight)
	}
	return k
}

// Rank is the number of rows.
func (k *Knapsack) Rank() int { return len(k.rows) }

// Classes groups the indices at which every row agrees. Each solution is a union of classes. It returns nil if there are more than so many.
func (k *Knapsack) Classes(most int) [][]int {
	classes := [][]int{ints.Range(0, k.n)}
	for _, row := range k.rows {
		for at := 0; at < len(classes) && len(classes) <= most; at++ {
			class := classes[at]
			if same, others := ints.Split(len(class), func(i int) bool { return row[class[i]] == row[class[0]] }); len(others) > 0 {
				classes = append(classes, strided.Pick(class, others))
				classes[at] = strided.Pick(class, same)
			}
		}
		if len(classes) > most {
			return nil
		}
	}
	return classes
}

// Constrain states that, for each solution, there is an integer m such that, for every s, the sum of its values shifted right by s is
// within Weight of m·2^(width-s). It takes them in from the top, a few bits at a time, and yields whenever the lattice has changed.
//
// The first bits that tell something add a column, and a row for m. Each later step only scales that column up, and so adds no dimension.
func (k *Knapsack) Constrain(values []*big.Int, width int) iter.Seq[int] {
	spare, shifted, window := bits.Len64(uint64(k.Weight)), new(big.Int), make([]uint64, k.n)
	return func(yield func(rank int) bool) {
		for left, hasColumn := width-spare, false; left >= LeastBits; {
			step := min(left, k.appetite())
			left -= step
			for j, x := range values {
				window[j] = bigint.LowWord(shifted.Rsh(x, uint(left)))
			}
			var next basis
			var isNew bool
			if hasColumn {
				next, isNew = k.refined(window, step)
			} else if next, isNew = k.extended(window, step+spare); !isNew {
				continue
			}
			if k.check(); isNew && !next.reduce() {
				if left, k.caution = left+step, k.caution+2; step == LeastBits {
					return
				}
				continue
			} else if !hasColumn {
				k.width, hasColumn = k.width+1, true
			}
			if k.basis = next; isNew {
				if k.dropLong(); !yield(k.Rank()) {
					return
				}
			}
		}
	}
}

// LeastBits is the fewest that are worth a step.
const LeastBits = 8

// appetite is the number of bits for a step: what a double has left beside the longest row, and the growth in a reduction.
func (k *Knapsack) appetite() int {
	const most, room = 28, 42
	longest := 0.0
	for _, row := range k.rows {
		longest = max(longest, k.length(row))
	}
	return max(LeastBits, min(most, room-math.Ilogb(longest))-k.caution)
}

// tells reports whether a sum is more than the rounding of the values can make it, in a row of this length.
func (k *Knapsack) tells(sum, length float64) bool {
	return math.Abs(sum) > max(length, 2*float64(k.Weight))
}

// extended returns the basis with a column for the sums modulo 2^width, and a first row for that modulus. It fails if no sum tells.
func (k *Knapsack) extended(values []uint64, width int) (next basis, isNew bool) {
	rank, sums, shift := k.Rank(), make([]float64, k.Rank()), bits.TrailingZeros64(uint64(k.Weight))
	for i, row := range k.rows {
		var sum uint64
		for j, x := range values {
			sum += x * uint64(int64(row[j])>>shift)
		}
		sums[i] = float64(int64(sum<<(64-width)) >> (64 - width))
		isNew = isNew || k.tells(sums[i], k.length(row))
	}
	if !isNew {
		return next, false
	}
	next = basis{zeros(rank+1, k.width+1), zeros(rank+1, rank+1), k.tier, k.check}
	next.rows[0][k.width], next.lower[0][0] = math.Ldexp(1, width), math.Ldexp(1, width)
	for i, sum := range sums {
		copy(next.rows[i+1], k.rows[i])
		copy(next.lower[i+1][1:], k.lower[i][:i+1])
		next.rows[i+1][k.width], next.lower[i+1][0] = sum, sum
	}
	return next, true
}

// refined returns the basis with so many more bits of the values in its last column. If a sum could overflow, it returns one that reduce refuses.
// The triangular form takes in the new column by rotations. That the old one stays in it does no harm.
func (k *Knapsack) refined(values []uint64, step int) (next basis, isNew bool) {
	rank, column := k.Rank(), make([]float64, k.Rank())
	next = basis{zeros(rank, k.width), zeros(rank, rank), k.tier, k.check}
	low := make([]float64, padded(k.n))
	for j, x := range values {
		low[j] = float64(x&(1<<step-1)) / float64(k.Weight)
	}
	for i, row := range k.rows {
		copy(next.rows[i], row)
		copy(next.lower[i], k.lower[i])
		length := k.length(row)
		if column[i] = exact; math.Ldexp(length, step+1) < exact {
			column[i] = math.Ldexp(row[k.width-1], step) + k.dot(low, row)
		}
		next.rows[i][k.width-1], isNew = column[i], isNew || k.tells(column[i], length)
	}
	for j := 0; j < rank && isNew; j++ {
		length := math.Hypot(next.lower[j][j], column[j])
		cos, sin := next.lower[j][j]/length, column[j]/length
		for i, row := range next.lower[j:] {
			row[j], column[j+i] = cos*row[j]+sin*column[j+i], cos*column[j+i]-sin*row[j]
		}
	}
	return next, isNew
}

// dropLong drops the last rows while no solution can need them. No entry of a solution exceeds Weight, which bounds its length.
func (k *Knapsack) dropLong() {
	k.orthogonalise()
	longest := float64(k.Weight) * math.Sqrt(float64(k.width))
	if rank := k.Rank(); rank > 1 && k.lower[rank-1][rank-1] > longest {
		for least := k.leastLengths(); rank > 1 && least[rank-1] > longest; {
			rank--
		}
		k.rows, k.lower = k.rows[:rank], k.lower[:rank]
	}
}
