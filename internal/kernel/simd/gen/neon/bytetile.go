package main

// shuffleTile multiplies bytes by linear maps, each given as its values on the low and the high nibbles.
func shuffleTile() {
	nibble := v(15)
	t := &tile{
		name: "mulShuffle", rows: 4, widths: []int{64, 32}, lanes: 16, sums: 1, cBytes: 1,
		start: func(int) { each("movi 16b #15", nibble) },
		step: func(s body) {
			low, high, looked, tables := span(0, s.width/16), span(4, s.width/16), span(8, s.width/16), span(12, 2)
			load(low, s.b, 0)
			each("ushr 16b 16b #4", high, low)
			each("and 16b", low, low, nibble)
			for i, row := range s.a {
				load(tables, row, 0)
				for half, indices := range []group{low, high} {
					for j := range indices {
						do("tbl", looked.at(j).as("16b"), tables.at(half).list("16b"), indices.at(j).as("16b"))
					}
					each("eor 16b", s.sum(i, 0), s.sum(i, 0), looked)
				}
				advance(imm(32), row)
			}
		},
		prepare: loadMode,
		reduce: func(c, sums, count string) {
			repeat(count, 16, func() {
				do("ldr", v(0).low(16), post(sums, 16))
				addInto(c, v(0))
			})
		},
	}
	t.generate()
}

// addInto applies to the next vector of c, in characteristic 2, the sums in x. It uses V4.
func addInto(c string, x group) {
	old := v(4)
	load(old, c, 0)
	each("and 16b", old, old, keepMask)
	each("eor 16b", old, old, x)
	do("str", old.low(16), post(c, 16))
}
