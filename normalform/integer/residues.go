package integer

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/popov/popov/det"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/normalform/internal/howell"
	"github.com/popov/popov/ring"
)

// Residues is the ring of the integers modulo any positive n. Its methods take any integers, and give those from 0 up to n.
type Residues struct{ n *big.Int }

// ErrModulus is the fault of a modulus that is not positive.
var ErrModulus = errors.New("the modulus must be positive")

// Modulo returns that ring.
func Modulo(n *big.Int) (Residues, error) {
	if n == nil || n.Sign() <= 0 {
		return Residues{}, ErrModulus
	}
	return Residues{new(big.Int).Set(n)}, nil
}

// open gives the entries nearest zero, so that small ones stay small.
func (m Residues) open(ctx context.Context, a *Matrix) (integers, view.Block) {
	if m.n == nil {
		job.Fail(ErrModulus)
	}
	r, entries := open(ctx, a)
	half := new(big.Int).Rsh(m.n, 1)
	return r, r.build(entries.Rows, entries.Cols, func(i, j int) *big.Int {
		x := new(big.Int).Add(at(entries, i, j), half)
		return x.Sub(x.Mod(x, m.n), half)
	})
}

func (m Residues) openSquare(ctx context.Context, a *Matrix) (integers, view.Block) {
	r, entries := m.open(ctx, a)
	contents.OpenDense(a).Shape().RequireSquare()
	return r, entries
}

// Determinant is that over the integers, reduced.
func (m Residues) Determinant(ctx context.Context, a *Matrix) (*big.Int, error) {
	return job.Run(ctx, func() *big.Int {
		r, entries := m.openSquare(ctx, a)
		return new(big.Int).Mod(job.Must(matrix.Determinant(ctx, r.dense(entries))).Num(), m.n)
	})
}

// CharPoly is that over the integers, reduced.
func (m Residues) CharPoly(ctx context.Context, a *Matrix) (ring.Poly[*big.Rat], error) {
	return job.Run(ctx, func() ring.Poly[*big.Rat] {
		r, entries := m.openSquare(ctx, a)
		chi := contents.Coeffs(job.Must(det.CharPoly(ctx, r.dense(entries))))
		return contents.NewPoly[ring.Poly[*big.Rat]](r.Unbound(), r.Trim(r.modulo(chi.Row(), m.n).Row(0)))
	})
}

// LeftKernel returns rows that generate those x with x·a = 0. They are in Howell's form, which is unique, and need not be independent.
func (m Residues) LeftKernel(ctx context.Context, a *Matrix) (*Matrix, error) {
	return job.Run(ctx, func() *Matrix {
		r, entries := m.open(ctx, a)
		return r.dense(m.kernel(r, entries))
	})
}

// kernel takes the rows of the form of [a I] that are zero in a.
func (m Residues) kernel(r integers, a view.Block) view.Block {
	h := howell.Of(r.Field, m.n, r.withIdentity(a))
	first, _ := slices.BinarySearch(h.Columns, a.Cols)
	return r.build(len(h.Columns)-first, a.Rows, func(i, j int) *big.Int { return h.At(first+i, a.Cols+j) })
}

// SolveLeft returns an x with x·a = b, or an error that wraps [matrix.ErrNoSolution].
func (m Residues) SolveLeft(ctx context.Context, a, b *Matrix) (*Matrix, error) {
	return job.Run(ctx, func() *Matrix {
		r, entries := m.open(ctx, a)
		system := r.system(entries, b)
		if bigint.IsOne(m.n) {
			return r.dense(r.ZeroBlock(b.Rows(), a.Rows()))
		}
		return r.dense(r.solution(m.kernel(r, system), b.Rows()))
	})
}

// Inverse returns it, or an error that wraps [matrix.ErrSingular], and gives the common factor of n and the determinant.
func (m Residues) Inverse(ctx context.Context, a *Matrix) (*Matrix, error) {
	return job.Run(ctx, func() *Matrix {
		r, entries := m.openSquare(ctx, a)
		return r.dense(m.inverse(r, entries))
	})
}

func (m Residues) inverse(r integers, a view.Block) view.Block {
	if bigint.IsOne(m.n) {
		return a
	}
	h := howell.Of(r.Field, m.n, r.withIdentity(a)) // the identity gives it a pivot row for each row
	for k := range a.Rows {
		if h.Columns[k] != k || !bigint.IsOne(h.Pivot(k)) {
			common := r.z.GCD(job.Must(m.Determinant(r.Ctx, r.dense(a))), m.n)
			job.Failf("%w: its determinant and the modulus have the common factor %d", matrix.ErrSingular, common)
		}
	}
	return r.build(a.Rows, a.Rows, func(i, j int) *big.Int { return h.At(i, a.Cols+j) })
}

// Power takes an exponent of either sign. A negative one has the errors of Inverse.
func (m Residues) Power(ctx context.Context, a *Matrix, exponent *big.Int) (*Matrix, error) {
	return job.Run(ctx, func() *Matrix {
		r, base := m.openSquare(ctx, a)
		if exponent == nil {
			job.Failf("%w: the exponent is nil", ErrNotInteger)
		} else if exponent.Sign() < 0 {
			base, exponent = m.inverse(r, base), new(big.Int).Neg(exponent)
		}
		power := r.Identity(base.Rows)
		for bit := exponent.BitLen() - 1; bit >= 0; bit-- {
			if power = r.modulo(r.Product(power, power), m.n); exponent.Bit(bit) == 1 {
				power = r.modulo(r.Product(power, base), m.n)
			}
		}
		return r.dense(r.modulo(power, m.n))
	})
}
