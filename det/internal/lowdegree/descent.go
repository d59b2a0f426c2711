package lowdegree

import (
	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/storage/strided"
)

// A descent finds the relations among the unit rows of a staircase, by Hyman's method on blocks.
//
// Split T[j] as [G[j]; K[j]], with a row of G[j] for each of U[j+1]. Then G[j]·R[j] = U[j+1], and K[j]·R[j] = 0.
// A row of K[t] starts a relation of degree t + 1. It is the polynomial row Y[t], and then for j < t
//
//	Y[j] = Z[j+1]·G[j],  where  Z[j] = x·Y[j] - Σ Y[i]·H[i][j], over i ≥ j.
//
// With x acting as M, the sum Σ Y[j]·(x·U[j] - U[j]·M) is zero. All else in it cancels, so Z[0]·U[0] = 0: that is the row of B.
// Round l finds the coefficients of x^(t+1-l) for all the rows with t + 1 ≥ l. They are zero from stair l on in Y.
type descent struct {
	*staircase
	y, z      oriented
	old, rows interval // that were in the round before, and that are in this one
	round     int
}

// presentation returns B, with its leading matrix made the identity.
func (s *staircase) presentation() *Matrix {
	f, units, degree := s.f, s.stair(0), s.starts[s.stairs()]
	degrees := make([]int, s.width())
	for j := range s.stairs() {
		strided.Fill(degrees[:s.stair(j).len()], j+1)
	}
	b, layers := newMatrix(f, degrees), s.work.borrowLike(degree, s.width())
	d := descent{staircase: s, y: s.work.borrowLike(s.width(), degree), z: s.work.borrowLike(s.width(), degree)}
	for d.round = s.stairs(); d.round > 0; d.round-- {
		top, all := s.stair(d.round-1), s.indices(0, d.round)
		d.old, d.rows = d.rows, interval{0, top.len()}
		fresh := interval{d.old.to, d.rows.to}
		d.z.part(fresh, all).clear()
		d.y.part(fresh, top).copyFrom(s.transform(d.round-1).part(fresh, d.rows))
		d.solve(0, d.round)
		layer := layers.part(top, units)
		layer.copyFrom(d.z.part(d.rows, units))
		layer.multiply(strided.Subtract, d.y.part(d.rows, all), s.work.part(all, units))
		d.y, d.z = d.z, d.y // for x·Y
	}
	lead, stack := f.BorrowBlock(s.width(), s.width()), f.BorrowBlock(degree, s.width())
	d.z.part(units, units).write(lead)
	layers.write(stack)
	f.ClearBlock(b.stack)
	f.Multiply(strided.Subtract, b.stack, stack, echelon.SolveIdentity(f, lead).X)
	f.ReturnBlocks(lead, stack, layers.stored, d.y.stored, d.z.stored)
	return b
}

// solve finds Y in the stairs from first up to but excluding last. The Z that it needs have the terms of the later ones.
func (d *descent) solve(first, last int) {
	if middle := (first + last) / 2; middle > first {
		known, cols := d.indices(middle, last), d.indices(first+1, middle+1)
		d.solve(middle, last)
		d.z.part(d.rows, cols).multiply(strided.Subtract, d.y.part(d.rows, known), d.work.part(known, cols))
		d.solve(first, middle)
		return
	}
	rows := d.rows
	if last == d.round { // where the others start
		rows = d.old
	}
	if rows.len() > 0 {
		g := d.transform(first).part(interval{0, d.stair(last).len()}, interval{0, d.stair(first).len()})
		d.y.part(rows, d.stair(first)).multiply(strided.Set, d.z.part(rows, d.stair(last)), g)
	}
}
