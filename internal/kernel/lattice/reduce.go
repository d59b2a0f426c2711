package lattice

import (
	"math"

	"github.com/popov/popov/internal/kernel/simd"
)

// exact bounds the integers that are held in doubles.
const exact = 0x1p52

// reduce is the algorithm of Lenstra, Lenstra and Lovász, on the rows and their triangular form together.
// It fails, and leaves both useless, if an entry could cease to be exact, or if rounding makes it run too long.
//
// In exact arithmetic, each swap takes a tenth off the product of the leading Gram determinants. That is a positive integer,
// and for s rows whose squared lengths are below 2^128 it starts below 2^(64·s(s+1)). So there are fewer than 512·s(s+1) swaps.
func (b basis) reduce() bool {
	const lovasz = 0.9
	rows, lower := b.rows, b.lower
	bounds := make([]float64, len(rows)) // on the entries of each row
	for i, row := range rows {
		if bounds[i] = b.length(row); bounds[i] >= exact {
			return false
		}
	}
	// shorten takes from row k the nearest multiple of row j.
	shorten := func(k, j int) bool {
		if math.Abs(lower[k][j]) <= 0.51*math.Abs(lower[j][j]) {
			return true
		}
		q := math.RoundToEven(lower[k][j] / lower[j][j])
		if bounds[k]+math.Abs(q)*bounds[j] >= exact {
			bounds[k], bounds[j] = b.length(rows[k]), b.length(rows[j])
		}
		bounds[k] += math.Abs(q) * bounds[j]
		simd.SubtractReals(b.tier, rows[k], q, rows[j])
		simd.SubtractReals(b.tier, lower[k], q, lower[j][:padded(j+1)])
		return bounds[k] < exact
	}
	mostSteps := 1024*int64(len(rows))*int64(len(rows)+1) + int64(len(rows)) // each swap takes one step back
	for k, steps := 1, int64(0); k < len(rows); steps++ {
		if steps%1024 == 0 {
			b.check()
		}
		if steps > mostSteps || !shorten(k, k-1) {
			return false
		}
		if x, y, z := lower[k-1][k-1], lower[k][k-1], lower[k][k]; y*y+z*z < lovasz*x*x {
			rows[k-1], rows[k], bounds[k-1], bounds[k] = rows[k], rows[k-1], bounds[k], bounds[k-1]
			swap(lower, k)
			k = max(1, k-1)
			continue
		}
		for j := k - 2; j >= 0; j-- {
			if !shorten(k, j) {
				return false
			}
		}
		k++
	}
	return true
}

// swap exchanges rows k-1 and k, and rotates those two columns to make the matrix triangular again.
func swap(lower [][]float64, k int) {
	length := math.Sqrt(lower[k][k-1]*lower[k][k-1] + lower[k][k]*lower[k][k])
	cos, sin := lower[k][k-1]/length, lower[k][k]/length
	lower[k-1], lower[k] = lower[k], lower[k-1]
	lower[k-1][k-1], lower[k-1][k] = length, 0
	for _, row := range lower[k:] {
		row[k-1], row[k] = cos*row[k-1]+sin*row[k], cos*row[k]-sin*row[k-1]
	}
}

// length is the Euclidean one, with room for rounding. It bounds each entry.
func (b basis) length(v []float64) float64 { return math.Sqrt(b.dot(v, v)) * (1 + 0x1p-30) }
