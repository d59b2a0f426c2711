package normalform

import (
	"slices"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/algorithm/krylov"
	"github.com/popov/popov/internal/algorithm/shifts"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// isLeaf reports whether the relations among the rows of a, modulo a matrix whose determinant has this degree, are best found by elimination.
func isLeaf(a *polyMatrix, degree int) bool {
	return degree <= max(a.Rows(), fieldOf(a).Limits.RelationLeaf)
}

var longerRelations = trace.Declare("relations by elimination: a sequence outlasts the guess")

// relationsByElimination returns the Popov basis of the relations among remainders modulo h, which is in Popov or Hermite form with no pivot 1.
//
// It lists the remainders of the terms x^e·a[i] by shifted degree. The first term of each row that depends on those
// before it gives a relation. Later terms of that row are dependent too, so a list that has such a term for each row is enough.
// A row that has none gets twice the terms, and no row has more independent ones than the degree of det h. So it ends.
func relationsByElimination(a, h *polyMatrix, shift []int) *polyMatrix {
	f, m := fieldOf(a), a.Rows()
	times, states := flatten(a, h)
	for counts := shifts.Plus(shifts.Deal(shift, states.Cols), ints.Repeat(m, 1)); ; {
		var rows, powers, levels []int // of the terms
		for i, count := range counts {
			for e := range count {
				rows, powers, levels = append(rows, i), append(powers, e), append(levels, shift[i]+e)
			}
		}
		terms, order := f.NewBlock(len(rows), states.Cols), ints.Order(levels)
		times.Iterates(terms, states, counts)
		found := echelon.Dependencies(f, f.Select(terms, order, ints.Range(0, states.Cols)))
		degrees, relation := slices.Clone(counts), make([]int, m)
		for k, position := range ints.Others(len(order), found.Independent) {
			if term := order[position]; powers[term] < degrees[rows[term]] {
				degrees[rows[term]], relation[rows[term]] = powers[term], k
			}
		}
		if !longerRelations.If(len(ints.Where(m, func(i int) bool { return degrees[i] == counts[i] })) > 0) {
			// The independent terms are those below the degrees. In their own order, they are the coefficients of the entries.
			sorted := f.Select(found.X, relation, ints.Order(strided.Pick(order, found.Independent)))
			return relationRows(f, sorted, degrees)
		}
		for i, count := range counts {
			if counts[i] = degrees[i] + 1; degrees[i] == count {
				counts[i] = 2 * count
			}
		}
	}
}

// flatten lays the coefficients of each row of a side by side, and returns the matrix that multiplies those by x modulo h.
func flatten(a, h *polyMatrix) (times *krylov.Operator, states view.Block) {
	f, degrees := fieldOf(a), diagonalDegrees(h)
	total := ints.Sum(degrees)
	layOut := func(a *polyMatrix) view.Block {
		rows := f.NewBlock(a.Rows(), total)
		for i := range rows.Rows {
			rest := rows.Row(i)
			for j, p := range entriesOf(a).Row(i) {
				f.CopyPadded(rest.To(degrees[j]), p)
				rest = rest.From(degrees[j])
			}
		}
		return rows
	}
	next, end := ints.Range(1, total+1), 0
	for j, degree := range degrees {
		end += degree
		next[end-1] = ^j
	}
	return krylov.Shifting(f, next, layOut(h.Neg())), layOut(a)
}

// relationRows returns diag(x^degrees) less the polynomials whose coefficients lie side by side in each row.
func relationRows(f *arith.Field, coefficients view.Block, degrees []int) *polyMatrix {
	entries := strided.Make[view.Vec](len(degrees), len(degrees))
	for i := range degrees {
		rest := f.Negated(coefficients.Row(i))
		for j, degree := range degrees {
			entries.Put(i, j, f.Trim(rest.To(degree)))
			rest = rest.From(degree)
		}
		entries.Put(i, i, f.AddPolys(f.Shifted(f.One(), degrees[i]), entries.At(i, i)))
	}
	return over(f, entries)
}
