package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A mode is what the arguments keep and negate say.
type mode int

const (
	setMode mode = iota
	addMode
	subtractMode
)

// wholePanels runs the largest body for as long as it fits, and returns from the kernel if no column is left.
func (t *tile) wholePanels(aStride, bStride, next reg.GPVirtual, nextPanel func()) {
	panel, top, rest := t.vectors*t.lanes, newLabel("whole"), newLabel("rest")
	CMPQ(argMem("rows"), U8(t.rows))
	JLT(LabelRef(rest))
	CMPQ(argMem("cols"), U32(panel))
	JLT(LabelRef(rest))

	Label(top)
	t.prefetchC(panel)
	row, pointers := rowsOf(arg("a"), aStride)
	body{t, t.rows, t.vectors, false, row, arg("b"), bStride, next}.sumTerms(arg("depth"), nil, pointers)
	apply, c := t.direct(arg("constants")), arg("c")
	byMode(func(mode mode) {
		for i := range t.rows {
			for j := range t.vectors {
				apply(mode, t.sum(i, j, 0), at(c, j*t.lanes*t.cBytes))
			}
			ADDQ(argMem("cStride"), c)
		}
	})
	nextPanel()
	SUBQ(U32(panel), argMem("cols"))
	CMPQ(argMem("cols"), U32(panel))
	JGE(LabelRef(top))
	CMPQ(argMem("cols"), U8(0))
	JG(LabelRef(rest))
	done()
	Label(rest)
}

// byMode writes a branch for each mode.
func byMode(branch func(mode mode)) {
	keeps, subtracts, end := newLabel("keeps"), newLabel("subtracts"), newLabel("applied")
	CMPQ(argMem("keep"), U8(0))
	JNE(LabelRef(keeps))
	branch(setMode)
	JMP(LabelRef(end))
	Label(keeps)
	CMPQ(argMem("negate"), U8(0))
	JE(LabelRef(subtracts))
	branch(addMode)
	JMP(LabelRef(end))
	Label(subtracts)
	branch(subtractMode)
	Label(end)
}
