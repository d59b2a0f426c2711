package modular

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/kernel/rns"
)

// A size is an upper bound on a nonnegative number: fraction·2^exponent. Every operation rounds up.
type size struct {
	fraction float64
	exponent int
}

// up exceeds the relative error of one floating-point operation, and of the terms too small to count.
const up = 1 + 0x1p-50

func sizeOf(v rns.Ints, i int) size {
	if v.IsSmall(i) {
		return size{math.Abs(float64(v.Small[i])) * up, 0}
	}
	return sizeOfBig(v.Large[i])
}

func sizeOfBig(x *big.Int) size {
	drop := max(0, x.BitLen()-60)
	return size{(math.Abs(float64(new(big.Int).Rsh(x, uint(drop)).Int64())) + float64(min(drop, 1))) * up, drop}
}

func (s size) plus(t size) size {
	switch {
	case s.exponent == t.exponent:
		return size{(s.fraction + t.fraction) * up, s.exponent}
	case s.fraction == 0:
		return t
	case t.fraction == 0:
		return s
	}
	if s, t = s.normal(), t.normal(); s.exponent < t.exponent {
		s, t = t, s
	}
	return size{(s.fraction + math.Ldexp(t.fraction, t.exponent-s.exponent)) * up, s.exponent}
}

func (s size) times(t size) size {
	const large = 0x1p400
	if product := (size{s.fraction * t.fraction * up, s.exponent + t.exponent}); 1/large < product.fraction && product.fraction < large {
		return product
	}
	s, t = s.normal(), t.normal()
	return size{s.fraction * t.fraction * up, s.exponent + t.exponent}
}

func (s size) normal() size {
	fraction, exponent := math.Frexp(s.fraction)
	return size{fraction, s.exponent + exponent}
}

// bits is such that the number is below 2^bits.
func (s size) bits() int {
	if s.fraction == 0 {
		return 0
	}
	return s.normal().exponent
}

func (s size) log2() float64 { return math.Log2(s.fraction) + float64(s.exponent) }

func (s size) compare(t size) int {
	if s.fraction == 0 || t.fraction == 0 || s.bits() == t.bits() {
		return cmp.Compare(s.normal().fraction, t.normal().fraction)
	}
	return s.bits() - t.bits()
}

// lineSums adds up the given power, 1 or 2, of the entries along each row and each column. An entry counts as
// the sum of the magnitudes of its coefficients. withX adds x, times its scale, to each entry of the diagonal.
func lineSums(f *arith.Field, m rational.Cleared, power int, withX bool) (rows, cols []size) {
	rows, cols = make([]size, m.Rows), make([]size, m.Cols)
	visit := func(i, j, from, to int) {
		if j == 0 {
			f.Check()
		}
		var entry size
		if withX && i == j {
			entry = sizeOfBig(m.Scales[m.Side.Line(i, j)])
		}
		for at := from; at < to; at++ {
			entry = entry.plus(sizeOf(m.Ints, at))
		}
		if power == 2 {
			entry = entry.times(entry)
		}
		rows[i], cols[j] = rows[i].plus(entry), cols[j].plus(entry)
	}
	m.EachEntry(visit)
	for i := 0; withX && m.Pattern != nil && i < m.Rows; i++ {
		if _, isVisited := m.Pattern.Find(i, i); !isVisited {
			visit(i, i, 0, 0)
		}
	}
	return rows, cols
}

// minorBits is such that every coefficient of every minor of m is below 2^minorBits.
//
// No coefficient exceeds the largest value of its polynomial on the unit circle. There Hadamard's
// bound applies, by rows or by columns, with each entry replaced as in lineSums.
func minorBits(f *arith.Field, m rational.Cleared, withX bool) int {
	rows, cols := lineSums(f, m, 2, withX)
	hadamard := func(lines []size) int {
		slices.SortFunc(lines, size.compare)
		squared := size{1, 0}
		for _, line := range lines[len(lines)-min(m.Rows, m.Cols):] {
			if line.fraction > 0 { // and then it is at least 1
				squared = squared.times(line)
			}
		}
		return (squared.bits() + 1) / 2
	}
	return min(hadamard(rows), hadamard(cols))
}

// normBits is such that every sum of magnitudes along a row, and along a column, is below its power of two.
func normBits(f *arith.Field, m rational.Cleared) (rows, cols int) {
	byRows, byCols := lineSums(f, m, 1, false)
	largest := func(lines []size) int { return slices.MaxFunc(append(lines, size{}), size.compare).bits() }
	return largest(byRows), largest(byCols)
}

// clearTighter clears the denominators by rows or by columns, whichever gives the lower minorBits, and returns that too.
// A side that would take far more memory is not tried: a long row of unrelated denominators grows with the square of its length.
func clearTighter(f *arith.Field, m rational.Matrix, withX bool) (cleared rational.Cleared, bits int) {
	const farMore = 8
	z, sides := quietly(f).Integers(), []rational.Side{rational.ByRows}
	if !m.IsIntegral() {
		switch byRows, byColumns := m.ClearingBits(z, rational.ByRows), m.ClearingBits(z, rational.ByColumns); {
		case byRows > farMore*byColumns:
			sides[0] = rational.ByColumns
		case byColumns <= farMore*byRows:
			sides = append(sides, rational.ByColumns)
		}
	}
	for k, side := range sides {
		next := m.Clear(z, side)
		if nextBits := minorBits(f, next, withX); k == 0 || nextBits < bits {
			cleared, bits = next, nextBits
		}
	}
	return cleared, bits
}
