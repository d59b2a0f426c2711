// Package howell eliminates over the integers modulo any m, with no factoring.
//
// The rows of a matrix, with m times the unit rows, span a lattice. Its Hermite basis is Howell's form of the
// matrix, with m times a unit row for each column that has no pivot. Every pivot divides m.
package howell

import (
	"math/big"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/view"
)

// A Form has the rows of that basis whose pivots are below m.
type Form struct {
	// Columns has the place of each pivot. They rise.
	Columns []int

	z       bigint.Ring
	modulus *big.Int
	table   table
	rows    int // of the table: the pivot rows, then those that are left
}

var byHowell = trace.Required("Howell's elimination modulo an integer")

func newForm(f *arith.Field, m *big.Int, a rational.Matrix) *Form {
	return &Form{z: f.Integers(), modulus: m, table: newTable(f, m, a), rows: a.Rows}
}

// Of takes a matrix of integers over f, which is the rationals. Each entry above a pivot is less than it.
func Of(f *arith.Field, m *big.Int, a view.Block) *Form {
	defer f.Begin(byHowell, a.Rows).End()
	h := newForm(f, m, rational.Constants(a))
	for j := range a.Cols {
		h.eliminate(j, h.gather(j))
	}
	return h
}

// At returns an entry of the pivot row k, from 0 up to m.
func (h *Form) At(k, j int) *big.Int { return h.table.at(k, j) }

// Pivot returns that of row k.
func (h *Form) Pivot(k int) *big.Int { return h.At(k, h.Columns[k]) }

// gather adds rows to the first that is left, until the gcd of its entry in column j with m divides the whole column. It returns that gcd.
//
// Each round finds a proper divisor of the last gcd. Each prime of m spoils at most one class of multiples, so one of the first m serves.
func (h *Form) gather(j int) *big.Int {
	top := len(h.Columns)
	if top == h.rows {
		return h.modulus
	}
	for {
		sum := h.At(top, j)
		g := h.z.GCD(sum, h.modulus)
		i := h.outside(j, g)
		if i < 0 {
			return g
		}
		term, multiple := h.At(i, j), int64(0)
		for goal := h.z.GCD(g, term); h.z.GCD(sum, h.modulus).Cmp(goal) != 0; multiple++ {
			sum = new(big.Int).Add(sum, term)
		}
		h.table.addRow(top, i, j, big.NewInt(multiple))
	}
}

// outside returns a row that is left whose entry in column j is no multiple of g, or -1.
func (h *Form) outside(j int, g *big.Int) int {
	for i := len(h.Columns); i < h.rows && !bigint.IsOne(g); i++ {
		if !h.table.divides(g, i, j) {
			return i
		}
	}
	return -1
}

// eliminate takes the gcd from gather. A unit makes it the pivot, and that reduces every other row.
// The pivot row times m/g is zero in column j, and joins the rows that are left.
func (h *Form) eliminate(j int, g *big.Int) {
	if h.z.Step(0); g.Cmp(h.modulus) == 0 {
		return
	}
	top, order := len(h.Columns), h.z.Quo(h.modulus, g)
	unit := new(big.Int).ModInverse(h.z.Quo(h.At(top, j), g), order)
	for !bigint.IsOne(h.z.GCD(unit, h.modulus)) { // each prime of m that is not in the order spoils one class
		unit.Add(unit, order)
	}
	h.table.addRow(top, top, j, unit.Sub(unit, bigint.One))
	h.table.reduceBy(top, j)
	if h.Columns = append(h.Columns, j); !bigint.IsOne(g) && h.table.appendMultiple(top, order) {
		h.rows++
	}
}

// Smith eliminates in the first columns of a, as many as it has rows, after it adds later columns to each so that its pivot divides all that is left.
// That is Storjohann's conditioning. The pivots, with m for a column that has none, are the gcds of m with the invariant factors of a.
// The pivot rows are multiples of their pivots. It tells added each time that a column gains a multiple of a later one.
func Smith(f *arith.Field, m *big.Int, a view.Block, added func(to, from int, multiple int64)) (h *Form, factors []*big.Int) {
	defer f.Begin(byHowell, a.Rows).End()
	h = newForm(f, m, rational.Constants(a))
	for j, last := 0, bigint.One; j < a.Rows; j++ {
		g := h.gather(j)
		for later := j + 1; later < a.Cols && g.Cmp(last) != 0; later++ { // the last pivot divides all that is left
			if h.outside(later, g) >= 0 {
				added(j, later, h.mix(j, later, g))
				g = h.gather(j)
			}
		}
		h.eliminate(j, g)
		last, factors = g, append(factors, g)
	}
	return h, factors
}

// mix adds a later column to column j, whose gcd is g, until the gcd is that of both. It returns how often, which is bounded as in gather.
func (h *Form) mix(j, later int, g *big.Int) (multiple int64) {
	for goal := h.content(later, g); multiple == 0 || h.content(j, h.modulus).Cmp(goal) != 0; multiple++ {
		h.table.addColumn(j, later)
	}
	return multiple
}

// content returns the gcd of g with the entries that are left in column j.
func (h *Form) content(j int, g *big.Int) *big.Int {
	for i := len(h.Columns); i < h.rows; i++ {
		if !h.table.divides(g, i, j) {
			g = h.z.GCD(g, h.At(i, j))
		}
	}
	return g
}
