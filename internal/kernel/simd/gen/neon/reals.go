package main

func realVectors() {
	x, y, z := span(0, 4), span(4, 4), span(8, 4)
	kernel("subtractReals", "func(dst, v *float64, n int, factor *float64)")
	do("ldr", arg("factor"), at(arg("factor"), 0))
	spread(v(8), arg("factor"))
	repeat(arg("n"), 8, func() {
		load(x, arg("dst"), 0)
		load(y, arg("v"), 0)
		each("fmls 2d", x, y, v(8))
		store(x, arg("dst"), 0)
		advance(imm(64), arg("dst"), arg("v"))
	})

	kernel("dotReals", "func(sums, a, b *float64, n int)")
	each("eor 16b", z, z, z)
	repeat(arg("n"), 8, func() {
		load(x, arg("a"), 0)
		load(y, arg("b"), 0)
		each("fmla 2d", z, x, y)
		advance(imm(64), arg("a"), arg("b"))
	})
	store(z, arg("sums"), 0)
}
