package integer

import (
	"math/big"
	"slices"
	"sort"

	"github.com/popov/popov/internal/algorithm/schur"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/pattern"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/normalform/internal/howell"
)

// A chain is invariant factors, each dividing the next.
type chain []*big.Int

// times multiplies two chains from their ends. They must share no prime.
func (c chain) times(z bigint.Ring, d chain) chain {
	if len(c) < len(d) {
		c, d = d, c
	}
	for k, factor := range d {
		c[len(c)-len(d)+k] = z.Mul(c[len(c)-len(d)+k], factor)
	}
	return c
}

// with returns the chain of the direct sum with Z/x. At each prime, that inserts a power into a sorted list.
func (c chain) with(z bigint.Ring, x *big.Int) chain {
	for end := len(c); end > 0 && !bigint.IsOne(x); end-- {
		// The larger factors that x divides stay as they are.
		if end = sort.Search(end, func(k int) bool { return c[k].Cmp(x) != 0 && z.GCD(c[k], x).Cmp(x) == 0 }); end == 0 {
			break
		} else if g := z.GCD(c[end-1], x); g.Cmp(c[end-1]) != 0 {
			c[end-1], x = z.LCM(c[end-1], x), g
		} else {
			return slices.Insert(c, end, x)
		}
	}
	if bigint.IsOne(x) {
		return c
	}
	return slices.Insert(c, 0, x)
}

// invariants returns the rank of a, and its invariant factors above 1.
//
// The rows of the Hermite form with the pivot 1 add nothing. For the primes that first divide the pivot k of the others, neither do the
// rows before k. So the part at those primes is found in the rest, modulo their part of the exponent. Large primes mostly come last.
func (r integers) invariants(a view.Block) (rank int, factors chain) {
	if a.Rows < a.Cols {
		a = r.Transposed(a)
	}
	e := r.echelon(a)
	core, count := r.core(e.triangle), len(e.cols)
	others := r.divided(r.Product(core, r.rowsOf(e.others.numerators, e.cols)), e.others.denominator)
	rows, left := r.Transposed(r.Stacked(r.Transposed(core), r.Transposed(others))), e.exponent
	for k, pivot := range e.diagonal() {
		if modulus := r.partAt(left, pivot); !bigint.IsOne(modulus) {
			_, part := howell.Smith(r.Field, modulus, rows.View(k, k, count-k, rows.Cols-k), func(int, int, int64) {})
			factors, left = factors.times(r.z, part), r.z.Quo(left, modulus)
		}
	}
	return len(e.pivots), slices.DeleteFunc(factors, bigint.IsOne)
}

// sparseInvariants takes the pivots 1 and -1 first. It makes each connected part of what is left dense by itself.
func (r integers) sparseInvariants(a arith.Sparse) (rank int, factors chain) {
	rank, a = r.route().Sparse().WithoutUnits(a)
	more, a := schur.ByUnits(r.Field, a, nil) // those whose complement is too long for one prime
	rank += more
	places := pattern.Places(a.Cols, nil)
	for rows, cols := range a.Blocks() {
		for k, j := range cols {
			places[j] = int32(k)
		}
		more, part := r.invariants(r.DenseOf(r.SparseSelect(a, rows, places, len(cols))))
		if rank += more; factors == nil {
			factors, part = part, nil
		}
		for _, factor := range part {
			factors = factors.with(r.z, factor)
		}
	}
	return rank, factors
}

// anyInvariants picks one of those two.
func (r integers) anyInvariants(a view.Block) (rank int, factors chain) {
	if entries, ok := r.SparseOf(a, a.Rows*a.Cols/100*r.Limits.SparsePercent); ok && schur.IsSparse(r.Field, a.Rows, a.Cols, entries.Len()) {
		return r.sparseInvariants(entries)
	}
	return r.invariants(a)
}

// diagonal returns the Smith form.
func (r integers) diagonal(rows, cols, rank int, factors chain) view.Block {
	form := r.ZeroBlock(rows, cols)
	for i, factor := range slices.Concat(slices.Repeat(chain{bigint.One}, rank-len(factors)), factors) {
		put(form, i, i, factor)
	}
	return form
}

// smith returns the form and its multipliers. Column operations first leave independent columns b and zeros. Then row operations leave the Hermite form of b.
func (r integers) smith(a view.Block) (form, left, right view.Block) {
	rank, b := 0, a
	if right = r.Identity(a.Cols); a.Rows > 0 && a.Cols > 0 {
		rank = r.route().Rank(a)
	}
	if rank < a.Cols {
		columns, transform := r.transformed(r.Transposed(a))
		b, right = r.Transposed(columns.RowRange(0, rank)), r.Transposed(transform)
	}
	h, left := r.transformed(b)
	cols := ints.Where(rank, func(j int) bool { return !bigint.IsOne(at(h, j, j)) })
	ones, count := ints.Others(rank, cols), len(cols)
	factors, u, v := r.smithOfCore(r.Select(h, cols, cols))

	// With the pivots 1 first, the form is [I w; 0 core]. The columns of I clear w.
	first, rest := r.colsOf(right, ones), r.colsOf(right, cols)
	r.Multiply(strided.Subtract, rest, first, r.Select(h, ones, cols))
	r.CopyBlock(right.ColRange(0, rank-count), first)
	r.Multiply(strided.Set, right.ColRange(rank-count, rank), rest, v)
	left = r.Stacked(r.rowsOf(left, ones), r.Product(u, r.rowsOf(left, cols)), left.RowRange(rank, left.Rows))
	return r.diagonal(a.Rows, a.Cols, rank, factors), left, right
}

// smithOfCore takes a nonsingular Hermite form.
//
// Conditioning gives a small unit lower triangular C such that the Hermite form of core·C is S·T, with S the Smith form and T unit
// upper triangular. Then v is C·T⁻¹, and u is the solution of u·core·v = S.
func (r integers) smithOfCore(core view.Block) (factors chain, u, v view.Block) {
	n := core.Rows
	if v = r.Identity(n); n == 0 {
		return nil, v, v
	}
	modulus := r.nonsingular(core).exponent
	h, factors := howell.Smith(r.Field, modulus, core, func(to, from int, multiple int64) { put(v, from, to, big.NewInt(multiple)) })
	form := r.columnsAt(r.triangleOf(h, n, modulus), all(n))
	t := r.build(n, n, func(i, j int) *big.Int { return r.z.Quo(at(form, i, j), factors[i]) })
	conditioned := r.Product(core, v)
	r.divideByCore(v, r.CloneBlock(v), t)
	solution, _ := r.route().Solve(conditioned, form)
	return factors, solution.X, v
}
