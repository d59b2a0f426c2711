// Command gen writes the amd64 kernels of package simd, in a file for each job.
//
// Vector registers are assigned by hand, since the tiles use all of them.
// General registers are left to avo.
package main

import (
	"fmt"
	"log"
	"os"
	"os/exec"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// jobs lists what goes into each file. The names end in the vector width, where there is only one.
// The kernels on AVX-512 end in 512 too. Command neon writes the others for arm64.
var jobs = map[string]func(){
	"primetile512":   primeTiles512,
	"floattile512":   floatTiles512,
	"pairedtile512":  pairedTiles512,
	"primevector512": primeVectors512,
	"sparse512":      sparseRows512,
	"reals256":       realVectors256,
	"narrow256":      narrowKernels256,
	"narrow512":      narrowKernels512,
	"bits512":        bitKernels512,
	"additive512":    additiveTransforms512,
	"transform512":   transforms512,
	"primetile256":   primeTiles256,
	"widetile256":    wideTiles256,
	"primevector256": primeVectors256,
	"sparse256":      sparseRows256,
	"floattile256":   floatTiles256,
	"transform256":   transforms256,
	"bits256":        bitKernels256,
	"additive":       additiveTransforms,
	"bytetile":       byteTiles,
	"carryless":      carrylessKernels,
}

// main writes one job, if it is named, and else runs itself for each: avo holds one file at a time.
func main() {
	if len(os.Args) == 1 {
		for name := range jobs {
			command := exec.Command(os.Args[0], name)
			if output, err := command.CombinedOutput(); err != nil {
				log.Fatalf("%s: %v\n%s", name, err, output)
			}
		}
		return
	}
	name := os.Args[1]
	os.Args = []string{"gen", "-out", "../" + name + "_amd64.s", "-stubs", "../" + name + "_amd64.go", "-pkg", "simd"}
	ConstraintExpr("amd64,!purego")
	jobs[name]()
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
