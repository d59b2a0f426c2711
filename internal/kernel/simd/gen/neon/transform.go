package main

// A factor is a centred w and w/p, in one register each or in one for each vector.
type factor struct{ value, overP group }

// broadcast fills V24 and V25, or the next two, from a factor in memory.
func broadcast(index int, src string) factor {
	pair := span(24+2*index, 2)
	do("ld2r", pair.list("2d"), "["+src+"]")
	return factor{pair[:1], pair[1:]}
}

// butterfly sets (x, y) to (x + w·y, x - w·y), or to (x + y, w·(x - y)) for the inverse. Unless it is lazy, it centres x: before, or after.
func butterfly(inverse, lazy bool, x, y group, w factor) {
	t := span(8, len(x))
	if inverse {
		each("fsub 2d", t, x, y)
		each("fadd 2d", x, x, y)
		product(y, t, w.value, w.overP)
	} else {
		product(t, y, w.value, w.overP)
	}
	if !lazy {
		centre(x)
	}
	if !inverse {
		each("fsub 2d", y, x, t)
		each("fadd 2d", x, x, t)
	}
}

func transforms() {
	stage("forwardStage", false)
	stage("inverseStage", true)
	tail("forwardTail", false)
	tail("inverseTail", true)
	combine()
	dotPoints()
}

func stage(name string, inverse bool) {
	kernel(name, "func(x *uint64, blocks, half int, factors, constants *uint64)")
	loadFloatConstants()
	left, right, x, y := arg("x"), temp(), span(0, 4), span(4, 4)
	repeat(arg("blocks"), 1, func() {
		w := broadcast(0, arg("factors"))
		do("add", right, left, arg("half"), "lsl #3")
		innerLoop(copyOf(arg("half")), 8, func() {
			load(x, left, 0)
			load(y, right, 0)
			butterfly(inverse, false, x, y, w)
			store(x, left, 0)
			store(y, right, 0)
			advance(imm(64), left, right)
		})
		do("mov", left, right)
		advance(imm(16), arg("factors"))
	})
}

// tail makes a pass for each level. It keeps the values of a run in the order 0, 2, 4, 6, 1, 3, 5, 7.
func tail(name string, inverse bool) {
	kernel(name, "func(x *uint64, groups, runs, first int, factors, constants *uint64)")
	loadFloatConstants()
	x, factors := temp(), temp()
	for pass := range 3 {
		level, lazy := pass, pass < 2
		if inverse {
			level, lazy = 2-pass, pass == 0
		}
		do("mov", x, arg("x"))
		do("add", factors, arg("factors"), arg("first"), "lsl "+imm(4+level))
		repeat(copyOf(arg("groups")), 1, func() {
			w := factor{group{24, 26}, group{25, 27}}
			for i := range min(level+1, 2) {
				if level == 2 {
					do("ld2", span(24+2*i, 2).list("2d"), post(factors, 32))
				} else {
					broadcast(i, factors)
					advance(imm(16), factors)
				}
			}
			innerLoop(copyOf(arg("runs")), 1, func() {
				run := span(0, 4)
				load(run, x, 0)
				switch even, odd := (group{0, 2}), (group{1, 3}); {
				case level == 0:
					butterfly(inverse, lazy, run[:2], run[2:], factor{w.value[:1], w.overP[:1]})
				case level == 1:
					butterfly(inverse, lazy, even, odd, w)
				case inverse:
					butterfly(inverse, lazy, run[:2], run[2:], w)
					each("zip1 2d", group{4, 6}, run[:2], run[2:])
					each("zip2 2d", group{5, 7}, run[:2], run[2:])
					run = span(4, 4)
				default:
					run = span(4, 4)
					each("zip1 2d", run[:2], even, odd)
					each("zip2 2d", run[2:], even, odd)
					butterfly(inverse, lazy, run[:2], run[2:], w)
				}
				store(run, x, 0)
				advance(imm(64), x)
			})
		})
	}
}

func combine() {
	kernel("combine", "func(x, y *uint64, n int, a, b, constants *uint64)")
	loadFloatConstants()
	a, b, x, y := broadcast(0, arg("a")), broadcast(1, arg("b")), span(0, 4), span(4, 4)
	innerLoop(arg("n"), 8, func() {
		load(x, arg("x"), 0)
		load(y, arg("y"), 0)
		product(x, x, a.value, a.overP)
		product(y, y, b.value, b.overP)
		each("fadd 2d", x, x, y)
		centre(x)
		raise(x)
		store(x, arg("x"), 0)
		advance(imm(64), arg("x"), arg("y"))
	})
}

func dotPoints() {
	kernel("dotPoints", "func(c, a, b *uint64, groups, terms, aStep, step, bStride int, constants *uint64)")
	loadFloatConstants()
	sum, x, y := span(0, 4), span(4, 4), span(8, 4)
	repeat(arg("groups"), 1, func() {
		left, right := copyOf(arg("a")), copyOf(arg("b"))
		zero(sum)
		innerLoop(copyOf(arg("terms")), 1, func() {
			load(x, left, 0)
			load(y, right, 0)
			product(x, x, y, nil)
			each("fadd 2d", sum, sum, x)
			advance(imm(64), left)
			advance(arg("bStride"), right)
		})
		centre(sum)
		store(sum, arg("c"), 0)
		advance(arg("aStep"), arg("a"))
		advance(arg("step"), arg("b"), arg("c"))
	})
}
