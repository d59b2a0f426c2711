package modp

import (
	"math/bits"

	"github.com/popov/popov/internal/storage/strided"
)

// The part of b in use, portableDepth×portableWidth, stays in the L2 cache.
const portableDepth, portableWidth = 256, 128

// multiplyPortable is the twin of every product tile. It sums a block of terms before it reduces.
func (m *Modulus) multiplyPortable(mode strided.Mode, c, a, b block) {
	depth, narrow := portableDepth, m.wordTerms >= fewestTerms
	if narrow {
		depth = min(depth, m.wordTerms)
	}
	var buffer [portableWidth]uint64
	for k := 0; k < a.Cols; k += depth {
		for j := 0; j < c.Cols; j += portableWidth {
			right := b.View(k, j, min(depth, a.Cols-k), min(portableWidth, c.Cols-j))
			sums := buffer[:right.Cols]
			for i := range c.Rows {
				if factors := a.Row(i)[k : k+right.Rows]; narrow {
					m.sumNarrow(sums, factors, right)
				} else if len(factors) <= shallow && len(sums) > shallow && m.P&1 == 1 {
					m.sumShallow(sums, factors, right)
				} else {
					m.sumWide(sums, factors, right)
				}
				switch row := c.Row(i)[j : j+right.Cols]; mode {
				case strided.Set:
					copy(row, sums)
				case strided.Add:
					m.AddVec(row, row, sums)
				case strided.Subtract:
					m.SubVec(row, row, sums)
				}
			}
		}
		mode = mode.Then()
	}
}

// sumNarrow sets sums to factors·b, where the integer sums fit a word.
func (m *Modulus) sumNarrow(sums, factors []uint64, b block) {
	j := 0
	for ; j+4 <= len(sums); j += 4 {
		sums[j], sums[j+1], sums[j+2], sums[j+3] = dotFour(factors, b.Data[j:], b.Stride)
	}
	for ; j < len(sums); j++ {
		var sum uint64
		for k, x := range factors {
			sum += x * b.Data[k*b.Stride+j]
		}
		sums[j] = sum
	}
	for j, sum := range sums {
		sums[j] = m.Reduce(sum)
	}
}

func dotFour(factors, columns []uint64, stride int) (s0, s1, s2, s3 uint64) {
	at := 0
	for _, x := range factors {
		row := columns[at : at+4 : at+4]
		s0 += x * row[0]
		s1 += x * row[1]
		s2 += x * row[2]
		s3 += x * row[3]
		at += stride
	}
	return s0, s1, s2, s3
}

// shallow is the most terms for sumShallow.
const shallow = 4

// sumShallow sets sums to factors·b, for an odd P. It scales the factors by 2^64, so that Montgomery's reduction serves.
func (m *Modulus) sumShallow(sums, factors []uint64, b block) {
	p, inverse := m.P, m.montgomery
	for k, x := range factors {
		x = m.ReduceTwo(x, 0)
		companion, keep := x*inverse, -uint64(min(k, 1))
		for j, y := range b.Row(k)[:len(sums)] {
			high, _ := bits.Mul64(x, y)
			excess, _ := bits.Mul64(companion*y, p)
			negated, borrow := bits.Sub64(excess, high, 0)
			sum, borrow := bits.Sub64(sums[j]&keep, negated+p&-borrow, 0)
			sums[j] = sum + p&-borrow
		}
	}
}

// sumWide sets sums to factors·b, summing in three words.
func (m *Modulus) sumWide(sums, factors []uint64, b block) {
	for j := range sums {
		sums[j] = m.reduceThree(dotWide(factors, b.Data[j:], b.Stride))
	}
}

func (m *Modulus) reduceThree(top, high, low uint64) uint64 {
	if top != 0 || high >= m.P {
		high = m.ReduceTwo(m.Reduce(top), high)
	}
	return m.ReduceTwo(high, low)
}

func dotWide(factors, column []uint64, stride int) (top, high, low uint64) {
	at := 0
	for _, x := range factors {
		h, l := bits.Mul64(x, column[at])
		var carry uint64
		low, carry = bits.Add64(low, l, 0)
		high, carry = bits.Add64(high, h, carry)
		top, _ = bits.Add64(top, 0, carry)
		at += stride
	}
	return top, high, low
}
