package gf2k

import (
	"sync"

	"golang.org/x/exp/constraints"

	"github.com/popov/popov/internal/kernel/gf2"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

// NewBitTransforms returns the transforms of GF(2), on vectors of bits.
func NewBitTransforms(setup simd.Setup) *Transforms { return newTransforms(setup, bitChunks{}) }

// bitChunks puts 32 coefficients in a chunk.
type bitChunks struct{}

func (bitChunks) count(length int) int { return ints.CeilDiv(length, 32) }

func (bitChunks) cut(chunks []uint64, stride int, poly view.Vec) {
	for v, i := gf2.Of(poly), 0; i < v.Len; i += 32 {
		chunks[i/32*stride] = uint64(uint32(v.Load(i)))
	}
}

func (bitChunks) join(poly view.Vec, from int, chunks []uint64, stride, count int) {
	chunk := func(d int) uint64 {
		if uint(d) < uint(count) {
			return chunks[d*stride]
		}
		return 0
	}
	// word has the 64 coefficients from 32d on.
	word := func(d int) uint64 { return chunk(d-1)>>32 ^ chunk(d) ^ chunk(d+1)<<32 }
	for v, i, shift := gf2.Of(poly), 0, from%32; i < v.Len; i += 64 {
		d := (from + i) / 32
		v.Store(i, word(d)>>shift|word(d+2)<<(64-shift))
	}
}

// Transforms returns those of f, on vectors of E.
func (f *Field[E]) Transforms() *Transforms {
	c := &wordChunks[E]{k: f.K, slot: 2*f.K - 1, per: (64/(2*f.K-1) + 1) / 2}
	c.excess = sync.OnceValue(func() [][256]uint64 {
		tables, power := make([][256]uint64, ints.CeilDiv(f.K-1, 8)), f.Tail
		for bit := range f.K - 1 {
			table, step := &tables[bit/8], 1<<(bit%8)
			for b := range step {
				table[step+b] = table[b] ^ power
			}
			power = f.timesX(power)
		}
		return tables
	})
	return newTransforms(simd.Setup{Tier: f.tier, Limits: f.limits}, c)
}

// wordChunks puts per coefficients in a chunk, each in a slot wide enough for a product. If per is 0, a
// coefficient takes three chunks: its two halves, and room for their product.
type wordChunks[E constraints.Unsigned] struct {
	k, slot, per int
	// excess[i][b] is b·x^(k+8i), reduced.
	excess func() [][256]uint64
}

func (c *wordChunks[E]) count(length int) int {
	if c.per == 0 {
		return 3*length - 1
	}
	return ints.CeilDiv(length, c.per)
}

func (c *wordChunks[E]) cut(chunks []uint64, stride int, poly view.Vec) {
	at, shift := 0, 0
	for _, x := range view.Slice[E](poly) {
		if c.per == 0 {
			chunks[at], chunks[at+stride], at = uint64(uint32(x)), uint64(x)>>32, at+3*stride
			continue
		}
		chunks[at] |= uint64(x) << (shift & 63)
		if shift += c.slot; shift == c.per*c.slot {
			at, shift = at+stride, 0
		}
	}
}

func (c *wordChunks[E]) join(poly view.Vec, from int, chunks []uint64, stride, count int) {
	coeffs, excess, k := view.Slice[E](poly), c.excess(), uint(c.k)
	reduce := func(high, low uint64) E {
		for i := range excess {
			low, high = low^excess[i][byte(high)], high>>8
		}
		return E(low)
	}
	switch mask := uint64(1)<<k - 1; c.per {
	case 0:
		for i := range coeffs {
			at := 3 * (from + i) * stride
			low, high := chunks[at]^chunks[at+stride]<<32, chunks[at+stride]>>32^chunks[at+2*stride]
			coeffs[i] = reduce(high<<(64-k)|low>>k, low&mask)
		}
	case 1:
		for i := range coeffs {
			x := chunks[(from+i)*stride]
			coeffs[i] = reduce(x>>(k&63), x&mask)
		}
	default:
		// A product of chunks has 2·per - 1 slots. Its higher ones add to the next.
		for i, d, slot := 0, from/c.per, from%c.per; i < len(coeffs); d, slot = d+1, 0 {
			var chunk uint64
			if d > 0 {
				chunk = chunks[(d-1)*stride] >> (c.per * c.slot)
			}
			if d < count {
				chunk ^= chunks[d*stride]
			}
			for ; slot < c.per && i < len(coeffs); slot, i = slot+1, i+1 {
				x := chunk >> (slot * c.slot) & (1<<c.slot - 1)
				coeffs[i] = reduce(x>>k, x&mask)
			}
		}
	}
}
