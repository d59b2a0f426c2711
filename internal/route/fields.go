// Package route is the one place that decides how a field computes. Algorithms never ask which field they have.
//
// There are two decisions. Of picks the working representation of the elements, once for each
// field. For picks the route of a problem: the generic algorithm in that field, or in others.
package route

import (
	"math/big"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/store"
	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/fields/bigprime"
	"github.com/popov/popov/internal/fields/extension"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/kernel/modp"
	"github.com/popov/popov/internal/kernel/simd"
)

// represent makes the working field of f. Users see it as the field public.
func represent[E any](f, public field.Field[E], setup simd.Setup) *arith.Field {
	s, codec, family := choose(f, setup)
	working := arith.NewField(arith.Edge[E]{Field: public, Codec: codec}, s, setup)
	classify(working, family)
	working.IsBuiltin = describe(f).Family != builtin.Other
	working.Finite, _ = f.(field.Finite)
	if modelled, ok := f.(field.Modelled[E]); ok && working.Finite == nil {
		working.Finite = workingModel(builtin.Model[E](modelled.Model()).Field()).Finite
	}
	working.Rebuilt = func(setup simd.Setup) *arith.Field { return represent(f, public, setup) }
	return working
}

func classify(f *arith.Field, family builtin.Family) {
	f.Family, f.LiftsBases = family, family == builtin.Rationals
	f.Grows = family == builtin.Rationals || family == builtin.NumberField || family == builtin.Fractions || family == builtin.Extension && f.Store.(*extension.Store).Base.Grows
}

// choose picks the store of f. Its layout does not depend on the setup.
func choose[E any](f field.Field[E], setup simd.Setup) (store.Store, store.Codec[E], builtin.Family) {
	switch d := describe(f); {
	case d.Family == builtin.WordPrime:
		s := wordPrime(d.Prime.Uint64(), setup)
		return s, store.OnWords[E](s), d.Family
	case d.Family == builtin.Binary:
		s := store.OfBinaryField(d.Degree, d.Tail, setup)
		return s, store.OnWords[E](s), d.Family
	case d.Family == builtin.BigPrime && d.Prime.IsUint64():
		s := wordPrime(d.Prime.Uint64(), setup)
		return s, as[E](store.Through(store.OnWords[uint64](s), (*big.Int).Uint64, func(x uint64) *big.Int { return new(big.Int).SetUint64(x) })), d.Family
	case d.Family == builtin.BigPrime && d.Prime.BitLen() <= bigprime.MostBits:
		s := bigprime.NewStore(d.Prime, setup)
		return s, as[E, *big.Int](s), d.Family
	case d.Family == builtin.Rationals:
		return rational.NewStore(setup), as[E, *big.Rat](rational.Codec{}), d.Family
	case d.Tower != nil:
		tower := d.Tower.(Tower[E])
		s := withSetup(tower.Store, setup)
		return s, tower.Codec, familyOf(s)
	}
	if modelled, ok := f.(field.Modelled[E]); ok {
		return chooseByModel(modelled.Model(), setup)
	}
	return store.Elements(f), store.AsGiven(f), builtin.Other
}

func wordPrime(p uint64, setup simd.Setup) store.WordStore {
	switch {
	case p == 2:
		return store.Bits(setup)
	case p < 1<<8:
		return store.NarrowPrime[uint8](modp.New(p, setup))
	case p < modp.NarrowLimit:
		return store.NarrowPrime[uint16](modp.New(p, setup))
	}
	return store.Prime(modp.New(p, setup))
}

// as states that a built-in field with elements of type E has them of type T.
func as[E, T any](codec store.Codec[T]) store.Codec[E] { return any(codec).(store.Codec[E]) }
