// Package integer has the Hermite and Smith forms over the integers, with kernels, solutions and cokernels, and linear algebra modulo any integer.
//
// It takes and gives matrices over [field.Rationals] whose entries are integers. They may have any shape and rank. Every result
// is proved, and no number is factored. The conventions are SageMath's: a matrix stands for the lattice of its rows.
package integer

import (
	"context"
	"errors"
	"math/big"

	"github.com/popov/popov/internal/arith/notation"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/matrix/sparse"
)

// ErrNotInteger is the fault of an entry that is a fraction.
var ErrNotInteger = errors.New("not an integer")

// Matrix is the type of the operands and the results.
type Matrix = matrix.Dense[*big.Rat]

func compute(ctx context.Context, a *Matrix, work func(r integers, a view.Block) view.Block) (*Matrix, error) {
	return job.Run(ctx, func() *Matrix {
		r, entries := open(ctx, a)
		return r.dense(work(r, entries))
	})
}

// Hermite returns the Hermite form. It is upper echelon, with positive pivots, the entries above each from 0 up to it, and its zero rows last.
func Hermite(ctx context.Context, a *Matrix) (*Matrix, error) {
	return compute(ctx, a, integers.hermite)
}

// HermiteWithTransform also returns a unimodular matrix such that transform·a is the form. Side by side, they are the Hermite form of [a I].
func HermiteWithTransform(ctx context.Context, a *Matrix) (form, transform *Matrix, err error) {
	return job.Run2(ctx, func() (*Matrix, *Matrix) {
		r, entries := open(ctx, a)
		form, transform := r.transformed(entries)
		return r.dense(form), r.dense(transform)
	})
}

// Smith returns the Smith form. It is diagonal, and each entry there divides the next, and is not negative.
func Smith(ctx context.Context, a *Matrix) (*Matrix, error) {
	return compute(ctx, a, func(r integers, a view.Block) view.Block {
		rank, factors := r.anyInvariants(a)
		return r.diagonal(a.Rows, a.Cols, rank, factors)
	})
}

// SmithWithMultipliers also returns unimodular matrices such that left·a·right is the form.
// They are not unique. Their entries are at most a few times as long as the largest minors of a.
func SmithWithMultipliers(ctx context.Context, a *Matrix) (form, left, right *Matrix, err error) {
	form, err = compute(ctx, a, func(r integers, a view.Block) view.Block {
		form, u, v := r.smith(a)
		left, right = r.dense(u), r.dense(v)
		return form
	})
	return form, left, right, err
}

// LeftKernel returns the basis, in Hermite form, of the rows x of integers with x·a = 0.
func LeftKernel(ctx context.Context, a *Matrix) (*Matrix, error) {
	return compute(ctx, a, integers.kernel)
}

// SolveLeft returns an x of integers with x·a = b, or an error that wraps [matrix.ErrNoSolution].
// The others differ by rows of [LeftKernel]. This one is reduced by those, as a row above them in a Hermite form would be.
func SolveLeft(ctx context.Context, a, b *Matrix) (*Matrix, error) {
	return compute(ctx, a, func(r integers, entries view.Block) view.Block {
		return r.solution(r.kernel(r.system(entries, b)), b.Rows())
	})
}

// system returns -b above a.
func (r integers) system(a view.Block, b *Matrix) view.Block {
	_, right := open(r.Ctx, b)
	contents.Shape{Rows: a.Rows, Cols: a.Cols}.RequireFit(contents.OpenDense(b).Shape(), a.Cols == right.Cols, "solve x·a = b for")
	return r.Stacked(r.negated(right), a)
}

// A Group is a finitely generated abelian one: Z^Rank, times Z/t for each t of the Torsion.
type Group struct {
	Rank int
	// Torsion has numbers above 1, each dividing the next.
	Torsion []*big.Int
}

// String gives such as "Z^2 x Z/2 x Z/6", or "0".
func (g Group) String() string { return notation.Group(g.Rank, g.Torsion, "Z", "Z^%d", "Z/%d", " x ") }

// Cokernel returns the rows of integers, as long as those of a, modulo those of a.
func Cokernel(ctx context.Context, a *Matrix) (Group, error) {
	return job.Run(ctx, func() Group {
		r, entries := open(ctx, a)
		rank, factors := r.anyInvariants(entries)
		return newGroup(entries.Cols-rank, factors)
	})
}

// SparseCokernel is Cokernel for a sparse matrix. It makes dense only what the pivots 1 and -1 leave.
func SparseCokernel(ctx context.Context, a *sparse.Matrix[*big.Rat]) (Group, error) {
	return job.Run(ctx, func() Group {
		m := contents.OpenSparse(a)
		r := over(ctx, m.Field)
		m.Values = r.Adopt(m.Field, m.Values)
		for i := range m.Rows {
			requireIntegers(m.RowValues(i), func(k int) (int, int) { return i, int(m.Row(i)[k]) })
		}
		rank, factors := r.sparseInvariants(m.Sparse)
		return newGroup(m.Cols-rank, factors)
	})
}

func newGroup(rank int, factors chain) Group {
	g := Group{Rank: rank}
	for _, factor := range factors {
		g.Torsion = append(g.Torsion, new(big.Int).Set(factor))
	}
	return g
}
