package lattice

import (
	"math"

	"github.com/popov/popov/internal/kernel/simd"
)

func (b basis) dot(x, y []float64) float64 { return simd.DotReals(b.tier, x, y) }

// orthogonalise finds the triangular form afresh, by the modified method of Gram and Schmidt.
func (b basis) orthogonalise() {
	units := zeros(len(b.rows), len(b.rows[0]))
	for i, u := range units {
		copy(u, b.rows[i])
		for j, earlier := range units[:i] {
			b.lower[i][j] = b.dot(u, earlier)
			simd.SubtractReals(b.tier, u, b.lower[i][j], earlier)
		}
		b.lower[i][i] = math.Sqrt(b.dot(u, u))
		for j, scale := 0, 1/b.lower[i][i]; j < len(u); j++ {
			u[j] *= scale
		}
	}
}

// leastLengths bounds from below, for each i, the length of any vector of the lattice whose last nonzero coefficient is that of row i.
//
// Let X be any lower triangular matrix, and B the rows. If no singular value of X·B is below σ, then such a vector x·B has a length of
// at least σ·|x·X⁻¹|, which is at least σ/|X[i][i]|. Here X is about the inverse of the triangular form, so that X·B is nearly orthonormal.
// The product Y as it is computed, and Y·Yᵀ, are sums of under 2^20 terms. Each errs by less than 2^-52 times that number, times the sum of their magnitudes.
func (b basis) leastLengths() []float64 {
	s, c := len(b.rows), len(b.rows[0])
	x, y, lengths := zeros(s, s), zeros(s, c), make([]float64, s)
	var errorSquares, gapSquares, squares float64 // of the Frobenius norms of X·B - Y, of Y·Yᵀ - I, and of Y
	for i, row := range b.rows {
		x[i][i], lengths[i] = 1/b.lower[i][i], b.length(row)
		for j := range i {
			simd.SubtractReals(b.tier, x[i], b.lower[i][j]*x[i][i], x[j][:padded(j+1)])
		}
		magnitude := 0.0
		for j, weight := range x[i][:i+1] {
			simd.SubtractReals(b.tier, y[i], -weight, b.rows[j])
			magnitude += math.Abs(weight) * lengths[j]
		}
		for _, earlier := range y[:i] {
			product := b.dot(y[i], earlier)
			gapSquares += 2 * product * product
		}
		square := b.dot(y[i], y[i])
		errorSquares, gapSquares, squares = errorSquares+magnitude*magnitude, gapSquares+(square-1)*(square-1), squares+square
	}
	const rounding = 0x1p-20 // far more than that of these sums and roots
	sigma := math.Sqrt(1-math.Sqrt(gapSquares)-float64(c)*0x1p-52*squares-rounding) - float64(s)*0x1p-52*math.Sqrt(errorSquares) - rounding
	for i := range lengths {
		lengths[i] = sigma / x[i][i] // a NaN proves nothing, since it exceeds nothing
	}
	return lengths
}
