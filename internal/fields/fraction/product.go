package fraction

import (
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/store"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// Clear returns the fractions times their least common denominator, and that.
func (k Field) Clear(fractions []Fraction) (polys []view.Vec, scale view.Vec) {
	polys, scale = memory.Make[view.Vec](len(fractions)), k.Base.One()
	for _, x := range fractions {
		if !x.IsPolynomial() {
			_, _, missing := k.cancel(scale, x.den)
			scale = k.times(scale, missing)
		}
	}
	for i, x := range fractions {
		if polys[i] = x.Num; x.Num.Len() > 0 && k.Den(x).Len() < scale.Len() {
			_, cofactor, _ := k.cancel(scale, k.Den(x))
			polys[i] = k.times(x.Num, cofactor)
		}
	}
	return polys, scale
}

// clearLines clears each of so many lines. It returns them as the rows of a matrix.
func (k Field) clearLines(count int, line func(i int) []Fraction) (lines [][]view.Vec, scales []view.Vec, longest int) {
	lines, scales = make([][]view.Vec, count), make([]view.Vec, count)
	for i := range count {
		k.Base.Check()
		lines[i], scales[i] = k.Clear(line(i))
		longest = max(longest, arith.Longest(lines[i]))
	}
	return lines, scales, longest
}

// multiply clears the rows of a and the columns of b, and multiplies polynomial matrices. So it takes one gcd for each entry.
func (s *Store) multiply(step func(float64), mode strided.Mode, c, a, b view.Block) {
	if a.Cols == 1 || s.Field.Base.Transforms == nil && s.Field.Base.Whole != nil {
		s.MulBlocks(mode, c, a, b)
		step(0)
		return
	}
	k, columns := s.Field.Over(s.Field.Base.Under(step)), view.Typed[Fraction](b).Transposed()
	left, rowScales, _ := k.clearLines(a.Rows, view.Typed[Fraction](a).Row)
	right, columnScales, _ := k.clearLines(b.Cols, columns.Row)
	product := k.Base.PolyProduct(strided.Over(slices.Concat(left...), a.Rows, a.Cols), strided.Over(slices.Concat(right...), b.Cols, b.Rows).Transposed())
	row := make([]Fraction, c.Cols)
	for i := range c.Rows {
		for j := range row {
			row[j] = k.Divider(k.times(rowScales[i], columnScales[j]))(product.At(i, j))
		}
		store.Apply(s, mode, c.Row(i), view.Of(row))
		step(0)
	}
}

// HasVectorTransforms is store.Transforms's.
func (s *Store) HasVectorTransforms() bool { return true }

// TransformNanoseconds is store.Transforms's. Like the Rate that it is weighed against, it supposes short elements.
func (s *Store) TransformNanoseconds(rows, inner, cols, aLen, bLen, from, to int) float64 {
	const fixed, perCoefficient = 2000, 500
	return fixed + perCoefficient*(float64(rows*inner)*float64(aLen)+float64(inner*cols)*float64(bLen)+float64(rows*cols)*float64(to-from))
}

// MulPolyMatrices is store.Transforms's. It clears as multiply does. Then by Kronecker's substitution, each coefficient takes a slot of a polynomial over K.
func (s *Store) MulPolyMatrices(step func(float64), c, a, b view.Polys, aLen, bLen, from, to int) {
	k, columns := s.Field.Over(s.Field.Base.Under(step)), b.Transposed()
	joined := func(m view.Polys, length int) func(i int) []Fraction {
		return func(i int) (line []Fraction) {
			for _, p := range m.Row(i) {
				line = append(line, view.Slice[Fraction](p.Truncate(length))...)
			}
			return line
		}
	}
	left, rowScales, leftLongest := k.clearLines(a.Rows, joined(a, aLen))
	right, columnScales, rightLongest := k.clearLines(b.Cols, joined(columns, bLen))
	slot := max(1, leftLongest+rightLongest-1, leftLongest, rightLongest)
	substituted := func(m view.Polys, length int, lines [][]view.Vec) view.Polys {
		polys := strided.Make[view.Vec](m.Rows, m.Cols)
		for i, line := range lines {
			for j, p := range m.Row(i) {
				wide := k.Base.Zeros(slot * min(p.Len(), length))
				for d := range min(p.Len(), length) {
					k.Base.Copy(wide.From(d*slot), line[0])
					line = line[1:]
				}
				polys.Put(i, j, k.Base.Trim(wide))
			}
		}
		return polys
	}
	product := k.Base.PolyWindow(substituted(a, aLen, left), substituted(columns, bLen, right).Transposed(), slot*from, slot*to)
	for at, wide := range product.Data {
		i, j := at/c.Cols, at%c.Cols
		divide, coeffs := k.Divider(k.times(rowScales[i], columnScales[j])), view.Slice[Fraction](c.At(i, j))
		for d := range coeffs {
			coeffs[d] = divide(k.Base.Trim(wide.Drop(d * slot).Truncate(slot)))
		}
		step(0)
	}
}
