package families

import (
	"math/bits"

	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// Profiles give the degree of entry (i, j) of an m×n matrix whose average is about d.
var Profiles = map[string]func(i, j, m, n, d int) int{
	"uniform":        func(_, _, _, _, d int) int { return d },
	"long row":       func(i, _, m, _, d int) int { return (d + only(i == 0, m*d)) / 2 },
	"long column":    func(_, j, _, n, d int) int { return (d + only(j == 0, n*d)) / 2 },
	"uneven rows":    func(i, _, m, _, d int) int { return m * d / (bits.Len(uint(m)) - 1) / (i + 1) },
	"uneven columns": func(_, j, _, n, d int) int { return n * d / (bits.Len(uint(n)) - 1) / (n - j) },
	"arrow":          func(i, j, m, n, d int) int { return d/2 + only(i == 0 || j == 0, min(m, n)*d/4) },
	"long entry":     func(i, j, m, n, d int) int { return d/2 + only(i == 0 && j == n-1, min(m, n)*d/2) },
}

func only(condition bool, value int) int {
	if condition {
		return value
	}
	return 0
}

// Shifts give entry j of a shift of length n, for matrices of degree d.
var Shifts = map[string]func(j, n, d int) int{
	"no shift":        func(_, _, _ int) int { return 0 },
	"gentle shift":    func(j, _, _ int) int { return j },
	"rising shift":    func(j, _, d int) int { return j * d },
	"falling shift":   func(j, _, d int) int { return -j * d },
	"steep shift":     func(j, _, _ int) int { return -j << 24 },
	"stepped shift":   func(j, _, _ int) int { return j % 2 << 24 },
	"scattered shift": func(j, n, d int) int { return j * j * 7 % n * d },
}

// A Structure makes an m×n matrix out of a way to draw one whose degrees follow a profile where keep says, and that is zero elsewhere.
type Structure[E any] func(m Maker[E], draw func(keep func(i, j int) bool) *polymatrix.Matrix[E]) *polymatrix.Matrix[E]

// Structures lists them by name.
func Structures[E any]() map[string]Structure[E] {
	type result = *polymatrix.Matrix[E]
	type drawer = func(keep func(i, j int) bool) result
	all := func(int, int) bool { return true }
	pattern := func(keep func(i, j int) bool) Structure[E] {
		return func(_ Maker[E], draw drawer) result { return draw(keep) }
	}
	changed := func(change func(m Maker[E], a result) result) Structure[E] {
		return func(m Maker[E], draw drawer) result { return change(m, draw(all)) }
	}
	return map[string]Structure[E]{
		"dense":       pattern(all),
		"triangular":  pattern(func(i, j int) bool { return j <= i }),
		"banded":      pattern(func(i, j int) bool { return max(i-j, j-i) <= 2 }),
		"blocks":      pattern(func(i, j int) bool { return i%4 == j%4 }),
		"sparse":      pattern(func(i, j int) bool { return i == j || (i*i+3*j*j+i*j)%7 == 1 }),
		"times x":     changed(func(_ Maker[E], a result) result { return a.Shift(1) }),
		"times x + 1": changed(func(_ Maker[E], a result) result { return a.Add(a.Shift(1)) }),
		"not reduced": changed(func(m Maker[E], a result) result { return m.Unimodular(a.Rows(), 2).Mul(a) }),
		"equal blocks": changed(func(m Maker[E], a result) result { // a Kronecker product
			const count = 4
			weights := m.Unimodular(count, 0)
			return a.Map(func(i, j int, _ ring.Poly[E]) ring.Poly[E] {
				return a.At(i-i%count, j-j%count).Mul(weights.At(i%count, j%count))
			})
		}),
		"half rank": changed(func(_ Maker[E], a result) result {
			first := a.SelectRows(ints.Map(a.Rows(), func(i int) int { return i &^ 1 }))
			return first.Add(first.Shift(1).SelectRows(ints.Map(a.Rows(), func(i int) int { return min(i+2, a.Rows()-1) })))
		}),
		"common factors": changed(func(m Maker[E], a result) result {
			factor := m.Uniform(1, 1, 4).At(0, 0).Add(ring.Monomial(m.Field, 5))
			return a.Map(func(i, _ int, p ring.Poly[E]) ring.Poly[E] {
				if i%3 == 0 {
					return p.Mul(factor)
				}
				return p
			})
		}),
	}
}

// Structured draws a matrix of a structure and a profile, given by their names.
func (m Maker[E]) Structured(structure, profile string, rows, cols, degree int) *polymatrix.Matrix[E] {
	return Structures[E]()[structure](m, func(keep func(i, j int) bool) *polymatrix.Matrix[E] {
		return m.Polynomial(rows, cols, func(i, j int) int { return only(keep(i, j), 1+Profiles[profile](i, j, rows, cols, degree)) - 1 })
	})
}
