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

// EachPrime visits the residues of v modulo each prime, in parallel. They are in scratch memory, and do not
// outlast the visit, which takes about so many nanoseconds.
func EachPrime(z bigint.Ring, v Ints, primes []*modp.Modulus, nanoseconds float64, visit func(i int, residues []uint64)) {
	eachSource(z, v, primes, 0, func(first int, primes []*modp.Modulus, source *Source) {
		// The residues of a batch take less room than the limbs.
		most := min(mostInBatch, source.limbCount()/max(1, 4*v.Len()))
		eachBatch(z, len(primes), most, nanoseconds+float64(v.Len()), func(from, to int) {
			residues := scratch.Block[uint64](to-from, v.Len())
			source.Residues(residues, primes[from:to]...)
			for i := range residues.Rows {
				z.Step(0)
				visit(first+from+i, residues.Row(i))
			}
			scratch.Put(residues.Data)
		})
	})
}

// Residues returns v modulo each prime, in a row for each. Give its Data to scratch.Put.
func Residues(z bigint.Ring, v Ints, primes []*modp.Modulus) strided.Block[uint64] {
	all := scratch.Block[uint64](len(primes), v.Len())
	eachSource(z, v, primes, 0, func(first int, primes []*modp.Modulus, source *Source) {
		eachBatch(z, len(primes), mostInBatch, float64(v.Len()+source.limbCount()/8), func(from, to int) {
			source.Residues(all.RowRange(first+from, first+to), primes[from:to]...)
		})
	})
	return all
}

// mostInBatch is the number of primes beyond which a pass over the limbs is no longer felt.
const mostInBatch = 8

// eachBatch cuts so many primes into batches, of which every thread has several.
func eachBatch(z bigint.Ring, count, most int, perPrime float64, visit func(from, to int)) {
	const batchesPerThread = 4
	work := float64(count) * perPrime
	if threads := z.Limits.Threads.Width(work); threads > 1 {
		most = min(most, count/(batchesPerThread*threads))
	}
	batches := ints.CeilDiv(count, max(1, most))
	z.Limits.Threads.For(batches, work, func(k int) {
		z.Step(0)
		visit(k*count/batches, (k+1)*count/batches)
	})
}

// eachSource cuts the primes into ranges, and visits each with a source that is congruent to v modulo those. They are numbered from first.
func eachSource(z bigint.Ring, v Ints, primes []*modp.Modulus, first int, visit func(first int, primes []*modp.Modulus, source *Source)) {
	width := LimbBits(primes)
	if half := len(primes) / 2; half > 0 && width*len(primes) > z.Limits.TreeBits {
		if longest := v.Largest().BitLen(); longest > z.Limits.TreeBits {
			eachSource(z, shortened(z, v, primes[:half], longest), primes[:half], first, visit)
			eachSource(z, shortened(z, v, primes[half:], longest), primes[half:], first+half, visit)
			return
		}
	}
	source := NewSource(z, v, width)
	visit(first, primes, source)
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
