package symbolic

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/fields/fraction"
	"github.com/popov/popov/internal/route/modular"
	"github.com/popov/popov/internal/route/points"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// A cleared matrix has polynomials in the parameters, with algebraic integers for coefficients if the ground field has those.
// After its columns comes one more, with the scale of each row: what that was multiplied by.
type cleared struct {
	rows, cols int
	hasScales  bool // other than 1
	lines      []fraction.Terms
	count      int // of the terms
	// weights has, for each measure of a bound, that of each entry.
	weights [][]float64

	monomials strided.Block[int]
	coeffs    view.Vec // a row of entries for each monomial, once they are wanted
}

// A bound on a polynomial has its degree in each parameter, its total degree, and then its height. That is log2
// of the largest magnitude where the parameters are on the unit circle, over all conjugates. No coefficient is larger.
type bound []float64

func (b bound) degrees() points.Degrees {
	return ints.Map(len(b)-1, func(k int) int { return int(b[k]) })
}

// bits leaves room for the rounding of the logarithms, each of which errs by a part in 2^50.
func (b bound) bits() int { return int(b[len(b)-1]*(1+1e-6)) + 2 }

func (b bound) isHeight(measure int) bool { return measure == len(b)-1 }

// times bounds a product.
func (b bound) times(c bound) bound {
	for k := range b {
		b[k] += c[k]
	}
	return b
}

// cost is about the number of points, in all the images.
func (b bound) cost() float64 { return (b[len(b)-2] + 1) * float64(b.bits()) }

// clear takes each of the lines to its least common denominator. place says where in the matrix, with its scales, each entry of a line goes.
func (r *Route) clear(lines view.Block, rows, cols int, place func(line, k int) int) *cleared {
	m, quiet := &cleared{rows: rows, cols: cols, weights: make([][]float64, r.variables+2)}, r.f.In(job.Quiet(r.f.Ctx))
	for k := range m.weights {
		m.weights[k] = memory.Make[float64](rows * (cols + 1))
	}
	heights := m.weights[r.variables+1]
	strided.Fill(heights, math.Inf(-1))
	for i := range lines.Rows {
		r.f.Check()
		t := fraction.Flatten(quiet, lines.Row(i))
		if r.integers != nil {
			t.Coeffs = r.integers.Integral(t.Coeffs)
		}
		for k, entry := range t.Entries {
			at := place(i, entry)
			t.Entries[k] = at
			for j, e := range t.Exponents.Row(k) {
				m.weights[j][at] = max(m.weights[j][at], float64(e))
			}
			total := ints.Sum(t.Exponents.Row(k))
			if m.weights[r.variables][at] = max(m.weights[r.variables][at], float64(total)); r.integers != nil {
				heights[at] = modular.AddLog2(heights[at], r.integers.Log2(t.Coeffs.At(k)))
			}
			m.hasScales = m.hasScales || at%(cols+1) == cols && (total > 0 || !r.ground.Equal(t.Coeffs.At(k), r.ground.One()))
		}
		m.lines, m.count = append(m.lines, t), m.count+len(t.Entries)
	}
	heights[0] = max(heights[0], 0)
	return m
}

// withOnes returns a with a column of ones on its right.
func (r *Route) withOnes(a view.Block) view.Block {
	wide := r.f.NewBlock(a.Rows, a.Cols+1)
	r.f.CopyBlock(wide.ColRange(0, a.Cols), a)
	for i := range a.Rows {
		r.f.Copy(wide.At(i, a.Cols), r.f.One())
	}
	return wide
}

func (r *Route) byRows(a view.Block) *cleared {
	return r.clear(r.withOnes(a), a.Rows, a.Cols, func(i, j int) int { return i*(a.Cols+1) + j })
}

// byColumns changes no relation among the rows. It leaves out the scales.
func (r *Route) byColumns(a view.Block) *cleared {
	return r.clear(r.f.Transposed(a), a.Rows, a.Cols, func(j, i int) int { return i*(a.Cols+1) + j })
}

// altogether has one scale, which it gives only in the last row.
func (r *Route) altogether(a view.Block) *cleared {
	wide := r.withOnes(a)
	r.f.ClearBlock(wide.View(0, a.Cols, a.Rows-1, 1))
	return r.clear(r.f.Flat(wide).Row(), a.Rows, a.Cols, func(_, at int) int { return at })
}

// tighter returns m, or the other way to clear the matrix if that gives lower bounds.
func tighter(m *cleared, other func() *cleared, withX bool) *cleared {
	if size := min(m.rows, m.cols); m.hasScales {
		if next := other(); next.minors(size, withX).cost() < m.minors(size, withX).cost() {
			return next
		}
	}
	return m
}

// minors bounds those of at most this size, by rows or by columns. For the height, that is Hadamard's bound.
// withX takes those of x·D - N instead, where D has the scales on its diagonal, and x is on the unit circle too.
func (m *cleared) minors(size int, withX bool) bound {
	b := make(bound, len(m.weights))
	for measure, weights := range m.weights {
		sum, scale, none := math.Max, 1.0, 0.0
		if b.isHeight(measure) {
			sum, scale, none = modular.AddLog2, 2, math.Inf(-1) // the lines add up squares
		}
		rows, cols := slices.Repeat([]float64{none}, m.rows), slices.Repeat([]float64{none}, m.cols)
		for i := range rows {
			row := weights[i*(m.cols+1):]
			for j, w := range row[:m.cols] {
				if withX && i == j {
					w = sum(w, row[m.cols])
				}
				rows[i], cols[j] = sum(rows[i], scale*w), sum(cols[j], scale*w)
			}
		}
		heaviest := func(lines []float64) (total float64) {
			slices.Sort(lines)
			for _, w := range lines[len(lines)-min(size, len(lines)):] {
				total += max(w, 0) / scale
			}
			return total
		}
		b[measure] = min(heaviest(rows), heaviest(cols))
	}
	return b
}

// largest bounds every entry from this column on, the scales included.
func (m *cleared) largest(from int) bound {
	b := make(bound, len(m.weights))
	for measure, weights := range m.weights {
		for i := range m.rows {
			b[measure] = max(b[measure], slices.Max(weights[i*(m.cols+1):][from:m.cols+1]))
		}
	}
	return b
}

// coefficients lists the monomials too.
func (m *cleared) coefficients(ground *arith.Field) view.Vec {
	if m.coeffs.Len() > 0 {
		return m.coeffs
	}
	variables, entries := len(m.weights)-2, m.rows*(m.cols+1)
	var key []byte
	places, exponents := map[string]int{string(make([]byte, variables)): 0}, make([]int, variables) // 1 is there in any case
	placeOf := func(monomial []int) int {
		key = key[:0]
		for _, e := range monomial {
			key = binary.AppendUvarint(key, uint64(e))
		}
		place, ok := places[string(key)]
		if !ok {
			place, places[string(key)], exponents = len(places), len(places), append(exponents, monomial...)
		}
		return place
	}
	targets := make([][]int, len(m.lines))
	for i, t := range m.lines {
		targets[i] = ints.Map(len(t.Entries), func(k int) int { return placeOf(t.Exponents.Row(k))*entries + t.Entries[k] })
	}
	m.monomials, m.coeffs = strided.Over(exponents, len(places), variables), ground.Zeros(len(places)*entries)
	for i, t := range m.lines {
		ground.Scatter(m.coeffs, t.Coeffs, targets[i])
	}
	return m.coeffs
}
