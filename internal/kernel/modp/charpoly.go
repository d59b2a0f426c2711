package modp

import (
	"math/bits"
	"slices"

	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/strided"
)

var wordPool = scratch.For[uint64]()

// CharPoly sets chi to det(xI - a). It is for small matrices, where the calls of an algorithm on blocks cost more than its arithmetic.
func (m *Modulus) CharPoly(chi []uint64, a block) {
	const (
		lucky      = 16 // over a smaller field, Wiedemann's method fails too often
		fewestWide = 16 // rows that repay the WideFactors
	)
	hasTile := m.tile != nil || m.hasWideTile() && a.Rows >= fewestWide
	if !hasTile || m.P < lucky || a.Rows < 2 || !m.byWiedemann(chi, a) {
		m.byHessenberg(chi, a)
	}
}

// CharPoly is Modulus.CharPoly, on narrow residues.
func (n *Narrow[W]) CharPoly(chi []W, a strided.Block[W]) {
	buffer := wordPool.Get(a.Rows*a.Cols + len(chi))
	wide := strided.Over(buffer[len(chi):], a.Rows, a.Cols)
	strided.Convert(wide, a)
	n.wide.CharPoly(buffer[:len(chi)], wide)
	strided.ConvertVec(chi, buffer[:len(chi)])
	wordPool.Put(&buffer[0], len(buffer))
}

// byWiedemann finds chi as the recurrence of the top left entries of the powers of a, which satisfy it.
// If 2n of them satisfy none that is shorter, they satisfy no other of degree n. Otherwise this fails.
func (m *Modulus) byWiedemann(chi []uint64, a block) (isFound bool) {
	n := a.Rows
	buffer := wordPool.Get(2*n*n + 5*n + 3)
	defer wordPool.Put(&buffer[0], len(buffer))
	terms, rows := buffer[:2*n], buffer[5*n+3:] // the entries, and the first rows of the powers, both backwards
	clear(rows[(2*n-1)*n:])
	terms[2*n-1], rows[(2*n-1)*n] = 1, 1
	next, earlier, tile := strided.Vector(rows[:n]), strided.Vector(rows[:n]), m.tileFor(1, n)
	for i := 2*n - 2; i >= 0; i-- {
		next.Data, earlier.Data = rows[i*n:], rows[(i+1)*n:]
		if tile == nil {
			m.multiplyWide(strided.Set, next, earlier, a)
		} else {
			tile.Multiply(strided.Set, &next, &earlier, &a, limbTerms, &m.constants, m.limits)
		}
		terms[i] = next.Data[0]
	}
	c := m.shortestRecurrence(terms, strided.Over(buffer[2*n:5*n+3], 3, n+1))
	if len(c) <= n {
		return false
	}
	m.scale(chi, c, m.Inv(c[0]))
	slices.Reverse(chi)
	return true
}

// shortestRecurrence is the algorithm of Berlekamp and Massey, with no division. It takes the terms backwards, and returns the
// shortest c with c[0] ≠ 0 that is orthogonal to every run of them. The three rows of work must each have room for it.
func (m *Modulus) shortestRecurrence(terms []uint64, work block) []uint64 {
	clear(work.Data)
	// c holds so far. before is the last one that was shorter, which failed gap terms ago, by the sum missed.
	c, before, next := work.Row(0), work.Row(1), work.Row(2)
	c[0], before[0] = 1, 1
	length, gap, missed := 0, 1, uint64(1)
	for i := range terms {
		sum := m.addDot(0, c[:length+1], terms[len(terms)-1-i:])
		if sum == 0 {
			gap++
			continue
		}
		grown := max(length, i+1-length)
		m.scale(next[:gap], c[:gap], missed)
		m.mix(next[gap:grown+1], c[gap:], before, missed, m.P-sum)
		if c, next, gap = next, c, gap+1; grown > length {
			before, next, length, gap, missed = next, before, grown, 1, sum
		}
	}
	return c[:length+1]
}

// mix sets dst to a·x + b·y.
func (m *Modulus) mix(dst, x, y []uint64, a, b uint64) {
	if x, y = x[:len(dst)], y[:len(dst)]; m.wordTerms >= 2 {
		for i := range dst {
			dst[i] = m.Reduce(a*x[i] + b*y[i])
		}
		return
	}
	for i := range dst {
		high, low := bits.Mul64(a, x[i])
		h, l := bits.Mul64(b, y[i])
		low, carry := bits.Add64(low, l, 0)
		dst[i] = m.ReduceTwo(m.Add(high, h+carry), low)
	}
}
