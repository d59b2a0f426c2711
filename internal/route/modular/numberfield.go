package modular

import (
	"errors"
	"slices"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/algorithm/euclid"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/primes"
	"github.com/popov/popov/internal/fields/extension"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/kernel/rns"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

// NumberFieldCharPoly returns det(xI - a) over QQ[a]/(modulus), or fails.
func NumberFieldCharPoly(f *arith.Field, a view.Block, generic arith.Algorithm[view.Block, view.Vec]) (view.Vec, bool) {
	return overNumberField(f, a, true, generic)
}

// NumberFieldDeterminant returns det a over QQ[a]/(modulus), or fails.
func NumberFieldDeterminant(f *arith.Field, a view.Block) (view.Vec, bool) {
	return overNumberField(f, a, false, echelon.Determinant)
}

var noPrimeServes = trace.Declare("number field: no prime serves")

// overNumberField computes in GF(p)[a]/(modulus), for primes that divide no denominator and keep the modulus squarefree.
//
// That ring is a product of fields, and an element that is not zero may be zero in one of them. The generic algorithm must rely on an element
// being nonzero only by inverting it, as it does a pivot. Then it is right in each field, unless an inversion fails, and the prime is refused.
// The search gives up once most primes are, as they can be when the modulus is reducible over the rationals. So it ends.
//
// The bound is this. With the denominators cleared, take the entries as integer polynomials in a, of degree below k. Each coefficient
// of the result is then an integer polynomial of degree at most n(k-1), whose coefficients are below 2^minorBits. Its remainder is
// their combination of the powers of a modulo the modulus. Times their common denominator, those powers
// are an integer table whose columns add up to less than 2^growth. So the cleared remainder is below 2^(minorBits+growth).
func overNumberField(f *arith.Field, a view.Block, withX bool, generic arith.Algorithm[view.Block, view.Vec]) (view.Vec, bool) {
	const patience = 64 // refused primes, beyond those accepted
	s := f.Store.(*extension.Store)
	n, k, qq := a.Rows, s.Width, s.Base.In(f.Ctx)
	z, flat := quietly(qq).Integers(), rational.Constants(a.Parts(k))
	flat.Shape = rational.Shape{Rows: n, Cols: n, Starts: ints.Map(n*n+1, func(at int) int { return at * k })}
	m, bits := clearTighter(qq, flat, withX)

	table := qq.ZeroBlock(n*(k-1)+1, k)
	for e, power := 0, qq.One(); e < table.Rows; e, power = e+1, quietly(qq).Reduce(qq.Shifted(power, 1), s.Modulus) {
		qq.Copy(table.Row(e), power)
	}
	powers := rational.Constants(table).Clear(z, rational.Altogether)
	_, growth := normBits(qq, powers)
	bits += growth + rns.SpareBits
	expectBits(qq, bits)

	source, modulus := withScales(qq, m), rational.Constants(s.Modulus.Poly.Row()).Clear(z, rational.Altogether).Ints
	source.ints = rns.Concat(modulus, source.ints)
	compute := func(p primes.Prime, residues view.Vec) (view.Vec, bool) {
		entries, ok := unscale(p, m, residues.From(k+1))
		if !ok || p.Field.IsZero(residues.At(k)) {
			return view.Vec{}, false
		}
		monic := p.Field.Monic(residues.To(k + 1))
		if euclid.GCD(p.Field, monic, p.Field.Derivative(monic)).Len() > 1 {
			return view.Vec{}, false
		}
		quotient := extension.NewStore(p.Field, monic, s.Generator)
		ring := arith.NewInnerField(f.Name, quotient, quotient, f.Setup).In(p.Field.Ctx)
		result, err := job.Try(func() view.Vec { return generic(ring, p.Field.Clone(entries).Grouped(k).Block(n, n)) })
		if !errors.Is(err, field.ErrNotInvertible) {
			job.Require(err)
		}
		return result.Parts(k), err == nil
	}
	var images []image[view.Vec]
	for bitsOf(images) <= bits {
		if noPrimeServes.If(source.next > 2*len(images)+patience) {
			return view.Vec{}, false
		}
		images = append(images, take(source, min(bits+1-bitsOf(images), patience*primeBits(qq)), compute)...)
	}
	count, scale := images[0].value.Len(), z.Product(slices.Concat(m.Scales, powers.Scales))
	return fractions(qq, combine(qq, images, count, copyResidues).times(scale, 0, count), scale).Grouped(k), true
}
