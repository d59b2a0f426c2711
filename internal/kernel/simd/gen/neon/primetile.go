package main

// The registers that hold the words of simd.HalfWordConstants after p.
var radix, radixQuotient, oneQuotient, twiceP = v(22), v(23), v(24), v(25)

func primeTiles() {
	primeTile("mulHalves", false).generate()
	primeTile("mulFolded", true).generate()
}

func primeTile(name string, folds bool) *tile {
	return &tile{
		name: name, rows: 6, widths: []int{8, 7, 6, 5, 4, 3, 2, 1}, lanes: 2, sums: 1, cBytes: 8, folds: folds, caps: !folds,
		step: func(s body) {
			b := span(0, s.vectorsFor(s.width))
			if load(b[:s.width/2], s.b, 0); s.width%2 == 1 {
				do("ldr", b[s.width/2:].low(8), at(s.b, 8*(s.width-1)))
			}
			for j := 0; j < len(b); j += 2 { // four low halves to a register
				each("uzp1 4s", b.at(j), b.at(j), b.at(j+1))
			}
			for i, row := range s.a {
				a := v(4 + i%4)
				do("ldr", a.low(4), post(row, 8))
				for j, sum := range s.sum(i, 0) {
					each([]string{"umlal 2d 2s s[0]", "umlal2 2d 4s s[0]"}[j%2], v(sum), b.at(j&^1), a)
				}
			}
		},
		prepare: func() {
			loadConstants(modulus, radix, radixQuotient, oneQuotient)
			each("add 2d", twiceP, modulus, modulus)
			loadMode()
		},
		reduce: func(c, sums, count string) {
			x, old, t := v(0), v(4), v(5)
			updateWords(c, count, old, func(int) {
				if do("ldr", x.low(16), post(sums, 16)); folds {
					do("ldr", t.low(16), post(sums, 16))
					reduceHalves(t)
					each("sli 2d 2d #32", x, t)
				}
				reduceHalves(x)
				each("and 16b", old, old, keepMask)
				subtractModulo("2d", old, x, t)
			})
		},
	}
}

// reduceHalves reduces x modulo p < 2^32, each half by Shoup's method. It uses V1 to V3.
func reduceHalves(x group) {
	low, high, t := v(1), v(2), v(3)
	each("xtn 2s 2d", low, x)
	each("shrn 2s 2d #32", high, x)
	each("uxtl 2d 2s", x, low)
	each("umlal 2d 2s s[0]", x, high, radix)
	for _, part := range [][2]group{{low, oneQuotient}, {high, radixQuotient}} {
		each("umull 2d 2s s[0]", t, part[0], part[1])
		each("shrn 2s 2d #32", t, t)
		each("umlsl 2d 2s s[0]", x, t, modulus)
	}
	for _, bound := range []group{twiceP, modulus} {
		each("cmhs 2d", t, x, bound)
		each("and 16b", t, t, bound)
		each("sub 2d", x, x, t)
	}
}
