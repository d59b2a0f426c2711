package integer_test

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/normalform/integer"
)

// A table is a matrix for the oracles, which share nothing with the library.
type table struct {
	rows [][]*big.Int
	cols int
}

func build(rows, cols int, entry func(i, j int) *big.Int) table {
	a := table{make([][]*big.Int, rows), cols}
	for i := range a.rows {
		for j := range cols {
			a.rows[i] = append(a.rows[i], new(big.Int).Set(entry(i, j)))
		}
	}
	return a
}

func (a table) at(i, j int) *big.Int { return a.rows[i][j] }
func (a table) String() string       { return fmt.Sprint(len(a.rows), a.cols, a.rows) }
func (a table) transposed() table {
	return build(a.cols, len(a.rows), func(i, j int) *big.Int { return a.at(j, i) })
}
func (a table) above(b table) table { return table{slices.Concat(a.rows, b.rows), a.cols} }

func (a table) modulo(n *big.Int) table {
	return build(len(a.rows), a.cols, func(i, j int) *big.Int { return new(big.Int).Mod(a.at(i, j), n) })
}

func scalar(n int, x *big.Int) table {
	return build(n, n, func(i, j int) *big.Int { return map[bool]*big.Int{true: x, false: {}}[i == j] })
}

func (a table) times(b table) table {
	return build(len(a.rows), b.cols, func(i, j int) *big.Int {
		sum := new(big.Int)
		for k, x := range a.rows[i] {
			sum.Add(sum, new(big.Int).Mul(x, b.at(k, j)))
		}
		return sum
	})
}

func (a table) matrix() *integer.Matrix {
	return families.Must(matrix.FromFunc(field.Rationals{}, len(a.rows), a.cols, func(i, j int) *big.Rat { return new(big.Rat).SetInt(a.at(i, j)) }))
}

func tableOf(a *integer.Matrix, err error) table {
	return build(families.Must(a, err).Rows(), a.Cols(), func(i, j int) *big.Int {
		if !a.At(i, j).IsInt() {
			panic("a result has a fraction")
		}
		return a.At(i, j).Num()
	})
}

// hermite is plain elimination, with Euclid's algorithm on the rows. It takes them one at a time, which keeps the entries short.
func (a table) hermite() table {
	h := build(len(a.rows), a.cols, a.at)
	reduce := func(row, by []*big.Int, j int) {
		q := new(big.Int).Div(row[j], by[j])
		for k := range row {
			row[k].Sub(row[k], new(big.Int).Mul(q, by[k]))
		}
	}
	for end := range len(h.rows) + 1 {
		for top, j := 0, 0; top < end && j < a.cols; j++ {
			for i := top + 1; i < end; i++ {
				for h.at(i, j).Sign() != 0 {
					reduce(h.rows[top], h.rows[i], j)
					h.rows[top], h.rows[i] = h.rows[i], h.rows[top]
				}
			}
			if sign := big.NewInt(int64(h.at(top, j).Sign())); sign.Sign() != 0 {
				for _, x := range h.rows[top] {
					x.Mul(x, sign)
				}
				for _, row := range h.rows[:top] {
					reduce(row, h.rows[top], j)
				}
				top++
			}
		}
	}
	return h
}

// basis drops the zero rows of the Hermite form.
func (a table) basis() table {
	return table{slices.DeleteFunc(a.hermite().rows, func(row []*big.Int) bool {
		return !slices.ContainsFunc(row, func(x *big.Int) bool { return x.Sign() != 0 })
	}), a.cols}
}

// kernel has the rows of the form of [a I] that are zero in a. The rows of zeros count as zero.
func (a table) kernel(zeros table) (k table) {
	m := len(a.rows)
	both := a.above(zeros).transposed().above(build(m, m+len(zeros.rows), scalar(m+len(zeros.rows), big.NewInt(1)).at)).transposed()
	k.cols = m
	for _, row := range both.basis().rows {
		if !slices.ContainsFunc(row[:a.cols], func(x *big.Int) bool { return x.Sign() != 0 }) {
			k.rows = append(k.rows, row[a.cols:])
		}
	}
	return k
}

// minor expands that of two sets of indices.
func (a table) minor(rows, cols uint) *big.Int {
	if rows == 0 {
		return big.NewInt(1)
	}
	sum, sign := new(big.Int), int64(1)
	for j := range a.cols {
		if cols>>j&1 == 1 {
			term := a.minor(rows&(rows-1), cols&^(1<<j))
			sum.Add(sum, term.Mul(term.Mul(term, big.NewInt(sign)), a.at(bits.TrailingZeros(rows), j)))
			sign = -sign
		}
	}
	return sum
}

// smith divides the gcds of the minors of each size by those of the size before.
func (a table) smith() table {
	gcds := make([]big.Int, max(len(a.rows), a.cols)+1)
	for rows := range uint(1) << len(a.rows) {
		for cols := range uint(1) << a.cols {
			if k := bits.OnesCount(rows); k == bits.OnesCount(cols) {
				gcds[k].GCD(nil, nil, &gcds[k], a.minor(rows, cols))
			}
		}
	}
	return build(len(a.rows), a.cols, func(i, j int) *big.Int {
		if i != j || gcds[i].Sign() == 0 {
			return new(big.Int)
		}
		return new(big.Int).Quo(&gcds[i+1], &gcds[i])
	})
}
