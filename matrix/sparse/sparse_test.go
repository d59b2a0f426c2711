package sparse_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/popov/popov/det"
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith/primes"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/matrix/sparse"
)

func TestFaults(t *testing.T) {
	f, ctx := families.Must(field.NewPrime(7)), t.Context()
	type entries = []sparse.Entry[uint64]
	errorOf := func(_ *sparse.Matrix[uint64], err error) error { return err }
	wide, huge := families.Must(sparse.FromEntries(f, 1, 2, nil)), families.Must(sparse.FromEntries(f, 1<<22, 1<<22, entries{{5, 7, 1}}))
	_, notSquare := sparse.CharPoly(ctx, wide)
	_, tooLarge := huge.Dense()
	_, hugeKernel := sparse.LeftKernel(ctx, huge)
	_, noField := sparse.Rank(ctx, new(sparse.Matrix[uint64]))
	_, misfit := sparse.CharPoly(ctx, families.Must(sparse.FromOperator(f, 3, constant{families.Must(matrix.Zero(f, 2, 2))})))
	for _, c := range []struct{ got, want error }{
		{errorOf(sparse.FromEntries(f, 2, 2, entries{{2, 0, 1}})), matrix.ErrShape},
		{errorOf(sparse.FromEntries(f, 2, 2, entries{{1, 0, 1}, {0, 0, 1}, {1, 0, 6}})), matrix.ErrShape},
		{errorOf(sparse.FromEntries(f, -1, 2, nil)), matrix.ErrShape},
		{errorOf(sparse.FromEntries(f, 2, 2, entries{{1, 0, 7}})), field.ErrNotElement},
		{errorOf(sparse.Read(f, strings.NewReader("9999 9999 M\n1 1 1\n1 1 2\n0 0 0"))), matrix.ErrSyntax},
		{notSquare, matrix.ErrNotSquare}, {tooLarge, matrix.ErrLimit}, {hugeKernel, matrix.ErrLimit}, {noField, field.ErrNotField}, {misfit, matrix.ErrShape},
	} {
		if !errors.Is(c.got, c.want) {
			t.Errorf("the error is %v, and should be %v", c.got, c.want)
		}
	}
	if rank, err := sparse.Rank(ctx, huge); rank != 1 {
		t.Errorf("one entry has the rank %d, with the error %v", rank, err)
	}
}

// A constant is a faulty operator.
type constant struct{ a *matrix.Dense[uint64] }

func (c constant) Apply(context.Context, *matrix.Dense[uint64]) (*matrix.Dense[uint64], error) {
	return c.a, nil
}

func TestMatrixMarketReadsBack(t *testing.T) {
	m := families.Integers()
	for _, a := range []*sparse.Matrix[*big.Rat]{m.Scattered(3, 2), m.Scattered(3000, 4)} {
		var text strings.Builder
		families.Must(0, a.WriteMatrixMarket(&text))
		back := families.Must(sparse.Read(m.Field, strings.NewReader(text.String())))
		if fmt.Sprint(slices.Collect(back.Entries())) != fmt.Sprint(slices.Collect(a.Entries())) || back.Rows() != a.Rows() {
			t.Errorf("a matrix of %d rows reads back as another", a.Rows())
		}
	}
}

// These sizes reach block Wiedemann and several levels of elimination with the usual thresholds. The grid has repeated eigenvalues.
func TestLargerMatricesAgreeWithTheirTwins(t *testing.T) {
	for _, p := range []uint64{2, 3, 65521, 1<<50 - 27, 1<<61 - 1} {
		m := families.Prime(p)
		compare(t, m.Scattered(700, 4))
		compare(t, m.Grid(24))
	}
	compare(t, families.Integers().Scattered(100, 3))
	compare(t, families.Integers().Grid(10))
}

func compare[E any](t *testing.T, a *sparse.Matrix[E]) {
	t.Helper()
	ctx, twin := t.Context(), families.Must(a.Dense())
	b := twin.SelectColumns([]int{1, 5})
	got := []any{
		families.Must(sparse.Rank(ctx, a)), families.Must(sparse.Determinant(ctx, a)), families.Must(sparse.LeftKernel(ctx, a)), families.Must(sparse.SolveRight(ctx, a, b)),
		families.Must(sparse.CharPoly(ctx, a)), families.Must(sparse.InvariantFactors(ctx, a)),
	}
	for k, want := range []any{
		families.Must(matrix.Rank(ctx, twin)), families.Must(matrix.Determinant(ctx, twin)), families.Must(matrix.LeftKernel(ctx, twin)), families.Must(matrix.SolveRight(ctx, twin, b)),
		families.Must(det.CharPoly(ctx, twin)), families.Must(det.InvariantFactors(ctx, twin)),
	} {
		if !bytes.Equal(families.Must(json.Marshal(got[k])), families.Must(json.Marshal(want))) {
			t.Errorf("result %d differs over %v, for %d entries", k, a.Field(), a.Len())
		}
	}
}

// Each entry is a multiple of many of the first primes, which so give false ranks and false invariant factors.
func TestPrimesThatMislead(t *testing.T) {
	product := big.NewInt(1)
	for i := range 5 {
		product.Mul(product, new(big.Int).SetUint64(primes.Nth(simd.Active().Setup(), i).P))
	}
	compare(t, families.Over(field.Rationals{}, func(r *rand.Rand) *big.Rat {
		return new(big.Rat).SetInt([]*big.Int{product, big.NewInt(1), big.NewInt(1<<32 - 5)}[r.IntN(3)])
	}).Scattered(70, 2))
}
