package modular

import (
	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/rational"
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/block/view"
)

// Smith returns the invariant factors of a polynomial matrix that are not zero, as generic does.
//
// Clear the rows of a, and let D be the product of the first k candidates, times their denominators. Let d be the primitive
// gcd of the k×k minors. The primes pass the coefficients of the minors, so the rank is right, and modulo some prime d keeps
// its degree, which is then at most that of D. Modulo each prime, D divides each minor m. So it divides m, and
// is d, once they pass the remainder of m by D too. With e = deg m - deg D + 1, that is integral times lead(D)^e, and then at most |m|·(2|D|)^e.
func (r Rationals) Smith(a view.Polys, generic block.Algorithm[view.Polys, []view.Vec]) []view.Vec {
	minorDegree := contents.NewPolyMatrix(r.f, a).MinorDegree()
	return r.Lift(a, Canonical{
		Side:       rational.ByRows,
		PastMinors: true,
		Image: func(f *block.Field, a view.Polys) ([]view.Polys, []int) {
			factors := generic(f, a)
			return []view.Polys{strided.Over(factors, len(factors), 1)}, ints.Map(len(factors), func(k int) int { return factors[k].Len() })
		},
		beyondMinors: func(candidate []view.Polys) (bits int) {
			cleared := rational.Polynomials(candidate[0], whole).Clear(quietly(r.f).Integers(), rational.ByRows)
			degree, length := 0, 0 // of D, and the bits of the sum of its coefficients
			cleared.EachEntry(func(_, _, from, to int) {
				if to-from > 1 {
					degree, length = degree+to-from-1, length+valueBits(cleared.Ints.Slice(from, to), 0)
					bits = max(bits, (minorDegree-degree+1)*(length+1))
				}
			})
			return bits
		},
	})[0].Data
}
