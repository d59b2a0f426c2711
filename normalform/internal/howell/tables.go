package howell

import (
	"math/big"
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/modp"
	"github.com/popov/popov/internal/kernel/rns"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// A table holds rows of residues. Where a method is given a column, its source row is zero before that.
type table interface {
	at(i, j int) *big.Int
	// divides takes a divisor of the modulus.
	divides(g *big.Int, i, j int) bool
	// addRow adds a multiple of a row to another, or to itself. The factor is not negative.
	addRow(to, from, j int, factor *big.Int)
	addColumn(to, from int)
	// reduceBy takes multiples of a row from each other, until its entry in column j is the larger.
	reduceBy(pivot, j int)
	// appendMultiple reports whether that multiple of row i is not zero. Only then does it append it.
	appendMultiple(i int, factor *big.Int) bool
}

// IsWord reports whether the residues modulo m are held in words, where a row operation is some fifty times faster.
func IsWord(m *big.Int) bool { return m.BitLen() <= rns.SmallBits && !bigint.IsOne(m) }

func newTable(f *arith.Field, m *big.Int, a rational.Matrix) table {
	if IsWord(m) {
		modulus := modp.NewRing(m.Uint64(), f.Setup)
		t := &words{modulus, arith.NewResidueField(modulus, f.Setup).In(f.Ctx), strided.Make[uint64](a.Rows, a.Cols), nil}
		for at, x := range a.Numbers {
			if n, isSmall := x.Int64(); !isSmall {
				t.Data[at] = modulus.ReduceBig(x.Num())
			} else if t.Data[at] = modulus.Reduce(uint64(max(n, -n))); n < 0 {
				t.Data[at] = modulus.Neg(t.Data[at])
			}
		}
		return t
	}
	return newLong(f, m, a)
}

func newLong(f *arith.Field, m *big.Int, a rational.Matrix) *long {
	t := &long{f: f, modulus: m}
	memory.Require(float64(a.Len())*float64(m.BitLen())/4, "an elimination modulo an integer")
	for i := range a.Rows {
		f.Check()
		t.rows = append(t.rows, memory.Make[big.Int](a.Cols))
		for j := range a.Cols {
			t.rows[i][j].Set(a.Numbers[i*a.Cols+j].Num())
		}
	}
	return t
}

// words is the table for a modulus of one word.
type words struct {
	m *modp.Modulus
	f *arith.Field
	strided.Block[uint64]
	factors []uint64
}

func (t *words) at(i, j int) *big.Int              { return new(big.Int).SetUint64(t.At(i, j)) }
func (t *words) divides(g *big.Int, i, j int) bool { return t.At(i, j)%g.Uint64() == 0 }

func (t *words) addRow(to, from, j int, factor *big.Int) {
	c, dst := t.m.ReduceBig(factor), t.Row(to)[j:]
	for k, x := range t.Row(from)[j:] {
		dst[k] = t.m.Add(dst[k], t.m.Mul(c, x))
	}
}

func (t *words) addColumn(to, from int) {
	for i := range t.Rows {
		t.Put(i, to, t.m.Add(t.At(i, to), t.At(i, from)))
	}
}

func (t *words) reduceBy(pivot, j int) {
	t.factors = t.factors[:0]
	for i := range t.Rows {
		t.factors = append(t.factors, t.At(i, j)/t.At(pivot, j))
	}
	all, factors := view.Of(t.Data).Block(t.Rows, t.Cols).ColRange(j, t.Cols), view.Of(t.factors).Block(t.Rows, 1)
	for _, rows := range [][2]int{{0, pivot}, {pivot + 1, t.Rows}} {
		t.f.Multiply(strided.Subtract, all.RowRange(rows[0], rows[1]), factors.RowRange(rows[0], rows[1]), all.RowRange(pivot, pivot+1))
	}
}

func (t *words) appendMultiple(i int, factor *big.Int) bool {
	row := view.Slice[uint64](t.f.Scaled(view.Of([]uint64{factor.Uint64()}), view.Of(t.Row(i))))
	if slices.Max(row) == 0 {
		return false
	}
	for _, x := range row {
		t.Data = memory.Append(t.Data, x)
	}
	t.Rows++
	return true
}

// long is the table for any modulus. An entry is reduced only when it is read.
type long struct {
	f       *arith.Field
	modulus *big.Int
	rows    [][]big.Int
	spare   big.Int
}

func (t *long) reduced(i, j int) *big.Int {
	x := &t.rows[i][j]
	if x.Sign() < 0 || x.Cmp(t.modulus) >= 0 {
		if t.spare.QuoRem(x, t.modulus, x); x.Sign() < 0 {
			x.Add(x, t.modulus)
		}
	}
	return x
}

func (t *long) at(i, j int) *big.Int { return new(big.Int).Set(t.reduced(i, j)) }

func (t *long) divides(g *big.Int, i, j int) bool {
	x := t.reduced(i, j)
	return x.Sign() == 0 || t.spare.Rem(x, g).Sign() == 0
}

func (t *long) addRow(to, from, j int, factor *big.Int) {
	for ; j < len(t.rows[to]); j++ {
		x := t.reduced(from, j)
		t.rows[to][j].Add(&t.rows[to][j], t.spare.Mul(factor, x))
	}
}

func (t *long) addColumn(to, from int) {
	for _, row := range t.rows {
		row[to].Add(&row[to], &row[from])
	}
}

func (t *long) reduceBy(pivot, j int) {
	source := t.rows[pivot]
	columns := ints.Where(len(source), func(k int) bool { return k >= j && t.reduced(pivot, k).Sign() != 0 })
	factors := make([]big.Int, len(t.rows))
	for i := range t.rows {
		if i != pivot {
			factors[i].Quo(t.reduced(i, j), &source[j])
		}
	}
	t.f.Limits.Threads.Ranges(len(t.rows), float64(len(t.rows)*len(columns))*float64(t.modulus.BitLen())/4, func(from, to int) {
		var product big.Int
		for i := from; i < to; i++ {
			if t.f.Check(); factors[i].Sign() != 0 {
				for _, k := range columns {
					t.rows[i][k].Sub(&t.rows[i][k], product.Mul(&factors[i], &source[k]))
				}
			}
		}
	})
}

func (t *long) appendMultiple(i int, factor *big.Int) bool {
	last := len(t.rows)
	t.rows = append(t.rows, memory.Make[big.Int](len(t.rows[i])))
	t.addRow(last, i, 0, factor)
	for j := range t.rows[i] {
		if t.reduced(last, j).Sign() != 0 {
			return true
		}
	}
	t.rows = t.rows[:last]
	return false
}
