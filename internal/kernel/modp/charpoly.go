package modp

import (
	"slices"

	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/run/scratch"
)

var wordPool = scratch.For[uint64]()

// CharPoly sets chi to det(xI - a). It is for small matrices, where the calls of an algorithm on blocks cost more than its arithmetic.
func (m *Modulus) CharPoly(chi []uint64, a block) {
	const lucky = 16 // modulo a smaller prime, the sequence is too often short
	if m.tile == nil || m.P < lucky || a.Rows < 2 || !m.bySequence(chi, a) {
		m.byHessenberg(chi, a)
	}
}

// CharPoly is that of Modulus, on narrow residues.
func (n *Narrow[W]) CharPoly(chi []W, a strided.Block[W]) {
	buffer := wordPool.Get(a.Rows*a.Cols + len(chi))
	wide := strided.Over(buffer[len(chi):], a.Rows, a.Cols)
	strided.Convert(wide, a)
	n.wide.CharPoly(buffer[:len(chi)], wide)
	strided.ConvertVec(chi, buffer[:len(chi)])
	wordPool.Put(&buffer[0], len(buffer))
}

// bySequence is Wiedemann's method. The first entries of I, A, A², ... satisfy the recurrence that chi stands for.
// If 2n of them satisfy none that is shorter, they satisfy no other of its length. Otherwise it fails.
func (m *Modulus) bySequence(chi []uint64, a block) (isFound bool) {
	n := a.Rows
	buffer := wordPool.Get(5*n + 3)
	defer wordPool.Put(&buffer[0], len(buffer))
	terms, row, next := buffer[:2*n], strided.Vector(buffer[2*n:3*n]), strided.Vector(buffer[3*n:4*n])
	copy(row.Data, a.Row(0))
	terms[2*n-1], terms[2*n-2] = 1, row.Data[0]
	for i := 2*n - 3; i >= 0; i-- {
		m.tile.Multiply(strided.Set, &next, &row, &a, m.tileTerms, &m.constants, m.limits)
		row.Data, next.Data = next.Data, row.Data
		terms[i] = row.Data[0]
	}
	c := m.shortestRecurrence(terms, strided.Over(buffer[2*n:], 3, n+1))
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
		dst[i] = m.Add(m.Mul(a, x[i]), m.Mul(b, y[i]))
	}
}
