package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The paired tiles take two terms at a time, and sum (a0 + b1)(a1 + b0). That is
// Winograd's inner product: half the multiplications, and on some processors the additions run on other units.
// From each entry they take the sum of a0·a1 for its row, and that of b0·b1 for its column.
// They find the first themselves. The residues of the second follow their constants.
func pairedTiles512() {
	for _, t := range []tile{
		pairedTile("pairNarrow512", 25, 1, 6, 3),
		pairedTile("pairMiddle512", 51, 2, 6, 2),
		pairedTile("pairWide512", 63, 3, 3, 2),
		pairedTile("pairFull512", 64, 3, 3, 2),
	} {
		t.generate()
	}
}

// pairedTile is for primes of at most so many bits. With 64, it takes p off a sum that carries.
func pairedTile(name string, bits, limbs, rows, vectors int) tile {
	t, p, mayCarry := primeTile512(limbs), zmm(31), bits == 64
	t.name, t.doc = name, fmt.Sprintf("multiplies modulo p < 2^%d, by Winograd's pairs.", bits)
	t.rows, t.vectors = rows, vectors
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
	t.takeExcess()
	return t
}

// takeExcess makes the reduction subtract the sums of the rows and of the columns.
// Those of the rows are found after the first panel, which has brought a into the cache.
func (t *tile) takeExcess() {
	const constantBytes = 8 * 8
	var rowSums, offset Mem // the offset leads from the constants to the sums of the panel's columns
	var nextRow, columns reg.GPVirtual
	t.begin = func() {
		rowSums, offset = AllocLocal(64*t.sums), AllocLocal(8)
		MOVQ(U32(constantBytes), offset)
	}
	loadConstants := t.prepare
	t.prepare = func(constants reg.GPVirtual) {
		known := newLabel("known")
		loadConstants(constants)
		CMPQ(offset, U8(constantBytes))
		JNE(LabelRef(known))
		t.sumRowPairs(rowSums)
		Label(known)
		nextRow, columns = GP64(), constants
		LEAQ(rowSums, nextRow)
		ADDQ(offset, columns)
		advance(64*t.vectors, offset)
	}
	t.reduce = func(c, sums, count reg.GPVirtual) {
		x, ofRow, ofColumn, column := zmm(0), zmm(16), zmm(17), copyOf(columns)
		VPBROADCASTQ(at(nextRow, 0), ofRow)
		if advance(8, nextRow); t.sums < 3 { // the first limb has room for 2p more
			VPSUBQ(ofRow, modulus, ofRow)
			VPADDQ(modulus, ofRow, ofRow)
		}
		eachMaskedWords(count, func() {
			if t.sums < 3 {
				VPADDQ(at(sums, 0), ofRow, x)
				VPSUBQ(at(column, 0), x, x)
				reduceSum(t.sums, at(sums, 0))
			} else {
				VMOVUPS(at(sums, 0), x)
				reduceSum(t.sums, at(sums, 0))
				VMOVUPS(at(column, 0), ofColumn)
				subtractModulo(x, ofColumn)
				subtractModulo(x, ofRow)
			}
			subtractInto(c)
			advance(64*t.sums, sums)
			advance(64, column)
		})
	}
}

// sumRowPairs sets word i of dst to the residue of the sum of a0·a1 along row i. It has a vector of room for each limb.
// A vector of a is multiplied by itself with neighbours swapped, so both lanes of a pair get their product.
func (t *tile) sumRowPairs(dst Mem) {
	const swapNeighbours, swapPairs, swapHalves = 0x4e, 0xb1, 0x4e
	own, other, ownHigh, otherHigh := zmm(4), zmm(5), zmm(6), zmm(7)
	first, word, rest := arg("a"), GP64(), arg("depth")
	LEAQ(dst, word)
	// The last vector of a row has from 2 to 8 terms.
	DECQ(rest)
	ANDQ(U8(7), rest)
	INCQ(rest)
	KMOVB(lowBits(rest).As32(), reg.K2)
	repeat(arg("rows"), 1, func() {
		one := body{tile: &tile{sums: t.sums, vectors: 1, width: 64}, rows: 1, vectors: 1}
		add := func() {
			if VPSHUFD(U8(swapNeighbours), own, other); t.sums < 3 {
				one.addProduct(0, 0, own, other)
				return
			}
			VPSRLQ(U8(52), own, ownHigh)
			VPSRLQ(U8(52), other, otherHigh)
			one.addWideProduct(0, 0, own, ownHigh, other, otherHigh)
		}
		a, count, last := copyOf(first), arg("depth"), newLabel("last")
		one.eachSum(one.zero)
		SUBQ(U8(8), count)
		JLE(LabelRef(last))
		repeat(count, 8, func() {
			VMOVUPS(at(a, 0), own)
			add()
			advance(64, a)
		})
		Label(last)
		VMOVDQU64_Z(at(a, 0), reg.K2, own)
		add()
		one.eachSum(func(limb int) {
			for _, swap := range []uint8{swapPairs, swapHalves} {
				VSHUFI64X2(U8(swap), zmm(limb), zmm(limb), other)
				VPADDQ(other, zmm(limb), zmm(limb))
			}
			VMOVQ(xmm(limb), at(word, 64*limb))
		})
		advance(8, word)
		ADDQ(argMem("aStride"), first)
	})
	VMOVUPS(dst, zmm(0)) // the lanes past the last row are never used
	reduceSum(t.sums, dst)
	VMOVUPS(zmm(0), dst)
}
