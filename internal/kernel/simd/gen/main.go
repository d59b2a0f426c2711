// Command gen writes the amd64 kernels of package simd.
//
// Vector registers are assigned by hand, since the tiles use all of them.
// General registers are left to avo.
package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func main() {
	ConstraintExpr("amd64,!purego")
	primeTiles512()
	pairedTiles512()
	primeVectors512()
	transforms512()
	primeTiles256()
	primeVectors256()
	binaryKernels()
	Generate()
}

// kernel opens a function.
func kernel(name, signature string, doc ...string) {
	TEXT(name, 0, signature)
	doc[0] = name + " " + doc[0]
	Doc(doc...)
	Pragma("noescape")
}

func done() {
	VZEROUPPER()
	RET()
}

func arg(name string) reg.GPVirtual {
	r := GP64()
	Load(Param(name), r)
	return r
}

// argMem is an argument left on the stack.
func argMem(name string) Mem {
	slot, err := Param(name).Resolve()
	if err != nil {
		panic(err)
	}
	return slot.Addr
}

func copyOf(src Op) reg.GPVirtual {
	r := GP64()
	MOVQ(src, r)
	return r
}

func at(base reg.Register, offset int) Mem { return Mem{Base: base, Disp: offset} }

func indexed(base, index reg.Register) Mem { return Mem{Base: base, Index: index, Scale: 1} }

func vector(spec reg.Spec, i int) reg.VecPhysical {
	return reg.Vector.Lookup(reg.Index(i), spec).(reg.VecPhysical)
}

func xmm(i int) reg.VecPhysical { return vector(reg.S128, i) }
func ymm(i int) reg.VecPhysical { return vector(reg.S256, i) }
func zmm(i int) reg.VecPhysical { return vector(reg.S512, i) }

var labelCount int

func newLabel(hint string) string {
	labelCount++
	return fmt.Sprintf("%s%d", hint, labelCount)
}

// repeat runs body until counter, lowered by step each time, is no longer positive. It runs at least once.
func repeat(counter Op, step int, body func()) {
	top := newLabel("loop")
	Label(top)
	body()
	SUBQ(U32(step), counter)
	JG(LabelRef(top))
}

func advance(bytes int, pointers ...Op) {
	for _, p := range pointers {
		ADDQ(U32(bytes), p)
	}
}

// lowBits returns a word with its min(count, 64) low bits set.
func lowBits(count Op) reg.GPVirtual {
	bits, limit := GP64(), GP64()
	MOVQ(U32(64), limit)
	CMPQ(count, limit)
	CMOVQLT(count, limit)
	MOVQ(I32(-1), bits)
	BZHIQ(limit, bits, bits)
	return bits
}
