package enclose

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/roots"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// Vectors returns, for each root, the values there of the rows of the matrix for its factor. Their entries have lower degrees than that.
// Each row is scaled so that its first nonzero entry is 1, and each disc is small enough for so many digits. For a real root, they are about the axis.
//
// An entry that is not zero is not zero at a root, since the polynomial is irreducible. So with enough bits, each value is far above its error.
func Vectors(f *arith.Field, factors []view.Vec, matrices []view.Polys, at []Root, digits int) [][][]Disc {
	vectors := make([][][]Disc, len(at))
	for k, a := range matrices {
		for i := range a.Rows {
			e, left := newEvaluation(f, a.Row(i), factors[k].Len()-1), ints.Where(len(at), func(r int) bool { return at[r].Factor == k })
			for scale := digitBits(digits) + 64; len(left) > 0; scale *= 2 {
				rows := e.at(at, left, scale, digitBits(digits))
				for r, row := range rows {
					if row != nil {
						vectors[left[r]] = append(vectors[left[r]], row)
					}
				}
				left = strided.Pick(left, ints.Where(len(left), func(r int) bool { return rows[r] == nil }))
			}
		}
	}
	return vectors
}

// An evaluation has the integer coefficients of some polynomials, in a column for each.
type evaluation struct {
	f       *arith.Field
	coeffs  view.Block
	lengths []int // of the longest coefficient of each
}

func newEvaluation(f *arith.Field, polys []view.Vec, degree int) evaluation {
	coeffs, lengths := f.Zeros(len(polys)*degree), make([]int, len(polys))
	for j, p := range polys {
		f.Copy(coeffs.From(j*degree), p)
	}
	coeffs = rational.Integral(f.Integers(), coeffs)
	for at, x := range view.Slice[rational.Number](coeffs) {
		lengths[at/degree] = max(lengths[at/degree], x.Num().BitLen())
	}
	return evaluation{f, f.Transposed(coeffs.Block(len(polys), degree)), lengths}
}

// at takes one product, of the powers of the chosen roots by the coefficients. A root whose values are not good to so many bits gets nil.
func (e evaluation) at(all []Root, chosen []int, scale, goodBits int) [][]Disc {
	f, degree, rows := e.f, e.coeffs.Rows, make([][]Disc, len(chosen))
	z, powers := f.Integers(), f.RoomFor(2*len(chosen), degree)
	f.Limits.Threads.For(len(chosen), 1e3*float64(degree*len(chosen)), func(k int) {
		for t, power := range all[chosen[k]].powers(z, degree, scale) {
			view.Slice[rational.Number](powers.Row(2 * k))[t], view.Slice[rational.Number](powers.Row(2*k + 1))[t] = rational.Integer(power.Re), rational.Integer(power.Im)
		}
	})
	sums := f.Product(powers, e.coeffs)
	f.Limits.Threads.For(len(chosen), 1e3*float64(sums.Cols*len(chosen)), func(k int) {
		value := func(j int) roots.Point {
			return roots.Point{Re: view.Slice[rational.Number](sums.Row(2 * k))[j].Num(), Im: view.Slice[rational.Number](sums.Row(2*k + 1))[j].Num()}
		}
		// Each power errs by less than 4, and each value by less than 4·degree·2^length. Two that err by 2^-b of themselves give a quotient that errs by 2^(2-b).
		const spare = 8
		for j, length := range e.lengths {
			if length > 0 && value(j).Bits()-2 < length+bits.Len(uint(4*degree))+goodBits+spare {
				return
			}
		}
		first := slices.IndexFunc(e.lengths, func(length int) bool { return length > 0 })
		for j, length := range e.lengths {
			if f.Check(); length == 0 || j == first {
				rows[k] = append(rows[k], Disc{big.NewRat(int64(min(length, 1)), 1), new(big.Rat), new(big.Rat)})
				continue
			}
			size := value(j).Bits() - value(first).Bits() - 2 // at most the bits of the quotient
			x := value(j).Over(z, value(first), goodBits+spare-size)
			if all[chosen[k]].Im.Sign() != 0 && x.Im.Sign() == 0 { // only a real root may claim a real value
				x.Im = bigint.One
			}
			rows[k] = append(rows[k], Disc{dyadic(x.Re, x.Scale), dyadic(x.Im, x.Scale), dyadic(bigint.One, goodBits+1-size)})
		}
	})
	return rows
}

// powers returns the first count of the root, at a scale, each within 4 of its units.
//
// With R = max(1, |root|), a centre within 2^-s of it and products rounded to that scale leave power t within 4t·R^t·2^-s.
func (r Root) powers(z bigint.Ring, count, scale int) []roots.Point {
	power := roots.Point{Re: bigint.One, Im: new(big.Int)}
	list := []roots.Point{power.At(scale)}
	if count == 1 {
		return list
	}
	inner := scale + r.disc.Within(z, -2*bits.Len(uint(count))).GrowthBits(count) + 1 + bits.Len(uint(4*count))
	x := r.disc.Within(z, -inner).Point
	if r.isBelow {
		x = x.Conjugate()
	}
	for len(list) < count {
		power = power.Times(z, x).At(inner)
		list = append(list, power.At(scale))
	}
	return list
}
