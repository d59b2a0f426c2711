// Package rational is the working representation of the rationals. Small integers take no memory of their
// own, and products clear their denominators and go through word primes.
package rational

import (
	"fmt"
	"math/big"
	"math/bits"
	"strconv"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/rns"
)

// Number is a rational number. Its zero value is 0.
type Number struct {
	small int64
	large *big.Rat // nil exactly for the integers of at most rns.SmallBits; never modified
}

// reduced returns n/d, which is in lowest terms with d > 0. It may share their words.
func reduced(n, d *big.Int) Number {
	whole := bigint.IsOne(d)
	if whole && bigint.Len(n) <= rns.SmallBits {
		return Number{small: n.Int64()}
	}
	// Num and Denom are references into x, so this spares the gcd of SetFrac.
	x := new(big.Rat)
	if !whole {
		x.SetInt64(0).Denom().SetBits(d.Bits())
	}
	if x.Num().SetBits(n.Bits()); n.Sign() < 0 {
		x.Num().Neg(x.Num())
	}
	return Number{large: x}
}

// Integer returns n, which must never change.
func Integer(n *big.Int) Number { return reduced(n, bigint.One) }

// Quotient returns n/d, for d > 0.
func Quotient(z bigint.Ring, n, d *big.Int) Number {
	common := z.GCD(n, d)
	return reduced(z.Quo(n, common), z.Quo(d, common))
}

func integer(v rns.Ints, i int) Number {
	if v.IsSmall(i) {
		return Number{small: v.Small[i]}
	}
	return reduced(v.Large[i], bigint.One)
}

// putIntegers sets dst to v. Its large ones share their allocations, as their words usually do.
func putIntegers(dst []Number, v rns.Ints) {
	const batch = 64
	var room []big.Rat
	for i := range dst {
		if dst[i] = (Number{small: v.Small[i]}); v.IsSmall(i) {
			continue
		}
		if len(room) == 0 {
			room = make([]big.Rat, min(batch, len(dst)-i))
		}
		dst[i].large, room = &room[0], room[1:]
		*dst[i].large.Num() = *v.Large[i]
	}
}

// Over sets dst to the numerators over one denominator d > 0.
//
// A factor that d shares with any numerator divides gcd(d, product of the numerators).
// That is usually short, and then one long gcd serves them all.
func Over(z bigint.Ring, dst []Number, numerators rns.Ints, d *big.Int) {
	const fewBits = 128
	if bigint.IsOne(d) {
		putIntegers(dst, numerators)
		return
	}
	suspect := d
	if d.BitLen() > fewBits && len(dst) > 2 {
		product := big.NewInt(1)
		multiplyBy := z.Divisor(d, max(d.BitLen(), numerators.Largest().BitLen())).Multiplier(product)
		for i := 0; i < len(dst) && product.Sign() != 0; i++ {
			if z.Step(0); !numerators.IsZero(i) {
				multiplyBy(numerators.At(i))
			}
		}
		suspect = z.GCD(product, d)
	}
	denominators := map[uint64]*big.Int{} // by the common factor, if that is one word
	for i := range dst {
		if z.Step(0); numerators.IsZero(i) {
			dst[i] = Number{}
			continue
		}
		common := z.GCD(numerators.At(i), suspect)
		if !common.IsUint64() {
			dst[i] = reduced(z.Quo(numerators.At(i), common), z.Quo(d, common))
			continue
		}
		if denominators[common.Uint64()] == nil {
			denominators[common.Uint64()] = z.Quo(d, common)
		}
		dst[i] = reduced(z.Quo(numerators.At(i), common), denominators[common.Uint64()])
	}
}

// IsZero reports whether x is 0.
func (x Number) IsZero() bool { return x == Number{} }

// IsInt reports whether x is an integer.
func (x Number) IsInt() bool { return x.large == nil || x.large.IsInt() }

// Int64 returns x if it is a small integer.
func (x Number) Int64() (n int64, isSmall bool) { return x.small, x.large == nil }

// Num returns the numerator, for reading.
func (x Number) Num() *big.Int {
	if x.large == nil {
		return big.NewInt(x.small)
	}
	return x.large.Num()
}

// Denom returns the denominator, for reading.
func (x Number) Denom() *big.Int {
	if x.IsInt() {
		return bigint.One
	}
	return x.large.Denom()
}

// FromRat returns a copy of x.
func FromRat(x *big.Rat) Number {
	if x.IsInt() && x.Num().BitLen() <= rns.SmallBits {
		return Number{small: x.Num().Int64()}
	}
	return Number{large: new(big.Rat).Set(x)}
}

// FromInt returns n.
func FromInt(n int64) Number {
	if magnitude(n)>>rns.SmallBits == 0 {
		return Number{small: n}
	}
	return Number{large: big.NewRat(n, 1)}
}

// Ratio returns x/d, for a small d that is not zero.
func Ratio(x Number, d int64) Number {
	if x.large == nil && x.small%d == 0 {
		return Number{small: x.small / d}
	}
	return FromRat(new(big.Rat).Quo(x.Rat(), big.NewRat(d, 1)))
}

func (x Number) String() string {
	if x.large == nil {
		return strconv.FormatInt(x.small, 10)
	}
	return x.large.RatString()
}

// Rat returns a copy of x.
func (x Number) Rat() *big.Rat {
	if x.large == nil {
		return new(big.Rat).SetInt64(x.small)
	}
	return new(big.Rat).Set(x.large)
}

// numbers is the field of Number. Its gcds are those of Knuth's section 4.5.1, which stay short.
type numbers struct{ z bigint.Ring }

func (numbers) String() string           { return field.Rationals{}.String() }
func (numbers) Format(a Number) string   { return a.String() }
func (numbers) Zero() Number             { return Number{} }
func (numbers) One() Number              { return Number{small: 1} }
func (f numbers) Sub(a, b Number) Number { return f.Add(a, f.Neg(b)) }

func (numbers) Equal(a, b Number) bool {
	if a.large == nil || b.large == nil {
		return a == b
	}
	return field.Rationals{}.Equal(a.large, b.large)
}

func (numbers) Neg(a Number) Number {
	if a.large == nil {
		return Number{small: -a.small}
	}
	return reduced(new(big.Int).Neg(a.Num()), a.Denom())
}

func (f numbers) Add(a, b Number) Number {
	switch sum := a.small + b.small; {
	case a.IsZero():
		return b
	case b.IsZero():
		return a
	case a.large == nil && b.large == nil && max(sum, -sum)>>rns.SmallBits == 0:
		return Number{small: sum}
	case a.IsInt() && b.IsInt():
		return Integer(new(big.Int).Add(a.Num(), b.Num()))
	}
	shared := f.z.GCD(a.Denom(), b.Denom())
	onlyA, onlyB := f.z.Quo(a.Denom(), shared), f.z.Quo(b.Denom(), shared)
	sum := f.z.MulAdd(a.Num(), onlyB, b.Num(), onlyA)
	if sum.Sign() == 0 {
		return Number{}
	}
	common := f.z.GCD(sum, shared)
	return reduced(f.z.Quo(sum, common), f.z.Mul(onlyA, f.z.Quo(b.Denom(), common)))
}

func (f numbers) Mul(a, b Number) Number {
	if a.IsZero() || b.IsZero() {
		return Number{}
	}
	if a.large == nil && b.large == nil {
		if high, low := bits.Mul64(magnitude(a.small), magnitude(b.small)); high == 0 && low>>rns.SmallBits == 0 {
			return Number{small: a.small * b.small}
		}
	}
	if a.IsInt() && b.IsInt() {
		return Integer(f.z.Mul(a.Num(), b.Num()))
	}
	g, h := f.z.GCD(a.Num(), b.Denom()), f.z.GCD(b.Num(), a.Denom())
	return reduced(f.z.Mul(f.z.Quo(a.Num(), g), f.z.Quo(b.Num(), h)), f.z.Mul(f.z.Quo(a.Denom(), h), f.z.Quo(b.Denom(), g)))
}

func magnitude(x int64) uint64 { return uint64(max(x, -x)) }

func (f numbers) Inv(a Number) (Number, error) {
	switch n := a.Num(); n.Sign() {
	case 0:
		return a, fmt.Errorf("0 is %w in %s", field.ErrNotInvertible, f)
	case 1:
		return reduced(a.Denom(), n), nil
	default:
		return reduced(new(big.Int).Neg(a.Denom()), new(big.Int).Neg(n)), nil
	}
}
