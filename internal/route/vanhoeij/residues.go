package vanhoeij

import (
	"math/big"
	"math/bits"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/algorithm/hensel"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/store"
	"github.com/popov/popov/internal/fields/bigprime"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/modp"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

// A lifting is the monic factors of a polynomial modulo a power of a prime.
type lifting struct {
	*arith.Field // the integers modulo modulus, where every divisor is monic
	residueRing
	a    Poly
	tree *hensel.Tree
}

// newLifting goes to the highest power that fits a word.
func newLifting(a Poly, f *arith.Field, factors []view.Vec) *lifting {
	l, p := &lifting{a: a, tree: hensel.NewTree(f, factors)}, f.Finite.Order()
	exponent := 64 / p.BitLen()
	for halvings := max(0, bits.Len(uint(exponent-1))-1); halvings >= 0; halvings-- {
		power := new(big.Int).Exp(p, big.NewInt(int64(ints.CeilDiv(exponent, 1<<halvings))), nil)
		l.Field = arith.NewResidueField(modp.NewRing(power.Uint64(), f.Setup), f.Setup).In(f.Ctx)
		l.residueRing = wordResidues(l.Field)
		l.tree.Lift(l.Field, l.Monic(l.residues(a)), func(v view.Vec) view.Vec { return v })
	}
	return l
}

// square doubles the precision.
func (l *lifting) square() {
	before := *l
	l.Field, l.residueRing = wideResidues(l.Field, l.Integers().Mul(l.modulus, l.modulus))
	l.tree.Lift(l.Field, l.Monic(l.residues(l.a)), func(v view.Vec) view.Vec { return l.residues(before.integers(v)) })
}

// A residueRing converts between integers and the vectors of a working field that is not quite one.
type residueRing struct {
	modulus *big.Int
	codec   store.Codec[*big.Int]
}

func wordResidues(f *arith.Field) residueRing {
	words := store.OnWords[uint64](f.Store.(store.WordStore))
	return residueRing{f.Finite.Order(), store.Through(words, (*big.Int).Uint64, func(x uint64) *big.Int { return new(big.Int).SetUint64(x) })}
}

// wideResidues takes an odd modulus above 2^64. The store of big primes serves any such.
func wideResidues(within *arith.Field, modulus *big.Int) (*arith.Field, residueRing) {
	plain := longResidues{within.Integers().Divisor(modulus, modulus.BitLen()), within.Integers(), modulus}
	s, codec := store.Elements(plain), store.AsGiven(plain)
	if modulus.BitLen() <= bigprime.MostBits/4 { // beyond that, its tables cost more than one lifting gains
		montgomery := bigprime.NewStore(modulus, within.Setup)
		s, codec = montgomery, montgomery
	}
	return arith.NewInnerField(plain.String(), nil, s, within.Setup).In(within.Ctx), residueRing{modulus, codec}
}

func (l *lifting) residues(a Poly) view.Vec {
	reduced, v := make(Poly, len(a)), l.New(len(a))
	for i, c := range a {
		if reduced[i] = c; c.Sign() < 0 || c.Cmp(l.modulus) >= 0 {
			_, reduced[i] = l.Integers().DivMod(c, l.modulus)
		}
	}
	l.codec.Put(v, reduced)
	return v
}

// integers returns new ones, which are not negative.
func (l *lifting) integers(v view.Vec) Poly {
	a := make(Poly, v.Len())
	for i := range a {
		a[i] = l.codec.At(v, i)
	}
	return a
}

// longResidues is the integers modulo a very long number, as a field.Field.
type longResidues struct {
	divisor bigint.Divisor
	z       bigint.Ring
	modulus *big.Int
}

func (longResidues) String() string               { return "the integers modulo a prime power" }
func (longResidues) Format(a *big.Int) string     { return a.String() }
func (longResidues) Zero() *big.Int               { return new(big.Int) }
func (longResidues) One() *big.Int                { return bigint.One }
func (longResidues) Equal(a, b *big.Int) bool     { return a.Cmp(b) == 0 }
func (r longResidues) Neg(a *big.Int) *big.Int    { return r.Sub(r.Zero(), a) }
func (r longResidues) Add(a, b *big.Int) *big.Int { return r.divisor.Mod(new(big.Int).Add(a, b)) }
func (r longResidues) Sub(a, b *big.Int) *big.Int { return r.divisor.Mod(new(big.Int).Sub(a, b)) }
func (r longResidues) Mul(a, b *big.Int) *big.Int { return r.divisor.Mod(r.z.Mul(a, b)) }

func (r longResidues) Inv(a *big.Int) (*big.Int, error) {
	if inverse := new(big.Int).ModInverse(a, r.modulus); inverse != nil {
		return inverse, nil
	}
	return nil, field.ErrNotInvertible
}
