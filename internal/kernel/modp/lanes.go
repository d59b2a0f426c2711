package modp

import (
	"math"

	"github.com/popov/popov/internal/storage/strided"
)

// The functions here take the values of a square matrix at many points, laid out as a transform leaves them:
// row i holds a group for each 8 points, and in it the 8 values of each entry in turn.

func (m *Modulus) fromLane(x uint64) uint64 {
	if m.lanesAreFloats() {
		return m.Reduce(uint64(int64(math.Float64frombits(x))) + 2*m.P)
	}
	return x
}

func (m *Modulus) toLane(x uint64) uint64 {
	if m.lanesAreFloats() {
		return math.Float64bits(float64(int64(x)))
	}
	return x
}

// determinants sets dst to that at each point, by Crout's elimination. It overwrites the values.
//
// After step k, the first k+1 columns hold L, and the first k+1 rows hold -U, whose diagonal of ones is not stored.
// Each step takes all the points, so that one inversion serves them.
func (m *Modulus) determinants(dst []uint64, values block) {
	n, buffer := values.Rows, wordPool.Get(3*len(dst))
	defer wordPool.Put(&buffer[0], len(buffer))
	pivots, spare := buffer[:len(dst)], buffer[len(dst):]
	part := func(first, i, j, rows, cols int) block { return values.View(i, first*n+8*j, rows, 8*cols) }
	strided.Fill(dst, 1)
	for k := range n {
		for first := 0; first < len(dst); first += 8 {
			if k > 0 {
				m.multiplyPoints(strided.Add, part(first, k, k, n-k, 1), part(first, k, 0, n-k, k), part(first, 0, k, k, 1))
			}
			for lane, x := range values.Row(k)[first*n+8*k:][:8] {
				pivot, factor := m.fromLane(x), dst[first+lane]
				if pivot == 0 {
					pivot, factor = m.raisePivot(part(first, k, 0, n-k, n), k, lane), m.Neg(factor)
				}
				dst[first+lane], pivots[first+lane] = m.Mul(factor, pivot), max(pivot, 1)
			}
		}
		if k == n-1 {
			return
		}
		m.invertAll(pivots, spare)
		for first := 0; first < len(dst); first += 8 {
			row, inverses := part(first, k, k+1, 1, n-k-1), pivots[first:first+8]
			if k > 0 {
				m.multiplyPoints(strided.Add, row, part(first, k, 0, 1, k), part(first, 0, k+1, k, n-k-1))
			}
			for lane, x := range inverses {
				inverses[lane] = m.toLane(m.P - x)
			}
			m.multiplyPoints(strided.Set, row, strided.Vector(inverses), row)
		}
	}
}

// raisePivot swaps the first row, in one lane, with a row that is not zero in column k. It returns that entry, or 0 if there is none.
func (m *Modulus) raisePivot(rows block, k, lane int) uint64 {
	for i := 1; i < rows.Rows; i++ {
		if upper, lower := rows.Row(0), rows.Row(i); m.fromLane(lower[8*k+lane]) != 0 {
			for at := lane; at < rows.Cols; at += 8 {
				upper[at], lower[at] = lower[at], upper[at]
			}
			return m.fromLane(upper[8*k+lane])
		}
	}
	return 0
}

// invertAll inverts residues that are not zero, by Montgomery's trick: 1/x = y/xy. spare is twice as long as x.
func (m *Modulus) invertAll(x, spare []uint64) {
	if len(x) == 1 {
		x[0] = m.Inv(x[0])
		return
	}
	low, high := x[:len(x)/2], x[len(x)/2:]
	products := spare[:len(high)]
	products[len(high)-1] = high[len(high)-1]
	for i, y := range low {
		products[i] = m.Mul(y, high[i])
	}
	m.invertAll(products, spare[len(high):])
	for i, y := range low {
		low[i], high[i] = m.Mul(products[i], high[i]), m.Mul(products[i], y)
	}
	copy(high[len(low):], products[len(low):])
}
