package main

import (
	"fmt"
	"math"
)

func floatTiles() {
	sums := floatTile("sumFloats")
	sums.prepare = func() {}
	sums.reduce = func(c, sums, _ string) {
		load(span(0, 4), sums, 0)
		store(span(0, 4), c, 0)
	}
	sums.generate()

	residues := floatTile("mulFloats")
	residues.prepare = func() {
		loadFloatConstants()
		each("fcvtzu 2d", modulus, floatP)
		loadMode()
	}
	residues.reduce = func(c, sums, count string) {
		x, old := v(0), v(1)
		updateWords(c, count, old, func(int) {
			do("ldr", x.low(16), post(sums, 16))
			centre(x)
			raise(x)
			each("fcvtzu 2d", x, x)
			each("and 16b", old, old, keepMask)
			subtractModulo("2d", old, x, v(2))
		})
	}
	residues.generate()

	pointsTile().generate()
	for limbs := 1; limbs <= 3; limbs++ {
		split(limbs)
	}
}

func floatTile(name string) *tile {
	return &tile{
		name: name, rows: 6, widths: []int{8}, lanes: 2, sums: 1, cBytes: 8,
		step: func(s body) {
			b := span(0, 4)
			load(b, s.b, 0)
			for i, row := range s.a {
				a := v(4 + i%4)
				do("ldr", a.low(8), post(row, 8))
				each("fmla 2d 2d d[0]", s.sum(i, 0), b, a)
			}
		},
	}
}

// pointsTile takes each product apart at 2^51. Added to these numbers, the two parts are the low bits of doubles, and are summed as integers.
func pointsTile() *tile {
	const highBase, lowBase = 0x1.8p103, 0x1.8p52
	bothBases, biases := v(12), span(4, 2)
	return &tile{
		name: "mulFloatPoints", rows: 2, widths: []int{8}, lanes: 2, sums: 2, cBytes: 8,
		start: func(spare int) {
			constant(bothBases, math.Float64bits(highBase))
			store(bothBases, frame, spare)
			constant(bothBases, math.Float64bits(highBase+lowBase))
		},
		step: func(s body) {
			b, a, t := span(0, 4), span(4, 4), span(8, 4)
			load(b, s.b, 0)
			for i, row := range s.a {
				load(a, row, 0)
				for j := range t { // a load leaves the vector pipes free, as a move would not
					load(t.at(j), frame, s.spare())
				}
				each("fmla 2d", t, a, b)
				each("add 2d", s.sum(i, 0), s.sum(i, 0), t)
				each("fsub 2d", t, bothBases, t)
				each("fmla 2d", t, a, b)
				each("add 2d", s.sum(i, 1), s.sum(i, 1), t)
				advance(imm(64), row)
			}
		},
		prepare: func() {
			loadFloatConstants()
			loadMode()
			constant(v(6), math.Float64bits(0x1p51))
			for i, base := range []float64{highBase, lowBase} {
				bias := temp()
				word(bias, math.Float64bits(base))
				do("mul", bias, bias, arg("depth"))
				spread(biases.at(i), bias)
			}
		},
		reduce: func(c, sums, count string) {
			repeat(count, 2, func() {
				parts, x, old := span(0, 2), v(0), v(2)
				load(parts, sums, 0)
				each("sub 2d", parts, parts, biases)
				wordsToFloats("scvtf", parts)
				centre(x)
				each("fmul 2d", x, x, v(6))
				centre(x)
				each("fadd 2d", x, x, parts.at(1))
				load(old, c, 0)
				each("and 16b", old, old, keepMask)
				each("fadd 2d", x, x, old)
				centre(x)
				do("str", x.low(16), post(c, 16))
				advance(imm(32), sums)
			})
		},
	}
}

func split(limbs int) {
	kernel(fmt.Sprint("split", limbs), "func(dst *float64, src *uint64, rows, runs, srcStride, rowStride, runStride, planeStride int, bits uint64)")
	down, mask, two := v(29), v(30), v(31)
	spread(down, arg("bits"))
	each("movi 16b #255", mask)
	each("ushl 2d", mask, mask, down)
	each("not 16b", mask, mask)
	each("neg 2d", down, down)
	each("fmov 2d #2.0", two)
	low, middle, top, even, atOne := span(0, 4), span(4, 4), span(8, 4), span(12, 4), span(16, 4)
	repeat(arg("rows"), 1, func() {
		dst, src := copyOf(arg("dst")), copyOf(arg("src"))
		repeat(copyOf(arg("runs")), 1, func() {
			load(top, src, 0)
			for _, limb := range []group{low, middle}[:limbs-1] {
				each("and 16b", limb, top, mask)
				each("ushl 2d", top, top, down)
				each("ucvtf 2d", limb, limb)
			}
			switch each("ucvtf 2d", top, top); limbs {
			case 2:
				each("fsub 2d", even, low, top)
			case 3:
				each("fadd 2d", even, low, top)
				each("fadd 2d", atOne, even, middle)
				each("fsub 2d", even, even, middle)
				each("fmls 2d", middle, top, two)
				each("fadd 2d", middle, middle, middle)
				each("fsub 2d", middle, low, middle)
			}
			to := copyOf(dst)
			for _, plane := range []group{top, low, even, atOne, middle}[:2*limbs-1] {
				store(plane, to, 0)
				advance(arg("planeStride"), to)
			}
			advance(imm(64), src)
			advance(arg("runStride"), dst)
		})
		advance(arg("srcStride"), arg("src"))
		advance(arg("rowStride"), arg("dst"))
	})
}
