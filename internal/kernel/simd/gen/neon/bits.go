package main

import "math/bits"

// An entry of simd.SumTables is one cache line.
const entryBytes, tableBytes = 64, 16 * 64

func bitKernels() {
	sum := span(0, 4)

	// This walks the subsets in Gray's order, so that each sum is the last plus one row.
	kernel("tabulate", "func(tables, rows *uint64, stride int)")
	repeat(copyOf(imm(16)), 1, func() {
		for k := range 4 {
			load(span(4+4*k, 4), arg("rows"), 0)
			advance(arg("stride"), arg("rows"))
		}
		zero(sum)
		for step := range uint(16) {
			if step > 0 {
				each("eor 16b", sum, sum, span(4+4*bits.TrailingZeros(step), 4))
			}
			store(sum, arg("tables"), int(step^step>>1)*entryBytes)
		}
		advance(imm(tableBytes), arg("tables"))
	})

	kernel("addTabulated", "func(sums, chosen *uint64, sumStride, chosenStride, rows int, tables *uint64)")
	innerLoop(arg("rows"), 1, func() {
		chosen, table, entry, other := temp(), copyOf(arg("tables")), temp(), span(4, 4)
		do("ldr", chosen, at(arg("chosen"), 0))
		load(sum, arg("sums"), 0)
		for k := range 16 { // two sums make two chains
			do("ubfx", entry, chosen, imm(4*k), imm(4))
			do("add", entry, table, entry, "lsl #6")
			advance(imm(tableBytes), table)
			if row := span(8+4*(k%4), 4); k == 0 {
				load(other, entry, 0)
			} else {
				load(row, entry, 0)
				each("eor 16b", span(4*(1-k%2), 4), span(4*(1-k%2), 4), row)
			}
		}
		each("eor 16b", sum, sum, other)
		store(sum, arg("sums"), 0)
		advance(arg("sumStride"), arg("sums"))
		advance(arg("chosenStride"), arg("chosen"))
	})
}
