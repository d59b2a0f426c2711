package main

import (
	"math/bits"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// An entry of simd.SumTables is one cache line, and is held in two registers.
const entryBytes, tableBytes = 64, 16 * 64

func bitKernels256() {
	tabulate256()

	kernel("addTabulated", "func(sums, chosen *uint64, sumStride, chosenStride, rows int, tables *uint64)",
		"does the work of SumTables.Add. The strides are in bytes.")
	sums, chosen, tables := arg("sums"), arg("chosen"), arg("tables")
	repeat(arg("rows"), 1, func() {
		word := copyOf(at(chosen, 0))
		VMOVUPS(at(sums, 0), ymm(0))
		VMOVUPS(at(sums, 32), ymm(1))
		for table := range 16 {
			offset := GP64()
			RORXQ(U8((4*table+64-6)%64), word, offset)
			ANDL(U32(15*entryBytes), offset.As32())
			for half := range 2 {
				VPXOR(indexed(tables, offset).Offset(table*tableBytes+32*half), ymm(half), ymm(half))
			}
		}
		VMOVUPS(ymm(0), at(sums, 0))
		VMOVUPS(ymm(1), at(sums, 32))
		ADDQ(argMem("sumStride"), sums)
		ADDQ(argMem("chosenStride"), chosen)
	})
	done()
}

// tabulate256 walks the subsets in Gray's order, so that each sum is the last plus one row.
func tabulate256() {
	kernel("tabulate", "func(tables, rows *uint64, stride int)", "does the work of SumTables.Fill. The stride is in bytes.")
	tables, rows := arg("tables"), arg("rows")
	row := func(k, half int) reg.VecPhysical { return ymm(2 + 2*k + half) }
	repeat(copyOf(U32(16)), 1, func() {
		for k := range 4 {
			VMOVUPS(at(rows, 0), row(k, 0))
			VMOVUPS(at(rows, 32), row(k, 1))
			ADDQ(argMem("stride"), rows)
		}
		for step := range uint(16) {
			for half := range 2 {
				change := ymm(half)
				if step > 0 {
					change = row(bits.TrailingZeros(step), half)
				}
				VPXOR(change, ymm(half), ymm(half))
				VMOVUPS(ymm(half), at(tables, int(step^step>>1)*entryBytes+32*half))
			}
		}
		advance(tableBytes, tables)
	})
	done()
}
