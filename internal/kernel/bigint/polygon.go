package bigint

import "math/big"

// NewtonPolygon returns, at each index, the least concave function above the lengths of the coefficients that are not zero.
// Both ends must be among those. Its slopes are about minus the logarithms of the magnitudes of the roots.
func NewtonPolygon(coeffs []*big.Int) []float64 {
	var corners []int
	slope := func(i, j int) float64 { return float64(coeffs[j].BitLen()-coeffs[i].BitLen()) / float64(j-i) }
	for j, c := range coeffs {
		if c.Sign() == 0 {
			continue
		}
		for k := len(corners) - 1; k > 0 && slope(corners[k-1], corners[k]) <= slope(corners[k], j); k-- {
			corners = corners[:k]
		}
		corners = append(corners, j)
	}
	polygon := make([]float64, len(coeffs))
	polygon[0] = float64(coeffs[0].BitLen())
	for k, j := range corners[1:] {
		for i, at := corners[k], corners[k]+1; at <= j; at++ {
			polygon[at] = float64(coeffs[i].BitLen()) + slope(i, j)*float64(at-i)
		}
	}
	return polygon
}
