package normalform

import (
	"slices"

	"github.com/popov/popov/internal/algorithm/euclid"
	"github.com/popov/popov/internal/algorithm/shifts"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

var (
	oneGenerator = trace.Optional("relations: one modular inverse")
	sharedPrimes = trace.Declare("presentation: but for a few primes")
)

// byOneGenerator is basis for a divisor that is one polynomial, if the shift of the lowest generator is so low that it can take the
// whole degree. It must be a unit modulo all but a small part of the divisor, which is then taken first. Otherwise this returns nil.
func (p presentation) byOneGenerator(shift []int) *polyMatrix {
	lowest := slices.Index(shifts.Deal(shift, p.degree()), p.degree())
	if !oneGenerator.IsOn() || p.matrix.Rows() != 1 || p.degree() == 0 || lowest < 0 {
		return nil
	}
	f, y, n := fieldOf(p.matrix), entriesOf(p.generators).Data, len(shift)
	modulus := f.Monic(entriesOf(p.matrix).Data[0])
	common, inverse, _ := euclid.ExtendedGCD(f, y[lowest], modulus)
	if common.Len() > 1 {
		part := partAt(f, modulus, common)
		small := presentModulo(p.generators, part)
		if !sharedPrimes.If(small.isLow()) {
			return nil
		}
		first := small.byElimination(shift)
		return presentModulo(first.Mul(p.generators), f.Quo(modulus, part)).basis(shifts.Plus(shift, diagonalDegrees(first))).Mul(first)
	}
	form, factor, m := strided.Make[view.Vec](n, n), f.Negated(inverse), f.NewModulus(modulus)
	f.Limits.Threads.For(n, float64(n)*f.MulModCost(m), func(i int) {
		form.Put(i, i, f.One())
		form.Put(i, lowest, f.MulMod(y[i], factor, m))
	})
	form.Put(lowest, lowest, modulus)
	return over(f, form)
}
