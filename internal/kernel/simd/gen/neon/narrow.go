package main

import "fmt"

func narrowKernels() {
	narrowTile("mulTiny", 1, dotStep).generate()
	narrowTile("mul8", 1, pairStep).generate()
	narrowTile("mul16", 2, pairStep).generate()
	subtractKernel("subtract8", "byte", "16b", 16, 1)
	subtractKernel("subtract16", "byte", "8h", 8, 1)
	packPairs(1)
	packPairs(2)

	kernel("packTiny", "func(dst *uint32, rows *[4]*byte, n int)")
	rows, bytes := []string{temp(), temp(), temp(), temp()}, span(0, 4)
	for i, row := range rows {
		do("ldr", row, at(arg("rows"), 8*i))
	}
	repeat(arg("n"), 8, func() {
		for i, row := range rows {
			do("ldr", bytes.at(i).low(8), post(row, 8))
		}
		do("st4", bytes.list("8b"), post(arg("dst"), 32))
	})

	kernel("widen", "func(dst *uint16, src *byte, n int)")
	repeat(arg("n"), 16, func() {
		do("ldr", v(2).low(16), post(arg("src"), 16))
		each("uxtl 8h 8b", v(0), v(2))
		each("uxtl2 8h 16b", v(1), v(2))
		store(span(0, 2), arg("dst"), 0)
		advance(imm(32), arg("dst"))
	})
}

// dotStep takes four bytes to an element.
func dotStep(s body) {
	b := span(0, s.width/4)
	load(b, s.b, 0)
	for i, row := range s.a {
		a := v(4 + i%4)
		do("ldr", a.low(4), post(row, 4))
		each("udot 4s 16b 4b[0]", s.sum(i, 0), b, a)
	}
}

// pairStep takes two halves to an element. It first parts those of b.
func pairStep(s body) {
	for j := 0; j < s.width/4; j += 2 {
		do("ld2", span(j, 2).list("8h"), post(s.b, 32))
	}
	do("sub", s.b, s.b, imm(4*s.width))
	for i, row := range s.a {
		a := v(4 + i%4)
		do("ldr", a.low(4), post(row, 4))
		for term := range 2 {
			for j, sum := range s.sum(i, 0) {
				each(fmt.Sprintf([]string{"umlal 4s 4h h[%d]", "umlal2 4s 8h h[%d]"}[j%2], term), v(sum), v(j&^1+term), a)
			}
		}
	}
}

// narrowTile has residues of this size in c, and sums below 2^31.
func narrowTile(name string, size int, step func(body)) *tile {
	x, old, q, reciprocal := v(0), v(1), v(2), v(3)
	// shorten subtracts the multiple of p that singles take for the nearest. Once leaves a few hundred more than p/2, and twice less than p.
	shorten := func() {
		each("scvtf 4s", q, x)
		each("fmul 4s 4s s[0]", q, q, reciprocal)
		each("fcvtns 4s", q, q)
		each("mls 4s", x, q, modulus)
	}
	return &tile{
		name: name, rows: 6, widths: []int{16, 8}, lanes: 4, sums: 1, cBytes: size, step: step,
		prepare: func() {
			loadConstants(modulus, reciprocal)
			each("dup 4s s[0]", modulus, modulus)
			loadMode()
		},
		reduce: func(c, sums, count string) {
			repeat(count, 4, func() {
				do("ldr", x.low(16), post(sums, 16))
				shorten()
				each("eor 16b", x, x, negateMask)
				each("sub 4s", x, x, negateMask)
				if do("ldr", old.low(4*size), at(c, 0)); size == 1 {
					each("uxtl 8h 8b", old, old)
				}
				each("uxtl 4s 4h", old, old)
				each("and 16b", old, old, keepMask)
				each("sub 4s", x, old, x)
				shorten()
				each("add 4s", q, x, modulus)
				each("umin 4s", x, x, q)
				if each("xtn 4h 4s", x, x); size == 1 {
					each("xtn 8b 8h", x, x)
				}
				do("str", x.low(4*size), post(c, 4*size))
			})
		},
	}
}

func packPairs(size int) {
	kernel(fmt.Sprint("pack", 8*size), "func(dst *uint32, low, high *byte, n int)")
	repeat(arg("n"), 8, func() {
		pair := span(0, 2)
		do("ldr", pair.low(8*size), post(arg("low"), 8*size))
		if do("ldr", pair[1:].low(8*size), post(arg("high"), 8*size)); size == 1 {
			each("uxtl 8h 8b", pair, pair)
		}
		do("st2", pair.list("8h"), post(arg("dst"), 32))
	})
}
