package gf2k

import (
	"math/bits"
	"sync"
	"sync/atomic"

	"github.com/popov/popov/internal/kernel/gf2"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/strided"
)

// This is the additive transform of Lin, Chung and Han, over the carrier GF(2^64), truncated as van der Hoeven's is.
//
// Cantor's basis has β[0] = 1 and β[i+1]² + β[i+1] = β[i]. Point number n is the sum of the β[i] over the bits of n.
// The polynomial s[l] that vanishes on the first 2^l points is x² + x composed l times, so it is linear, has
// coefficients in GF(2), and takes β[i] to β[i-l]. Basis polynomial number n is the product of the s[l] over the bits of n.
//
// In that basis, a polynomial of 2^(l+1) terms is L + s[l]·H. On block b of so many points, s[l] is
// w = point 2b on the first half, and w + 1 on the second. So the butterfly takes (L, H) to (L + w·H, L + w·H + H).

// carrierTail makes the modulus x^64 + x^4 + x^3 + x + 1, which the kernel reduces by with shifts.
const carrierTail = 0x1b

func carrierReduce(high, low uint64) uint64 {
	high ^= high>>63 ^ high>>61 ^ high>>60
	return low ^ high ^ high<<1 ^ high<<3 ^ high<<4
}

// cantorBasis solves y² + y = β, which is linear in y, by elimination.
var cantorBasis = sync.OnceValue(func() (basis [64]uint64) {
	var images, sources [65]uint64 // by the length of the image
	reduce := func(image, source uint64) (uint64, uint64) {
		for n := bits.Len64(image); images[n] != 0; n = bits.Len64(image) {
			image, source = image^images[n], source^sources[n]
		}
		return image, source
	}
	for i := range 64 {
		y := uint64(1) << i
		image, source := reduce(carrierReduce(gf2.Carryless(simd.Portable, y, y))^y, y)
		images[bits.Len64(image)], sources[bits.Len64(image)] = image, source
	}
	basis[0] = 1
	for i := 1; i < 64; i++ {
		_, basis[i] = reduce(basis[i-1], 0)
	}
	return basis
})

var knownFactors atomic.Pointer[[]uint64]

// factorsFor returns at least so many of the points 0, 2, 4, ...
func factorsFor(count int) []uint64 {
	if known := knownFactors.Load(); known != nil && len(*known) >= count {
		return *known
	}
	factors, basis := memory.Make[uint64](max(count, 1)), cantorBasis()
	for b := 1; b < count; b++ {
		factors[b] = factors[b&(b-1)] ^ basis[1+bits.TrailingZeros(uint(b))]
	}
	knownFactors.Store(&factors)
	return factors
}

// An additive transform works on several polynomials at once. Its data is a row of width words for each term, and later for each point.
type additive struct {
	carrier *Field[uint64]
	factors []uint64
	width   int
}

// cachedWords is the size up to which a transform runs level by level, within the L1 cache.
const cachedWords = 4096

// stage runs the butterflies of the blocks of 2·half words of x.
func (t additive) stage(inverse bool, x []uint64, half int, factors []uint64) {
	switch {
	case t.carrier.carrylessTile() == simd.Carryless512:
		simd.AdditiveStage512(inverse, x, half, factors)
		return
	case t.carrier.tier.HasCarryless():
		simd.AdditiveStage(inverse, x, half, factors)
		return
	}
	for b, w := range factors[:len(x)/(2*half)] {
		low, high := x[2*b*half:][:half], x[(2*b+1)*half:][:half]
		if inverse {
			t.add(high, low)
		}
		if t.addScaled(low, w, high); !inverse {
			t.add(high, low)
		}
	}
}

func (t additive) add(dst, v []uint64) {
	const short = 8
	if len(v) > short {
		t.carrier.AddVec(dst[:len(v)], dst, v)
		return
	}
	for i, x := range v {
		dst[i] ^= x
	}
}

func (t additive) addScaled(dst []uint64, w uint64, v []uint64) {
	const short = 16
	if len(v) > short {
		t.carrier.Multiply(strided.Add, strided.Vector(dst), strided.Vector([]uint64{w}), strided.Vector(v))
		return
	}
	for i, x := range v {
		dst[i] ^= carrierReduce(gf2.Carryless(t.carrier.tier, w, x))
	}
}

// evaluate computes the first want points of block number b, of size rows, of which the first have are set.
func (t additive) evaluate(x []uint64, size, b, have, want int) {
	half := size / 2
	if size == 1 || have > half && want == size && size*t.width <= cachedWords {
		clear(x[have*t.width : size*t.width])
		for blocks := 1; blocks < size; blocks *= 2 {
			t.stage(false, x[:size*t.width], size*t.width/(2*blocks), t.factors[b*blocks:])
		}
		return
	}
	right := x[half*t.width:]
	if have > half {
		clear(x[have*t.width : size*t.width])
		t.stage(false, x[:size*t.width], half*t.width, t.factors[b:])
		have = half
	} else if want > half {
		copy(right, x[:have*t.width])
	}
	t.evaluate(x, half, 2*b, have, min(want, half))
	if want > half {
		t.evaluate(right, half, 2*b+1, have, want-half)
	}
}

// interpolate turns the first known rows of block number b from values into terms. The other rows hold the higher terms, and are lost.
func (t additive) interpolate(x []uint64, size, b, known int) {
	half := size / 2
	rows := func(from, to int) []uint64 { return x[from*t.width : to*t.width] }
	switch {
	case known == 0 || size == 1:
	case known == size && size*t.width <= cachedWords:
		for blocks := half; blocks > 0; blocks /= 2 {
			t.stage(true, rows(0, size), size*t.width/(2*blocks), t.factors[b*blocks:])
		}
	case known == size:
		t.interpolate(x, half, 2*b, half)
		t.interpolate(rows(half, size), half, 2*b+1, half)
		t.stage(true, rows(0, size), half*t.width, t.factors[b:])
	case known >= half:
		// The first half gives U = L + w·H. Where H is known, so is the second half's V = U + H, and L = (1 + w)·U + w·V.
		t.interpolate(x, half, 2*b, half)
		w, left, right := t.factors[b], rows(known-half, half), rows(known, size)
		if t.add(right, left); len(left) > 0 {
			t.carrier.Multiply(strided.Set, strided.Vector(left), strided.Vector([]uint64{1 ^ w}), strided.Vector(left))
			t.addScaled(left, w, right)
		}
		t.interpolate(rows(half, size), half, 2*b+1, known-half)
		left, right = rows(0, known-half), rows(half, known)
		t.add(right, left)
		t.addScaled(left, w, right)
	default:
		t.addScaled(rows(known, half), t.factors[b], rows(half+known, size))
		t.interpolate(x, half, 2*b, known)
		t.addScaled(rows(0, known), t.factors[b], rows(half, half+known))
	}
}

// changeBasis takes the terms of x, whose rows are a polynomial of fewer than 2^levels, from powers to the basis, or back.
//
// With t a power of two, s[t] = x^(2^t) + x. Expand in powers of that, by dividing by its repeated squares. Then the
// basis polynomials are those of the first t levels in x, times those of the other levels in s[t].
func (t additive) changeBasis(back bool, x []uint64, width, levels int) {
	if levels <= 1 || len(x) <= 2*width {
		return
	}
	split := 1 << (bits.Len(uint(levels-1)) - 1)
	expand := func() {
		for i := range levels - split {
			level := levels - 1 - i
			if back {
				level = split + i
			}
			t.divide(back, x, width<<level, width<<(level-split))
		}
	}
	if !back {
		expand()
	}
	t.changeBasis(back, x, width<<split, levels-split)
	t.changeBasis(back, x, width, split) // of every block of 2^split rows at once
	if back {
		expand()
	}
}

// divide replaces each block of 2·high words by its remainder and its quotient by x^high + x^low, or undoes that.
func (t additive) divide(back bool, x []uint64, high, low int) {
	for ; len(x) > high; x = x[min(len(x), 2*high):] {
		quotient := x[high:min(len(x), 2*high)]
		first, top := quotient[:min(len(quotient), high-low)], quotient[min(len(quotient), high-low):]
		if !back {
			t.add(quotient, top)
		}
		if t.add(x[low:], first); back {
			t.add(quotient, top)
		}
	}
}
