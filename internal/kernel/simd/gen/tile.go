package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A tile is a register-blocked product of a few rows of a by all of b. Every
// product kernel is one: they differ in the step and in the reduction.
//
// The kernel walks across the columns. For each panel it jumps to the body of
// that exact shape, which sums in registers and spills them; one shared loop
// then reduces the sums into c.
type tile struct {
	name, doc string
	rows      int  // of the largest body
	vectors   int  // across the largest body
	sums      int  // registers for one vector of results
	width     int  // bytes in a vector
	lanes     int  // columns in a vector
	aBytes    int  // by which a moves at each step
	cBytes    int  // of c in one column
	paired    bool // a step takes two terms

	// begin, if set, runs once in each call.
	begin func()
	// mask, if set, prepares loads of the last vector, which holds count columns.
	mask func(count reg.GPVirtual)
	// apart asks for bodies of their own where the last vector is not whole, since masks are slow.
	apart bool
	// unrolled makes the largest body take several steps in each turn of its loop.
	unrolled bool
	// ahead, if set, gives the bytes from a to the rows that the next call will need, and from one of those to the next.
	// An unrolled body asks for one of them at each panel, so that they come from memory while it computes.
	ahead func() (offset, stride reg.GPVirtual)
	// fold, if set, is run on each sum after so many terms as constant number foldTerms says.
	// It has the sum's register, and a second slot that starts at zero.
	fold func(s body, sum reg.VecPhysical, slot Mem)
	// relieve, if set, is run as often as fold would be, but only between terms, and first after twice as many. It keeps the sums from overflowing where they are.
	relieve func(s body)
	// start, if set, loads the constants of step.
	start func(body body)
	// step adds one term to each sum.
	step func(body body)
	// twoSteps, if set, does the work of two in an unrolled body. It finds the second row of b by its stride.
	twoSteps func(body body)
	// prepare loads the constants of reduce.
	prepare func(constants reg.GPVirtual)
	// reduce writes count columns of one row of c from their sums.
	reduce func(c, sums, count reg.GPVirtual)
	// direct, if set, takes the place of those two for the largest body, whose sums then never leave their registers.
	// It loads its constants into others, and returns the function that applies one sum to its place in c.
	direct func(constants reg.GPVirtual) func(mode mode, sum reg.VecPhysical, c Mem)
}

// body is one shape of a tile.
type body struct {
	*tile
	rows, vectors int
	partial       bool // the last vector may not be whole
	a             func(row int) Mem
	b, bStride    reg.GPVirtual
	next          reg.GPVirtual // the bytes from a to the row to ask for, if any
}

func (t *tile) register(i int) reg.VecPhysical {
	return vector(map[int]reg.Spec{16: reg.S128, 32: reg.S256, 64: reg.S512}[t.width], i)
}

func (t *tile) slot(row, vec, part int) int { return (row*t.vectors+vec)*t.sums + part }

func (t *tile) sum(row, vec, part int) reg.VecPhysical { return t.register(t.slot(row, vec, part)) }

// foldTerms is the index of a constant.
const foldTerms = 4

// pitch is the bytes that a register takes where it is spilled.
func (t *tile) pitch() int {
	if t.fold != nil {
		return 2 * t.width
	}
	return t.width
}

// spare returns the i-th register that holds no sum.
func (t *tile) spare(i int) reg.VecPhysical { return t.register(t.rows*t.vectors*t.sums + i) }

func (t *tile) generate() {
	kernel(t.name,
		"func(c, a, b *byte, cStride, aStride, bStride, bPanel, rows, cols, depth int, keep, negate uint64, constants *uint64)",
		t.doc, "It has the signature of Tile.Run.")
	frame := AllocLocal(t.rows*t.vectors*t.sums*t.pitch() + 64)
	spill := GP64()
	LEAQ(frame.Offset(63), spill)
	ANDQ(I8(-64), spill)
	aStride, bStride := arg("aStride"), arg("bStride")
	panel := t.vectors * t.lanes
	if t.begin != nil {
		t.begin()
	}
	var next reg.GPVirtual
	if t.ahead != nil {
		next, _ = t.ahead()
	}
	nextPanel := func() {
		advance(panel*t.cBytes, argMem("c"))
		if ADDQ(arg("bPanel"), argMem("b")); t.ahead != nil {
			_, stride := t.ahead()
			ADDQ(stride, next)
		}
	}
	if t.direct != nil {
		t.wholePanels(aStride, bStride, next, nextPanel)
	}

	repeat(argMem("cols"), panel, func() {
		width := copyOf(U32(panel))
		CMPQ(argMem("cols"), width)
		CMOVQLT(argMem("cols"), width)
		if t.mask != nil {
			last := copyOf(width)
			DECQ(last)
			ANDQ(U32(t.lanes-1), last)
			INCQ(last)
			t.mask(last)
		}
		t.prefetchC(panel)
		t.dispatch(width, spill, aStride, bStride, next)

		t.prepare(arg("constants"))
		sums := copyOf(spill)
		t.eachRowOfC(func(c reg.GPVirtual) {
			t.reduce(copyOf(c), copyOf(sums), copyOf(width))
			advance(t.vectors*t.sums*t.pitch(), sums)
		})
		nextPanel()
	})
	done()
}

// rowsOf addresses up to six rows by two pointers.
func rowsOf(upper, stride reg.GPVirtual) (row func(i int) Mem, pointers []Op) {
	lower := GP64()
	LEAQ(Mem{Base: upper, Index: stride, Scale: 2}, lower)
	ADDQ(stride, lower)
	return func(i int) Mem {
		base := []reg.Register{upper, lower}[i/3]
		if i%3 == 0 {
			return at(base, 0)
		}
		return Mem{Base: base, Index: stride, Scale: uint8(i % 3)}
	}, []Op{upper, lower}
}

// prefetchC asks for the entries of c, unless the sums will be over before they could come.
func (t *tile) prefetchC(columns int) {
	const shallow = 16
	skip := newLabel("fetched")
	CMPQ(argMem("depth"), U8(shallow))
	JLE(LabelRef(skip))
	t.eachRowOfC(func(c reg.GPVirtual) {
		for offset := 0; offset < columns*t.cBytes; offset += 64 {
			PREFETCHT0(at(c, offset))
		}
	})
	Label(skip)
}

func (t *tile) eachRowOfC(visit func(c reg.GPVirtual)) {
	c := arg("c")
	repeat(arg("rows"), 1, func() {
		visit(c)
		ADDQ(argMem("cStride"), c)
	})
}

// dispatch runs the body that fits the rows and the width.
func (t *tile) dispatch(width, spill, aStride, bStride, next reg.GPVirtual) {
	a, b, depth := arg("a"), arg("b"), arg("depth")
	row, pointers := rowsOf(a, aStride)
	summed := newLabel("summed")
	for rows := t.rows; rows > 0; rows-- {
		fewer := newLabel("fewer")
		CMPQ(argMem("rows"), U8(rows))
		JLT(LabelRef(fewer))
		for vectors := t.vectors; vectors > 0; vectors-- {
			choose := func(above int, partial bool) {
				narrower := newLabel("narrower")
				CMPQ(width, U32(above))
				JLE(LabelRef(narrower))
				s := body{t, rows, vectors, partial, row, b, bStride, next}
				s.sumTerms(depth, spill, pointers)
				s.eachSum(func(slot int) { VMOVUPS(s.register(slot), at(spill, slot*s.pitch())) })
				JMP(LabelRef(summed))
				Label(narrower)
			}
			if t.apart {
				choose(vectors*t.lanes-1, false)
			}
			choose((vectors-1)*t.lanes, t.mask != nil)
		}
		Label(fewer)
	}
	Label(summed)
}

// sumTerms moves the pointers into a. Only a fold uses spill.
func (s body) sumTerms(depth, spill reg.GPVirtual, pointers []Op) {
	betweenFolds := func() reg.GPVirtual { return copyOf(at(arg("constants"), 8*foldTerms)) }
	someSteps := func(count reg.GPVirtual) {
		CMPQ(depth, count)
		CMOVQLT(depth, count)
		SUBQ(count, depth)
		s.steps(count, pointers)
	}
	if s.eachSum(s.zero); s.start != nil {
		s.start(s)
	}
	switch {
	case s.fold != nil:
		second := func(slot int) Mem { return at(spill, slot*s.pitch()+s.width) }
		s.eachSum(func(slot int) { VMOVUPS(s.register(slot), second(slot)) })
		repeat(depth, 0, func() {
			someSteps(betweenFolds())
			s.eachSum(func(slot int) { s.fold(s, s.register(slot), second(slot)) })
		})
	case s.relieve != nil:
		first, count := newLabel("first"), betweenFolds()
		ADDQ(count, count)
		JMP(LabelRef(first))
		repeat(depth, 0, func() {
			s.relieve(s)
			MOVQ(at(arg("constants"), 8*foldTerms), count)
			Label(first)
			someSteps(count)
		})
	default:
		s.steps(depth, pointers)
	}
}

// steps adds count terms, and at least one.
func (s body) steps(count reg.GPVirtual, pointers []Op) {
	terms := 1
	if s.paired {
		terms = 2
	}
	loop := func(steps int) {
		repeat(count, steps*terms, func() {
			if steps > 1 && s.ahead != nil {
				PREFETCHT1(indexed(s.a(0).Base, s.next))
			}
			for k := range steps {
				later := s
				later.a = func(row int) Mem { return s.a(row).Offset(k * s.aBytes) }
				if s.twoSteps == nil || steps == 1 {
					s.step(later)
				} else if k%2 == 0 {
					s.twoSteps(later)
				}
				if k == steps-1 {
					advance(steps*s.aBytes, pointers...)
				}
				LEAQ(Mem{Base: s.b, Index: s.bStride, Scale: uint8(terms)}, s.b)
			}
		})
	}
	if !s.unrolled || s.apart && s.partial || s.rows < s.tile.rows || s.vectors < s.tile.vectors {
		loop(1)
		return
	}
	const turn = 4
	rest, end := newLabel("rest"), newLabel("end")
	SUBQ(U8((turn-1)*terms), count)
	JLE(LabelRef(rest))
	loop(turn)
	Label(rest)
	ADDQ(U8((turn-1)*terms), count)
	JZ(LabelRef(end))
	loop(1)
	Label(end)
}

func (t *tile) zero(slot int) {
	if r := t.register(slot); t.width == 64 {
		VPXORQ(r, r, r)
	} else {
		VPXOR(r, r, r)
	}
}

func (s body) eachSum(visit func(slot int)) {
	for i := range s.rows {
		for j := range s.vectors {
			for part := range s.sums {
				visit(s.slot(i, j, part))
			}
		}
	}
}

// loadB loads a row of b into the first spare registers, its last vector under K1.
func (s body) loadB(masked func(src, mask, dst Op)) {
	for j := range s.vectors {
		if src := at(s.b, j*s.width); j == s.vectors-1 && s.partial && masked != nil {
			masked(src, reg.K1, s.spare(j))
		} else {
			VMOVUPS(src, s.spare(j))
		}
	}
}

func maskLast(count reg.GPVirtual) { KMOVQ(lowBits(count), reg.K1) }

// eachMaskedWords walks count words eight at a time, with the live lanes in K2. Count is at most 64.
func eachMaskedWords(count reg.GPVirtual, visit func()) {
	bits, top := lowBits(count), newLabel("words")
	Label(top)
	KMOVB(bits.As32(), reg.K2)
	visit()
	SHRQ(U8(8), bits)
	JNZ(LabelRef(top))
}
