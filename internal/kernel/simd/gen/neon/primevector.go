package main

func primeVectors() {
	subtractKernel("subtract", "uint64", "2d", 4, 2)
	inPlace("reduce", func(x group) {
		wordsToFloats("ucvtf", x)
		centre(x)
		raise(x)
		each("fcvtzu 2d", x, x)
	})
	inPlace("toFloats", func(x group) { each("ucvtf 2d", x, x) })
	inPlace("toWords", func(x group) { each("fcvtzu 2d", x, x) })
}

// subtractKernel takes so many residues at a time, in so many vectors.
func subtractKernel(name, element, arrangement string, residues, vectors int) {
	kernel(name, "func(dst, a, b *"+element+", n int, p, negate uint64)")
	p := arg("p")
	if arrangement != "2d" {
		p = "w" + p[1:]
	}
	do("dup", modulus.as(arrangement), p)
	spread(negateMask, arg("negate"))
	repeat(arg("n"), residues, func() {
		x, y := span(0, vectors), span(2, vectors)
		load(x, arg("a"), 0)
		load(y, arg("b"), 0)
		subtractModulo(arrangement, x, y, span(4, vectors))
		store(x, arg("dst"), 0)
		advance(imm(16*vectors), arg("dst"), arg("a"), arg("b"))
	})
}

func inPlace(name string, change func(x group)) {
	kernel(name, "func(x *uint64, n int, constants *uint64)")
	loadFloatConstants()
	repeat(arg("n"), 8, func() {
		x := span(0, 4)
		load(x, arg("x"), 0)
		change(x)
		store(x, arg("x"), 0)
		advance(imm(64), arg("x"))
	})
}
