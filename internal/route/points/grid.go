package points

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/algorithm/subproduct"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// Degrees bound those of a polynomial: in each variable, and then in all together.
type Degrees []int

func (d Degrees) each() []int { return d[:len(d)-1] }
func (d Degrees) total() int  { return d[len(d)-1] }

// Monomials is the number within the bounds.
func (d Degrees) Monomials() (count float64) {
	if len(d) == 2 {
		return float64(slices.Min(d) + 1)
	}
	upTo := slices.Repeat([]float64{1}, d.total()+1) // the number of at most each total degree, in the variables so far
	for _, most := range d.each() {
		for k := 1; k < len(upTo); k++ {
			upTo[k] += upTo[k-1]
		}
		for k := len(upTo) - 1; k > most; k-- {
			upTo[k] -= upTo[k-most-1]
		}
	}
	return upTo[d.total()]
}

// A Lattice lists the monomials within some Degrees, with the first variable changing fastest.
//
// Give each variable distinct points c[0], c[1], ... Then the exponents (i, j, ...) also name the point (c[i], c[j], ...) of a grid.
// A polynomial within the degrees is fixed by its values there: the products of Newton's bases of the variables
// are a basis of those polynomials, and their matrix of values is triangular. In particular, one that vanishes on the grid is zero.
type Lattice struct {
	Exponents strided.Block[int]
	degrees   Degrees
}

// NewLattice lists them.
func NewLattice(d Degrees) Lattice {
	l := Lattice{strided.Make[int](int(d.Monomials()), len(d.each())), slices.Clone(d)}
	for j, most := range d.each() {
		l.degrees[j] = min(most, d.total())
	}
	for at := 1; at < l.Len(); at++ {
		e := l.Exponents.Row(at)
		copy(e, l.Exponents.Row(at-1))
		j := 0
		for ; e[j] == d[j] || ints.Sum(e) == d.total(); j++ {
			e[j] = 0
		}
		e[j]++
	}
	return l
}

// Len is the number of monomials, and of points.
func (l Lattice) Len() int { return l.Exponents.Rows }

// Longest is the most points that one variable needs.
func (l Lattice) Longest() int { return ints.Max(0, l.degrees.each()) + 1 }

// Lines groups the monomials that differ only in the exponent of variable j. Each line has them from the exponent 0 up.
func (l Lattice) Lines(j int) (lines [][]int) {
	var room []int                      // the highest exponent that the total allows on each line
	next := make([]int, l.degrees[j]+1) // for each exponent, the first line that may still lack it
	for at := range l.Len() {
		if e := l.Exponents.At(at, j); e == 0 {
			lines, room = append(lines, []int{at}), append(room, l.degrees.total()-ints.Sum(l.Exponents.Row(at)))
		} else {
			for room[next[e]] < e {
				next[e]++
			}
			lines[next[e]] = append(lines[next[e]], at)
			next[e]++
		}
	}
	return lines
}

// A Grid is a lattice with its points.
type Grid struct {
	Lattice
	f    *arith.Field
	axes []view.Vec
}

// Grid draws the points.
func (l Lattice) Grid(s Source, random *rand.Rand) Grid {
	g := Grid{Lattice: l, f: s.Field}
	for _, most := range l.degrees.each() {
		g.axes = append(g.axes, s.Draw(most+1, random))
	}
	return g
}

// powers returns a row for each point, with its powers of the given rising exponents.
func powers(f *arith.Field, points view.Vec, exponents []int) view.Block {
	table := f.NewBlock(points.Len(), len(exponents))
	for i := range table.Rows {
		for k, power, last := 0, f.One(), 0; k < len(exponents); k, power, last = k+1, table.At(i, k), exponents[k] {
			step := points.At(i)
			if exponents[k] != last+1 {
				step = f.Power(step, big.NewInt(int64(exponents[k]-last)))
			}
			f.Scale(strided.Set, table.At(i, k), step, power)
		}
	}
	return table
}

var byTree = trace.Optional("points: a subproduct tree")

// treePays weighs a tree against a product of matrices that takes so many multiplications for each point.
func (g Grid) treePays(polys int, multiplications float64) bool {
	return byTree.If(len(g.axes) == 1 && float64(polys*bits.Len(uint(g.Len())))*float64(g.f.Limits.TreeLevelCost) < multiplications)
}

// Evaluator takes polynomials as columns of coefficients, with a row for each monomial. It returns the function that
// gives their values at the points from up to but excluding to, in a new row for each. That may be called concurrently.
func (g Grid) Evaluator(monomials strided.Block[int], coeffs view.Block) func(from, to int) view.Block {
	const perScalar = 200 // multiplications in a product, for one alone
	f := g.f
	if len(g.axes) == 0 {
		return func(int, int) view.Block { return f.CloneBlock(coeffs) }
	} else if g.treePays(coeffs.Cols, float64(coeffs.Rows)*float64(coeffs.Cols+perScalar)) {
		return g.evaluateByTree(monomials, coeffs).RowRange
	}
	tables, places := make([]view.Block, len(g.axes)), make([][]int, len(g.axes))
	for j, axis := range g.axes {
		column := ints.Map(monomials.Rows, func(m int) int { return monomials.At(m, j) })
		exponents := slices.Compact(slices.Sorted(slices.Values(column)))
		tables[j], places[j] = powers(f, axis, exponents), ints.Map(len(column), func(m int) int { return sort.SearchInts(exponents, column[m]) })
	}
	return func(from, to int) view.Block {
		values := f.NewBlock(to-from, monomials.Rows)
		for i := range values.Rows {
			point, row := g.Exponents.Row(from+i), values.Row(i)
			f.Gather(row, tables[0].Row(point[0]), places[0])
			for m := range monomials.Rows {
				for j := 1; j < len(point); j++ {
					if monomials.At(m, j) > 0 {
						f.Scale(strided.Set, row.At(m), tables[j].At(point[j], places[j][m]), row.At(m))
					}
				}
			}
		}
		return f.Product(values, coeffs)
	}
}

func (g Grid) evaluateByTree(monomials strided.Block[int], coeffs view.Block) view.Block {
	f, tree, columns := g.f, subproduct.NewTree(g.f, g.axes[0]), g.f.Transposed(coeffs)
	values, exponents := f.NewBlock(coeffs.Cols, g.Len()), ints.Map(monomials.Rows, func(m int) int { return monomials.At(m, 0) })
	for k := range columns.Rows {
		poly := f.Zeros(ints.Max(0, exponents) + 1)
		f.Scatter(poly, columns.Row(k), exponents)
		f.Copy(values.Row(k), subproduct.Evaluate(f, f.Trim(poly), tree))
	}
	return f.Transposed(values)
}

// Interpolate takes a row of values for each point, and overwrites them. It returns the coefficients, with a row for each polynomial.
// It goes to Newton's basis along each variable in turn, and then from there to powers. Both steps are triangular, so a short line takes a corner of their matrices.
func (g Grid) Interpolate(values view.Block) view.Block {
	f, n := g.f, float64(g.Len())
	if g.treePays(values.Cols, n*(n+float64(values.Cols))) {
		tree, polys := subproduct.NewTree(f, g.axes[0]), f.Transposed(values)
		for k := range polys.Rows {
			poly, _ := subproduct.Interpolate(f, polys.Row(k), tree)
			f.CopyPadded(polys.Row(k), f.Clone(poly))
		}
		return polys
	}
	lines, toPowers := make([][][]int, len(g.axes)), make([]view.Block, len(g.axes))
	for j, axis := range g.axes {
		lines[j], toPowers[j] = g.Lines(j), f.Transposed(newtonBasis(f, axis))
		atPoints := f.Product(powers(f, axis, ints.Range(0, axis.Len())), toPowers[j])
		g.applyAlong(lines[j], echelon.SolveIdentity(f, atPoints).X, values)
	}
	for j := range g.axes {
		g.applyAlong(lines[j], toPowers[j], values)
	}
	return f.Transposed(values)
}

// newtonBasis has the coefficients of (x - c[0])···(x - c[k-1]) in row k.
func newtonBasis(f *arith.Field, c view.Vec) view.Block {
	basis := f.Identity(c.Len())
	for k := 1; k < basis.Rows; k++ {
		f.Copy(basis.Row(k).From(1), basis.Row(k-1).To(k))
		f.Scale(strided.Subtract, basis.Row(k).To(k), c.At(k-1), basis.Row(k-1).To(k))
	}
	return basis
}

func (g Grid) applyAlong(lines [][]int, triangle, values view.Block) {
	f := g.f
	before, after := f.BorrowBlock(triangle.Rows, values.Cols), f.BorrowBlock(triangle.Rows, values.Cols)
	defer f.ReturnBlocks(before, after)
	for _, line := range lines {
		for k, at := range line {
			f.Copy(before.Row(k), values.Row(at))
		}
		f.Multiply(strided.Set, after.RowRange(0, len(line)), triangle.View(0, 0, len(line), len(line)), before.RowRange(0, len(line)))
		for k, at := range line {
			f.Copy(values.Row(at), after.Row(k))
		}
	}
}
