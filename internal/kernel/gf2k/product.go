package gf2k

import (
	"math"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/strided"
)

// Rate is about the number of multiply-adds that Multiply does in a nanosecond.
func (f *Field[E]) Rate() float64 {
	planes := float64((f.K + 7) / 8)
	switch {
	case f.affine != nil:
		return 350 / (planes * planes)
	case f.shuffle != nil:
		return 80 / (planes * planes)
	case f.carrylessTile() == simd.Carryless512:
		return 6
	case f.tier.HasCarryless():
		return 1.5
	}
	return 2 / (planes * planes)
}

func (f *Field[E]) carrylessTile() *simd.WordTile {
	if f.tier == simd.AVX512 && simd.HasVPCLMULQDQ {
		return simd.Carryless512
	}
	return simd.CarrylessTile
}

// Multiply applies the product ab to c. No block may be empty. c may be b itself if a is 1×1.
func (f *Field[E]) Multiply(mode strided.Mode, c, a, b strided.Block[E]) {
	switch {
	case f.affine != nil:
		multiplyPlanes(f.affine, mode, c, a, b)
	case f.shuffle != nil:
		multiplyPlanes(f.shuffle, mode, c, a, b)
	case f.tier.HasCarryless():
		tile := f.carrylessTile()
		if wide := simd.Carryless256; tile == simd.CarrylessTile && simd.HasVPCLMULQDQ && (c.Cols%wide.Lanes == 0 || c.Cols > 4*wide.Lanes) {
			tile = wide // its padding is then a small part
		}
		left := operand[uint64](a, 1, true)
		defer left.release()
		through(mode, c, b, tile.Lanes, func(c, b strided.Block[uint64]) {
			tile.Multiply(mode, &c, &left.Block, &b, math.MaxInt, &f.constants, f.limits)
		})
	default:
		f.multiplyPortable(mode, c, a, b)
	}
}

// multiplyPortable is the twin of every product tile. It looks up the multiples of each entry of a.
func (f *Field[E]) multiplyPortable(mode strided.Mode, c, a, b strided.Block[E]) {
	sums := scratch.Get[E](c.Cols)
	defer scratch.Put(sums)
	for i := range c.Rows {
		if clear(sums); mode != strided.Set {
			copy(sums, c.Row(i))
		}
		for k, x := range a.Row(i) {
			if x != 0 {
				f.addScaled(sums, x, b.Row(k))
			}
		}
		copy(c.Row(i), sums)
	}
}

func (f *Field[E]) addScaled(dst []E, x E, v []E) {
	const tableCost = 4 // in products of two elements
	switch {
	case f.products != nil:
		table := &f.products[byte(x)]
		for j, y := range v {
			dst[j] ^= E(table[byte(y)])
		}
	case len(v) < tableCost:
		for j, y := range v {
			dst[j] ^= f.Mul(x, y)
		}
	default:
		multiple := uint64(x)
		for shift := 0; shift < f.K; shift += 4 {
			var table [16]E
			for step := 1; step < 16; step, multiple = 2*step, f.timesX(multiple) {
				for y := range step {
					table[step+y] = table[y] ^ E(multiple)
				}
			}
			for j, y := range v {
				dst[j] ^= table[y>>shift&15]
			}
		}
	}
}
