package rns

import (
	"math/big"
	"math/bits"

	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/modp"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/strided"
)

// LimbBits is the most that a limb may have, to be below each of the primes.
func LimbBits(primes []*modp.Modulus) int {
	width := 63
	for _, p := range primes {
		width = min(width, bits.Len64(p.P)-1)
	}
	return width
}

// Split writes a natural number down column j of limbs, so many bits to a row.
func Split(limbs strided.Block[uint64], j int, words []uint64, width int) {
	mask, at := uint64(1)<<width-1, j
	for bit := uint(0); bit < uint(limbs.Rows*width); bit, at = bit+uint(width), at+limbs.Stride {
		var limb uint64
		if w := int(bit / 64); w < len(words) {
			if limb = words[w] >> (bit % 64); w+1 < len(words) {
				limb |= words[w+1] << 1 << (63 - bit%64)
			}
		}
		limbs.Data[at] = limb & mask
	}
}

// Powers sets dst to 1, 2^width, 2^(2·width), ... modulo p.
func Powers(dst []uint64, p *modp.Modulus, width int) {
	const seed = 16 // found one by one; then each vector product doubles them
	power, radix := [1]uint64{1}, p.Reduce(1<<width)
	for i := range min(seed, len(dst)) {
		dst[i], power[0] = power[0], p.Mul(power[0], radix)
	}
	for done := seed; done < len(dst); done, power[0] = 2*done, p.Mul(power[0], power[0]) {
		next := dst[done:min(2*done, len(dst))]
		p.Multiply(strided.Set, strided.Vector(next), strided.Vector(power[:]), strided.Vector(dst[:len(next)]))
	}
}

// A Source is integers cut into limbs, ready to be reduced modulo many primes.
type Source struct {
	small   []int64 // from the first small integer to the last
	first   int
	width   int
	classes []class
}

// A class holds the large integers of about one length, one to a column. The last row has their signs. A
// negative one has the complement of its limbs, which is more than it by 2^(their bits) - 1.
type class struct {
	places []int
	limbs  strided.Block[uint64]
}

// NewSource prepares for primes above 2^width. Call Release when done.
func NewSource(z bigint.Ring, v Ints, width int) *Source {
	const checkEvery = 64
	var byLength [bits.UintSize]class
	first, end := 0, v.Len()
	for first < end && !v.IsSmall(first) {
		first++
	}
	for first < end && !v.IsSmall(end-1) {
		end--
	}
	for i, x := range v.Large {
		if x != nil {
			c := &byLength[bits.Len(uint(v.Words(i)*64/width))]
			c.places, c.limbs.Rows = append(c.places, i), max(c.limbs.Rows, v.Words(i))
		}
	}
	s := &Source{small: v.Small[first:end], first: first, width: width}
	for _, c := range byLength {
		if len(c.places) == 0 {
			continue
		}
		rows := ints.CeilDiv(64*c.limbs.Rows, width)
		c.limbs = scratch.Block[uint64](rows+1, len(c.places))
		limbs, signs := c.limbs.RowRange(0, rows), c.limbs.Row(rows)
		for j, i := range c.places {
			if j%checkEvery == 0 {
				z.Step(0)
			}
			Split(limbs, j, bigint.Words(v.Large[i]), width)
			signs[j] = uint64(v.Large[i].Sign()) >> 63
		}
		for k := range rows {
			if len(signs) > checkEvery*checkEvery {
				z.Step(0)
			}
			row := limbs.Row(k)
			for j, sign := range signs {
				row[j] ^= -sign >> ((64 - width) & 63)
			}
		}
		s.classes = append(s.classes, c)
	}
	return s
}

// Release gives back the memory.
func (s *Source) Release() {
	for _, c := range s.classes {
		scratch.Put(c.limbs.Data)
	}
}

// Residues sets dst to the integers modulo p.
func (s *Source) Residues(dst []uint64, p *modp.Modulus) {
	to, modulus := dst[s.first:][:len(s.small)], p.P
	for i, x := range s.small {
		if to[i] = uint64(x) + modulus&uint64(x>>63); to[i] >= modulus {
			if to[i] = p.Reduce(uint64(max(x, -x))); x < 0 {
				to[i] = p.Neg(to[i])
			}
		}
	}
	for _, c := range s.classes {
		buffer := scratch.Get[uint64](c.limbs.Rows + c.limbs.Cols)
		powers, residues := buffer[:c.limbs.Rows], buffer[c.limbs.Rows:]
		Powers(powers, p, s.width)
		powers[len(powers)-1] = p.Sub(1, powers[len(powers)-1])
		if first, last := c.places[0], c.places[len(c.places)-1]; last-first < len(c.places) {
			p.Multiply(strided.Set, strided.Vector(dst[first:last+1]), strided.Vector(powers), c.limbs)
		} else {
			p.Multiply(strided.Set, strided.Vector(residues), strided.Vector(powers), c.limbs)
			for j, x := range residues {
				dst[c.places[j]] = x
			}
		}
		scratch.Put(buffer)
	}
}

// EachPrime visits the residues of v modulo each prime, in parallel. They are in scratch memory, and do not
// outlast the visit, which takes about so many nanoseconds.
func EachPrime(z bigint.Ring, v Ints, primes []*modp.Modulus, nanoseconds float64, visit func(i int, residues []uint64)) {
	eachSource(z, v, primes, nanoseconds, func(i int, source *Source) {
		residues := scratch.Get[uint64](v.Len())
		source.Residues(residues, primes[i])
		visit(i, residues)
		scratch.Put(residues)
	})
}

// eachSource visits, for each prime, a source that is congruent to v.
func eachSource(z bigint.Ring, v Ints, primes []*modp.Modulus, nanoseconds float64, visit func(i int, source *Source)) {
	width := LimbBits(primes)
	if half := len(primes) / 2; half > 0 && width*len(primes) > z.Limits.TreeBits {
		if longest := v.Largest().BitLen(); longest > z.Limits.TreeBits {
			eachSource(z, shortened(z, v, primes[:half], longest), primes[:half], nanoseconds, visit)
			eachSource(z, shortened(z, v, primes[half:], longest), primes[half:], nanoseconds, func(i int, source *Source) { visit(half+i, source) })
			return
		}
	}
	source := NewSource(z, v, width)
	z.Limits.Threads.For(len(primes), float64(len(primes))*(nanoseconds+float64(v.Len())), func(i int) {
		z.Step(0)
		visit(i, source)
	})
	source.Release()
}

// shortened returns v modulo the product of the primes, where that is shorter.
func shortened(z bigint.Ring, v Ints, primes []*modp.Modulus, longest int) Ints {
	if longest <= LimbBits(primes)*len(primes) {
		return v
	}
	product := Product(z, primes)
	divisor, short := z.Divisor(product, longest-product.BitLen()), Concat(v)
	for i, x := range v.Large {
		if x != nil && x.BitLen() > product.BitLen() {
			z.Step(0)
			short.Set(i, divisor.Mod(x))
		}
	}
	return short
}

// Product multiplies the primes.
func Product(z bigint.Ring, primes []*modp.Modulus) *big.Int {
	factors := make([]*big.Int, len(primes))
	for i, p := range primes {
		factors[i] = new(big.Int).SetUint64(p.P)
	}
	return z.Product(factors)
}

// Residues returns v modulo each prime, in a row for each. Give its Data to scratch.Put.
func Residues(z bigint.Ring, v Ints, primes []*modp.Modulus) strided.Block[uint64] {
	all := scratch.Block[uint64](len(primes), v.Len())
	eachSource(z, v, primes, 0, func(i int, source *Source) { source.Residues(all.Row(i), primes[i]) })
	return all
}
