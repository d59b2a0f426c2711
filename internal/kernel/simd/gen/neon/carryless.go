package main

func carrylessKernels() {
	carrylessTile().generate()
	additiveStage("forwardAdditive", false)
	additiveStage("inverseAdditive", true)

	kernel("carryless", "func(a, b uint64) (high, low uint64)")
	spread(v(0), arg("a"))
	spread(v(1), arg("b"))
	each("pmull 1q 1d", v(0), v(0), v(1))
	do("mov", arg("low"), v(0).as("d[0]"))
	do("mov", arg("high"), v(0).as("d[1]"))

	kernel("addCarrylessProduct", "func(dst, a *uint64, aLen int, b *uint64, bLen int)")
	x, a, even, odd, carry, old, nothing := v(0), v(1), v(2), v(3), v(4), v(5), v(6)
	zero(nothing)
	repeat(arg("bLen"), 1, func() {
		to, from := copyOf(arg("dst")), copyOf(arg("a"))
		do("ld1r", x.list("2d"), post(arg("b"), 8))
		zero(carry) // only its high word counts
		updateWords(to, copyOf(arg("aLen")), old, func(bytes int) {
			do("ldr", a.low(bytes), post(from, bytes))
			each("pmull 1q 1d", even, a, x)
			each("pmull2 1q 2d", odd, a, x)
			each("ext 16b 16b 16b #8", carry, carry, odd)
			each("eor 16b", old, old, even)
			each("eor 16b", old, old, carry)
			each("mov 16b", carry, map[int]group{16: odd, 8: even}[bytes])
		})
		each("ext 16b 16b 16b #8", carry, carry, nothing)
		do("ldr", old.low(8), at(to, 0))
		each("eor 16b", old, old, carry)
		do("str", old.low(8), at(to, 0))
		advance(imm(8), arg("dst"))
	})
}

// carrylessTile sums 128-bit products, of even and of odd columns apart. It
// scales them by x^(64-k), so that one Barrett reduction of degree 64 serves every k.
func carrylessTile() *tile {
	tail, quotient, up, down, back, nothing := v(8), v(9), v(10), v(11), v(12), v(13)
	return &tile{
		name: "mulCarryless", rows: 3, widths: []int{4, 2}, lanes: 2, sums: 2, cBytes: 8,
		step: func(s body) {
			b := span(0, s.width/2)
			load(b, s.b, 0)
			for i, row := range s.a {
				a, even, odd := v(2+i), span(6+4*i, len(b)), span(8+4*i, len(b))
				do("ld1r", a.list("2d"), post(row, 8))
				each("pmull 1q 1d", even, b, a)
				each("pmull2 1q 2d", odd, b, a)
				each("eor 16b", s.sum(i, 0), s.sum(i, 0), even)
				each("eor 16b", s.sum(i, 1), s.sum(i, 1), odd)
			}
		},
		prepare: func() {
			loadConstants(tail, quotient, up, down)
			each("neg 2d", down, down)
			each("neg 2d", back, up)
			zero(nothing)
			loadMode()
		},
		reduce: func(c, sums, count string) {
			repeat(count, 2, func() {
				x, q := span(0, 2), span(2, 2)
				load(x, sums, 0)
				each("ext 16b 16b 16b #8", q, nothing, x)
				each("ushl 2d", q, q, down)
				each("ushl 2d", x, x, up)
				each("orr 16b", x, x, q)
				each("pmull2 1q 2d", q, x, quotient)
				each("eor 16b", q, q, x)
				each("pmull2 1q 2d", q, q, tail)
				each("eor 16b", x, x, q)
				each("zip1 2d", x[:1], x[:1], x[1:])
				each("ushl 2d", x[:1], x[:1], back)
				addInto(c, x[:1])
				advance(imm(32), sums)
			})
		},
	}
}

// additiveStage works modulo x^64 + x^4 + x^3 + x + 1. It folds the high word of a product twice, by products with the tail.
func additiveStage(name string, inverse bool) {
	kernel(name, "func(x *uint64, blocks, half int, factors *uint64)")
	low, high, w, tail, product, folded := v(0), v(1), v(2), v(3), span(4, 2), span(6, 2)
	left, right := arg("x"), temp()
	constant(tail, 0x1b)
	repeat(arg("blocks"), 1, func() {
		do("ld1r", w.list("2d"), post(arg("factors"), 8))
		do("add", right, left, arg("half"), "lsl #3")
		byPairs(copyOf(arg("half")), func(bytes int) {
			do("ldr", low.low(bytes), at(left, 0))
			if do("ldr", high.low(bytes), at(right, 0)); inverse {
				each("eor 16b", high, high, low)
			}
			each("pmull 1q 1d", product[:1], high, w)
			each("pmull2 1q 2d", product[1:], high, w)
			for _, from := range []group{product, folded} {
				each("pmull2 1q 2d", folded, from, tail)
				each("eor 16b", product, product, folded)
			}
			each("zip1 2d", product[:1], product[:1], product[1:])
			if each("eor 16b", low, low, product[:1]); !inverse {
				each("eor 16b", high, high, low)
			}
			do("str", low.low(bytes), at(left, 0))
			do("str", high.low(bytes), at(right, 0))
			advance(imm(bytes), left, right)
		})
		do("mov", left, right)
	})
}
