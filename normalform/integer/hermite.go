package integer

import (
	"math/big"
	"slices"

	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/normalform/internal/howell"
)

// A lattice is a full one, by its Hermite form.
type lattice struct {
	triangle
	// exponent is positive, and takes every row of integers into the lattice.
	exponent *big.Int
}

var (
	byProjection = trace.Required("Hermite form: projections, after Pauderis and Storjohann")
	wider        = trace.Declare("integer Hermite form: a wider projection")
	secondMinor  = trace.Declare("integer Hermite form: a second minor shrinks the modulus")
)

// projected returns the columns of a⁻¹·b, as rows, for so many drawn columns b. Each row of a times those is integral.
func (r integers) projected(a view.Block, count int) fraction {
	const bound = 1 << 7
	solution, _ := r.route().Solve(r.Transposed(a), r.drawn(count, a.Rows, bound))
	return r.cleared(solution.X)
}

// nonsingular returns the lattice of the rows of a.
//
// Each round finds the Hermite form T of a lattice that holds those rows, and goes on with the integer matrix a·T⁻¹. When the
// determinants of the T multiply to that of a, what is left is unimodular. So the product of the T has the lattice of a.
// Most matrices need one column, and then a modulus of a few bits. Each round divides the determinant that is left, or else
// has found no denominator, and then it takes that determinant itself for the modulus. So it ends.
func (r integers) nonsingular(a view.Block) lattice {
	const probes, spare = 2, 3 // columns
	n := a.Rows
	defer r.Begin(byProjection, n).End()
	y := r.projected(a, 1)
	part := r.relations(y)
	parts, exponent := []triangle{part}, y.denominator
	left := r.z.Quo(r.magnitude(r.route().DeterminantWith(a, y.denominator)), y.denominator)
	for count := probes; !bigint.IsOne(left); left = r.z.Quo(left, r.z.Product(part.diagonal())) {
		a, _ = r.divMod(a, part)
		modulus := left
		if !howell.IsWord(left) {
			if y = r.projected(a, probes); !bigint.IsOne(y.denominator) {
				modulus = y.denominator
			}
		}
		// No invariant factor exceeds the last, so there are at least so many.
		count = max(2*count, left.BitLen()/modulus.BitLen()+spare)
		if wider.If(!howell.IsWord(modulus) && modulus != left && 2*count < n) {
			y = r.projected(a, count)
			part, modulus = r.relations(y), y.denominator
		} else {
			part, count = r.withMultiples(a, modulus), n
		}
		parts, exponent = append(parts, part), r.z.Mul(exponent, modulus)
	}
	for _, earlier := range slices.Backward(parts[:len(parts)-1]) { // a product may be reduced only on its left
		part = r.composed(part, earlier)
	}
	return lattice{part, exponent}
}

func (r integers) magnitude(scalar view.Vec) *big.Int {
	return new(big.Int).Abs(at(scalar.Row(), 0, 0))
}

// tall returns the lattice of a matrix with independent columns. Modulo the lattice of some of its rows, the others lie in the core.
func (r integers) tall(a view.Block) lattice {
	const smallCore = 8
	n := a.Cols
	if n == 0 {
		return lattice{triangle{nil, r.NewBlock(0, 0)}, bigint.One}
	} else if a.Rows == n {
		return r.nonsingular(a)
	}
	rows := r.route().IndependentRows(a)
	square, others := r.rowsOf(a, rows), r.rowsOf(a, ints.Others(a.Rows, rows))
	l := r.nonsingular(square)
	if secondMinor.If(len(l.cols) > smallCore && !howell.IsWord(l.exponent)) { // any n rows of the lattice have a determinant that serves
		r.Multiply(strided.Add, square, r.drawn(n, others.Rows, 1), others)
		l.exponent = r.z.GCD(l.exponent, r.magnitude(r.route().Determinant(square)))
	}
	_, remainders := r.divMod(others, l.triangle)
	core := r.columnsAt(r.withMultiples(r.Stacked(r.core(l.triangle), remainders), l.exponent), all(len(l.cols)))
	for k, j := range l.cols {
		r.Copy(l.block.Row(j), core.Row(k))
	}
	return lattice{r.reduced(l.triangle), l.exponent}
}

// An echelonForm is the nonzero rows of a Hermite form.
type echelonForm struct {
	lattice       // of the pivot columns
	pivots  []int // the column rank profile
	// The other columns are the pivot columns times this.
	others fraction
}

func (r integers) echelon(a view.Block) echelonForm {
	if a.Rows == 0 || a.Cols == 0 {
		return echelonForm{r.tall(r.NewBlock(0, 0)), nil, fraction{r.NewBlock(0, a.Cols), bigint.One}}
	}
	c := r.route().Dependencies(r.Transposed(a))
	return echelonForm{r.tall(r.colsOf(a, c.Independent)), c.Independent, r.cleared(r.Transposed(c.X))}
}

// spread lays out a form with the given pivot columns, where the others are those times a fraction. It adds zero rows, up to so many.
func (r integers) spread(t triangle, pivots []int, others fraction, rows int) view.Block {
	cols := len(pivots) + others.numerators.Cols
	r.RequireRoom(rows, cols)
	form := r.ZeroBlock(rows, cols)
	top := form.RowRange(0, len(pivots))
	for i, j := range pivots {
		put(top, i, j, bigint.One)
	}
	r.setCols(top, strided.Pick(pivots, t.cols), t.block)
	r.setCols(top, ints.Others(cols, pivots), r.divided(r.applied(t, others.numerators), others.denominator))
	return form
}

func (r integers) hermite(a view.Block) view.Block {
	e := r.echelon(a)
	return r.spread(e.triangle, e.pivots, e.others, a.Rows)
}

// transformed returns the two parts of the Hermite form of [a I].
func (r integers) transformed(a view.Block) (form, transform view.Block) {
	both := r.hermite(r.withIdentity(a))
	return both.ColRange(0, a.Cols), both.ColRange(a.Cols, both.Cols)
}

// kernel returns the Hermite form of the integer rows that a kills.
//
// Over the rationals, each free row of a is a combination x of later rows. So the kernel is the rows (p, -p·x), for the p with p·x integral.
func (r integers) kernel(a view.Block) view.Block {
	m := a.Rows
	if m == 0 || a.Cols == 0 {
		return r.Identity(m)
	}
	c := r.route().Dependencies(r.rowsOf(a, ints.Reversed(all(m))))
	free := ints.Others(m, ints.Map(len(c.Independent), func(k int) int { return m - 1 - c.Independent[k] }))
	x := r.cleared(r.Select(c.X, ints.Reversed(all(len(free))), ints.Reversed(all(len(c.Independent)))))
	t := r.relations(fraction{r.Transposed(x.numerators), x.denominator})
	return r.spread(t, free, fraction{r.negated(x.numerators), x.denominator}, len(free))
}

func (r integers) negated(a view.Block) view.Block { return r.Negated(r.Flat(a)).Block(a.Rows, a.Cols) }

// solution takes the form of the kernel of -b above a, whose rows (c, x) have c·b = x·a. There is an x for each row of b just if the form starts with the identity.
func (r integers) solution(kernel view.Block, count int) view.Block {
	if kernel.Rows < count || !r.EqualBlocks(kernel.View(0, 0, count, count), r.Identity(count)) {
		job.Failf("%w: a right-hand side is no combination of the matrix with integer weights", matrix.ErrNoSolution)
	}
	return kernel.View(0, count, count, kernel.Cols-count)
}
