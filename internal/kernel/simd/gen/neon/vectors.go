package main

import (
	"fmt"
	"strings"
)

// A group is some vector registers. An instruction on groups is one for each member in turn, so that
// independent chains are interleaved. A group of one serves them all.
type group []int

// span returns count registers from first on.
func span(first, count int) (g group) {
	for i := range count {
		g = append(g, first+i)
	}
	return g
}

func v(i int) group { return group{i} }

func (g group) at(i int) group { return v(g[i%len(g)]) }

// as names the first register with an arrangement such as 2d, or with a lane such as d[0].
func (g group) as(arrangement string) string { return fmt.Sprintf("v%d.%s", g[0], arrangement) }

// low names the first so many bytes of the first register.
func (g group) low(bytes int) string {
	return fmt.Sprint(map[int]string{4: "s", 8: "d", 16: "q"}[bytes], g[0])
}

// list names the registers, which must follow each other, for a structured load or store.
func (g group) list(arrangement string) string {
	var names []string
	for i := range g {
		names = append(names, g.at(i).as(arrangement))
	}
	return "{" + strings.Join(names, ", ") + "}"
}

// each takes an instruction as in "fadd 2d", or "umlal 2d 2s s[0]" if the arrangements differ. The last serves the
// remaining operands. What is left over after one for each operand, as in "ushr 2d 2d #32", is passed on.
func each(form string, operands ...group) {
	words := strings.Fields(form)
	for i := range operands[0] {
		var names []string
		for k, g := range operands {
			names = append(names, g.at(i).as(words[min(k+1, len(words)-1)]))
		}
		do(words[0], append(names, words[min(len(words), len(operands)+1):]...)...)
	}
}

func load(g group, base string, offset int)  { transfer("ld", g, base, offset) }
func store(g group, base string, offset int) { transfer("st", g, base, offset) }

func transfer(direction string, g group, base string, offset int) {
	const pairReach = 1024
	for len(g) > 0 {
		if len(g) == 1 || offset >= pairReach {
			do(direction+"r", g.low(16), at(base, offset))
			g, offset = g[1:], offset+16
		} else {
			do(direction+"p", g.low(16), g[1:].low(16), at(base, offset))
			g, offset = g[2:], offset+32
		}
	}
}

func zero(g group) { each("movi 2d #0", g) }

// spread fills both lanes from a general register.
func spread(dst group, src string) { do("dup", dst.as("2d"), src) }

func constant(dst group, value uint64) {
	scope(func() {
		r := temp()
		word(r, value)
		spread(dst, r)
	})
}

// loadConstants fills each register with the next word of the argument of that name.
func loadConstants(registers ...group) {
	scope(func() {
		from := copyOf(arg("constants"))
		for _, r := range registers {
			do("ld1r", r.list("2d"), post(from, 8))
		}
	})
}

// The registers of p and of a mode, for subtractModulo.
var modulus, keepMask, negateMask = v(26), v(27), v(28)

func loadMode() {
	spread(keepMask, arg("keep"))
	spread(negateMask, arg("negate"))
}

// subtractModulo sets x to x - y, or x + y under negateMask, for residues in this arrangement. It overwrites y and t.
func subtractModulo(arrangement string, x, y, t group) {
	each("sub "+arrangement, t, modulus, y)
	each("bit 16b", y, t, negateMask)
	each("cmhi "+arrangement, t, y, x)
	each("sub "+arrangement, x, x, y)
	each("and 16b", t, t, modulus)
	each("add "+arrangement, x, x, t)
}
