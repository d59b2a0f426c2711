package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The paired tiles take two terms at a time, and sum (a0 + b1)(a1 + b0). That is
// Winograd's inner product: half the multiplications, and the additions run on other units.
func pairedTiles512() {
	narrow := pairedTile(1, false)
	narrow.name, narrow.doc = "pairNarrow512", "sums Winograd's pairs modulo p < 2^25."
	narrow.rows, narrow.vectors = 6, 3

	middle := pairedTile(2, false)
	middle.name, middle.doc = "pairMiddle512", "sums Winograd's pairs modulo p < 2^51."
	middle.rows, middle.vectors = 6, 2

	wide := pairedTile(3, false)
	wide.name, wide.doc = "pairWide512", "sums Winograd's pairs modulo p < 2^63."
	wide.rows, wide.vectors = 3, 2

	full := pairedTile(3, true)
	full.name, full.doc = "pairFull512", "sums Winograd's pairs modulo p < 2^64."
	full.rows, full.vectors = 3, 2

	for _, t := range []tile{narrow, middle, wide, full} {
		t.generate()
	}
}

// pairedTile takes p off a sum that carries, if mayCarry is set.
func pairedTile(limbs int, mayCarry bool) tile {
	t, p := primeTile512(limbs), zmm(31)
	t.paired, t.aBytes = true, 16
	if mayCarry {
		t.mask = func(count reg.GPVirtual) {
			maskLast(count)
			loadConstants(arg("constants"), p)
		}
	}
	t.step = func(s body) {
		b := func(term, j int) reg.VecPhysical { return s.spare(term*s.tile.vectors + j) }
		temporary := func(k int) reg.VecPhysical { return s.spare(2*s.tile.vectors + k) }
		for term := range 2 {
			for j := range s.vectors {
				if src := []Mem{at(s.b, 0), indexed(s.b, s.bStride)}[term].Offset(64 * j); j == s.vectors-1 {
					VMOVDQU64_Z(src, reg.K1, b(term, j))
				} else {
					VMOVUPS(src, b(term, j))
				}
			}
		}
		for i := range s.rows {
			for term := range 2 {
				VPBROADCASTQ(s.a(i).Offset(8*term), temporary(term))
			}
			for j := range s.vectors {
				for term := range 2 {
					sum := temporary(2 + term)
					if VPADDQ(b(1-term, j), temporary(term), sum); mayCarry {
						const less = 1
						VPCMPUQ(U8(less), temporary(term), sum, reg.K5)
						VPSUBQ(p, sum, reg.K5, sum)
					}
					if limbs == 3 {
						VPSRLQ(U8(52), sum, temporary(4+term))
					}
				}
				if limbs == 3 {
					s.addWideProduct(i, j, temporary(2), temporary(4), temporary(3), temporary(5))
				} else {
					s.addProduct(i, j, temporary(2), temporary(3))
				}
			}
		}
	}
	return t
}
