package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// words256 returns a constant vector with this word in each lane.
func words256(word uint64) Mem {
	table, ok := wordTables[word]
	if !ok {
		table = GLOBL(newLabel("words"), RODATA|NOPTR)
		for i := range 4 {
			DATA(8*i, U64(word))
		}
		wordTables[word] = table
	}
	return table
}

var wordTables = map[uint64]Mem{}

// A laneMask is kept on the stack, and covers the lanes of a last vector of words.
type laneMask struct{ slot Mem }

// set takes their number, from 1 to 4.
func (m *laneMask) set(count reg.GPVirtual) {
	indices := GLOBL(newLabel("indices"), RODATA|NOPTR)
	for i := range 4 {
		DATA(8*i, U64(i))
	}
	m.slot = AllocLocal(32)
	VMOVQ(count, xmm(0))
	VPBROADCASTQ(xmm(0), ymm(0))
	VPCMPGTQ(indices, ymm(0), ymm(0))
	VMOVUPS(ymm(0), m.slot)
}

// loadB is that of a body. It uses the register t.
func (m *laneMask) loadB(s body, t reg.VecPhysical) {
	s.loadB(func(src, _, dst Op) {
		VMOVUPS(m.slot, t)
		VPMASKMOVQ(src, t, dst)
	})
}

// operands is loadB for a body that uses each vector once. It loads only one that is not whole, and returns where each is.
func (m *laneMask) operands(s body, t reg.VecPhysical) func(j int) Op {
	if s.partial {
		VMOVUPS(m.slot, t)
		VPMASKMOVQ(at(s.b, (s.vectors-1)*s.width), t, s.spare(0))
	}
	return func(j int) Op {
		if s.partial && j == s.vectors-1 {
			return s.spare(0)
		}
		return at(s.b, j*s.width)
	}
}

// update visits count words of c, four at a time. It loads each vector into old, and stores what visit leaves there. It uses Y15.
func (m *laneMask) update(c, count reg.GPVirtual, old reg.VecPhysical, visit func()) {
	part, end := newLabel("part"), newLabel("end")
	SUBQ(U8(3), count)
	JLE(LabelRef(part))
	repeat(count, 4, func() {
		VMOVUPS(at(c, 0), old)
		visit()
		VMOVUPS(old, at(c, 0))
		advance(32, c)
	})
	Label(part)
	CMPQ(count, I8(-3))
	JE(LabelRef(end))
	VMOVUPS(m.slot, ymm(15))
	VPMASKMOVQ(at(c, 0), ymm(15), old)
	visit()
	VPMASKMOVQ(old, ymm(15), at(c, 0))
	Label(end)
}
