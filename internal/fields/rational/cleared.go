package rational

import (
	"math/big"
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/rns"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/pattern"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// Shape says where each entry of a matrix lies in one flat list of numbers, row by row.
type Shape struct {
	Rows, Cols int
	// Starts has the place of each entry, then the length of the list. If it is nil, each entry is one number.
	Starts []int
	// Pattern, if not nil, has the only entries that the list holds, each one number. Start cannot then be asked.
	Pattern *pattern.Pattern
}

// Start is the place of entry (i, j). j may be Cols, and i may be Rows if j is 0.
func (s Shape) Start(i, j int) int {
	if s.Starts == nil {
		return i*s.Cols + j
	}
	return s.Starts[i*s.Cols+j]
}

// Len is the length of the list.
func (s Shape) Len() int {
	if s.Pattern != nil {
		return s.Pattern.Len()
	}
	return s.Start(s.Rows, 0)
}

// ShapeOf returns the shape of the first length coefficients of each entry.
func ShapeOf(a view.Polys, length int) Shape {
	s := Shape{Rows: a.Rows, Cols: a.Cols, Starts: memory.Make[int](a.Rows*a.Cols + 1)[:1]}
	for i := range a.Rows {
		for _, p := range a.Row(i) {
			s.Starts = append(s.Starts, s.Starts[len(s.Starts)-1]+min(p.Len(), length))
		}
	}
	return s
}

// Polys cuts a flat list into its entries.
func (s Shape) Polys(flat view.Vec) view.Polys {
	polys := strided.Make[view.Vec](s.Rows, s.Cols)
	for at := range polys.Data {
		polys.Data[at] = flat.Slice(s.Starts[at], s.Starts[at+1])
	}
	return polys
}

// Matrix is a matrix of numbers, or of lists of them.
type Matrix struct {
	Shape
	Numbers []Number
}

// Constants flattens a block. It copies only one with gaps.
func Constants(a view.Block) Matrix {
	m := Matrix{Shape{Rows: a.Rows, Cols: a.Cols}, view.Slice[Number](a.Span())}
	if len(m.Numbers) != m.Len() {
		m.Numbers = memory.Make[Number](m.Len())
		strided.Over(m.Numbers, a.Rows, a.Cols).CopyFrom(view.Typed[Number](a))
	}
	return m
}

// OfPattern is the shape of a sparse matrix.
func OfPattern(p *pattern.Pattern) Shape { return Shape{Rows: p.Rows, Cols: p.Cols, Pattern: p} }

// Sparse views a sparse matrix.
func Sparse(a arith.Sparse) Matrix { return Matrix{OfPattern(a.Pattern), view.Slice[Number](a.Values)} }

// Polynomials flattens the first length coefficients of each entry.
func Polynomials(a view.Polys, length int) Matrix {
	m := Matrix{Shape: ShapeOf(a, length)}
	m.Numbers = memory.Make[Number](m.Len())[:0]
	for i := range a.Rows {
		for _, p := range a.Row(i) {
			m.Numbers = append(m.Numbers, view.Slice[Number](p.Truncate(length))...)
		}
	}
	return m
}

// IsIntegral reports whether no number has a denominator.
func (m Matrix) IsIntegral() bool {
	return !slices.ContainsFunc(m.Numbers, func(x Number) bool { return !x.IsInt() })
}

// IsSymmetric takes a square matrix of numbers.
func (m Matrix) IsSymmetric() (is bool) {
	is = true
	m.EachEntry(func(i, j, at, _ int) {
		other, isHeld := j*m.Cols+i, true
		if m.Pattern != nil {
			other, isHeld = m.Pattern.Find(j, i)
		}
		is = is && isHeld && (numbers{}).Equal(m.Numbers[at], m.Numbers[other])
	})
	return is
}

// Side is a way to group the entries of a matrix.
type Side int

// The sides.
const (
	ByRows Side = iota
	ByColumns
	Altogether
)

// Line returns the group of entry (i, j).
func (s Side) Line(i, j int) int { return [...]int{ByRows: i, ByColumns: j, Altogether: 0}[s] }

// Cleared is a matrix with each row, each column or the whole multiplied by its least common denominator.
type Cleared struct {
	Shape
	Side   Side
	Ints   rns.Ints
	Scales []*big.Int
}

// EachEntry visits the place of each entry in the list.
func (s Shape) EachEntry(visit func(i, j, from, to int)) {
	for i := range s.Rows {
		if s.Pattern != nil {
			for k, j := range s.Pattern.Row(i) {
				visit(i, int(j), s.Pattern.Starts[i]+k, s.Pattern.Starts[i]+k+1)
			}
			continue
		}
		for j := range s.Cols {
			visit(i, j, s.Start(i, j), s.Start(i, j+1))
		}
	}
}

// Clear clears the denominators.
func (m Matrix) Clear(z bigint.Ring, side Side) Cleared {
	return m.clearInto(z, side, memory.Make[int64](len(m.Numbers)))
}

func (m Matrix) clearInto(z bigint.Ring, side Side, small []int64) Cleared {
	c := Cleared{m.Shape, side, rns.Ints{Small: small}, slices.Repeat([]*big.Int{bigint.One}, max(0, side.Line(m.Rows-1, m.Cols-1)+1))}
	integral := true
	for at, x := range m.Numbers {
		if at%(1<<16) == 0 {
			z.Step(0)
		}
		if small[at] = x.small; x.large != nil {
			c.Ints.Set(at, x.Num())
			integral = integral && x.IsInt()
		}
	}
	if integral {
		return c
	}
	c.Scales = m.scales(z, side)
	m.EachEntry(func(i, j, from, to int) {
		for at, scale := from, c.Scales[side.Line(i, j)]; at < to && !bigint.IsOne(scale); at++ {
			if x := m.Numbers[at]; !x.IsZero() {
				z.Step(0)
				c.Ints.Set(at, z.Mul(x.Num(), z.Quo(scale, x.Denom())))
			}
		}
	})
	return c
}

// scales returns the least common denominator of each line. Once that is long, the next denominators
// are gathered apart until they are as long, so that many unrelated ones do not take quadratic time.
func (m Matrix) scales(z bigint.Ring, side Side) []*big.Int {
	const shortBits = 4096
	pending := make([][]*big.Int, max(0, side.Line(m.Rows-1, m.Cols-1)+1)) // for each line, by falling length
	m.EachEntry(func(i, j, from, to int) {
		for _, x := range m.Numbers[from:to] {
			if x.IsInt() {
				continue
			}
			z.Step(0)
			stack, top := pending[side.Line(i, j)], x.Denom()
			for len(stack) > 0 && stack[len(stack)-1].BitLen() < max(shortBits, 2*top.BitLen()) {
				stack, top = stack[:len(stack)-1], z.LCM(stack[len(stack)-1], top)
			}
			pending[side.Line(i, j)] = append(stack, top)
		}
	})
	scales := slices.Repeat([]*big.Int{bigint.One}, len(pending))
	for line, stack := range pending {
		for _, part := range slices.Backward(stack) {
			scales[line] = z.LCM(part, scales[line])
		}
	}
	return scales
}

// ClearingBits is about how much longer the numbers get, in all, if they are cleared by this side.
func (m Matrix) ClearingBits(z bigint.Ring, side Side) (bits float64) {
	scales := m.scales(z, side)
	m.EachEntry(func(i, j, from, to int) {
		for _, x := range m.Numbers[from:to] {
			if !x.IsZero() {
				bits += float64(bigint.Len(scales[side.Line(i, j)]))
			}
		}
	})
	return bits
}

// HasScales reports whether there was any denominator.
func (c Cleared) HasScales() bool {
	return slices.ContainsFunc(c.Scales, func(scale *big.Int) bool { return !bigint.IsOne(scale) })
}

// Integral returns v times its least common denominator. That is v itself if it has none.
func Integral(z bigint.Ring, v view.Vec) view.Vec {
	m := Constants(v.Row())
	if m.IsIntegral() {
		return v
	}
	numbers := memory.Make[Number](v.Len())
	Over(z, numbers, m.Clear(z, Altogether).Ints, bigint.One)
	return view.Of(numbers)
}

// Coefficients returns those of the least multiple of a polynomial that has integers. For a monic one, they have no common factor.
func Coefficients(z bigint.Ring, p view.Vec) []*big.Int {
	cleared, coeffs := Constants(p.Row()).Clear(z, Altogether), make([]*big.Int, p.Len())
	for i := range coeffs {
		coeffs[i] = cleared.Ints.At(i)
	}
	return coeffs
}
