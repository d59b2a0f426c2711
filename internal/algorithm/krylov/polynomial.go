package krylov

import (
	"math"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// PolynomialProducts is the number of products that Polynomial takes for so many coefficients.
func PolynomialProducts(length int) int {
	k := pieceLength(length)
	return max(0, k+ints.CeilDiv(length, k)-2)
}

func pieceLength(length int) int { return max(1, int(math.Sqrt(float64(length)))) }

// Polynomial returns p(a), by the method of Paterson and Stockmeyer: Horner's rule in a^k, on pieces of k coefficients.
func Polynomial(f *arith.Field, p view.Vec, a view.Block) view.Block {
	k, sum := pieceLength(p.Len()), f.ZeroBlock(a.Rows, a.Rows)
	powers := []view.Block{{}, a}
	for len(powers) <= k {
		powers = append(powers, f.Product(powers[len(powers)-1], a))
	}
	// The top piece may have k + 1 coefficients.
	for from, to := max(0, p.Len()-2)/k*k, p.Len(); to > 0; from, to = from-k, from {
		if to < p.Len() {
			sum = f.Product(sum, powers[k])
		}
		f.EachRow(a.Rows, k*a.Rows, func(i int) {
			f.AddTo(sum.At(i, i), p.At(from))
			for e := from + 1; e < to; e++ {
				f.Scale(strided.Add, sum.Row(i), p.At(e), powers[e-from].Row(i))
			}
		})
	}
	return sum
}

// Combine sets row k of dst to v·poly(k)(A), where sequence has enough iterates of v. It calls poly in order.
func Combine(f *arith.Field, dst view.Block, poly func(k int) view.Vec, sequence view.Block) {
	coeffs := f.BorrowBlock(dst.Rows, sequence.Rows)
	defer f.ReturnBlocks(coeffs)
	for k := range dst.Rows {
		f.CopyPadded(coeffs.Row(k), poly(k))
	}
	f.Multiply(strided.Set, dst, coeffs, sequence)
}
