package fraction

import (
	"cmp"
	"slices"

	"github.com/popov/popov/internal/arith/notation"
	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// Text writes x as one polynomial in all the parameters, or as a quotient of two. name and constant write a parameter, and an element of the ground field.
// The terms go by falling degree. The first of a denominator is monic, except over the rationals, where a quotient has coprime integers.
func (k Field) Text(x Fraction, n notation.Notation, name func(string) string, constant func(c view.Vec) string) string {
	ground, names := Ground(k.Base), append(slices.Clip(Parameters(k.Base)), k.Variable)
	t := Flatten(k.Base, k.Base.Concat(x.Num, k.Den(x)))
	exponents := strided.Make[int](len(t.Entries), len(names))
	var above, below []int // the terms
	for at, entry := range slices.Backward(t.Entries) {
		switch {
		case ground.IsZero(t.Coeffs.At(at)):
		case entry < x.Num.Len():
			above = append(above, at)
		default:
			below, entry = append(below, at), entry-x.Num.Len()
		}
		exponents.Row(at)[copy(exponents.Row(at), t.Exponents.Row(at))] = entry
	}
	for _, part := range [][]int{above, below} {
		slices.SortFunc(part, func(a, b int) int {
			return cmp.Or(ints.Sum(exponents.Row(b))-ints.Sum(exponents.Row(a)), slices.Compare(exponents.Row(b), exponents.Row(a)))
		})
	}
	isPolynomial, coeffs := ints.Sum(exponents.Row(below[0])) == 0, t.Coeffs
	if lead := coeffs.At(below[0]); !ground.Equal(lead, ground.One()) {
		coeffs = ground.Scaled(ground.Inverse(lead), coeffs)
	}
	if ground.Family == builtin.Rationals && !isPolynomial {
		coeffs = rational.Integral(ground.Integers(), coeffs)
	}
	write := func(part []int) string {
		return n.Terms(len(part), func(i int) (coefficient, monomial string) {
			for j, e := range exponents.Row(part[i]) {
				if e > 0 && monomial != "" {
					monomial += n.Times
				}
				monomial += n.Power(name(names[j]), e)
			}
			return constant(coeffs.At(part[i])), monomial
		})
	}
	if isPolynomial {
		return write(above)
	}
	return n.Quotient(write(above), write(below))
}
