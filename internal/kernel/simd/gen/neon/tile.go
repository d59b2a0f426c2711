package main

// A tile is a register-blocked product of a few rows of a by all of b, with the signature of simd.tileKernel.
//
// For each panel of columns it jumps to the body of that shape, which sums in registers and spills them.
// One shared loop then reduces the sums into c. The sums fill the registers from the last down.
type tile struct {
	name   string
	rows   int   // of the largest body
	widths []int // in columns, of the bodies: falling from that of a panel
	lanes  int   // columns in a vector
	sums   int   // registers for one vector of results
	cBytes int   // of c in one column

	// folds says that the high half of each sum moves to the slot after it, after so many terms as the fifth constant says.
	folds bool
	// caps says that the fold is instead the one of simd.HalfWordConstants for p < 2^31, which leaves a sum where it is.
	caps bool
	// start, if set, loads the constants of step. It may keep one in the frame, at spare.
	start func(spare int)
	// step adds one term to each sum, and moves the pointers into a.
	step func(s body)
	// prepare loads the constants of reduce.
	prepare func()
	// reduce writes count columns of one row of c from their sums. It may change all three registers.
	reduce func(c, sums, count string)
}

// body is one shape of a tile.
type body struct {
	*tile
	a     []string // a pointer for each row
	b     string
	width int
}

func (t *tile) vectorsFor(width int) int { return (width + t.lanes - 1) / t.lanes }

// rowSums is the number of registers for a row of the largest body.
func (t *tile) rowSums() int { return t.vectorsFor(t.widths[0]) * t.sums }

// pitch is the bytes that a register takes where it is spilled.
func (t *tile) pitch() int {
	if t.folds {
		return 32
	}
	return 16
}

func (t *tile) spare() int { return t.rows * t.rowSums() * t.pitch() }

// sum returns one part of the sums of a row: a register for each vector.
func (s body) sum(row, part int) (g group) {
	for j := range s.vectorsFor(s.width) {
		g = append(g, 31-(row*s.rowSums()+j*s.sums+part))
	}
	return g
}

// eachSum visits the registers with their places in the frame.
func (s body) eachSum(visit func(sum group, offset int)) {
	for i := range s.a {
		for part := range s.sums {
			for _, r := range s.sum(i, part) {
				visit(v(r), (31-r)*s.pitch())
			}
		}
	}
}

func (t *tile) generate() {
	kernel(t.name, "func(c, a, b *byte, cStride, aStride, bStride, bPanel, rows, cols, depth int, keep, negate uint64, constants *uint64)")
	current.frame = t.spare() + 16
	repeat(arg("cols"), t.widths[0], func() {
		width := copyOf(imm(t.widths[0]))
		minimum(width, width, arg("cols"))
		scope(func() { t.dispatch(width) })
		t.prepare()
		c, sums := copyOf(arg("c")), copyOf(frame)
		repeat(copyOf(arg("rows")), 1, func() {
			t.reduce(copyOf(c), copyOf(sums), copyOf(width))
			advance(arg("cStride"), c)
			advance(imm(t.rowSums()*t.pitch()), sums)
		})
		advance(imm(t.widths[0]*t.cBytes), arg("c"))
		advance(arg("bPanel"), arg("b"))
	})
}

// dispatch runs the body that fits the rows and the width.
func (t *tile) dispatch(width string) {
	if t.start != nil {
		t.start(t.spare())
	}
	a, b, depth, summed := []string{copyOf(arg("a"))}, copyOf(arg("b")), copyOf(arg("depth")), newLabel("summed")
	for i := 1; i < t.rows; i++ {
		a = append(a, temp())
		do("add", a[i], a[i-1], arg("aStride"))
	}
	for rows := t.rows; rows > 0; rows-- {
		fewer := newLabel("fewer")
		do("cmp", arg("rows"), imm(rows))
		do("b.lt", fewer)
		for k, columns := range t.widths {
			narrower := newLabel("narrower")
			if k+1 < len(t.widths) {
				do("cmp", width, imm(t.widths[k+1]))
				do("b.le", narrower)
			}
			body{t, a[:rows], b, columns}.run(depth)
			do("b", summed)
			label(narrower)
		}
		label(fewer)
	}
	label(summed)
}

func (s body) run(depth string) {
	steps := func(count string) {
		innerLoop(count, 1, func() {
			s.step(s)
			advance(arg("bStride"), s.b)
		})
	}
	someSteps := func() {
		count := temp()
		do("ldr", count, at(arg("constants"), 32))
		minimum(count, count, depth)
		do("sub", depth, depth, count)
		steps(count)
	}
	switch s.eachSum(func(sum group, _ int) { zero(sum) }); {
	case s.caps:
		first := newLabel("first")
		do("b", first)
		repeat(depth, 0, func() {
			multiple, less := v(0), v(1)
			do("ldr", multiple.low(8), at(arg("constants"), 40))
			each("dup 2d d[0]", multiple, multiple)
			s.eachSum(func(sum group, _ int) {
				each("sub 4s", less, sum, multiple)
				each("umin 4s", sum, sum, less)
			})
			label(first)
			someSteps()
		})
	case s.folds:
		s.eachSum(func(sum group, offset int) { store(sum, frame, offset+16) })
		repeat(depth, 0, func() {
			high, lowHalves := v(0), v(1)
			someSteps()
			each("movi 2d #0xffffffff", lowHalves)
			s.eachSum(func(sum group, offset int) {
				load(high, frame, offset+16)
				each("usra 2d 2d #32", high, sum)
				each("and 16b", sum, sum, lowHalves)
				store(high, frame, offset+16)
			})
		})
	default:
		steps(depth)
	}
	s.eachSum(func(sum group, offset int) { store(sum, frame, offset) })
}

// updateWords visits count words of c, two at a time and then one. It loads them into old, and stores what visit leaves there.
func updateWords(c, count string, old group, visit func(bytes int)) {
	byPairs(count, func(bytes int) {
		do("ldr", old.low(bytes), at(c, 0))
		visit(bytes)
		do("str", old.low(bytes), at(c, 0))
		advance(imm(bytes), c)
	})
}

// byPairs visits count > 0 words: 16 bytes at a time, and then perhaps 8.
func byPairs(count string, visit func(bytes int)) {
	lone, end := newLabel("lone"), newLabel("end")
	do("subs", count, count, imm(1))
	do("b.eq", lone)
	innerLoop(count, 2, func() { visit(16) })
	do("b.ne", end)
	label(lone)
	visit(8)
	label(end)
}
